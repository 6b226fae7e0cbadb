package org.iterum.measures.transfer;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Log2;
import org.iterum.core.number.Powers;
import org.iterum.measures.system.Branch;
import org.iterum.measures.system.IntervalIfs;

/**
 * Carries a solution of {@link Collocation} to any precision. Only the residual is computed with
 * long numbers; each correction is solved for in doubles, and gains about twelve digits. The
 * exponent is corrected together with the eigenfunction, since a search for the root would have to
 * converge the eigenfunction anew at each of its steps.
 */
final class DefectCorrection {
  /** The residual's own rounding stays below this many bits, even where the residual shows none. */
  private static final int ROUNDING_BITS = 16;

  /** Balls carry this many bits beyond the last place, for the roundings of a formula. */
  static final int GUARD_BITS = 32;

  /** A residual of fewer bits fits a double, so its correction is the last. */
  static final int LAST_RESIDUAL_BITS = 48;

  /** A correction gains at least this many bits, unless rounding has stalled it. */
  static final int LEAST_GAIN = 8;

  /** The error is then taken to be this many bits above the last change. */
  private static final int STALLED_BITS = 4;

  private final Collocation collocation;
  private final int places;
  private final int order;

  /** cos(πk/2n) for k below 4n, in fixed point. */
  private final BigInteger[] cosines;

  /** By map and node: the image's place in its panel, in fixed point. */
  private final BigInteger[][] positions;

  private final Ball[][] logWeights;
  private final Ball[][] logSlopes;

  /** By map and node: the gauge at the image, less that at the node. */
  private final Ball[][] gaugeSteps;

  private final Budget budget;

  DefectCorrection(IntervalIfs system, Collocation collocation, int places, Budget budget) {
    this.budget = budget;
    this.collocation = collocation;
    this.places = places;
    order = collocation.grid.order;
    List<ComplexBall> turns =
        Powers.upTo(
            ComplexBall.pi(places + GUARD_BITS).timesI().divide(Ball.of(2L * order)).exp(),
            4 * order);
    cosines = turns.stream().map(turn -> turn.re().toFixedPoint(places)).toArray(BigInteger[]::new);
    List<Ball> nodes =
        IntStream.range(0, collocation.grid.nodes.length)
            .mapToObj(
                k ->
                    middle(k / order)
                        .add(halfWidth(k / order).multiply(turns.get(2 * (k % order) + 1).re()))
                        .midpoint())
            .toList();
    positions = new BigInteger[system.size()][nodes.size()];
    gaugeSteps = new Ball[system.size()][nodes.size()];
    logWeights = new Ball[system.size()][nodes.size()];
    logSlopes = new Ball[system.size()][nodes.size()];
    for (int j = 0; j < system.size(); j++) {
      Branch branch = system.branch(j);
      for (int i = 0; i < nodes.size(); i++) {
        Budget.checkInterrupt();
        Ball x = nodes.get(i);
        int panel = collocation.images.branches.block(j, i);
        positions[j][i] =
            branch
                .map()
                .at(x)
                .subtract(middle(panel))
                .divide(halfWidth(panel))
                .toFixedPoint(places);
        gaugeSteps[j][i] =
            gauge(panel, positions[j][i]).subtract(gauge(i / order, cosines[2 * (i % order) + 1]));
        logSlopes[j][i] = branch.slope().at(x).abs().log();
        logWeights[j][i] = system.isConformal() ? Ball.ZERO : system.weights().get(j).at(x).log();
      }
    }
  }

  /**
   * The nominal microseconds of setting up and solving once. There is a correction for each 35
   * places and four more; each takes Clenshaw sums and an exponential for each map and node.
   */
  static double cost(int maps, int panels, int order, int places) {
    return (double) panels
        * order
        * (places / 35.0 + 4)
        * ((maps + 1) * order * 0.5 + maps * 6 * Math.sqrt(places))
        * Budget.ofProduct(places);
  }

  private Ball gauge(int panel, BigInteger position) {
    return Ball.of(position, -places, places + GUARD_BITS)
        .multiply(Ball.of(collocation.gauge.tilt(panel)))
        .add(Ball.of(collocation.gauge.level(panel)));
  }

  private Ball edge(int index) {
    return Ball.of(collocation.grid.edges[index]).withPrecision(places + GUARD_BITS);
  }

  private Ball middle(int panel) {
    return edge(panel).add(edge(panel + 1)).scaleByTwo(-1);
  }

  private Ball halfWidth(int panel) {
    return edge(panel + 1).subtract(edge(panel)).scaleByTwo(-1);
  }

