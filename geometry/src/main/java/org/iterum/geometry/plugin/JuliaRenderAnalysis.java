package org.iterum.geometry.plugin;

import org.iterum.api.Analysis;
import org.iterum.api.Computation;
import org.iterum.api.Described;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.expression.Scalar;
import org.iterum.core.render.Coloring;
import org.iterum.core.render.Picture;
import org.iterum.geometry.julia.JuliaSet;
import org.jspecify.annotations.Nullable;

/** {@code type: render}, for Julia sets. */
public final class JuliaRenderAnalysis extends Described<JuliaRenderAnalysis.Options>
    implements Analysis<JuliaSet, JuliaRenderAnalysis.Options> {
  /** The methods. */
  public enum Method {
    ESCAPE_TIME,
    INVERSE_ITERATION
  }

  /** The options. */
  public record Options(
      @Option(
              value = "Inverse iteration shows the whole boundary, but reaches its inlets seldom.",
              byDefault = "escape-time")
          Method method,
      @Option(ViewOptions.CENTER) @Nullable Scalar center,
      @Option(ViewOptions.SIZE) @Nullable Double size,
      @Option(value = ViewOptions.WIDTH, byDefault = "1000") int width,
      @Option(ViewOptions.HEIGHT) @Nullable Integer height,
      @Option(value = ViewOptions.ITERATIONS, byDefault = "2000") int iterations,
      @Option(value = "The points of inverse iteration.", byDefault = "1e7") long samples)
      implements ViewOptions {}

  /** Creates the analysis. */
  public JuliaRenderAnalysis() {
    super("render", "A PNG of a Julia set, by escape time or by inverse iteration.", Options.class);
  }

  @Override
  public Class<JuliaSet> capability() {
    return JuliaSet.class;
  }

  @Override
  public Computation prepare(JuliaSet set, Options options) {
    if (options.method() == Method.ESCAPE_TIME) {
      return options.byEscapeTime(set);
    }
    if (options.center() != null || options.size() != null) {
      throw InvalidInputException.at(
          "method", "inverse iteration shows the whole set; remove center and size");
    }
    Picture picture =
        Picture.of(set)
            .withColoring(Coloring.SOLID)
            .withWidth(options.width())
            .withSamples(options.samples());
    return (options.height() == null ? picture : picture.withHeight(options.height()))::draw;
  }
}
