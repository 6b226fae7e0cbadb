package org.iterum.random.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.iterum.api.Internal;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;

/**
 * An affine map and its weight, as formulas in random variables.
 *
 * @param matrix the rows, or one entry for that multiple of the identity
 */
public record RandomMap(Expression weight, List<List<Expression>> matrix, List<Expression> offset) {
  /** Checks the shape. */
  public RandomMap {
    AffineMap.of(
        matrix.stream().map(row -> Collections.nCopies(row.size(), Scalar.ZERO)).toList(),
        Collections.nCopies(offset.size(), Scalar.ZERO));
    matrix = matrix.stream().map(List::copyOf).toList();
    offset = List.copyOf(offset);
  }

  /** Returns x ↦ ratio·x + offset, from the text of formulas. */
  public static RandomMap scaling(String weight, String ratio, String... offset) {
    return new RandomMap(
        Expression.parse(weight),
        List.of(List.of(Expression.parse(ratio))),
        Arrays.stream(offset).map(Expression::parse).toList());
  }

  /**
   * Returns row by row the matrix's entries and the offset, as {@link DoubleMap#ofRows} takes them.
   */
  @Internal
  public List<Expression> entries() {
    List<Expression> entries = new ArrayList<>();
    for (int row = 0; row < offset.size(); row++) {
      for (int column = 0; column < offset.size(); column++) {
        Expression ofScaling = row == column ? matrix.get(0).get(0) : Expression.ZERO;
        entries.add(matrix.size() > 1 ? matrix.get(row).get(column) : ofScaling);
      }
      entries.add(offset.get(row));
    }
    return entries;
  }

  /** Returns the weight, and then the {@link #entries}. */
  @Internal
  public List<Expression> formulas() {
    return Stream.concat(Stream.of(weight), entries().stream()).toList();
  }

  /** The entries of the matrix as given: one, or all. */
  List<Expression> linear() {
    return matrix.stream().flatMap(List::stream).toList();
  }

  /** All that φ depends on: the weight, and then the {@link #linear} entries. */
  List<Expression> weightAndMatrix() {
    return Stream.concat(Stream.of(weight), linear().stream()).toList();
  }

  /** How far the map moves a point, along each axis. */
  List<Expression> step(List<Scalar> point) {
    return Algebra.minus(Algebra.image(entries(), point), point);
  }
}