  /**
   * Finds where the eigenvalue is 1, by changing the constant or the exponent of the slopes. The
   * radius of the answer is the last change.
   *
   * @param start the exponents of the weights and the slopes, and the constant
   * @param direction {@link Exponents#SLOPE} or {@link Exponents#CONSTANT}
   */
  Ball solve(List<Ball> start, Exponents direction) {
    Collocation.Eigen eigen =
        collocation.solve(
            new Exponents(
                start.get(0).doubleValue(), start.get(1).doubleValue(), start.get(2).doubleValue()),
            direction,
            budget.withCredit());
    int unknown = direction.equals(Exponents.SLOPE) ? 1 : 2;
    List<Ball> exponents = new ArrayList<>(start);
    exponents.set(
        unknown,
        Ball.of(unknown == 1 ? eigen.exponents.slope() : eigen.exponents.constant())
            .withPrecision(places + GUARD_BITS));
    BigInteger[] f =
        Arrays.stream(eigen.right)
            .mapToObj(value -> Ball.of(value).toFixedPoint(places))
            .toArray(BigInteger[]::new);
    double[] response = eigen.differentiated(direction, eigen.right);
    double rate = Vectors.dot(eigen.left, response);
    UnaryOperator<double[]> solver = eigen.pair.solver(budget);
    int previous = Integer.MAX_VALUE;
    while (true) {
      BigInteger[] residual = residual(exponents, f);
      int bits = Arrays.stream(residual).mapToInt(BigInteger::bitLength).max().orElseThrow();
      double[] scaled =
          Arrays.stream(residual)
              .mapToDouble(entry -> Ball.of(entry, -bits, 64).doubleValue())
              .toArray();
      double step = -Vectors.dot(eigen.left, scaled) / rate;
      Ball change = Ball.of(step).scaleByTwo(bits - places);
      exponents.set(unknown, exponents.get(unknown).add(change).midpoint());
      // A change of the size of this residual leaves an error many times smaller, unless rounding
      // stalls it.
      if (bits < LAST_RESIDUAL_BITS || bits > previous - LEAST_GAIN) {
        int margin = bits < LAST_RESIDUAL_BITS ? -LEAST_GAIN : STALLED_BITS;
        return exponents
            .get(unknown)
            .widen(Ball.error(bits - places + Log2.of(1 + Math.abs(step)) + margin))
            .widen(Ball.error(ROUNDING_BITS - places - Log2.of(Math.abs(rate))));
      }
      previous = bits;
      DoubleMap.addMultiple(scaled, step, response);
      double[] correction = solver.apply(scaled);
      Arrays.setAll(f, i -> f[i].add(Ball.of(correction[i]).toFixedPoint(bits)));
    }
  }

  private BigInteger[] residual(List<Ball> exponents, BigInteger[] f) {
    BigInteger[][] coefficients =
        IntStream.range(0, collocation.grid.panels())
            .mapToObj(panel -> coefficients(f, panel))
            .toArray(BigInteger[][]::new);
    BigInteger[] residual = new BigInteger[f.length];
    for (int i = 0; i < f.length; i++) {
      Budget.checkInterrupt();
      BigInteger sum = BigInteger.ZERO;
      for (int j = 0; j < positions.length; j++) {
        Ball log =
            exponents
                .get(0)
                .multiply(logWeights[j][i])
                .add(exponents.get(1).multiply(logSlopes[j][i]))
                .add(exponents.get(2))
                .add(gaugeSteps[j][i])
                .midpoint();
        // A weight below the last place may be beyond the range of a ball.
        Ball weight = log.doubleValue() < -places ? Ball.ZERO : log.exp();
        BigInteger[] series = coefficients[collocation.images.branches.block(j, i)];
        sum = sum.add(weight.toFixedPoint(places).multiply(clenshaw(series, positions[j][i])));
      }
      residual[i] = sum.shiftRight(places).subtract(f[i]);
    }
    return residual;
  }

  private BigInteger[] coefficients(BigInteger[] f, int panel) {
    BigInteger[] coefficients = new BigInteger[order];
    for (int k = 0; k < order; k++) {
      BigInteger sum = BigInteger.ZERO;
      for (int i = 0; i < order; i++) {
        sum = sum.add(f[panel * order + i].multiply(cosines[k * (2 * i + 1) % (4 * order)]));
      }
      coefficients[k] =
          sum.shiftRight(k == 0 ? places : places - 1).divide(BigInteger.valueOf(order));
    }
    return coefficients;
  }

  private BigInteger clenshaw(BigInteger[] coefficients, BigInteger t) {
    BigInteger next = BigInteger.ZERO;
    BigInteger afterNext = BigInteger.ZERO;
    for (int k = order - 1; k >= 0; k--) {
      BigInteger current =
          t.multiply(next)
              .shiftRight(k == 0 ? places : places - 1)
              .subtract(afterNext)
              .add(coefficients[k]);
      afterNext = next;
      next = current;
    }
    return next;
  }
}
