package org.iterum.core.cells;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.iterum.core.sampling.Choices;
import org.iterum.core.sampling.LaneOrbits;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.Sampler;

/** The chaos game of a {@link MapSystem}, in which each map is drawn in proportion to a chance. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record MapOrbits(List<MapSystem.Piece> pieces, double[] chances, double[] anchor, int settlingSteps)
    implements Sampler {
  /** A map that is expected fewer times than this may not show in the samples or their error. */
  private static final int FEWEST_VISITS = 50;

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
    LaneOrbits.Step step =
        point -> {
          int map = Choices.at(sums, random.nextDouble());
          System.arraycopy(pieces.get(map).map().apply(point.clone()), 0, point, 0, point.length);
          return map;
        };
    return LaneOrbits.settled(anchor, settlingSteps, step);
  }
}
