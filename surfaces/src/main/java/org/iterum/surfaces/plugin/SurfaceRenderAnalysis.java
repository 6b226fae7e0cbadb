package org.iterum.surfaces.plugin;

import java.math.BigDecimal;
import java.math.MathContext;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Mesh;
import org.iterum.api.Option;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.number.Exact;
import org.iterum.core.render.Picture;
import org.iterum.surfaces.complex.DataSurface;
import org.iterum.surfaces.complex.GridData;
import org.iterum.surfaces.graph.Graph;
import org.iterum.surfaces.graph.Surface;
import org.iterum.surfaces.mesh.Extent;
import org.iterum.surfaces.mesh.GridMesh;
import org.iterum.surfaces.picture.Shading;
import org.jspecify.annotations.Nullable;

/** {@code type: render}, for fractal functions and surfaces. */
public final class SurfaceRenderAnalysis
    extends SurfaceAnalysis<Surface, SurfaceRenderAnalysis.Options> {
  private static final int TURNABLE = 40_000;

  /** The options. */
  public record Options(
      @Option(value = "The width of a surface's picture in pixels.", byDefault = "1200") int width,
      @Option("The level of the mesh. Left out, it has up to a million triangles.")
          @Nullable Integer level,
      @Option(
              value = "The turn about the z axis, in degrees; at 0 the eye is at negative y.",
              byDefault = "-30")
          double azimuth,
      @Option(value = "The eye's angle above the horizon, in degrees.", byDefault = "32")
          double elevation,
      @Option(
              "A factor of the heights. Left out, it is 1 unless the relief would be below 0.1 or"
                  + " above 0.5 of the width.")
          @Nullable Double exaggeration) {}

  /** Creates the analysis. */
  public SurfaceRenderAnalysis() {
    super(
        "render",
        "A shaded picture of a surface, or the plot of a fractal function.",
        Surface.class,
        Options.class);
  }

  @Override
  public Computation prepare(Surface surface, Options options) {
    if (surface instanceof Graph graph && graph.dimension() == 2) {
      return new ProfileAnalysis().prepare(graph, new ProfileAnalysis.Options(null, null, 4097));
    }
    InvalidInputException.requireRange("width", options.width(), 16, Picture.MAX_SIDE);
    Double asked = options.exaggeration();
    if (asked != null && !(asked > 1e-60 && asked < 1e60)) {
      throw InvalidInputException.at(
          "exaggeration",
          "exaggeration is " + asked + ", but must be positive, from 1e-60 to 1e60");
    }
    int level = level(surface, options.level(), 1.1e6, 4e7);
    return context -> {
      Mesh mesh = surface.mesh(level, context);
      Extent extent = Extent.of(mesh);
      double relief = extent.size(2) / Math.max(extent.size(0), extent.size(1));
      BigDecimal factor =
          asked != null
              ? BigDecimal.valueOf(asked)
              : surface instanceof Graph && relief > 1e-60
                  ? new BigDecimal(
                      Math.max(0.1, Math.min(0.5, relief)) / relief, new MathContext(2))
                  : BigDecimal.ONE;
      Result.Builder result =
          Result.builder()
              .method("mesh")
              .picture(
                  "picture",
                  new Shading(
                          options.azimuth(),
                          options.elevation(),
                          factor.doubleValue(),
                          surface instanceof Graph)
                      .draw(mesh, options.width()))
              .value("level", Quantity.exact(level))
              .value("exaggeration", Exact.of(factor).toQuantity(Accuracy.byDefault()));
      Mesh coarse =
          surface instanceof DataSurface data && data.data() instanceof GridData
              ? new GridMesh(data.sample(141, context))
              : surface.mesh(Math.min(level, surface.levelFor(TURNABLE)), context);
      return (coarse.faceCount() <= 2 * TURNABLE
              ? result.view("surface", extent.moved(coarse, factor.doubleValue()))
              : result)
          .build();
    };
  }
}
