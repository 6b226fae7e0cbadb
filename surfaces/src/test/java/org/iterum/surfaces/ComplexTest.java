package org.iterum.surfaces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.HeightGrid;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Mesh;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.ChaosGame;
import org.iterum.core.sampling.Integrand;
import org.iterum.surfaces.complex.Atlas;
import org.iterum.surfaces.complex.Chart;
import org.iterum.surfaces.complex.DataSurface;
import org.iterum.surfaces.complex.GridData;
import org.iterum.surfaces.complex.HeightData;
import org.iterum.surfaces.complex.RoughShape;
import org.iterum.surfaces.complex.ScatteredData;
import org.iterum.surfaces.complex.Shape;
import org.iterum.surfaces.graph.Fit;
import org.iterum.surfaces.input.Grids;
import org.iterum.surfaces.input.ObjFiles;
import org.iterum.surfaces.mesh.Sheet;
import org.iterum.surfaces.mesh.Solid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ComplexTest {
  private static final Context CONTEXT = Context.defaults();

  @TempDir private Path folder;

  private static HeightData data(SplittableRandom random, boolean isGrid) {
    if (isGrid) {
      int width = random.nextInt(3, 7);
      return new GridData(
          HeightGrid.wrapping(
              Stream.generate(() -> random.doubles(width).toArray())
                  .limit(random.nextInt(2, 6))
                  .toArray(double[][]::new),
              new HeightGrid.Frame(-3, 10, 0.5, 2)));
    }
    return new ScatteredData(
        PointCloud.ofColumns(
            Stream.generate(() -> random.doubles(25).toArray()).limit(3).toArray(double[][]::new)),
        Integer::toString);
  }

  private static double[] vertex(Mesh mesh, int index) {
    double[] point = new double[3];
    mesh.vertex(index, point);
    return point;
  }

  /** Checks that every edge is run through once each way, and returns the volume. */
  private static double volumeOfClosed(Mesh mesh) {
    Set<List<Integer>> edges = new HashSet<>();
    double volume = 0;
    int[] corners = new int[3];
    for (int face = 0; face < mesh.faceCount(); face++) {
      mesh.face(face, corners);
      IntStream.range(0, 3)
          .forEach(k -> assertThat(edges.add(List.of(corners[k], corners[(k + 1) % 3]))).isTrue());
      volume +=
          new Vector3D(vertex(mesh, corners[0]))
                  .crossProduct(new Vector3D(vertex(mesh, corners[1])))
                  .dotProduct(new Vector3D(vertex(mesh, corners[2])))
              / 6;
    }
    assertThat(edges.stream().allMatch(edge -> edges.contains(List.of(edge.get(1), edge.get(0)))))
        .isTrue();
    return volume;
  }

  @Property(tries = 20, seed = "1")
  void theSurfacePassesThroughEveryDataPoint(@ForAll long seed, @ForAll boolean isGrid) {
    SplittableRandom random = new SplittableRandom(seed);
    HeightData data = data(random, isGrid);
    DataSurface surface = data.scaled(Scalar.of(random.nextDouble(-0.95, 0.95)));
    PointCloud points = data.points();
    for (int k = 0; k < points.size(); k++) {
      List<Scalar> at =
          List.of(Scalar.of(points.coordinate(k, 0)), Scalar.of(points.coordinate(k, 1)));
      assertThat(surface.height(at, 60, Budget.ofSeconds(10)).value().exact())
          .isEqualTo(Scalar.of(points.coordinate(k, 2)).exact());
      assertThat(surface.heights().applyAsDouble(points.coordinate(k, 0), points.coordinate(k, 1)))
          .isCloseTo(points.coordinate(k, 2), within(1e-10));
    }
  }

  @Property(tries = 20, seed = "2")
  void theSurfaceIsContinuousAcrossEveryEdge(@ForAll long seed, @ForAll boolean isGrid) {
    SplittableRandom random = new SplittableRandom(seed);
    DataSurface surface = data(random, isGrid).scaled(Scalar.of(random.nextDouble(-0.6, 0.6)));
    Mesh mesh = surface.mesh(2, CONTEXT);
    DoubleBinaryOperator heights = surface.heights();
    int[] corners = new int[3];
    for (int side = 0; side < 3 * mesh.faceCount(); side++) {
      mesh.face(side / 3, corners);
      Vector3D from = new Vector3D(vertex(mesh, corners[side % 3]));
      Vector3D edge = new Vector3D(vertex(mesh, corners[(side + 1) % 3])).subtract(from);
      Vector3D on = from.add(random.nextDouble(), edge);
      double jump =
          heights.applyAsDouble(on.getX() + 1e-11 * edge.getY(), on.getY() - 1e-11 * edge.getX())
              - heights.applyAsDouble(
                  on.getX() - 1e-11 * edge.getY(), on.getY() + 1e-11 * edge.getX());
      assertThat(Double.isNaN(jump) ? 0 : jump).isCloseTo(0, within(1e-5));
    }
  }

  @Property(tries = 10, seed = "3")
  void theRefinedMeshLiesOnTheSurfaceAndHoldsItsVolume(@ForAll long seed, @ForAll boolean isGrid) {
    SplittableRandom random = new SplittableRandom(seed);
    DataSurface surface = data(random, isGrid).scaled(Scalar.of(random.nextDouble(-0.7, 0.7)));
    Sheet mesh = surface.mesh(4, CONTEXT);
    DoubleBinaryOperator heights = surface.heights();
    for (int index = 0; index < mesh.vertexCount(); index++) {
      double[] point = vertex(mesh, index);
      assertThat(heights.applyAsDouble(point[0], point[1])).isCloseTo(point[2], within(1e-9));
    }
    double area = surface.area(64).doubleValue();
    assertThat(volumeOfClosed(new Solid(mesh, -5)) - 5 * area)
        .isCloseTo(
            GraphMoments.of(surface).integral(List.of(0, 0, 1)).doubleValue(), within(2e-3 * area));
  }

  @Test
  void momentsAgreeWithTheChaosGame() {
    DataSurface surface = data(new SplittableRandom(4), true).scaled(Scalar.of(0.8));
    Quantity sampled =
        ChaosGame.mean(
            surface,
            Integrand.of(Expression.parse("x*z^3"), 3),
            Accuracy.byDefault(),
            OptionalLong.of(2_000_000),
            CONTEXT);
    Quantity integral = GraphMoments.of(surface).integral(List.of(1, 0, 3));
    assertThat(integral.doubleError()).isLessThan(1e-8);
    assertThat(integral.doubleValue() / surface.area(64).doubleValue())
        .isCloseTo(sampled.doubleValue(), within(sampled.doubleError()));
  }

  @Test
  void aTargetDimensionShowsInTheRefinedGrid() {
    DataSurface surface =
        data(new SplittableRandom(5), true).scaled(HeightData.scalingFor(Scalar.parse("2.4")));
    assertThat(Smoothness.of(surface).boxDimension().doubleValue()).isCloseTo(2.4, within(1e-12));
    HeightGrid grid = surface.refined(9, CONTEXT).orElseThrow();
    IntToDoubleFunction step =
        lag ->
            IntStream.range(0, grid.rows() / lag)
                .mapToDouble(
                    row ->
                        IntStream.range(0, grid.columns() / lag)
                            .mapToDouble(
                                column ->
                                    Math.abs(
                                        grid.at(lag * column + lag - lag / 2, lag * row)
                                            - grid.at(lag * column, lag * row)))
                            .average()
                            .orElseThrow())
                .average()
                .orElseThrow();
    assertThat(3 - Math.log(step.applyAsDouble(8) / step.applyAsDouble(2)) / Math.log(4))
        .isCloseTo(2.4, within(0.07));
  }

  @Test
  void aFitRecoversTheScalingOfAGrid() {
    HeightData data = data(new SplittableRandom(6), true);
    Fit fit =
        data.fitted(
                new GridData(data.scaled(Scalar.of(0.65)).refined(3, CONTEXT).orElseThrow())
                    .points())
            .fit()
            .orElseThrow();
    assertThat(fit.scalings().get(0).doubleValue()).isCloseTo(0.65, within(1e-8));
  }

  @Test
  void aTiltedPlaneHasNoRoughnessOnceDetrended() {
    DataSurface plane =
        new GridData(
                Grids.ofRows(
                    List.of(List.of(2.0, 3.0, 4.0), List.of(1.0, 2.0, 3.0), List.of(0.0, 1.0, 2.0)),
                    -9999))
            .scaled(Scalar.of(0.9));
    assertThat(Smoothness.of(plane).boxDimension().closedForm()).contains("2");
    assertThat(GraphMoments.of(plane).roughness(false).values().get("value").doubleValue())
        .isCloseTo(Math.sqrt(2.0 / 3), within(1e-11));
    assertThat(GraphMoments.of(plane).roughness(true).values().get("value").doubleValue())
        .isCloseTo(0, within(1e-9));
  }

  private static Shape chart(String x, String y, String z, double highestV) {
    return Atlas.of(
        List.of(
            new Chart(
                Stream.of(x, y, z).map(Expression::parse).toList(),
                List.of(0.0, 2 * Math.PI),
                List.of(0.0, highestV),
                List.of(8, 6))));
  }

  @Test
  void theSphereAndTheTorusAreWatertight() {
    Shape sphere = chart("cos(u)*sin(v)", "sin(u)*sin(v)", "cos(v)", Math.PI);
    Shape torus = chart("(2 + cos(v))*cos(u)", "(2 + cos(v))*sin(u)", "sin(v)", 2 * Math.PI);
    assertThat(volumeOfClosed(RoughShape.of(sphere, Scalar.of(0.6), 0, 0).mesh(4, CONTEXT)))
        .isCloseTo(4 * Math.PI / 3, withinPercentage(0.5));
    assertThat(volumeOfClosed(RoughShape.of(torus, Scalar.of(0.6), 0.05, 0).mesh(4, CONTEXT)))
        .isCloseTo(4 * Math.PI * Math.PI, withinPercentage(4));
    assertThatThrownBy(
            () ->
                chart(
                    "(2 + (v - 1)*cos(u/2))*cos(u)",
                    "(2 + (v - 1)*cos(u/2))*sin(u)",
                    "(v - 1)*sin(u/2)",
                    2))
        .hasMessageContaining("one-sided");
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("data"), text);
  }

  @Test
  void objFilesAreWeldedAndTurnedOutward() throws IOException {
    Shape shape =
        ObjFiles.read(
            file(
                "# a tetrahedron\n"
                    + "v 0 0 0\n"
                    + "v 1 0 0\n"
                    + "v 0 1 0\n"
                    + "v 0 0 1\n"
                    + "v 0 0 1.0\n"
                    + "vn 0 0 1\n"
                    + "f 1/1/1 2//1 3\n"
                    + "f 1 2 4\n"
                    + "f 1 3 -1\n"
                    + "f 2 3 \\\n"
                    + " 5\n"));
    assertThat(volumeOfClosed(RoughShape.of(shape, Scalar.of(0.5), 0, 0).mesh(2, CONTEXT)))
        .isCloseTo(1.0 / 6, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          v 0 0 0;v 1 0 0;v 2 0 0;f 1 2 3                                       | face on line 4 is degenerate
          v 0 0 0;v 1 0 0;v 0 1 0;f 1 2 4                                       | :4: there is no vertex 4
          v 0 0 0;v 2 0 0;v 1 1 0;v 1 0 0;v 1 -1 0;f 1 2 3;f 1 5 4;f 4 5 2      | edge from vertex 1 to vertex 2, because vertex 4
          v 0 0 0;v 1 0 0;v 0 1 0;v 0 0 1;v 0 -1 0;f 1 2 3;f 1 2 4;f 1 2 5      | more than two triangles
          v 0 0                                                                 | :1: a vertex needs three
          """)
  void badMeshesNameTheirPlace(String text, String message) {
    assertThatThrownBy(() -> ObjFiles.read(file(text.replace(';', '\n'))))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,2.5,3|4,5,6",
        "a;b;c|1;2,5;3|4;5;6",
        "Scan 7|1 2.5 3||4 5 6",
        "NCOLS 3|nrows 2|xllcorner -0.5|yllcenter 0|cellsize 1|1 2,5|3 4|5 6"
      })
  void gridsReadAlikeInAnyForm(String text) throws IOException {
    HeightGrid grid = Grids.read(file(text.replace("|", "\r\n")), -9999);
    assertThat(List.of(grid.at(1, 1), grid.at(2, 0), (double) grid.rows()))
        .containsExactly(2.5, 6.0, 2.0);
    assertThat(grid.frame()).isEqualTo(new HeightGrid.Frame(0, 0, 1, 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,2,3/4,5/7,8,9                                                          | :2: column 3 is empty
          1,2,3/4,-9999,6                                                          | row 2, column 2 has no data
          NaN 2 3/4 5 6/7 8 9                                                      | neither names nor heights
          ncols 2/nrows 2/xllcorner 0/yllcorner 0/cellsize 1/NODATA_value 7/1 2/7 4 | :8: row 2, column 1 has no data
          ncols 2/nrows 2/xllcorner 0/yllcorner 0/cellsize 1/1 2 3/4               | :6: row 1 has 3 heights
          """)
  void badGridsNameTheirCell(String text, String message) {
    assertThatThrownBy(() -> Grids.read(file(text.replace('/', '\n')), -9999))
        .hasMessageContaining(message);
  }

  @Test
  void repeatedAndCollinearPointsAreRefused() {
    assertThatThrownBy(
            () ->
                new ScatteredData(
                    PointCloud.ofColumns(new double[][] {{0, 1, 0, 1}, {0, 0, 1, 0}, {1, 2, 3, 4}}),
                    k -> "row " + k))
        .hasMessageContaining("row 3 repeats the x and y of row 1");
    assertThatThrownBy(
            () ->
                new ScatteredData(
                    PointCloud.ofColumns(new double[][] {{0, 1, 2}, {0, 1, 2}, {1, 2, 5}}),
                    Integer::toString))
        .hasMessageContaining("one line");
  }

  @Property(tries = 300, seed = "4")
  void anyTextGivesAResultOrAClearError(@ForAll long seed) throws IOException {
    String[] words = {
      "v",
      "f",
      "1",
      "2",
      "3",
      "-1",
      "0.5",
      "1e999",
      "ncols 2\n",
      "nrows 2\n",
      "cellsize 1\n",
      "xllcorner 0\nyllcorner 0\n",
      " ",
      " ",
      " ",
      "\n",
      "\n",
      ",",
      ";",
      "\"",
      "/",
      "\\",
      "#",
      "é"
    };
    Path file = Files.createTempFile("iterum", ".txt");
    Files.writeString(
        file,
        new SplittableRandom(seed)
            .ints(40, 0, words.length)
            .mapToObj(k -> words[k])
            .collect(Collectors.joining()));
    for (Runnable reader :
        List.<Runnable>of(() -> ObjFiles.read(file), () -> Grids.read(file, -9999))) {
      Throwable failure = catchThrowable(reader::run);
      assertThat(failure == null || failure instanceof InvalidInputException)
          .as("%s", failure)
          .isTrue();
    }
    Files.delete(file);
  }

  @Test
  void aConcaveFaceIsCutWithoutFolding() throws IOException {
    Mesh mesh =
        RoughShape.of(
                ObjFiles.read(
                    file("v 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nv 2 0 0\nf 1 2 3 4 5 6")),
                Scalar.ZERO,
                0,
                0)
            .mesh(0, CONTEXT);
    int[] corners = new int[3];
    assertThat(
            IntStream.range(0, mesh.faceCount())
                .mapToDouble(
                    face -> {
                      mesh.face(face, corners);
                      Vector3D first = new Vector3D(vertex(mesh, corners[0]));
                      return new Vector3D(vertex(mesh, corners[1]))
                              .subtract(first)
                              .crossProduct(new Vector3D(vertex(mesh, corners[2])).subtract(first))
                              .getNorm()
                          / 2;
                    })
                .sum())
        .isEqualTo(3);
  }
}
