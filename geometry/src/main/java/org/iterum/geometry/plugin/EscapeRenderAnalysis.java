package org.iterum.geometry.plugin;

import org.iterum.api.Analysis;
import org.iterum.api.Computation;
import org.iterum.api.Described;
import org.iterum.api.Option;
import org.iterum.core.expression.Scalar;
import org.iterum.core.plugin.PictureOptions;
import org.iterum.geometry.julia.MandelbrotSet;
import org.jspecify.annotations.Nullable;

/** {@code type: render}, for the Mandelbrot set. */
public final class EscapeRenderAnalysis extends Described<EscapeRenderAnalysis.Options>
    implements Analysis<MandelbrotSet, EscapeRenderAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(ViewOptions.CENTER) @Nullable Scalar center,
      @Option(ViewOptions.SIZE) @Nullable Double size,
      @Option(value = PictureOptions.WIDTH, byDefault = "1000") int width,
      @Option(PictureOptions.HEIGHT) @Nullable Integer height,
      @Option(value = ViewOptions.ITERATIONS, byDefault = "2000") int iterations)
      implements ViewOptions {}

  /** Creates the analysis. */
  public EscapeRenderAnalysis() {
    super("render", "A PNG of the Mandelbrot set, by escape time.", Options.class);
  }

  @Override
  public Class<MandelbrotSet> capability() {
    return MandelbrotSet.class;
  }

  @Override
  public Computation prepare(MandelbrotSet set, Options options) {
    return options.byEscapeTime(set);
  }
}
