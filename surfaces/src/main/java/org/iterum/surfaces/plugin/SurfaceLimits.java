package org.iterum.surfaces.plugin;

import java.util.Locale;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Restriction;
import org.iterum.surfaces.graph.Surface;
import org.jspecify.annotations.Nullable;

/** What the analyses of surfaces ask of a surface and of its level. */
final class SurfaceLimits {
  private SurfaceLimits() {}

  static <T extends Surface> Restriction<T> inSpace(String words) {
    return new Restriction<>(
        words + ", and not a function of one variable", surface -> surface.dimension() == 3);
  }

  /** The level that was asked for, or the deepest with up to this many triangles. */
  static int level(Surface surface, @Nullable Integer asked, double usual, double most) {
    if (asked != null && (asked < 0 || surface.triangles(asked) > most) && asked != 0) {
      throw InvalidInputException.at(
          "level",
          String.format(
              Locale.ROOT,
              "level is %d, but must be from 0 to %d: there may be %.0f triangles",
              asked,
              surface.levelFor(most),
              most));
    }
    return asked != null ? asked : surface.levelFor(usual);
  }
}
