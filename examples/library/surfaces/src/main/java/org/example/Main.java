package org.example;

import java.util.List;
import org.iterum.api.Accuracy;
import org.iterum.core.expression.Scalar;
import org.iterum.core.points.PointCloud;
import org.iterum.surfaces.complex.ScatteredData;
import org.iterum.surfaces.graph.Graph;

/** A height on a rough surface through five scattered points. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    PointCloud points =
        PointCloud.ofRows(
            new double[][] {{0, 0, 1}, {1, 0, 2}, {0, 1, 3}, {1, 1, 4}, {0.5, 0.25, 7}});
    Graph surface = new ScatteredData(points, index -> "point " + index).scaled(Scalar.of(0.6));
    System.out.println(
        surface.height(List.of(Scalar.of(0.5), Scalar.of(0.25)), Accuracy.byDefault()));
  }
}
