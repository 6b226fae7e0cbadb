package org.iterum.geometry.plugin;

import java.util.Objects;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.InvalidInputException;
import org.iterum.api.IterumException;
import org.iterum.api.NoResultException;
import org.iterum.api.Option;
import org.iterum.api.Quantity;
import org.iterum.api.Restriction;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.points.PointCloud;
import org.iterum.core.pressure.Request;
import org.iterum.core.sampling.Sampleable;
import org.iterum.geometry.counting.BoxCounting;
import org.jspecify.annotations.Nullable;

/** {@code type: box-counting}. */
public final class BoxCountingAnalysis
    extends DescribedAnalysis<Sampleable, BoxCountingAnalysis.Options> {
  /** The nominal seconds for bounds from the maps: a small part of what counting takes. */
  private static final double PROOF_SECONDS = 0.5;

  /** The notions. */
  public enum Notion {
    BOX,
    CORRELATION
  }

  /** The options. */
  public record Options(
      @Option(
              value = "The box dimension of the set, or the correlation dimension of the measure.",
              byDefault = "box")
          Notion notion,
      @Option(
              "The points to draw from a system, up to 1e8. Left out, they are 4e6. A point cloud"
                  + " is taken whole.")
          @Nullable Integer samples) {}

  /** Creates the analysis. */
  public BoxCountingAnalysis() {
    super(
        "box-counting",
        "The box or correlation dimension as grids measure it, with the log-log plot.",
        Sampleable.class,
        new Restriction<>(
            "a system that can be sampled, in up to " + BoxCounting.MAX_DIMENSION + " dimensions",
            system -> system.dimension() <= BoxCounting.MAX_DIMENSION),
        Options.class);
  }

  @Override
  public Computation prepare(Sampleable system, Options options) {
    if (system instanceof PointCloud && options.samples() != null) {
      throw InvalidInputException.at("samples", "a point cloud is taken whole; remove samples");
    }
    int samples = Objects.requireNonNullElse(options.samples(), 4_000_000);
    InvalidInputException.requireRange("samples", samples, 1000, BoxCounting.MAX_SAMPLES);
    boolean ofSet = options.notion() == Notion.BOX;
    return context -> {
      if (ofSet && !system.hasMoments(Double.POSITIVE_INFINITY)) {
        throw new NoResultException(
            "the support may be unbounded, and then has no box dimension; use notion: correlation");
      }
      BoxCounting counts =
          system instanceof PointCloud cloud
              ? BoxCounting.of(cloud, context)
              : BoxCounting.of(
                  ofSet ? system.coveringSampler() : system.sampler(),
                  system.dimension(),
                  samples,
                  context);
      return ofSet ? counts.boxDimension(proved(system)) : counts.correlationDimension();
    };
  }

  /** What the maps prove of the box dimension, if they are affine. */
  private static Interval proved(Sampleable system) {
    if (!(system instanceof StagedAffine affine)) {
      return Interval.ALL;
    }
    try {
      Request request =
          Request.of(org.iterum.core.pressure.Notion.BOX, Accuracy.byDefault())
              .with(usual -> Budget.ofSeconds(PROOF_SECONDS), null);
      Quantity value = affine.pressure().value(request);
      return Interval.around(value.doubleValue(), value.doubleError());
    } catch (IterumException noProof) {
      return Interval.ALL;
    }
  }
}
