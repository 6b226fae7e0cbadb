package org.iterum.core.points;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.iterum.core.sampling.Choices;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.Sampler;

/** Draws points independently, in proportion to their masses. */
final class CloudSampler implements Sampler {
  private final int dimension;

  /** Point by point, so that a draw touches one line of the cache. */
  private final double[] coordinates;

  /** Empty if the masses are equal. */
  private final double[] cumulative;

  CloudSampler(double[][] axes, double[] masses) {
    dimension = axes.length;
    coordinates = new double[dimension * masses.length];
    Arrays.setAll(coordinates, i -> axes[i % axes.length][i / axes.length]);
    cumulative =
        Arrays.stream(masses).allMatch(mass -> mass == masses[0])
            ? new double[0]
            : Choices.cumulative(Arrays.stream(masses));
  }

  @Override
  public int settlingSteps() {
    return 1;
  }

  @Override
  public Orbits start(long key, long steps) {
    SplittableRandom random = new SplittableRandom(key);
    double[][] points = new double[dimension][LANES];
    int[] chosen = new int[LANES];
    return new Orbits() {
      @Override
      public double[][] advance() {
        Arrays.setAll(chosen, lane -> choose(random));
        for (int axis = 0; axis < dimension; axis++) {
          for (int lane = 0; lane < LANES; lane++) {
            points[axis][lane] = coordinates[chosen[lane] * dimension + axis];
          }
        }
        return points;
      }

      @Override
      public int piece(int lane) {
        return 0;
      }
    };
  }

  private int choose(SplittableRandom random) {
    if (cumulative.length == 0) {
      return random.nextInt(coordinates.length / dimension);
    }
    return Choices.at(cumulative, random.nextDouble());
  }
}
