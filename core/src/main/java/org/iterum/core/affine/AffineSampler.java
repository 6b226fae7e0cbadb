package org.iterum.core.affine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.iterum.api.LimitExceededException;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.Sampler;

/**
 * The chaos game of affine maps. One step of an orbit passes through all stages, innermost first.
 */
record AffineSampler(List<MapTable> stages, int settlingSteps, double leastWeight)
    implements Sampler {

  private static final int TRIALS = 128;
  private static final int MAX_SETTLING = 1 << 20;

  /** A start is forgotten when its influence is below the rounding of doubles. */
  private static final double FORGOTTEN = -56 * Math.log(2);

  private static final int FEWEST_VISITS = 50;

  static AffineSampler of(List<List<Cell>> stages) {
    Stretch stretch = new Stretch(stages, 1);
    int slowest = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      stretch.restart();
      int steps = 0;
      for (double influence = 0; influence > FORGOTTEN; influence += finite(stretch.next())) {
        if (++steps > MAX_SETTLING) {
          throw new LimitExceededException(
              "the system contracts too slowly to sample: an orbit needs over "
                  + MAX_SETTLING
                  + " steps to forget its start");
        }
      }
      slowest = Math.max(slowest, steps);
    }
    // Stages that lie deeper than an orbit remembers do not show in doubles.
    List<List<Cell>> visible = stages.subList(0, Math.min(stages.size(), slowest));
    return new AffineSampler(
        visible.stream().map(MapTable::new).toList(),
        (slowest + visible.size() - 1) / visible.size(),
        visible.stream().flatMap(List::stream).mapToDouble(Cell::weight).min().orElseThrow());
  }

  /**
   * A constant map erases the start at once, but other orbits meet it later than the trials did.
   */
  private static double finite(double logStretch) {
    return Double.isFinite(logStretch) ? logStretch : -1;
  }

  @Override
  public Orbits start(long key, long steps) {
    return start(key, OrbitKernel.forSteps((steps + settlingSteps) * stages.size()));
  }

  Orbits start(long key, OrbitKernel kernel) {
    Orbits orbits = new Lanes(key, kernel);
    for (int step = 0; step < settlingSteps; step++) {
      orbits.advance();
    }
    return orbits;
  }

  @Override
  public List<String> caveats(long samples) {
    List<String> caveats = new ArrayList<>();
    if (leastWeight < 1.0 / LANES && leastWeight * samples < FEWEST_VISITS) {
      caveats.add(
          "a map of weight "
              + leastWeight
              + " is hardly ever drawn in "
              + samples
              + " samples, so its effect may be missing; raise samples");
    }
    double size = 0;
    double spread = 0;
    for (double[] axis : start(0, 1).advance()) {
      DoubleSummaryStatistics range = Arrays.stream(axis).summaryStatistics();
      size = Math.max(size, Math.abs(range.getAverage()));
      spread = Math.max(spread, range.getMax() - range.getMin());
    }
    if (spread < 1e-10 * size) {
      caveats.add(
          "the samples differ only in the last digits of a double, which limits what they can"
              + " show; move the system nearer to the origin");
    }
    return caveats;
  }

  private final class Lanes implements Orbits {
    private final OrbitKernel kernel;
    private long counter;
    private final long[] draws = new long[LANES];
    private double[][] points = new double[stages.get(0).dimension()][LANES];
    private double[][] spare = new double[points.length][LANES];

    Lanes(long key, OrbitKernel kernel) {
      this.kernel = kernel;
      counter = key;
    }

    @Override
    public double[][] advance() {
      for (int stage = stages.size() - 1; stage >= 0; stage--) {
        double[][] next = spare;
        counter = OrbitKernel.draw(counter, draws);
        kernel.step(stages.get(stage), draws, points, next);
        spare = points;
        points = next;
      }
      return points;
    }

    @Override
    public int piece(int lane) {
      return stages.get(0).choose(draws[lane]);
    }
  }
}
