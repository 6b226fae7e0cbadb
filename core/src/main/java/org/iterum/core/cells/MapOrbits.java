package org.iterum.core.cells;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.Choices;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.Sampler;

/** The chaos game of a {@link MapSystem}, in which each map is drawn in proportion to a chance. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record MapOrbits(List<MapSystem.Piece> pieces, double[] chances, double[] anchor, int settlingSteps)
    implements Sampler {
  /** A map that is expected fewer times than this may not show in the samples or their error. */
  private static final int FEWEST_VISITS = 50;

  private static double[] point(double[][] axes, int lane) {
    double[] point = new double[axes.length];
    Arrays.setAll(point, axis -> axes[axis][lane]);
    return point;
  }

  @Override
  public List<String> caveats(long samples) {
    double least = Arrays.stream(chances).min().orElseThrow() / Arrays.stream(chances).sum();
    return least < 1.0 / LANES && least * samples < FEWEST_VISITS
        ? List.of("a map is hardly ever drawn, so its effect may be missing; raise samples")
        : List.of();
  }

  @Override
  public Orbits start(long key, long steps) {
    SplittableRandom random = new SplittableRandom(key);
    double[] sums = Choices.cumulative(Arrays.stream(chances));
    int[] drawn = new int[LANES];
    double[][] axes = new double[anchor.length][LANES];
    for (int axis = 0; axis < axes.length; axis++) {
      Arrays.fill(axes[axis], anchor[axis]);
    }
    Orbits orbits =
        new Orbits() {
          @Override
          public double[][] advance() {
            for (int lane = 0; lane < LANES; lane++) {
              drawn[lane] = Choices.at(sums, random.nextDouble());
              double[] image = pieces.get(drawn[lane]).map().apply(point(axes, lane));
              for (int axis = 0; axis < axes.length; axis++) {
                axes[axis][lane] = image[axis];
              }
            }
            return axes;
          }

          @Override
          public int piece(int lane) {
            return drawn[lane];
          }
        };
    for (int step = 0; step < settlingSteps; step++) {
      Budget.checkInterrupt();
      orbits.advance();
    }
    return orbits;
  }
}
