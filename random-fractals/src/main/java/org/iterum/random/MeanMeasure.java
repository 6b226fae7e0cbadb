package org.iterum.random;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.LaneOrbits;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.Sampleable;
import org.iterum.core.sampling.Sampler;
import org.iterum.core.value.TrackedReal;
import org.iterum.random.law.Averages;
import org.iterum.random.law.Drawer;
import org.iterum.random.law.Draws;
import org.iterum.random.law.PowerMean;
import org.iterum.random.law.RandomMap;
import org.iterum.random.law.ScalingLaw;
import org.iterum.random.variable.Means;
import org.iterum.random.variable.Variables;

/**
 * Eμ, which is invariant for one map drawn with probability pᵢ·P(law). The chaos game draws a law,
 * and keeps it in proportion to its total weight T, up to a ceiling c. That is a proved bound of T,
 * or else so high that the share of the mass above it, E (T − c)₊ ≤ E T^k / (k c^(k − 1)), is lost
 * in any sampling error.
 */
final class MeanMeasure implements Sampleable {
  private static final int MOST_SETTLING = 100_000;

  /**
   * Orbits settle until they have shrunk by e to this power on average: twice a double's digits.
   */
  private static final double FORGETTING = 80;

  private static final int FEWEST_SETTLING = 20;

  /** Where a map can collapse to a point, the mean rate is infinite and tells nothing. */
  private static final int COLLAPSING_SETTLING = 1000;

  /** The share of the mass that may lie above the ceiling, and the moments that bound it. */
  private static final double LOST_SHARE = 1e-6;

  private static final List<Integer> ORDERS = List.of(4, 8);

  /** A step takes about as many draws as the ceiling is high. */
  private static final double LOW_CEILING = 8;

  private static final double HIGHEST_CEILING = 2000;

  /** Nominal microseconds for a draw, beside its formulas. */
  private static final double STEP_COST = 0.03;

  private final RandomFractal fractal;
  private final Biased sampler;

  private MeanMeasure(RandomFractal fractal) {
    this.fractal = fractal;
    TrackedReal meanLog = fractal.means().phi(PowerMean.Part.BY_S, 1, 0);
    if (meanLog.sign() >= 0 || -FORGETTING / meanLog.upper() > MOST_SETTLING) {
      throw new InvalidInputException(
          "E sum p log r is " + meanLog + ", but must be clearly below 0 for a mean measure");
    }
    sampler =
        new Biased(
            fractal.law().drawer(),
            ceiling(fractal.averages()),
            Double.isFinite(meanLog.upper())
                ? (int) (FEWEST_SETTLING - FORGETTING / meanLog.upper())
                : COLLAPSING_SETTLING);
  }

  private static double ceiling(Averages averages) {
    double ceiling = averages.keepsMass() ? 1 : averages.greatestTotal();
    for (int k : ORDERS) {
      TrackedReal moment = ceiling > LOW_CEILING ? averages.momentOfTotal(k) : TrackedReal.INFINITY;
      if (Theorems.isFinite(moment)) {
        ceiling = Math.min(ceiling, Math.pow(moment.upper() / (k * LOST_SHARE), 1.0 / (k - 1)));
      }
    }
    if (ceiling > HIGHEST_CEILING) {
      throw new InvalidInputException(
          "rare draws may have so much weight that the mean measure cannot be sampled");
    }
    return ceiling;
  }

  static Sampleable of(RandomFractal fractal) {
    return finite(fractal).orElseGet(() -> new MeanMeasure(fractal));
  }

  private static Optional<Sampleable> finite(RandomFractal fractal) {
    Map<AffineMap, Scalar> weights = new LinkedHashMap<>();
    int size = fractal.law().dimension();
    for (ScalingLaw.Choice choice : fractal.law().choices()) {
      Variables variables = choice.formulas().variables();
      Means means = new Means(variables, fractal.means().effort(), fractal.means().budget());
      for (RandomMap map : choice.formulas().maps()) {
        Optional<List<Variables.Case>> cases =
            variables.support(map.entries()).isEmpty()
                ? Optional.of(List.of(new Variables.Case(Scalar.ONE, map.formulas())))
                : variables.cases(map.formulas());
        if (cases.isEmpty() || weights.size() + cases.get().size() > AffineIfs.MAX_MAPS) {
          return Optional.empty();
        }
        for (Variables.Case each : cases.get()) {
          List<Expression> entries = each.formulas().subList(1, each.formulas().size());
          Optional<Scalar> weight =
              variables.support(entries).isEmpty()
                  ? means.closedForm(each.formulas().get(0))
                  : Optional.empty();
          if (weight.isEmpty()) {
            return Optional.empty();
          }
          List<Scalar> numbers = entries.stream().map(entry -> entry.evaluate(Map.of())).toList();
          weights.merge(
              AffineMap.ofRows(Vectors.rows(numbers, size + 1)),
              choice.probability().multiply(each.probability()).multiply(weight.get()),
              Scalar::add);
        }
      }
    }
    return weights.isEmpty()
        ? Optional.empty()
        : Optional.of(
            AffineIfs.normalized(List.copyOf(weights.keySet()), List.copyOf(weights.values())));
  }

  @Override
  public int dimension() {
    return fractal.law().dimension();
  }

  @Override
  public Sampler sampler() {
    return sampler;
  }

  /** The nominal microseconds of one step of an orbit. */
  double stepCost() {
    return sampler.ceiling() * (STEP_COST + sampler.drawer().nominalCost());
  }

  /** All moments are finite if the atoms are proved to stay in a box. */
  @Override
  public synchronized boolean hasMoments(double order) {
    return order <= 0
        || Double.isFinite(fractal.means().bounds().reach(fractal.law().origin()).size())
        || (Double.isFinite(order)
            && Double.isFinite(fractal.theorems(Scalar.of(Math.max(1e-6, order))).bound(0)));
  }

  private record Biased(Drawer drawer, double ceiling, int settlingSteps) implements Sampler {
    @Override
    public Orbits start(long key, long steps) {
      return LaneOrbits.settled(
          new double[drawer.dimension()], settlingSteps, new BiasedStep(drawer, ceiling, key));
    }
  }

  private static final class BiasedStep implements LaneOrbits.Step {
    private final Drawer drawer;
    private final double ceiling;
    private final SplittableRandom random;
    private final Draws draws;
    private final long[] keys;

    private final double[] rows;
    private int used;

    BiasedStep(Drawer drawer, double ceiling, long key) {
      this.drawer = drawer;
      this.ceiling = ceiling;
      random = new SplittableRandom(key);
      draws = drawer.open(drawer.lanes(), true);
      keys = new long[drawer.lanes()];
      used = keys.length;
      rows = new double[drawer.dimension() * (drawer.dimension() + 1)];
    }

    @Override
    public int move(double[] point) {
      int map = nextMap();
      if (drawer.isAffine()) {
        draws.copyRows(used - 1, map, rows);
      }
      double[] image =
          drawer.isAffine()
              ? DoubleMap.ofRows(point.length, rows).apply(point)
              : draws.map(used - 1, map).apply(point);
      System.arraycopy(image, 0, point, 0, point.length);
      return map;
    }

    private int nextMap() {
      while (true) {
        if (used == keys.length) {
          Budget.checkInterrupt();
          Arrays.setAll(keys, lane -> random.nextLong());
          draws.fill(keys, 0, keys.length);
          used = 0;
        }
        int lane = used++;
        double left = random.nextDouble(ceiling);
        for (int map = 0; map < draws.size(lane); map++) {
          left -= draws.weight(lane, map);
          if (left < 0) {
            return map;
          }
        }
      }
    }
  }
}
