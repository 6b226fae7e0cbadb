package org.iterum.surfaces.plugin;

import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Restriction;
import org.iterum.surfaces.Scalings;
import org.iterum.surfaces.graph.Surface;

/** {@code type: scalings}. */
public final class ScalingsAnalysis extends DescribedAnalysis<Surface, ScalingsAnalysis.Options> {
  /** There are no options. */
  public record Options() {}

  /** Creates the analysis. */
  public ScalingsAnalysis() {
    super(
        "scalings",
        "The scalings that were chosen or fitted, and the residual of a fit.",
        Surface.class,
        new Restriction<>(
            "a fractal function or surface with affine maps",
            surface -> surface.scalings().isPresent()),
        Options.class);
  }

  @Override
  public Computation prepare(Surface surface, Options options) {
    return context -> Scalings.of(surface);
  }
}
