package org.iterum.surfaces.plugin;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Mesh;
import org.iterum.api.Option;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.number.Exact;
import org.iterum.core.plugin.PictureOptions;
import org.iterum.core.render.Coloring;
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
    extends DescribedAnalysis<Surface, SurfaceRenderAnalysis.Options> {
  /** The triangles of a mesh that the report can turn smoothly. */
  private static final int TURNABLE = 40_000;

  /** The usual widths in pixels of a shaded picture, and of one by the chaos game. */
  private static final int SHADED_WIDTH = 1200;

  private static final int SAMPLED_WIDTH = 1000;

  /** The usual eye, in degrees. */
  private static final double AZIMUTH = -30;

  private static final double ELEVATION = 32;

  /** The options. */
  public record Options(
      @Option("The width of a picture in pixels. Left out, it is 1200, or 1000 by the chaos game.")
          @Nullable Integer width,
      @Option("The level of the mesh. Left out, it has up to a million triangles.")
          @Nullable Integer level,
      @Option(
              "The turn about the z axis, in degrees; at 0 the eye is at negative y. Left out, it"
                  + " is -30.")
          @Nullable Double azimuth,
      @Option("The eye's angle above the horizon, in degrees. Left out, it is 32.")
          @Nullable Double elevation,
      @Option(
              "A factor of the heights. Left out, it is 1 unless the relief would be below 0.1 or"
                  + " above 0.5 of the width.")
          @Nullable Double exaggeration,
      @Option("Draw by the chaos game: the log density, the first map, or just the set.")
          @Nullable Coloring color,
      @Option("Draw by the chaos game, with this height in pixels.") @Nullable Integer height,
      @Option("Draw by the chaos game, with this number of points.") @Nullable Long samples)
      implements PictureOptions {}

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
    if (Stream.of(options.color(), options.height(), options.samples())
        .anyMatch(Objects::nonNull)) {
      if (Stream.of(options.level(), options.azimuth(), options.elevation(), options.exaggeration())
          .anyMatch(Objects::nonNull)) {
        throw new InvalidInputException(
            "color, height and samples draw by the chaos game, but level, azimuth, elevation and"
                + " exaggeration draw a mesh; keep one group");
      }
      return options.picture(surface, Objects.requireNonNullElse(options.width(), SAMPLED_WIDTH))
          ::draw;
    }
    if (surface instanceof Graph graph && graph.dimension() == 2) {
      return new ProfileAnalysis().prepare(graph, new ProfileAnalysis.Options(null, null, 4097));
    }
    int width = Objects.requireNonNullElse(options.width(), SHADED_WIDTH);
    InvalidInputException.requireRange("width", width, 16, Picture.MAX_SIDE);
    Double asked = options.exaggeration();
    if (asked != null && !(asked > 1e-60 && asked < 1e60)) {
      throw InvalidInputException.at(
          "exaggeration",
          "exaggeration is " + asked + ", but must be positive, from 1e-60 to 1e60");
    }
    int level = SurfaceLimits.level(surface, options.level(), 1.1e6, 4e7);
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
                          Objects.requireNonNullElse(options.azimuth(), AZIMUTH),
                          Objects.requireNonNullElse(options.elevation(), ELEVATION),
                          factor.doubleValue(),
                          surface instanceof Graph)
                      .draw(mesh, width))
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
