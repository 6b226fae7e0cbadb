package org.iterum.core.number;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.iterum.api.Internal;
import org.iterum.api.LimitExceededException;

/**
 * A sparse polynomial in real variables, with complex coefficients. Immutable.
 *
 * @param <T> the arithmetic of the coefficients
 */
@Internal
public final class Polynomial<T extends Numeric<T>> {
  /** The highest degree that can be asked for. */
  public static final int MAX_DEGREE = 1000;

  private static final int MAX_PRODUCTS = 5_000_000;

  private final Map<Monomial, T> terms;

  private Polynomial(Map<Monomial, T> terms) {
    terms.values().removeIf(Numeric::isZero);
    this.terms = Collections.unmodifiableMap(terms);
  }

  /** Returns the polynomial with these terms. */
  public static <T extends Numeric<T>> Polynomial<T> of(Map<Monomial, T> terms) {
    return new Polynomial<>(new LinkedHashMap<>(terms));
  }

  /** Returns a single term. */
  public static <T extends Numeric<T>> Polynomial<T> of(Monomial monomial, T coefficient) {
    return of(Map.of(monomial, coefficient));
  }

  /** Returns the terms that are not zero, in an order that depends only on how they were built. */
  public Map<Monomial, T> terms() {
    return terms;
  }

  /** Returns the sum. */
  public Polynomial<T> add(Polynomial<T> other) {
    Map<Monomial, T> sum = new LinkedHashMap<>(terms);
    other.terms.forEach((monomial, coefficient) -> sum.merge(monomial, coefficient, Numeric::add));
    return new Polynomial<>(sum);
  }

  /**
   * Returns the product.
   *
   * @throws LimitExceededException if it takes more than five million products of terms
   */
  public Polynomial<T> multiply(Polynomial<T> other) {
    if ((long) terms.size() * other.terms.size() > MAX_PRODUCTS) {
      throw new LimitExceededException(
          "a polynomial is too large: one step of its expansion takes over "
              + MAX_PRODUCTS
              + " products");
    }
    Map<Monomial, T> product = new LinkedHashMap<>();
    terms.forEach(
        (m, a) ->
            other.terms.forEach(
                (n, b) -> product.merge(m.multiply(n), a.multiply(b), Numeric::add)));
    return new Polynomial<>(product);
  }

  /** Returns this polynomial with {@code change} applied to each coefficient. */
  public Polynomial<T> map(UnaryOperator<T> change) {
    Map<Monomial, T> changed = new LinkedHashMap<>(terms);
    changed.replaceAll((monomial, coefficient) -> change.apply(coefficient));
    return new Polynomial<>(changed);
  }
}
