package org.iterum.surfaces.mesh;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.iterum.api.Internal;
import org.iterum.api.Mesh;
import org.iterum.core.affine.DoubleMap;

/** The least and greatest coordinates of a mesh, axis by axis. */
@Internal
public record Extent(List<Double> low, List<Double> high) {
  /** Reads every vertex. */
  public static Extent of(Mesh mesh) {
    List<DoubleSummaryStatistics> ranges =
        Stream.generate(DoubleSummaryStatistics::new).limit(3).toList();
    double[] point = new double[3];
    for (int index = 0; index < mesh.vertexCount(); index++) {
      mesh.vertex(index, point);
      for (int axis = 0; axis < 3; axis++) {
        ranges.get(axis).accept(point[axis]);
      }
    }
    return new Extent(
        ranges.stream().map(DoubleSummaryStatistics::getMin).toList(),
        ranges.stream().map(DoubleSummaryStatistics::getMax).toList());
  }

  /** Returns the length along an axis. */
  public double size(int axis) {
    return high.get(axis) - low.get(axis);
  }

  /**
   * Returns a mesh moved so that the least coordinates are zero, and with its heights times a
   * factor.
   */
  public Mesh moved(Mesh mesh, double factor) {
    double[] shift = low.stream().mapToDouble(Double::doubleValue).toArray();
    return new Mesh() {
      @Override
      public int vertexCount() {
        return mesh.vertexCount();
      }

      @Override
      public int faceCount() {
        return mesh.faceCount();
      }

      @Override
      public void vertex(int index, double[] point) {
        mesh.vertex(index, point);
        DoubleMap.addMultiple(point, -1, shift);
        point[2] *= factor;
      }

      @Override
      public void face(int index, int[] corners) {
        mesh.face(index, corners);
      }
    };
  }
}
