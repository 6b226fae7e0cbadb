package org.iterum.measures;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.Sampler;
import org.iterum.measures.ramp.PartitionData;

/** Draws independent points through the inverse of a tabulated ramp function. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record QuantileSampler(PartitionData data, int[] maps, double[] islandEnds) implements Sampler {
  private static final long MOST_RESOLVED = 10_000_000_000L;

  @Override
  public int settlingSteps() {
    return 1;
  }

  @Override
  public List<String> caveats(long samples) {
    return samples > MOST_RESOLVED
        ? List.of(
            "points are drawn from a table that is good to about six digits, and that is not part"
                + " of the error; use method cubature")
        : List.of();
  }

  @Override
  public Orbits start(long key, long steps) {
    SplittableRandom random = new SplittableRandom(key);
    double[][] points = new double[1][LANES];
    return new Orbits() {
      @Override
      public double[][] advance() {
        Arrays.setAll(points[0], lane -> data.quantile(random.nextDouble()));
        return points;
      }

      /** Where islands overlap, this is the leftmost. */
      @Override
      public int piece(int lane) {
        int found = Arrays.binarySearch(islandEnds, points[0][lane]);
        return maps[Math.min(maps.length - 1, found >= 0 ? found : -found - 1)];
      }
    };
  }
}
