package org.iterum.surfaces.plugin;

import java.math.BigDecimal;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Result;
import org.iterum.core.plugin.AccuracyOptions;
import org.iterum.surfaces.Lyapunov;
import org.iterum.surfaces.Smoothness;
import org.iterum.surfaces.graph.Surface;
import org.jspecify.annotations.Nullable;

/** {@code type: dimension}, for fractal functions and surfaces. */
public final class SurfaceDimensionAnalysis
    extends SurfaceAnalysis<Surface, SurfaceDimensionAnalysis.Options> {
  /** The notions. */
  public enum Notion {
    BOX,
    HAUSDORFF,
    LYAPUNOV
  }

  /** How the box dimension is found. */
  public enum Method {
    AUTO,
    OSCILLATION
  }

  /** The options. */
  public record Options(
      @Option(
              value = "Of the Hausdorff dimension, mostly only an upper bound is known.",
              byDefault = "box")
          Notion notion,
      @Option(
              value =
                  "For the box dimension: use what the maps prove, or measure differences in"
                      + " height.",
              byDefault = "auto")
          Method method,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance)
      implements AccuracyOptions {}

  /** Creates the analysis. */
  public SurfaceDimensionAnalysis() {
    super(
        "dimension",
        "The box or Lyapunov dimension of a fractal function or surface.",
        Surface.class,
        Options.class);
  }

  @Override
  public Computation prepare(Surface surface, Options options) {
    Accuracy accuracy = options.accuracy();
    if (options.notion() == Notion.LYAPUNOV) {
      if (options.method() != Method.AUTO) {
        throw InvalidInputException.at(
            "method", "oscillation measures the box dimension; remove method, or change notion");
      }
      return context -> new Lyapunov(surface, accuracy, context).report();
    }
    return context -> {
      Smoothness smoothness = new Smoothness(surface, accuracy, context);
      if (options.method() == Method.OSCILLATION && options.notion() == Notion.BOX) {
        return Result.of(smoothness.measuredDimension());
      }
      return options.notion() == Notion.BOX ? smoothness.boxReport() : smoothness.hausdorffReport();
    };
  }
}
