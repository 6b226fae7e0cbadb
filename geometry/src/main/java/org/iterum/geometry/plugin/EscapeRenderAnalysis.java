package org.iterum.geometry.plugin;

import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Option;
import org.iterum.core.expression.Scalar;
import org.iterum.core.plugin.PictureOptions;
import org.iterum.geometry.julia.MandelbrotSet;
import org.jspecify.annotations.Nullable;

/** {@code type: render}, for the Mandelbrot set. */
public final class EscapeRenderAnalysis
    extends DescribedAnalysis<MandelbrotSet, EscapeRenderAnalysis.Options> {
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
    super(
        "render",
        "A PNG of the Mandelbrot set, by escape time.",
        MandelbrotSet.class,
        Options.class);
  }

  @Override
  public Computation prepare(MandelbrotSet set, Options options) {
    return options.byEscapeTime(set);
  }
}
