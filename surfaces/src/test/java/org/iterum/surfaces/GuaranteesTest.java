package org.iterum.surfaces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.iterum.surfaces.SimplexGraphTest.numbers;
import static org.iterum.surfaces.SimplexGraphTest.rows;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.HeightGrid;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.points.PointCloud;
import org.iterum.surfaces.complex.Atlas;
import org.iterum.surfaces.complex.Chart;
import org.iterum.surfaces.complex.DataSurface;
import org.iterum.surfaces.complex.GridData;
import org.iterum.surfaces.complex.RoughShape;
import org.iterum.surfaces.complex.ScatteredData;
import org.iterum.surfaces.graph.AffineGraph;
import org.iterum.surfaces.graph.Interpolation;
import org.iterum.surfaces.graph.NonlinearGraph;
import org.iterum.surfaces.graph.Partition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Error bars hold the truth at far offsets, at odd scales, and where formulas hide something. */
class GuaranteesTest {
  private static final Context CONTEXT = Context.defaults();
  private static final Accuracy DIGITS = Accuracy.digits(30);

  private static void assertHolds(Quantity quantity, String truth, double width) {
    BigDecimal value =
        Scalar.parse(truth).toBall(1024).re().toBigDecimal().round(new MathContext(200));
    assertThat(quantity.contains(value)).as("%s holds %s", quantity, truth).isTrue();
    assertThat(quantity.doubleError()).isLessThanOrEqualTo(width);
  }

  private static NonlinearGraph formula(String psi) {
    Partition partition = Partition.regular(2);
    return new NonlinearGraph(partition, List.of(Expression.parse(psi)), partition.shares());
  }

  private static DataSurface bump(double base, double top, String scaling) {
    return new GridData(
            HeightGrid.wrapping(
                new double[][] {{base, base, base}, {base, top, base}, {base, base, base}},
                new HeightGrid.Frame(1e14, -1e9, 1, 1)))
        .scaled(Scalar.parse(scaling));
  }

  /** The middle of an edge from the top is halfway up, and then s times the bend higher. */
  @Test
  void aFaintBumpOnAFarGridIsKept() {
    DataSurface surface = bump(1e14, 1e14 + 0.1, "0.8");
    assertHolds(surface.height(numbers("1e14 + 1/2, 1 - 1e9"), DIGITS), "1e14 + 0.13", 1e-30);
    assertHolds(Smoothness.of(surface).boxDimension(), "3 + log(0.8)/log(2)", 1e-12);
    assertHolds(
        Smoothness.of(bump(1, Math.nextUp(1.0), "0.8")).boxDimension(),
        "3 + log(0.8)/log(2)",
        1e-12);
  }

  /** Doubles make 0 of the bump, which is nearly xy(1 − x − y), of the integral 1/120. */
  @Test
  void aBumpThatCancelsInDoublesIsCounted() {
    String bump = " + (exp(1e-15*x*y*(1 - x - y)) - 1)*1e15";
    GraphMoments moments =
        new GraphMoments(formula("z/2" + bump), Accuracy.byDefault(), Budget.ofSeconds(5), CONTEXT);
    assertHolds(moments.integral(List.of(0, 0, 1)), "1/60", 2);
    assertThat(formula("z/2 + x*y*(1 - x - y)").formulaRounding()).isLessThan(1e-15);
  }

  /** The points 1/3 and 2/3 lead to each other, so their height h is 2/3 + s·h. */
  @Test
  void tenRootsInAScalingGiveAHeight() {
    String s =
        "((sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7) + sqrt(11) + sqrt(13) + sqrt(17) + sqrt(19)"
            + " + sqrt(23) + sqrt(29))/50)";
    AffineGraph tent = Interpolation.through(rows("0, 0; 1/2, 1; 1, 0")).scaled(numbers(s));
    assertHolds(tent.height(numbers("1/3"), DIGITS), "2/3/(1 - " + s + ")", 1e-30);
  }

  /** A tent over six of eight triangles has the mean 1/4 and the mean square 1/8. */
  @ParameterizedTest
  @CsvSource({"1e14, 100000000000000.1, 0.1", "0, 1e-150, 1e-150", "0, 1e49, 1e49"})
  void theRoughnessOfATentKeepsItsDigits(double base, double top, String rise) {
    Map<String, Quantity> values = GraphMoments.of(bump(base, top, "0")).roughness(true).values();
    assertHolds(values.get("value"), rise + "/4", 1e-11 * Double.parseDouble(rise));
    assertHolds(values.get("skewness"), "4/5", 1e-9);
  }

