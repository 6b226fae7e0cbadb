package org.iterum.core.affine;

import java.util.List;
import java.util.SplittableRandom;
import org.iterum.api.Internal;
import org.iterum.core.sampling.Choices;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.core.sampling.Sampler;

/** Samples the stages that repeat, and sends each point through those that come once. */
@Internal
public record OpeningSampler(Sampler repeating, List<List<Cell>> opening) implements Sampler {
  @Override
  public int settlingSteps() {
    return repeating.settlingSteps();
  }

  @Override
  public List<String> caveats(long samples) {
    return repeating.caveats(samples);
  }

  @Override
  public Orbits start(long key, long steps) {
    Orbits inner = repeating.start(key, steps);
    SplittableRandom random = new SplittableRandom(RandomKeys.of(key, 1));
    List<double[]> cumulative =
        opening.stream()
            .map(cells -> Choices.cumulative(cells.stream().mapToDouble(Cell::weight)))
            .toList();
    double[][] points = new double[opening.get(0).get(0).map().dimension()][LANES];
    int[] pieces = new int[LANES];
    return new Orbits() {
      @Override
      public double[][] advance() {
        double[][] starts = inner.advance();
        for (int lane = 0; lane < LANES; lane++) {
          double[] point = new double[points.length];
          for (int axis = 0; axis < point.length; axis++) {
            point[axis] = starts[axis][lane];
          }
          for (int stage = opening.size() - 1; stage >= 0; stage--) {
            pieces[lane] = Choices.at(cumulative.get(stage), random.nextDouble());
            point = opening.get(stage).get(pieces[lane]).map().apply(point);
          }
          for (int axis = 0; axis < point.length; axis++) {
            points[axis][lane] = point[axis];
          }
        }
        return points;
      }

      @Override
      public int piece(int lane) {
        return pieces[lane];
      }
    };
  }
}
