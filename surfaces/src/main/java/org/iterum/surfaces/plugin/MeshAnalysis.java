package org.iterum.surfaces.plugin;

import java.util.List;
import java.util.Objects;
import org.iterum.api.Computation;
import org.iterum.api.Context;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Export;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.surfaces.graph.Graph;
import org.iterum.surfaces.graph.Surface;
import org.iterum.surfaces.mesh.Extent;
import org.iterum.surfaces.mesh.Sheet;
import org.iterum.surfaces.mesh.Solid;
import org.jspecify.annotations.Nullable;

/** {@code type: mesh}. */
public final class MeshAnalysis extends DescribedAnalysis<Surface, MeshAnalysis.Options> {
  /** STL has 24 bits, of which an edge should keep at least 10. */
  private static final double EDGES_IN_A_FLOAT = 1 << 14;

  /** The options. */
  public record Options(
      @Option(value = "One or several formats; STL and PLY are binary.", byDefault = "obj")
          List<Export.MeshFormat> format,
      @Option(
              "The level; each cuts an edge into 2 parts, or into N. Left out, there are up to"
                  + " 300000 triangles.")
          @Nullable Integer level,
      @Option(
              value = "Close a surface over a region with walls and a floor, for printing.",
              byDefault = "false")
          boolean solid,
      @Option("How far that floor is below the lowest point. Left out, it is 0.05 of the width.")
          @Nullable Double thickness) {}

  /** Creates the analysis. */
  public MeshAnalysis() {
    super(
        "mesh",
        "Triangles with their vertices on the surface, as OBJ, STL or PLY.",
        Surface.class,
        SurfaceLimits.inSpace("a surface"),
        Options.class);
  }

  @Override
  public Computation prepare(Surface surface, Options options) {
    int level = SurfaceLimits.level(surface, options.level(), 3e5, Surface.MAX_TRIANGLES);
    Double thickness = options.thickness();
    if (thickness != null && (thickness <= 0 || !options.solid())) {
      throw InvalidInputException.at(
          "thickness", "thickness must be positive, and needs solid: true");
    }
    if (options.solid()
        && !(surface instanceof Graph)
        && surface.mesh(0, Context.defaults()).boundary().length > 0) {
      throw InvalidInputException.at(
          "solid", "an open mesh or chart cannot be closed here; close the shape itself");
    }
    return context -> {
      Sheet sheet = surface.mesh(level, context);
      Extent extent = Extent.of(sheet);
      double width = Math.max(extent.size(0), extent.size(1));
      Sheet mesh =
          options.solid() && surface instanceof Graph
              ? new Solid(
                  sheet, extent.low().get(2) - Objects.requireNonNullElse(thickness, width / 20))
              : sheet;
      Result.Builder result =
          Result.builder()
              .method("refinement")
              .value("level", Quantity.exact(level))
              .value("vertices", Quantity.exact(mesh.vertexCount()))
              .value("triangles", Quantity.exact(mesh.faceCount()))
              .value("boundary-edges", Quantity.exact(mesh.boundary().length / 2));
      double distance = extent.low().stream().mapToDouble(Math::abs).max().orElseThrow();
      boolean isFar =
          distance > 4 * width
              && distance > EDGES_IN_A_FLOAT * width / Math.sqrt(sheet.faceCount());
      for (Export.MeshFormat format : options.format().stream().distinct().toList()) {
        boolean moves = isFar && format == Export.MeshFormat.STL;
        result.export("mesh", new Export.OfMesh(moves ? extent.moved(mesh, 1) : mesh, format));
        if (moves) {
          result.warning(
              "STL has only 7 digits, so " + extent.low() + " was subtracted from its coordinates");
        }
      }
      return result.build();
    };
  }
}
