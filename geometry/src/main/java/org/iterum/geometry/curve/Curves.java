package org.iterum.geometry.curve;

import java.util.Arrays;
import java.util.List;
import org.iterum.core.expression.Scalar;

/** Well-known generator curves. */
public final class Curves {
  private Curves() {}

  /** Returns three Koch curves around the triangle below the unit segment. */
  public static GeneratorCurve kochIsland() {
    return GeneratorCurve.of(
        points("0 0, 1 0, 1/2 -sqrt(3)/2, 0 0"),
        Piece.along(points("0 0, 1/3 0, 1/2 sqrt(3)/6, 2/3 0, 1 0")));
  }

  /** Returns the Koch curve with three sides of a square in its middle. */
  public static GeneratorCurve squareKoch() {
    return plain("0 0, 1/3 0, 1/3 1/3, 2/3 1/3, 2/3 0, 1 0");
  }

  /** Returns Lévy's C curve. */
  public static GeneratorCurve levy() {
    return plain("0 0, 1/2 1/2, 1 0");
  }

  /** Returns Peano's curve, which fills the square whose diagonal is the unit segment. */
  public static GeneratorCurve peano() {
    return plain("0 0, 1/3 0, 1/3 1/3, 2/3 1/3, 2/3 0, 1/3 0, 1/3 -1/3, 2/3 -1/3, 2/3 0, 1 0");
  }

  private static GeneratorCurve plain(String generator) {
    return GeneratorCurve.of(GeneratorCurve.UNIT, Piece.along(points(generator)));
  }

  private static List<List<Scalar>> points(String text) {
    return Arrays.stream(text.split(", ", -1))
        .map(point -> Arrays.stream(point.split(" ", -1)).map(Scalar::parse).toList())
        .toList();
  }
}
