package org.iterum.core.plugin;

import java.util.Objects;
import org.iterum.core.render.Coloring;
import org.iterum.core.render.Picture;
import org.iterum.core.sampling.Sampleable;
import org.jspecify.annotations.Nullable;

/**
 * The options of a picture by the chaos game. A {@code render} for a special kind of system takes
 * them beside its own, since it takes the place of the general one.
 */
public interface PictureOptions {
  /** The help for the width. */
  String WIDTH = "The width in pixels.";

  /** The help for {@link #height}. */
  String HEIGHT = "The height in pixels. Left out, it follows the shape.";

  /** Returns the colouring that was asked for. */
  @Nullable Coloring color();

  /** Returns the height in pixels that was asked for. */
  @Nullable Integer height();

  /** Returns the number of points that was asked for. */
  default @Nullable Long samples() {
    return null;
  }

  /**
   * Checks the options, and returns the picture of a system. Without a colour it is the density.
   */
  default Picture picture(Sampleable system, int width) {
    Picture picture =
        Picture.of(system)
            .withColoring(Objects.requireNonNullElse(color(), Coloring.DENSITY))
            .withWidth(width);
    Integer height = height();
    Long samples = samples();
    picture = height == null ? picture : picture.withHeight(height);
    return samples == null ? picture : picture.withSamples(samples);
  }
}
