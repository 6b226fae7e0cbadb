package org.iterum.surfaces;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.HeightGrid;
import org.iterum.core.cells.Box;
import org.iterum.core.cells.CellTree;
import org.iterum.core.cells.Divisible;
import org.iterum.core.cells.Part;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Interval;
import org.iterum.core.points.PointCloud;
import org.iterum.surfaces.complex.DataSurface;
import org.iterum.surfaces.complex.GridData;
import org.iterum.surfaces.complex.ScatteredData;
import org.iterum.surfaces.graph.Graph;
import org.iterum.surfaces.graph.NonlinearGraph;
import org.iterum.surfaces.graph.Partition;
import org.iterum.testkit.Contracts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class SurfaceCellsTest {
  private static DataSurface grid(int side, double corner, String scaling) {
    Random random = new Random(side);
    double[][] rows =
        Stream.generate(() -> random.doubles(side).toArray()).limit(side).toArray(double[][]::new);
    return new GridData(HeightGrid.wrapping(rows, new HeightGrid.Frame(corner, -corner, 0.1, 0.3)))
        .scaled(Scalar.parse(scaling));
  }

  private static DataSurface scattered(int points, String scaling) {
    Random random = new Random(points);
    double[][] axes =
        Stream.generate(() -> random.doubles(points).toArray()).limit(3).toArray(double[][]::new);
    return new ScatteredData(PointCloud.ofColumns(axes), Integer::toString)
        .scaled(Scalar.parse(scaling));
  }

  private static NonlinearGraph formula(String psi) {
    Partition partition = Partition.regular(2);
    return new NonlinearGraph(partition, List.of(Expression.parse(psi)), partition.shares());
  }

  @TestFactory
  Stream<DynamicTest> cellsKeepTheirContract() {
    return Stream.<Divisible>of(
            grid(4, 0, "0.6"),
            grid(3, 1e6, "-0.3"),
            scattered(12, "-0.7"),
            formula("0.6*sin(z) + 4*x*y*(1 - x - y)"))
        .flatMap(Contracts::ofCells);
  }

  /** The heights come from a descent that shares nothing with the cells. */
  @Test
  void aProvedPointLiesInCellsOfEverySize() {
    Random random = new Random(1);
    for (Graph graph :
        List.of(
            grid(12, 1e9, "0.55"),
            scattered(200, "-0.4"),
            formula("(z + z*x - z*x*y)/4 + sqrt(x*y*(1 - x - y))"))) {
      CellTree.Centred frame = ((Divisible) graph).cellTree(Budget.ofSeconds(1)).centred();
      assertThat(frame.tree().root().mass().contains(1)).isTrue();
      for (int trial = 0; trial < 4; trial++) {
        Graph.Bounds bounds = graph.bounds();
        List<Scalar> point = new ArrayList<>();
        point.add(Scalar.of(bounds.x() + bounds.width() * random.nextDouble(0.2, 0.5)));
        point.add(Scalar.of(bounds.y() + bounds.depth() * random.nextDouble(0.2, 0.5)));
        point.add(Scalar.of(Exact.of(graph.height(point, Accuracy.digits(18)).value())));
        Box target =
            Box.of(
                frame.moved(point).stream()
                    .map(x -> x.toInterval().widen(1e-17))
                    .toArray(Interval[]::new));
        List<Part> near = List.of(frame.tree().root());
        while (!near.isEmpty() && near.get(0).box().size() > 1e-5) {
          near =
              near.stream()
                  .flatMap(part -> part.parts().stream())
                  .filter(part -> part.box().meets(target))
                  .toList();
        }
        assertThat(near).isNotEmpty();
      }
    }
  }
}
