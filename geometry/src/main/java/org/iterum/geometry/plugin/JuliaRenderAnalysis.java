package org.iterum.geometry.plugin;

import java.util.Objects;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.expression.Scalar;
import org.iterum.core.plugin.PictureOptions;
import org.iterum.core.render.Coloring;
import org.iterum.core.render.Picture;
import org.iterum.geometry.julia.JuliaSet;
import org.jspecify.annotations.Nullable;

/** {@code type: render}, for Julia sets. */
public final class JuliaRenderAnalysis
    extends DescribedAnalysis<JuliaSet, JuliaRenderAnalysis.Options> {
  /** This many points fill most inlets at the usual width. */
  private static final long USUAL_SAMPLES = 10_000_000;

  /** The methods. */
  public enum Method {
    ESCAPE_TIME,
    INVERSE_ITERATION
  }

  /** The options. */
  public record Options(
      @Option(
              "Inverse iteration shows the whole boundary, but reaches its inlets seldom. Left out,"
                  + " it is escape-time, unless color is given.")
          @Nullable Method method,
      @Option(
              "For inverse iteration: the log density, the last branch, or just the set, as it is"
                  + " if left out.")
          @Nullable Coloring color,
      @Option(ViewOptions.CENTER) @Nullable Scalar center,
      @Option(ViewOptions.SIZE) @Nullable Double size,
      @Option(value = PictureOptions.WIDTH, byDefault = "1000") int width,
      @Option(PictureOptions.HEIGHT) @Nullable Integer height,
      @Option(value = ViewOptions.ITERATIONS, byDefault = "2000") int iterations,
      @Option(
              "The points of inverse iteration. Left out, they are 1e7, or with color 48 for each"
                  + " pixel.")
          @Nullable Long samples)
      implements ViewOptions, PictureOptions {}

  /** Creates the analysis. */
  public JuliaRenderAnalysis() {
    super(
        "render",
        "A PNG of a Julia set, by escape time or by inverse iteration.",
        JuliaSet.class,
        Options.class);
  }

  @Override
  public Computation prepare(JuliaSet set, Options options) {
    boolean isColored = options.color() != null;
    if (options.method() != Method.INVERSE_ITERATION && !isColored) {
      return options.byEscapeTime(set);
    }
    if (options.method() == Method.ESCAPE_TIME) {
      throw InvalidInputException.at(
          "color", "color is for inverse iteration; remove it, or method");
    }
    if (options.center() != null || options.size() != null) {
      throw InvalidInputException.at(
          isColored ? "color" : "method",
          "inverse iteration shows the whole set; remove center and size");
    }
    Picture picture = options.picture(set, options.width());
    return (isColored
            ? picture
            : picture
                .withColoring(Coloring.SOLID)
                .withSamples(Objects.requireNonNullElse(options.samples(), USUAL_SAMPLES)))
        ::draw;
  }
}
