package org.iterum.core.plugin;

import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Internal;
import org.iterum.api.Option;
import org.iterum.core.render.Coloring;
import org.iterum.core.sampling.Sampleable;
import org.jspecify.annotations.Nullable;

/** {@code type: render}. */
@Internal
public final class RenderAnalysis extends DescribedAnalysis<Sampleable, RenderAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(
              value =
                  "Show the log density of the measure, the first map of each point, or just the"
                      + " attractor.",
              byDefault = "density")
          Coloring color,
      @Option(value = PictureOptions.WIDTH, byDefault = "1000") int width,
      @Option(PictureOptions.HEIGHT) @Nullable Integer height,
      @Option("The number of points. Left out, it is 48 for each pixel.") @Nullable Long samples)
      implements PictureOptions {}

  /** Creates the analysis. */
  public RenderAnalysis() {
    super("render", "A PNG of the attractor or its measure.", Sampleable.class, Options.class);
  }

  @Override
  public Computation prepare(Sampleable system, Options options) {
    return options.picture(system, options.width())::draw;
  }
}
