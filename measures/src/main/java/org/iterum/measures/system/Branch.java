package org.iterum.measures.system;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.iterum.core.expression.Enclosure;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Interval;

/**
 * One map of a system on an interval.
 *
 * @param slope its derivative
 * @param isLinear whether it is proved to be linear on the domain
 * @param flat a place where the derivative is zero or unbounded, or could not be shown not to be
 */
@Internal
public record Branch(
    Formula map, Formula slope, boolean isIncreasing, boolean isLinear, OptionalDouble flat) {
  /** Halving an interval this often leaves less than the rounding of a double. */
  private static final int BISECTIONS = 60;

  /** A suspected jump that cannot be placed within this share of the domain is not examined. */
  private static final double WIDEST_BREAK = 1e-6;

  /**
   * Checks that a map takes the domain into itself, continuously and one to one, and shrinks it.
   */
  static Branch of(int number, Expression formula, Scalar from, Scalar to) {
    Formula map = Formula.ofMap(formula, from, to);
    String name = "map " + number + ", " + Names.quote(formula.toString()) + ",";
    double[] points = Formula.grid(from.doubleValue(), to.doubleValue());
    double[] images = map.at(points);
    OptionalDouble missing = Formula.first(points, i -> !Double.isFinite(images[i]));
    if (missing.isPresent()) {
      throw new InvalidInputException(
          name + " has no real value at x = " + place(missing.getAsDouble()));
    }
    Formula slope = map.derivative();
    Interval domain = from.toInterval().hull(to.toInterval());
    List<Interval> breaks = map.expression().degree().isPresent() ? List.of() : map.breaks(domain);
    int last = points.length - 1;
    Interval inner = new Interval(points[0], points[last]);
    breaks.stream()
        .filter(inner::meets)
        .forEach(place -> requireContinuous(name, map, slope, place.intersect(inner), domain));
    Formula.Signs signs = slope.signs(domain.lower(), domain.upper());
    boolean increasing = map.at(to).subtract(map.at(from)).signum() > 0;
    OptionalDouble fold =
        Formula.first(
            points,
            i ->
                i < last && (increasing ? images[i + 1] <= images[i] : images[i + 1] >= images[i]));
    OptionalDouble against = increasing ? signs.negative() : signs.positive();
    if (against.isPresent() || (fold.isPresent() && signs.doubt().isPresent())) {
      throw new InvalidInputException(
          name
              + " is not one-to-one: it turns or stands still near x = "
              + place(turn(images, points).orElse(against.orElse(fold.orElse(points[0])))));
    }
    requireInside(name, map, from, to);
    boolean linear = slope.isConstant() && breaks.isEmpty();
    if (!linear || !isContraction(slope.at(from))) {
      requireShrinking(name, map, inner.lower(), inner.upper());
    }
    return new Branch(map, slope, increasing, linear, signs.doubt());
  }

  /** Returns whether a ratio is below 1 in size, however little. */
  static boolean isContraction(Scalar ratio) {
    return ratio.abs().subtract(Scalar.ONE).signum() < 0;
  }

  /** A formula that is pieced together with steps passes if the pieces meet, to rounding. */
  private static void requireContinuous(
      String name, Formula map, Formula slope, Interval place, Interval domain) {
    if (map.on(place).regularity() != Enclosure.Regularity.BROKEN) {
      return;
    }
    double low = Math.max(domain.lower(), place.lower() - place.width());
    double high = Math.min(domain.upper(), place.upper() + place.width());
    double[] values = map.at(low, high);
    double steepest =
        Arrays.stream(slope.at(low, high)).map(Math::abs).filter(Double::isFinite).sum();
    double rounding =
        Math.min(map.rounding(low), map.rounding(high)) + Math.ulp(domain.magnitude());
    if (place.width() > WIDEST_BREAK * domain.width()
        || !(Math.abs(values[1] - values[0]) <= 2 * (steepest * (high - low) + 2 * rounding))) {
      throw new InvalidInputException(
          name
              + " must be continuous, but may jump near x = "
              + place(place.middle())
              + "; use a continuous formula that agrees with it on the attractor");
    }
  }

  private static void requireInside(String name, Formula map, Scalar from, Scalar to) {
    for (Scalar end : List.of(from, to)) {
      Scalar image = map.at(end);
      if (image.subtract(from).signum() < 0 || image.subtract(to).signum() > 0) {
        String shown = place(image.doubleValue());
        boolean looksInside =
            shown.equals(place(from.doubleValue())) || shown.equals(place(to.doubleValue()));
        throw new InvalidInputException(
            "%s leaves the domain [%s, %s]: it takes x = %s to %s; correct it, or set domain"
                .formatted(name, from, to, end, looksInside ? "just beyond " + shown : shown));
      }
    }
  }

  private static OptionalDouble turn(double[] images, double[] points) {
    return IntStream.range(2, points.length)
        .filter(i -> (images[i] - images[i - 1]) * (images[i - 1] - images[i - 2]) <= 0)
        .mapToDouble(i -> points[i - 1])
        .findFirst();
  }

  private static void requireShrinking(String name, Formula map, double from, double to) {
    double[] ends = {from, to};
    for (int step = 0; step < 5000 && Math.abs(ends[1] - ends[0]) > 1e-6 * (to - from); step++) {
      ends = map.at(ends);
    }
    if (!(Math.abs(ends[1] - ends[0]) <= 1e-6 * (to - from))) {
      throw new InvalidInputException(
          name
              + " does not shrink the domain to a point: its iterates still span "
              + place(ends[0])
              + " to "
              + place(ends[1]));
    }
  }

  /** Returns whether the map is proved to be continuous and monotone on a part of the domain. */
  boolean isMonotoneOn(Interval range) {
    return isLinear
        || (map.on(range).regularity() != Enclosure.Regularity.BROKEN
            && (flat.isEmpty()
                || slope.on(range).re().multiply(isIncreasing ? 1 : -1).lower() >= 0
                || slope.signs(range.lower(), range.upper()).doubt().isEmpty()));
  }

  /** Returns the image of a ball, from its ends; the formula on all of it would widen it. */
  public Ball image(Ball x) {
    return x.radius().isZero() ? map.at(x) : Ball.hull(map.at(x.lower()), map.at(x.upper()));
  }

  /** Returns the image of an interval, likewise. */
  public Interval image(Interval x) {
    return map.on(Interval.of(x.lower())).re().hull(map.on(Interval.of(x.upper())).re());
  }

  /** Returns the points of an interval whose images are nearest to some places, by bisection. */
  public double[] preimages(double[] places, double from, double to) {
    double[] points = new double[places.length];
    Arrays.fill(points, (from + to) / 2);
    double step = (isIncreasing ? to - from : from - to) / 4;
    for (int halving = 0; halving < BISECTIONS; halving++, step /= 2) {
      double[] images = map.at(points);
      for (int i = 0; i < points.length; i++) {
        points[i] =
            Math.max(from, Math.min(to, points[i] + (images[i] < places[i] ? step : -step)));
      }
    }
    return points;
  }

  /** Writes a place for a message. */
  public static String place(double x) {
    return Math.abs(x) < 1e-12
        ? "0"
        : new BigDecimal(x, new MathContext(6)).stripTrailingZeros().toPlainString();
  }
}
