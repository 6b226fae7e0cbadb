package org.iterum.surfaces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Mesh;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.points.PointCloud;
import org.iterum.core.value.TrackedReal;
import org.iterum.surfaces.graph.AffineGraph;
import org.iterum.surfaces.graph.Fit;
import org.iterum.surfaces.graph.Graph;
import org.iterum.surfaces.graph.Interpolation;
import org.iterum.surfaces.graph.NonlinearGraph;
import org.iterum.surfaces.graph.Partition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimplexGraphTest {
  private static final Context CONTEXT = Context.defaults();

  static List<Scalar> numbers(String text) {
    return Arrays.stream(text.split(",", -1)).map(Scalar::parse).toList();
  }

  static List<List<Scalar>> rows(String text) {
    return Arrays.stream(text.split(";", -1)).map(SimplexGraphTest::numbers).toList();
  }

  static TrackedReal height(Graph graph, String point) {
    return graph.height(numbers(point), 60, Budget.ofSeconds(10)).value();
  }

  private static Interpolation lattice(int parts, String entries) {
    Partition partition = Partition.regular(parts);
    List<Scalar> heights =
        new ArrayList<>(Collections.nCopies(partition.vertices().size(), Scalar.ZERO));
    rows(entries)
        .forEach(
            entry ->
                heights.set(
                    partition.vertexAt(
                        (int) entry.get(0).doubleValue(), (int) entry.get(1).doubleValue()),
                    entry.get(2)));
    return Interpolation.of(partition, heights);
  }

  private static AffineGraph mixed() {
    return lattice(3, "1, 1, 1").scaled(numbers("0.5, -0.7, 0.6, 0.8, -0.4, 0.3, 0.9, -0.6, 0.5"));
  }

  private static AffineGraph takagi(String scaling) {
    return Interpolation.through(rows("0, 0; 1/2, 1; 1, 0")).scaled(numbers(scaling));
  }

  private static void assertHolds(Quantity quantity, double truth, double width) {
    assertThat(quantity.doubleError()).isLessThanOrEqualTo(width);
    assertThat(quantity.doubleValue()).isCloseTo(truth, within(quantity.doubleError() + 1e-15));
  }

  @Test
  void aScalingOfAQuarterGivesAParabola() {
    AffineGraph parabola = takagi("1/4");
    assertThat(height(parabola, "2/7").exact()).contains(Exact.of(40, 49));
    TrackedReal irrational = height(parabola, "1/pi");
    assertThat(irrational.error()).isLessThan(1e-17);
    assertThat(irrational.subtract(TrackedReal.of(Scalar.parse("4/pi*(1 - 1/pi)"), 200)).sign())
        .isZero();
    assertThat(GraphMoments.of(parabola).integral(List.of(1, 2)).closedForm()).contains("4/15");
    assertHolds(
        GraphMoments.of(parabola).roughness(false).values().get("kurtosis"), 15.0 / 7, 1e-20);
  }

  @Test
  void irrationalPointsOnEdgesHaveNarrowBounds() {
    TrackedReal onEdge = height(mixed(), "1/3, 1/(3*sqrt(2))");
    assertThat(onEdge.error()).isLessThan(1e-16);
    assertThat(onEdge.doubleValue()).isCloseTo(Math.sqrt(0.5), within(1e-15));
    assertThat(
            height(Interpolation.through(rows("0, 0; pi, 2; 7, 1")).scaled(numbers("0.5")), "pi")
                .doubleValue())
        .isCloseTo(2, within(1e-15));
  }

  @Property(tries = 15, seed = "1")
  void theLatticeTheAddressesAndTheMapsAgree(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int parts = random.nextInt(3, 6);
    AffineGraph graph =
        lattice(parts, "1, 1, " + random.nextInt(1, 9) + "; " + (parts - 2) + ", 1, -2")
            .scaled(
                Stream.generate(() -> Scalar.of(Exact.of(random.nextInt(-9, 10), 10)))
                    .limit((long) parts * parts)
                    .toList());
    double[][] rows = graph.lattice(3, CONTEXT);
    int side = rows.length - 1;
    for (int trial = 0; trial < 20; trial++) {
      int b = random.nextInt(side + 1);
      int a = random.nextInt(side - b + 1);
      List<Scalar> point = numbers(a + "/" + side + "," + b + "/" + side);
      Exact exact = graph.height(point, 60, Budget.ofSeconds(10)).value().exact().orElseThrow();
      assertThat(rows[b][a]).isCloseTo(Scalar.of(exact).doubleValue(), within(1e-13));
      assertThat(graph.heights().applyAsDouble((double) a / side, (double) b / side))
          .isCloseTo(rows[b][a], within(1e-13));
      List<Scalar> image =
          graph
              .affine()
              .maps()
              .get(random.nextInt(parts * parts))
              .apply(List.of(point.get(0), point.get(1), Scalar.of(exact)));
      assertThat(graph.height(image.subList(0, 2), 60, Budget.ofSeconds(10)).value().exact())
          .isEqualTo(image.get(2).exact());
    }
  }

  @Test
  void momentsAreTheLimitOfSumsOverTheLattice() {
    double[][] rows = mixed().lattice(6, CONTEXT);
    double side = rows.length - 1;
    double sum =
        IntStream.range(0, rows.length)
                .mapToDouble(
                    b ->
                        IntStream.range(0, rows[b].length)
                            .mapToDouble(a -> a / side * rows[b][a])
                            .sum())
                .sum()
            / side
            / side;
    assertThat(GraphMoments.of(mixed()).integral(List.of(1, 0, 1)).doubleValue())
        .isCloseTo(sum, within(1e-4));
  }

  @Test
  void steepDataFarFromTheOriginKeepTheirMoments() {
    AffineGraph graph =
        Interpolation.through(rows("2000, 0; 2000.001, 9e8; 2000.002, 0")).scaled(numbers("0.7"));
    assertThat(GraphMoments.of(graph).integral(List.of(0, 1)).closedForm()).contains("3000000");
  }

  /** The variation of the heights within cells, summed, grows like N^(level·(d − 1)). */
  @ParameterizedTest
  @ValueSource(strings = {"0.6", "0.5, -0.7, 0.6, 0.8, -0.4, 0.3, 0.9, -0.6, 0.5", "0.1"})
  void theBoxDimensionIsThatOfTheGeneratedSurface(String scalings) {
    AffineGraph graph = lattice(3, "1, 1, 1").scaled(numbers(scalings));
    DoubleUnaryOperator variation =
        level -> {
          double[][] rows = graph.lattice((int) level + 2, CONTEXT);
          double sum = 0;
          for (int b = 0; b < rows.length - 1; b += 9) {
            for (int a = 0; a + b < rows.length - 1; a += 9) {
              int first = a;
              int bottom = b;
              DoubleSummaryStatistics cell =
                  IntStream.rangeClosed(0, 9)
                      .boxed()
                      .flatMapToDouble(j -> Arrays.stream(rows[bottom + j], first, first + 10 - j))
                      .summaryStatistics();
              sum += cell.getMax() - cell.getMin();
            }
          }
          return sum;
        };
    double formula = Smoothness.of(graph).boxDimension().doubleValue();
    assertThat(1 + Math.log(variation.applyAsDouble(5) / variation.applyAsDouble(4)) / Math.log(3))
        .isCloseTo(formula, within(0.04));
    assertHolds(Smoothness.of(graph).measuredDimension(), formula, 0.15);
  }

  @Test
  void flatDataAndTargetsHaveTheirDimensions() {
    assertThat(
            Smoothness.of(lattice(2, "1, 0, 1; 2, 0, 2; 1, 1, 1").scaled(numbers("0.9")))
                .boxDimension()
                .closedForm())
        .contains("2");
    Interpolation uneven = Interpolation.through(rows("0, 0; 0.3, 0.8; 0.7, 0.2; 1, 0.5"));
    AffineGraph graph = uneven.scaled(List.of(uneven.scalingFor(Scalar.parse("1.37"))));
    assertHolds(Smoothness.of(graph).boxDimension(), 1.37, 1e-12);
    assertHolds(Smoothness.of(graph).measuredDimension(), 1.37, 0.1);
  }

  @Test
  void theBestWeightsReachTheBoxDimensionPlusOne() {
    List<Scalar> moduli = mixed().scalings().orElseThrow().stream().map(Scalar::abs).toList();
    AffineGraph best =
        mixed()
            .withWeights(
                moduli.stream().map(modulus -> modulus.divide(Scalar.sum(moduli))).toList());
    double truth = 2 + Math.log(5.3) / Math.log(3);
    assertHolds(
        new Lyapunov(best, Accuracy.byDefault(), CONTEXT).report().values().get("value"),
        truth,
        1e-12);
    Result uniform = new Lyapunov(mixed(), Accuracy.byDefault(), CONTEXT).report();
    assertHolds(uniform.values().get("maximum"), truth, 1e-12);
    assertThat(uniform.values().get("value").doubleValue()).isLessThan(truth - 0.01);
    assertHolds(
        new Lyapunov(lattice(3, "1, 1, 1").scaled(numbers("0.1")), Accuracy.byDefault(), CONTEXT)
            .report()
            .values()
            .get("value"),
        3,
        1e-12);
  }

  @Test
  void theLargestScalingSetsTheHolderExponent() {
    Result result = Smoothness.of(mixed()).holderExponent();
    assertHolds(result.values().get("value"), -Math.log(0.9) / Math.log(3), 1e-12);
    assertThat(result.values()).doesNotContainKey("hausdorff-measure-bound");
    assertThat(
            Smoothness.of(takagi("0.7"))
                .holderExponent()
                .values()
                .get("hausdorff-measure-bound")
                .doubleValue())
        .isGreaterThan(1);
  }

  @Test
  void aBoundaryOffThePlaneTearsUnlessItsCopiesAgree() {
    assertThatThrownBy(() -> lattice(3, "1, 0, 1").scaled(numbers("0.5")))
        .hasMessageContaining("tear along the edge from");
    assertThatThrownBy(() -> lattice(2, "1, 0, 1").scaled(numbers("0.5, 0.5, 0.5, 0.4")))
        .hasMessageContaining("cells 2 and 4");
    AffineGraph symmetric = lattice(3, "1, 0, 1; 2, 0, 1; 1, 1, 3").scaled(numbers("0.5"));
    assertThat(height(symmetric.section(0), "2/7").exact())
        .isEqualTo(height(symmetric, "2/7, 0").exact());
  }

  /** Maps that keep three colours join any data. */
  @Test
  void aColouredTriangulationIsContinuous() {
    Partition partition =
        Partition.triangulated(
            rows("0, 0; 1, 0; 0, 1; 0.4, 0; 0.5, 0.5; 0, 0.3"),
            List.of(List.of(0, 5, 3), List.of(4, 5, 3), List.of(4, 1, 3), List.of(4, 5, 2)));
    AffineGraph graph =
        Interpolation.of(partition, numbers("0, 1, 2, 3, -1, 2")).scaled(numbers("0.4"));
    assertThat(height(graph, "0.4, 0").exact()).contains(Exact.of(3));
    assertThat(graph.heights().applyAsDouble(0.12 + 1e-11, 0.21))
        .isCloseTo(graph.heights().applyAsDouble(0.12 - 1e-11, 0.21), within(1e-5));
    assertThat(Smoothness.of(graph).boxDimension().closedForm()).contains("2");
  }

  @Test
  void badInputNamesItsPlace() {
    assertThatThrownBy(() -> takagi("0.5, -1")).hasMessageContaining("cell 2");
    assertThatThrownBy(() -> Interpolation.through(rows("0, 0; 1, 1; 2, 0; 1, 3")))
        .hasMessageContaining("point 4 repeats x = 1 of point 2");
    assertThatThrownBy(
            () ->
                Partition.triangulated(
                    rows("0, 0; 1, 0; 0, 1; 0.5, 0"), List.of(List.of(0, 1, 2), List.of(0, 3, 1))))
        .hasMessageContaining("triangle 2 is degenerate");
    assertThatThrownBy(
            () ->
                Partition.triangulated(
                    rows("0, 0; 1, 0; 0, 1; 0.2, 0.2"),
                    List.of(List.of(0, 1, 3), List.of(1, 2, 3))))
        .hasMessageContaining("no triangle on its other side");
  }

  @Test
  void formulasThatHappenToBeAffineGiveTheAffineSurface() {
    AffineGraph affine = lattice(3, "1, 1, 1").scaled(numbers("0.6"));
    Partition partition = affine.partition();
    NonlinearGraph formulas =
        new NonlinearGraph(
            partition,
            IntStream.range(0, 9)
                .mapToObj(affine::lift)
                .map(
                    lift ->
                        Expression.parse(
                            "0.6*z + (%s) + (%s)*x + (%s)*y".formatted(lift.toArray())))
                .toList(),
            partition.shares());
    assertThat(
            height(formulas, "1/5, 1/pi")
                .subtract(height(affine, "1/5, 1/pi"))
                .widen(1e-17, Guarantee.BOUND)
                .sign())
        .isZero();
    assertHolds(GraphMoments.of(formulas).integral(List.of(0, 0, 1)), 5.0 / 18, 2e-3);
    assertHolds(
        Smoothness.of(formulas).holderExponent().values().get("value"),
        -Math.log(0.6) / Math.log(3),
        0.1);
    assertThatThrownBy(
            () ->
                new NonlinearGraph(
                    partition, List.of(Expression.parse("z/2 + x")), partition.shares()))
        .hasMessageContaining("tear");
    assertThatThrownBy(
            () ->
                new NonlinearGraph(
                    partition,
                    List.of(Expression.parse("z^2 + 20*x*y*(1 - x - y)")),
                    partition.shares()))
        .hasMessageContaining("slope");
  }

  @Test
  void aFitRecoversTheScalings() {
    AffineGraph truth = mixed();
    Mesh mesh = truth.mesh(3, CONTEXT);
    double[][] axes = new double[3][mesh.vertexCount()];
    double[] point = new double[3];
    for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
      mesh.vertex(vertex, point);
      for (int axis = 0; axis < 3; axis++) {
        axes[axis][vertex] = point[axis];
      }
    }
    Fit fit = lattice(3, "1, 1, 1").fitted(PointCloud.ofColumns(axes)).fit().orElseThrow();
    assertThat(fit.residual()).isLessThan(1e-9);
    assertThat(fit.scalings().stream().mapToDouble(Scalar::doubleValue).toArray())
        .containsExactly(
            truth.scalings().orElseThrow().stream().mapToDouble(Scalar::doubleValue).toArray(),
            within(1e-8));
  }

  @Test
  void aCuspInTheFormulaWidensTheHolderExponent() {
    Partition partition = Partition.regular(2);
    assertHolds(
        Smoothness.of(
                new NonlinearGraph(
                    partition,
                    List.of(Expression.parse("0.1*z + sqrt(x*y)*(1 - x - y)")),
                    partition.shares()))
            .holderExponent()
            .values()
            .get("value"),
        0.5,
        0.6);
  }
}
