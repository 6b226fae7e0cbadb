package org.iterum.surfaces.plugin;

import java.util.Locale;
import java.util.Optional;
import org.iterum.api.Analysis;
import org.iterum.api.Described;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Restriction;
import org.iterum.surfaces.graph.Surface;
import org.jspecify.annotations.Nullable;

/**
 * An analysis of fractal functions and surfaces, or of those that have some further capability.
 *
 * @param <S> the capability
 * @param <O> the options record
 */
abstract class SurfaceAnalysis<S extends Surface, O extends Record> extends Described<O>
    implements Analysis<S, O> {
  private final Class<S> capability;

  SurfaceAnalysis(String name, String summary, Class<S> capability, Class<O> options) {
    super(name, summary, options);
    this.capability = capability;
  }

  @Override
  public final Class<S> capability() {
    return capability;
  }

  static <T extends Surface> Optional<Restriction<T>> inSpace(String words) {
    return Optional.of(
        new Restriction<>(
            words + ", and not a function of one variable", surface -> surface.dimension() == 3));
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
