package org.iterum.core.affine.moments;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Monomial;
import org.iterum.core.number.Numeric;
import org.iterum.core.number.Polynomial;

/**
 * The polynomials (Ax)<sup>α</sup> for one matrix A, each computed once.
 *
 * @param <T> the arithmetic
 */
public final class LinearImages<T extends Numeric<T>> {
  private final List<Polynomial<T>> rows = new ArrayList<>();
  private final Map<Monomial, Polynomial<T>> images = new HashMap<>();

  private final Consumer<T> work;

  /**
   * Starts from the matrix, by rows.
   *
   * @param work hears of every coefficient computed, and may throw to stop
   */
  public LinearImages(List<List<T>> matrix, Consumer<T> work) {
    this.work = work;
    for (List<T> row : matrix) {
      Map<Monomial, T> terms = new LinkedHashMap<>();
      for (int column = 0; column < row.size(); column++) {
        terms.put(Monomial.variable(column), row.get(column));
      }
      rows.add(Polynomial.of(terms));
    }
    images.put(Monomial.ONE, Polynomial.of(Monomial.ONE, matrix.get(0).get(0).constant(Exact.ONE)));
  }

  /** Returns the image of a monomial. */
  public Polynomial<T> of(Monomial monomial) {
    Deque<Monomial> missing = new ArrayDeque<>();
    Monomial lower = monomial;
    while (!images.containsKey(lower)) {
      missing.push(lower);
      lower = lower.times(lower.lastVariable(), -1);
    }
    Polynomial<T> image = images.get(lower);
    for (Monomial next : missing) {
      image = image.multiply(rows.get(next.lastVariable()));
      image.terms().values().forEach(work);
      images.put(next, image);
    }
    return image;
  }
}
