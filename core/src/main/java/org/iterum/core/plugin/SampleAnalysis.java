package org.iterum.core.plugin;

import java.util.List;
import java.util.stream.IntStream;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.ChaosGame;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.sampling.Sampleable;

/** {@code type: sample}. */
@Internal
public final class SampleAnalysis extends DescribedAnalysis<Sampleable, SampleAnalysis.Options> {
  /** The table is text in memory. A million points in space fill about 250 MB. */
  private static final int MOST_POINTS = 1_000_000;

  private static final int MOST_COORDINATES = 3 * MOST_POINTS;

  /** The options. */
  public record Options(
      @Option(
              value = "The number of points, up to a million; fewer above 3 dimensions.",
              byDefault = "1000")
          int count) {}

  /** Creates the analysis. */
  public SampleAnalysis() {
    super("sample", "Independent random points of a measure.", Sampleable.class, Options.class);
  }

  @Override
  public Computation prepare(Sampleable system, Options options) {
    int count = options.count();
    InvalidInputException.requireRange(
        "count", count, 1, Math.min(MOST_POINTS, MOST_COORDINATES / system.dimension()));
    return context -> {
      PointCloud points = PointCloud.sampled(system, count, context);
      List<List<String>> rows =
          IntStream.range(0, count)
              .mapToObj(
                  point ->
                      IntStream.range(0, points.dimension())
                          .mapToObj(axis -> Double.toString(points.coordinate(point, axis)))
                          .toList())
              .toList();
      boolean iterates = system instanceof StagedAffine || system.sampler().settlingSteps() > 1;
      return Result.builder()
          .method(iterates ? ChaosGame.NAME : "table")
          .table("points", new Table(Integrand.axisNames(system.dimension()), rows))
          .build();
    };
  }
}
