package org.iterum.surfaces.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.iterum.api.LimitExceededException;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Interval;
import org.iterum.core.sampling.Choices;
import org.iterum.core.sampling.LaneOrbits;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.Sampler;

/** The maps of a {@link NonlinearGraph} in double precision, and its chaos game. Immutable. */
final class CompiledMaps implements Sampler {
  /** An orbit has settled when its start has shrunk by e to this power, below a double's ulp. */
  private static final int FORGOTTEN = 37;

  /** The steps in which the point in the plane settles. */
  private static final int LEAST_SETTLING = 200;

  private static final int MOST_SETTLING = 100_000;

  /** The nominal microseconds of one step of one orbit. */
  private static final double STEP = 0.15;

  /** The points at which rounding is measured; they meet any tenth of the region. */
  private static final int PROBES = 64;

  private final List<DoubleMap> maps;
  private final List<BlockFunction> functions;
  private final List<BlockFunction> slopes;
  private final int[] formulaOf;
  private final double[] cumulative;
  private final int settlingSteps;

  CompiledMaps(
      Partition partition, List<Expression> formulas, List<Scalar> weights, double contraction) {
    maps = partition.maps().stream().map(AffineMap::toDoubles).toList();
    List<Expression> distinct = formulas.stream().distinct().toList();
    functions = distinct.stream().map(formula -> formula.compile("xyz"::indexOf)).toList();
    slopes =
        distinct.stream().map(formula -> formula.derivative("z").compile("xyz"::indexOf)).toList();
    formulaOf = formulas.stream().mapToInt(distinct::indexOf).toArray();
    cumulative = Choices.cumulative(weights.stream().mapToDouble(Scalar::doubleValue));
    settlingSteps = (int) (LEAST_SETTLING - FORGOTTEN / Math.log(contraction));
  }

  /** Returns an interval that holds Ψᵢ on a box. */
  Interval enclose(int cell, Interval... box) {
    return functions.get(formulaOf[cell]).enclose(box).re();
  }

  /**
   * Estimates the most that doubles get a Ψᵢ wrong, cancellation included: the widest of its
   * enclosures at some points.
   */
  double rounding(Interval heights) {
    SplittableRandom random = new SplittableRandom(0);
    double widest = 0;
    for (int probe = 0; probe < PROBES; probe++) {
      double x = random.nextDouble();
      Interval[] point = {
        Interval.of(x),
        Interval.of((1 - x) * random.nextDouble()),
        Interval.of(heights.lower() + heights.width() * random.nextDouble())
      };
      for (BlockFunction function : functions) {
        widest = Math.max(widest, function.enclose(point).re().width());
      }
    }
    return widest;
  }

  /** Returns the nominal microseconds that some samples take, with the settling of their orbits. */
  double cost(long samples) {
    return STEP * (1.25 * (double) samples + (double) LANES * settlingSteps);
  }

  SimplexGraph.Vertical vertical() {
    Map<BlockFunction, BlockFunction.Evaluator> evaluators = new HashMap<>();
    double[][] point = new double[3][1];
    return new SimplexGraph.Vertical() {
      private double evaluate(BlockFunction function, double u, double v, double z) {
        point[0][0] = u;
        point[1][0] = v;
        point[2][0] = z;
        return evaluators
            .computeIfAbsent(function, each -> each.evaluator(1))
            .evaluate(point)
            .re()[0];
      }

      @Override
      public double apply(int cell, double u, double v, double detail) {
        return evaluate(functions.get(formulaOf[cell]), u, v, detail);
      }

      @Override
      public double slope(int cell, double u, double v, double detail) {
        return evaluate(slopes.get(formulaOf[cell]), u, v, detail);
      }
    };
  }

  @Override
  public int settlingSteps() {
    return settlingSteps;
  }

  @Override
  public Orbits start(long key, long steps) {
    if (settlingSteps > MOST_SETTLING) {
      throw new LimitExceededException(
          "the formulas contract too slowly to be sampled; keep their slope in z below 0.9996");
    }
    SplittableRandom random = new SplittableRandom(key);
    SimplexGraph.Vertical vertical = vertical();
    LaneOrbits.Step step =
        point -> {
          int cell = Choices.at(cumulative, random.nextDouble());
          double[] image = maps.get(cell).apply(new double[] {point[0], point[1]});
          point[2] = vertical.apply(cell, point[0], point[1], point[2]);
          System.arraycopy(image, 0, point, 0, image.length);
          return cell;
        };
    return LaneOrbits.settled(new double[3], settlingSteps, step);
  }
}
