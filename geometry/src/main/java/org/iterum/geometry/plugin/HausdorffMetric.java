package org.iterum.geometry.plugin;

import java.util.Objects;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Described;
import org.iterum.api.Metric;
import org.iterum.api.Option;
import org.iterum.api.Result;
import org.iterum.core.number.Budget;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Sampleable;
import org.iterum.geometry.set.Hausdorff;
import org.jspecify.annotations.Nullable;

/** {@code metric: hausdorff}. */
public final class HausdorffMetric extends Described<HausdorffMetric.Options>
    implements Metric<Sampleable, HausdorffMetric.Options> {
  /** The options. */
  public record Options(@Option(Option.BUDGET) @Nullable Double budget) {}

  /** Creates the metric. */
  public HausdorffMetric() {
    super(
        "hausdorff",
        "The farthest that a point of either set is from the other set.",
        Options.class);
  }

  @Override
  public Class<Sampleable> capability() {
    return Sampleable.class;
  }

  @Override
  public Computation prepare(Sampleable from, Sampleable to, Options options, Accuracy accuracy) {
    Hausdorff.requireOneSpace("to", from, to);
    double seconds =
        Budget.checked(
            Objects.requireNonNullElse(
                options.budget(),
                accuracy.isRequired() || (from instanceof PointCloud && to instanceof PointCloud)
                    ? Budget.NUMERICAL_SECONDS
                    : Budget.CASUAL_SECONDS / 2));
    return context ->
        Result.of(Hausdorff.between(from, to, accuracy, Budget.ofSeconds(seconds), context.seed()));
  }
}
