package org.iterum.measures.plugin;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.iterum.api.Computation;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.core.affine.Affine;
import org.iterum.core.sampling.ChaosGame;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.core.sampling.Sampler;
import org.iterum.measures.LineMeasure;

/** {@code type: sample}. */
public final class SampleAnalysis extends LineAnalysis<SampleAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(value = "The number of points, up to a million.", byDefault = "1000") int count) {}

  /** Creates the analysis. */
  public SampleAnalysis() {
    super("sample", "Independent random points of a measure on the line.", Options.class);
  }

  @Override
  Computation study(LineMeasure measure, Options options) {
    InvalidInputException.requireRange("count", options.count(), 1, 1_000_000);
    return context -> {
      Sampler sampler = measure.sampler();
      // One point from each orbit, since those of one orbit are correlated.
      List<List<String>> rows =
          IntStream.iterate(0, batch -> batch + 1)
              .mapToObj(
                  batch -> sampler.start(RandomKeys.of(context.seed(), batch), 1).advance()[0])
              .flatMapToDouble(Arrays::stream)
              .limit(options.count())
              .mapToObj(x -> List.of(Double.toString(x)))
              .toList();
      return Result.builder()
          .method(measure instanceof Affine ? ChaosGame.NAME : "table")
          .table("points", new Table(List.of("x"), rows))
          .build();
    };
  }
}
