package org.iterum.core.affine;

import java.util.List;
import java.util.SplittableRandom;
import org.iterum.api.Internal;
import org.iterum.core.sampling.Choices;
import org.iterum.core.sampling.LaneOrbits;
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
    LaneOrbits.Step step =
        point -> {
          int piece = 0;
          for (int stage = opening.size() - 1; stage >= 0; stage--) {
            piece = Choices.at(cumulative.get(stage), random.nextDouble());
            System.arraycopy(
                opening.get(stage).get(piece).map().apply(point), 0, point, 0, point.length);
          }
          return piece;
        };
    return new LaneOrbits(opening.get(0).get(0).map().dimension(), inner, step);
  }
}
