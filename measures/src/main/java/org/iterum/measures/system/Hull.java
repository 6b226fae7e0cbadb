package org.iterum.measures.system;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.number.IndeterminateException;

/**
 * The least and the greatest point of an attractor. Each is the image of one of the two under some
 * map, so it is a fixed point of that map or of a pair, or the image of such a point.
 */
final class Hull {
  /** A map that is accepted shrinks the domain to rounding within this many steps. */
  private static final int MAX_STEPS = 20_000;

  /** The secant method needs about ten steps for 2048 bits, and more at a kink. */
  private static final int MAX_SECANT_STEPS = 60;

  /** An end that agrees with a decimal of this many digits may be that decimal. */
  private static final MathContext SHORT = new MathContext(12);

  /** Doubles place an end within this share of the domain. */
  private static final double NEAR = 1e-9;

  private final List<Branch> branches;
  private final List<Scalar> domain;
  private final Optional<LinearSystemOnLine> linear;
  private final double[] rounded;

  /** For the left and the right end: the map that gives it. */
  private final Branch[] outermost = new Branch[2];

  Hull(List<Branch> branches, List<Scalar> domain, Optional<LinearSystemOnLine> linear) {
    this.branches = branches;
    this.domain = domain;
    this.linear = linear;
    rounded =
        linear
            .map(system -> new double[] {system.from().doubleValue(), system.to().doubleValue()})
            .orElseGet(this::iterate);
    outermost[0] = Collections.min(branches, Comparator.comparingDouble(map -> reach(map, 0)));
    outermost[1] = Collections.max(branches, Comparator.comparingDouble(map -> reach(map, 1)));
  }

  /** Returns which end of the hull a map takes to one end of its island; 0 is left and 1 right. */
  static int source(Branch branch, int side) {
    return branch.isIncreasing() ? side : 1 - side;
  }

  private double reach(Branch branch, int side) {
    return branch.map().at(rounded[source(branch, side)])[0];
  }

  private double[] iterate() {
    double[] ends = domain.stream().mapToDouble(Scalar::doubleValue).toArray();
    for (int step = 0; step < MAX_STEPS; step++) {
      Budget.checkInterrupt();
      double[] before = ends;
      DoubleSummaryStatistics images =
          branches.stream()
              .flatMapToDouble(branch -> Arrays.stream(branch.map().at(before)))
              .summaryStatistics();
      ends =
          new double[] {Math.max(before[0], images.getMin()), Math.min(before[1], images.getMax())};
      if (Arrays.equals(ends, before)) {
        break;
      }
    }
    return ends;
  }

  /** Returns the index of the map whose island seems to reach an end. */
  int outermost(int side) {
    return branches.indexOf(outermost[side]);
  }

  /** Returns an end as doubles find it. */
  double rounded(int side) {
    return rounded[side];
  }

  /** Returns balls that contain the two ends. */
  List<Ball> enclose(int precision) {
    if (linear.isPresent()) {
      return List.of(
          linear.get().from().toBall(precision).re(), linear.get().to().toBall(precision).re());
    }
    Formula left = outermost[0].map();
    Formula right = outermost[1].map();
    if (outermost[1].isIncreasing()) {
      Ball to = fixedPoint(1, List.of(right), precision);
      return List.of(
          outermost[0].isIncreasing() ? fixedPoint(0, List.of(left), precision) : left.at(to), to);
    }
    Ball from =
        fixedPoint(
            0, outermost[0].isIncreasing() ? List.of(left) : List.of(right, left), precision);
    return List.of(from, right.at(from));
  }

  /**
   * A continuous map has a fixed point wherever it moves a lower point up and a higher one down.
   */
  private Ball fixedPoint(int side, List<Formula> word, int precision) {
    Scalar image = domain.get(side);
    if (isNear(image, side)) {
      for (Formula map : word) {
        image = map.at(image);
      }
      if (image.subtract(domain.get(side)).isZero()) {
        return domain.get(side).toBall(precision).re();
      }
    }
    UnaryOperator<Ball> shift =
        x -> word.get(word.size() - 1).at(word.size() == 1 ? x : word.get(0).at(x)).subtract(x);
    Ball length = Ball.of(rounded[1] - rounded[0]);
    try {
      Ball x = secant(shift, side, precision);
      for (int bits = precision; bits > 0; bits -= 4) {
        Ball around = x.widen(length.scaleByTwo(-bits));
        if (shift.apply(around.lower()).certainSign() > 0
            && shift.apply(around.upper()).certainSign() < 0) {
          return around;
        }
      }
    } catch (IndeterminateException e) {
      // A map has no value beside the end, which then cannot be placed either.
    }
    throw new InvalidInputException(
        "the maps have no attracting fixed point near x = "
            + Branch.place(rounded[side])
            + ", where the attractor should end; they must contract there");
  }

  private Ball secant(UnaryOperator<Ball> shift, int side, int precision) {
    Ball x = Ball.of(rounded[side]).withPrecision(precision);
    Ball other = x.add(Ball.of(NEAR * (rounded[1 - side] - rounded[side]))).midpoint();
    Ball atOther = shift.apply(other);
    for (int step = 0; step < MAX_SECANT_STEPS; step++) {
      Ball atX = shift.apply(x);
      if (atX.containsZero() || atX.subtract(atOther).containsZero()) {
        break;
      }
      Ball next = x.subtract(atX.multiply(x.subtract(other)).divide(atX.subtract(atOther)));
      other = x;
      atOther = atX;
      x = next.midpoint();
    }
    return x;
  }

  private boolean isNear(Scalar guess, int side) {
    return Math.abs(guess.doubleValue() - rounded[side]) <= NEAR * (rounded[1] - rounded[0]);
  }

  /**
   * Returns ways to write the two ends exactly: by the formula of a linear system, as the ends of
   * the domain, or as short decimals.
   */
  List<List<Scalar>> closedForms() {
    List<Scalar> decimals = List.of(decimal(0), decimal(1));
    List<Scalar> leftOfDomain = List.of(domain.get(0), decimals.get(1));
    List<Scalar> rightOfDomain = List.of(decimals.get(0), domain.get(1));
    return Stream.concat(
            linear.map(system -> List.of(system.from(), system.to())).stream(),
            Stream.of(domain, decimals, leftOfDomain, rightOfDomain)
                .distinct()
                .filter(this::areTheEnds))
        .toList();
  }

  private Scalar decimal(int side) {
    return isNear(Scalar.ZERO, side)
        ? Scalar.ZERO
        : Scalar.of(Exact.of(new BigDecimal(rounded[side], SHORT)));
  }

  private boolean areTheEnds(List<Scalar> ends) {
    IntFunction<Scalar> image =
        side -> outermost[side].map().at(ends.get(source(outermost[side], side)));
    return IntStream.of(0, 1).allMatch(side -> isNear(ends.get(side), side))
        && IntStream.of(0, 1).allMatch(side -> image.apply(side).subtract(ends.get(side)).isZero());
  }
}
