package org.iterum.geometry.curve;

import java.util.List;
import java.util.stream.IntStream;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;

/**
 * A segment of a generator, which a smaller copy of the whole replaces.
 *
 * @param isFlipped whether the copy is mirrored in the segment
 * @param isReversed whether the copy runs from the end to the start
 */
public record Piece(List<Scalar> from, List<Scalar> to, boolean isFlipped, boolean isReversed) {
  /** Returns the plain segments of a polyline. */
  public static List<Piece> along(List<List<Scalar>> points) {
    for (int k = 0; k < points.size(); k++) {
      if (points.get(k).size() != 2
          || points.get(k).stream()
              .anyMatch(x -> !x.isReal() || !(Math.abs(x.doubleValue()) < 1e50))) {
        throw InvalidInputException.at(
            Integer.toString(k),
            "point " + (k + 1) + " must be two real numbers below 1e50, [x, y]");
      }
      if (k > 0
          && new Piece(points.get(k - 1), points.get(k), false, false).squaredLength().signum()
              == 0) {
        throw InvalidInputException.at(
            Integer.toString(k), "point " + (k + 1) + " repeats the one before; remove it");
      }
    }
    if (points.size() < 2 || points.size() > 1001) {
      throw new InvalidInputException(
          "a polyline needs from 2 to 1001 points, not " + points.size());
    }
    return IntStream.range(1, points.size())
        .mapToObj(k -> new Piece(points.get(k - 1), points.get(k), false, false))
        .toList();
  }

  /** Returns the similarity that takes the segment from (0, 0) to (1, 0) onto this one. */
  public AffineMap map() {
    List<Scalar> start = isReversed ? to : from;
    Scalar a = isReversed ? step(0).negate() : step(0);
    Scalar b = isReversed ? step(1).negate() : step(1);
    return AffineMap.of(
        List.of(List.of(a, isFlipped ? b : b.negate()), List.of(b, isFlipped ? a.negate() : a)),
        start);
  }

  /** Returns the inverse of {@link #map}, for a plain piece. */
  public AffineMap inverse() {
    Scalar a = step(0).divide(squaredLength());
    Scalar b = step(1).divide(squaredLength());
    List<List<Scalar>> matrix = List.of(List.of(a, b), List.of(b.negate(), a));
    return AffineMap.of(matrix, Vectors.negate(Vectors.times(matrix, from)));
  }

  private Scalar step(int axis) {
    return to.get(axis).subtract(from.get(axis));
  }

  Scalar squaredLength() {
    return step(0).multiply(step(0)).add(step(1).multiply(step(1)));
  }

  /** What it does to areas, with a minus if its copy changes sides. */
  Scalar areaFactor() {
    return isFlipped == isReversed ? squaredLength() : squaredLength().negate();
  }

  /** The signed area of the triangle with the origin. */
  Scalar sweep() {
    return Vectors.determinant(List.of(from, to)).divide(Scalar.of(2));
  }
}