  @Test
  void decimalsInAPlaneAreFlat() {
    DataSurface plane =
        new GridData(
                HeightGrid.wrapping(
                    new double[][] {{0.1, 0.2, 0.3}, {0.6, 0.7, 0.8}, {1.1, 1.2, 1.3}},
                    new HeightGrid.Frame(0, 0, 1, 1)))
            .scaled(Scalar.of(0.9));
    assertThat(Smoothness.of(plane).boxDimension().closedForm()).contains("2");
  }

  /** The point stands out from a tilted plane, and its two long edges take all of that. */
  @ParameterizedTest
  @CsvSource({"1, 0.01, 1e14", "1e-5, 1e-20, 0", "1, 0, 0.1"})
  void scatteredBendsAreExact(String width, String bend, String offset) {
    String points =
        "%3$s, 0, %3$s + %2$s; %3$s + 1, 0, %3$s + 0.3; %3$s - 1, 0, %3$s - 0.3; %3$s, %1$s, %3$s; %3$s, -%1$s, %3$s"
            .formatted(width, bend, offset);
    DataSurface surface =
        new ScatteredData(
                PointCloud.of(
                    rows(points).stream()
                        .map(point -> new PointCloud.Atom(point, Scalar.ONE))
                        .toList()),
                Integer::toString)
            .scaled(Scalar.of(0.75));
    assertHolds(
        surface.height(numbers(offset + " + 1/2, 0"), DIGITS),
        "%s + 0.15 + 1.25*%s".formatted(offset, bend),
        1e-30);
    assertHolds(
        Smoothness.of(surface).boxDimension(), bend.equals("0") ? "2" : "1 + log(3)/log(2)", 1e-12);
  }

  /** A scaling of 1/4 gives the parabola 4t(1 − t), which has no trend. */
  @Test
  void aSteepFarLineIsTakenAwayToManyDigits() {
    AffineGraph graph =
        Interpolation.through(rows("1e14, pi*1e30; 1e14 + 1, 2*pi*1e30 + 1; 1e14 + 2, 3*pi*1e30"))
            .scaled(numbers("1/4"));
    Map<String, Quantity> values =
        new GraphMoments(graph, Accuracy.digits(100), Budget.ofSeconds(10), CONTEXT)
            .roughness(true)
            .values();
    assertHolds(values.get("value"), "sqrt(4/45)", 1e-100);
    assertHolds(values.get("kurtosis"), "15/7", 1e-90);
  }

  @Test
  void aScalingMayBeVeryNearToOne() {
    AffineGraph graph =
        Interpolation.through(rows("0, 0; 1/2, 1; 1, 0")).scaled(numbers("1 - 1e-12"));
    assertThat(GraphMoments.of(graph).integral(List.of(0, 1)).closedForm())
        .contains("500000000000");
    assertHolds(Smoothness.of(graph).boxDimension(), "2 + log(1 - 1e-12)/log(2)", 1e-14);
  }

  @Test
  void aTargetDimensionIsMetWithManyRatios() {
    Interpolation data =
        Interpolation.through(
            IntStream.range(0, 12)
                .mapToObj(k -> List.of(Scalar.of((long) k * k), Scalar.of(k % 3)))
                .toList());
    AffineGraph graph = data.scaled(List.of(data.scalingFor(Scalar.of(1.5))));
    assertHolds(new Smoothness(graph, Accuracy.digits(25), CONTEXT).boxDimension(), "1.5", 1e-25);
  }

  @Test
  void exponentsThatDoublesCannotTellApartAreInOrder() {
    AffineGraph graph =
        Interpolation.through(rows("0, 0; 1/2, 1; 1, 0")).scaled(numbers("1/2 - 1e-20"));
    assertHolds(
        new Lyapunov(graph, DIGITS, CONTEXT).report().values().get("exponent-2"), "-log(2)", 1e-30);
  }

  @Test
  void aThinCellHasItsHeights() {
    Partition partition =
        Partition.triangulated(
            rows("0, 0; 1, 0; 0, 1; 1/2 - 1e-20, 1/2 - 1e-20"),
            List.of(List.of(3, 0, 1), List.of(3, 1, 2), List.of(3, 2, 0)));
    AffineGraph graph = Interpolation.of(partition, numbers("0, 0, 0, 1")).scaled(numbers("0"));
    assertHolds(graph.height(numbers("1/2 - 1e-20/4, 1/2 - 1e-20/4"), DIGITS), "1/4", 1e-30);
  }

