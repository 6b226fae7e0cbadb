package org.iterum.measures.system;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;

/**
 * One map of a system on an interval.
 *
 * @param slope its derivative
 * @param flat a place where the derivative is zero or unbounded, or could not be shown not to be
 */
@Internal
public record Branch(Formula map, Formula slope, boolean isIncreasing, OptionalDouble flat) {
  /** Checks that a map takes the domain into itself, one to one, and shrinks it. */
  static Branch of(int number, Expression formula, Scalar from, Scalar to) {
    Formula map = new Formula(formula);
    String name = "map " + number + ", " + Names.quote(formula.toString()) + ",";
    double[] points = Formula.grid(from.doubleValue(), to.doubleValue());
    double[] images = map.at(points);
    IntStream.range(0, points.length)
        .filter(i -> !Double.isFinite(images[i]))
        .findFirst()
        .ifPresent(
            i -> {
              throw new InvalidInputException(
                  name + " has no real value at x = " + place(points[i]));
            });
    Formula slope = map.derivative();
    Formula.Signs signs = slope.signs(points[0], points[points.length - 1]);
    boolean increasing = images[images.length - 1] > images[0];
    OptionalDouble fold =
        IntStream.range(1, points.length)
            .filter(i -> increasing ? images[i] <= images[i - 1] : images[i] >= images[i - 1])
            .mapToDouble(i -> points[i - 1])
            .findFirst();
    OptionalDouble against = increasing ? signs.negative() : signs.positive();
    if (against.isPresent() || (fold.isPresent() && signs.doubt().isPresent())) {
      throw new InvalidInputException(
          name
              + " is not one-to-one: it turns or stands still near x = "
              + place(turn(images, points).orElse(against.orElse(fold.orElse(points[0])))));
    }
    for (Scalar end : List.of(from, to)) {
      Scalar image = map.at(end);
      if (image.subtract(from).signum() < 0 || image.subtract(to).signum() > 0) {
        throw new InvalidInputException(
            name
                + " leaves the domain ["
                + from
                + ", "
                + to
                + "]: it takes x = "
                + end
                + " to "
                + (place(image.doubleValue()).equals(place(from.doubleValue()))
                        || place(image.doubleValue()).equals(place(to.doubleValue()))
                    ? "just beyond "
                    : "")
                + place(image.doubleValue())
                + "; correct it, or set domain");
      }
    }
    requireShrinking(name, map, slope, points[0], points[points.length - 1]);
    return new Branch(map, slope, increasing, signs.doubt());
  }

  private static OptionalDouble turn(double[] images, double[] points) {
    return IntStream.range(2, points.length)
        .filter(i -> (images[i] - images[i - 1]) * (images[i - 1] - images[i - 2]) <= 0)
        .mapToDouble(i -> points[i - 1])
        .findFirst();
  }

  private static void requireShrinking(
      String name, Formula map, Formula slope, double from, double to) {
    double[] ends = {from, to};
    for (int step = 0; step < 5000 && Math.abs(ends[1] - ends[0]) > 1e-6 * (to - from); step++) {
      ends = map.at(ends);
    }
    if (!(Math.abs(ends[1] - ends[0]) <= 1e-6 * (to - from))
        && !(slope.isConstant() && Math.abs(slope.at(from)[0]) < 1)) {
      throw new InvalidInputException(
          name
              + " does not shrink the domain to a point: its iterates still span "
              + place(ends[0])
              + " to "
              + place(ends[1]));
    }
  }

  /** Writes a place for a message. */
  public static String place(double x) {
    return Math.abs(x) < 1e-12
        ? "0"
        : new BigDecimal(x, new MathContext(6)).stripTrailingZeros().toPlainString();
  }
}
