package org.iterum.surfaces.picture;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.RotationConvention;
import org.apache.commons.math3.geometry.euclidean.threed.RotationOrder;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Mesh;
import org.iterum.api.Raster;
import org.iterum.core.render.Palette;
import org.iterum.core.render.Picture;
import org.iterum.surfaces.mesh.Extent;

/**
 * A lit view of a mesh, drawn with a depth buffer at twice the size.
 *
 * @param azimuth the turn about the z axis, in degrees; at 0 the eye is in the south
 * @param elevation the eye's angle above the horizon, in degrees
 * @param exaggeration the factor of heights
 * @param byHeight whether the colour shows the height
 */
public record Shading(double azimuth, double elevation, double exaggeration, boolean byHeight) {
  private static final Vector3D LIGHT = new Vector3D(-0.5, 0.6, 0.62).normalize();
  private static final int STONE = 0x9DBAD5;
  private static final double FILLED = 0.94;

  /** Returns the colour of a share of the way from the lowest height to the highest. */
  static int ofHeight(double share) {
    return Palette.ramp(0.68 * (1 - share));
  }

  /** Returns a colour under more or less light, from 0 to 1. */
  static int lit(int colour, double light) {
    return light < 0.8
        ? Palette.mix(0x0B1626, colour, 0.22 + 0.975 * light)
        : Palette.mix(colour, Palette.PAPER, 1.2 * (light - 0.8));
  }

  /** Draws a mesh, as high as suits it. */
  public Raster draw(Mesh mesh, int width) {
    InvalidInputException.requireRange("width", width, 16, Picture.MAX_SIDE);
    Extent extent = Extent.of(mesh);
    Rotation camera =
        new Rotation(
            RotationOrder.ZXZ,
            RotationConvention.FRAME_TRANSFORM,
            Math.toRadians(azimuth),
            Math.toRadians(90 - elevation),
            0);
    double[][] seen = new double[3][mesh.vertexCount()];
    double[] shares = new double[mesh.vertexCount()];
    double[] point = new double[3];
    for (int vertex = 0; vertex < shares.length; vertex++) {
      mesh.vertex(vertex, point);
      shares[vertex] =
          extent.size(2) == 0 ? 0.5 : (point[2] - extent.low().get(2)) / extent.size(2);
      Arrays.setAll(
          point, axis -> (point[axis] - extent.low().get(axis)) * (axis == 2 ? exaggeration : 1));
      camera.applyTo(point, point);
      for (int axis = 0; axis < 3; axis++) {
        seen[axis][vertex] = point[axis];
      }
    }
    DoubleSummaryStatistics across = Arrays.stream(seen[0]).summaryStatistics();
    DoubleSummaryStatistics up = Arrays.stream(seen[1]).summaryStatistics();
    double wide = Math.max(1e-300, across.getMax() - across.getMin());
    double high = Math.max(1e-300, up.getMax() - up.getMin());
    double aspect = Math.min(1.5, FILLED * high / wide + 1 - FILLED);
    int height = (int) Math.min(Picture.MAX_SIDE, Math.max(16, width * aspect));
    double scale = 2 * FILLED * Math.min(width / wide, height / high);
    Arrays.setAll(
        seen[0], vertex -> width + scale * (seen[0][vertex] - across.getMin() - wide / 2));
    Arrays.setAll(seen[1], vertex -> height + scale * (seen[1][vertex] - up.getMin() - high / 2));
    Arrays.setAll(seen[2], vertex -> scale * seen[2][vertex]);
    DepthBuffer buffer = new DepthBuffer(width, height);
    int[] corners = new int[3];
    for (int face = 0; face < mesh.faceCount(); face++) {
      mesh.face(face, corners);
      Vector3D[] ends =
          Arrays.stream(corners)
              .mapToObj(vertex -> new Vector3D(seen[0][vertex], seen[1][vertex], seen[2][vertex]))
              .toArray(Vector3D[]::new);
      Vector3D normal = ends[1].subtract(ends[0]).crossProduct(ends[2].subtract(ends[0]));
      if (normal.getZ() != 0) {
        double light =
            Math.max(0, normal.dotProduct(LIGHT) / normal.getNorm() * Math.signum(normal.getZ()));
        double share = (shares[corners[0]] + shares[corners[1]] + shares[corners[2]]) / 3;
        buffer.fill(ends, normal, lit(byHeight ? ofHeight(share) : STONE, 0.1 + 0.9 * light));
      }
    }
    return buffer.toRaster();
  }
}