  /** The rough cells are so narrow that random pairs hardly meet their copies. */
  @Test
  void aMeasuredDimensionCoversWhatItCannotSee() {
    AffineGraph graph =
        Interpolation.through(rows("0, 0; 0.99, 1; 0.995, 0.5; 1, 0"))
            .scaled(numbers("0.01, 0.9, 0.9"));
    Quantity truth = Smoothness.of(graph).boxDimension();
    assertThat(truth.doubleValue()).isGreaterThan(1.1);
    assertThat(Smoothness.of(graph).measuredDimension().contains(truth.value())).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x*y*(1 - x - y)",
        "1 + sin(pi*x)*sin(pi*y)*sin(pi*(x + y))",
        "min(min(x, y), 1 - x - y)"
      })
  void formulasWithAFlatRimAreProvedContinuousAndRough(String lift) {
    NonlinearGraph graph = formula("0.8*z + " + lift);
    assertThat(graph.warnings()).isEmpty();
    assertHolds(Smoothness.of(graph).boxDimension(), "3 + log(0.8)/log(2)", 1e-12);
    assertHolds(
        Smoothness.of(graph).holderExponent().values().get("value"), "-log(0.8)/log(2)", 1e-12);
  }

  /** These maps keep the smooth surface x·y·(1 − x − y), although their slope is 0.9. */
  @Test
  void aLargeSlopeAloneProvesNoRoughness() {
    Partition partition = Partition.regular(2);
    String smooth = "(%s)*(%s)*(1 - (%1$s) - (%2$s))";
    List<Expression> psi =
        List.of("x/2;y/2", "(1 - x)/2;(1 - y)/2", "(1 + x)/2;y/2", "x/2;(1 + y)/2").stream()
            .map(image -> smooth.formatted((Object[]) image.split(";", -1)))
            .map(height -> Expression.parse("0.9*(z - x*y*(1 - x - y)) + " + height))
            .toList();
    Smoothness smoothness = Smoothness.of(new NonlinearGraph(partition, psi, partition.shares()));
    assertHolds(smoothness.boxDimension(), "2", 0.5);
    assertHolds(smoothness.holderExponent().values().get("value"), "1", 0.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          z/2 + exp(-1e10*((x - 0.317)^2 + y^2))          | tear
          z/2 + sin(30*pi*x)*x                            | tear
          z/2 + x*y*(1 - x - y)*arg(x - 0.3)              | jump
          z/2 + x*y*(1 - x - y)*sqrt(x - 0.01)            | real
          """)
  void narrowFaultsOfFormulasAreFound(String psi, String message) {
    assertThatThrownBy(() -> formula(psi)).hasMessageContaining(message);
  }

  /** The peak has the volume π/10⁴, which a scaling of 1/2 doubles. */
  @Test
  void aPeakThatNoSampleMeetsIsInTheError() {
    NonlinearGraph graph =
        formula("z/2 + 1e6*x*y*(1 - x - y)/0.03*exp(-1e10*((x - 0.3)^2 + (y - 0.2)^2))");
    Quantity volume =
        new GraphMoments(graph, Accuracy.byDefault(), Budget.ofSeconds(1), CONTEXT)
            .integral(List.of(0, 0, 1));
    assertThat(volume.contains(BigDecimal.valueOf(2e-4 * Math.PI))).isTrue();
    assertThat(volume.isComplete()).isFalse();
  }

  @Test
  void aChartWithACuspHasNoFormula() {
    Chart chart =
        new Chart(
            List.of(
                Expression.parse("u"),
                Expression.parse("v"),
                Expression.parse("abs(u - 0.3)^(1/4)")),
            List.of(0.0, 1.0),
            List.of(0.0, 1.0),
            List.of(2, 2));
    RoughShape shape = RoughShape.of(Atlas.of(List.of(chart)), Scalar.of(0.6), 0.1, 0);
    assertHolds(Smoothness.of(shape).holderExponent().values().get("value"), "1/4", 0.51);
  }

  @Test
  void workStopsOnAnInterrupt() {
    DataSurface surface = bump(0, 1, "0.99");
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> surface.height(numbers("1e14 + 1/pi, 1 - 1e9"), DIGITS))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
