package org.iterum.random.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Presets;
import org.iterum.core.expression.Scalar;
import org.iterum.core.points.PointCloud;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MinimalLpTest {
  private static final double[] EXPONENTS = {0.1, 0.5, 1, 1.5, 2, 3};

  private static MinimalLp.Outcome solve(PointCloud from, PointCloud to, double p) {
    return MinimalLp.of(p).solve(from, to, Accuracy.byDefault(), Context.defaults());
  }

  /** Atoms such as "1/2: 0, 1", which is a mass and a point. */
  private static PointCloud written(String... atoms) {
    return PointCloud.of(
        Arrays.stream(atoms)
            .map(atom -> Arrays.stream(atom.split("[:,]")).map(Scalar::parse).toList())
            .map(parts -> new PointCloud.Atom(parts.subList(1, parts.size()), parts.get(0)))
            .toList());
  }

  /** Unsorted, with zero and equal weights; on a small lattice, with repeats and ties too. */
  private static PointCloud cloud(
      SplittableRandom random, int size, int dimension, boolean isLattice) {
    double[][] axes = new double[dimension][size];
    for (double[] axis : axes) {
      Arrays.setAll(axis, i -> isLattice ? random.nextInt(-2, 3) : random.nextDouble(-1, 1));
    }
    double[] masses = new double[size];
    for (int unit = 0; unit < 2048; unit += 2048 / Integer.highestOneBit(2 * size)) {
      masses[random.nextInt(size)] += 1.0 / Integer.highestOneBit(2 * size);
    }
    return PointCloud.ofColumns(axes, masses);
  }

  private static double cost(PointCloud from, int i, PointCloud to, int j, double p) {
    return Math.pow(
        IntStream.range(0, from.dimension())
            .mapToDouble(axis -> Math.pow(from.coordinate(i, axis) - to.coordinate(j, axis), 2))
            .sum(),
        p / 2);
  }

  private static double linearProgram(PointCloud from, PointCloud to, double p) {
    int columns = to.size();
    double[] costs = new double[from.size() * columns];
    Arrays.setAll(costs, k -> cost(from, k / columns, to, k % columns, p));
    List<LinearConstraint> marginals = new ArrayList<>();
    for (int node = 0; node < from.size() + columns - 1; node++) {
      int j = node - from.size();
      int i = node;
      double[] row = new double[costs.length];
      Arrays.setAll(row, k -> k / columns == i || k % columns == j ? 1 : 0);
      marginals.add(new LinearConstraint(row, Relationship.EQ, j < 0 ? from.mass(i) : to.mass(j)));
    }
    return new SimplexSolver(1e-12, 10, 1e-13)
        .optimize(
            new LinearObjectiveFunction(costs, 0),
            new LinearConstraintSet(marginals),
            new NonNegativeConstraint(true),
            PivotSelectionRule.BLAND,
            new MaxIter(100_000))
        .getValue();
  }

  /** A feasible plan and feasible duals of one value prove each other optimal. */
  private static void assertCertified(PointCloud from, PointCloud to, double p) {
    MinimalLp.Outcome outcome = solve(from, to, p);
    TransportPlan plan = outcome.plan().orElseThrow();
    double[] sent = new double[from.size()];
    double[] received = new double[to.size()];
    double primal = 0;
    for (TransportPlan.Move move : plan.moves()) {
      sent[move.source()] += move.mass();
      received[move.target()] += move.mass();
      primal += move.mass() * cost(from, move.source(), to, move.target(), p);
    }
    TransportPlan.Duals duals = plan.duals();
    double dual = 0;
    double violation = 0;
    for (int i = 0; i < from.size(); i++) {
      assertThat(sent[i]).isCloseTo(from.mass(i), within(1e-14));
      dual += from.mass(i) * duals.sources().get(i);
      for (int j = 0; j < to.size(); j++) {
        violation =
            Math.max(
                violation,
                duals.sources().get(i) + duals.targets().get(j) - cost(from, i, to, j, p));
      }
    }
    for (int j = 0; j < to.size(); j++) {
      assertThat(received[j]).isCloseTo(to.mass(j), within(1e-14));
      dual += to.mass(j) * duals.targets().get(j);
    }
    assertThat(violation).isLessThan(1e-11);
    assertThat(dual).isCloseTo(primal, within(1e-11));
    assertThat(outcome.distance().doubleValue())
        .isCloseTo(MinimalLp.of(p).root(primal), within(1e-11));
    assertThat(outcome.distance().doubleError()).isLessThan(1e-9);
  }

  @Property(tries = 400, seed = "1")
  void agreesWithALinearProgram(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int dimension = random.nextInt(1, 4);
    boolean isLattice = random.nextBoolean();
    double p = EXPONENTS[random.nextInt(EXPONENTS.length)];
    PointCloud from = cloud(random, random.nextInt(1, 8), dimension, isLattice);
    PointCloud to = cloud(random, random.nextInt(1, 8), dimension, isLattice);
    Quantity distance = solve(from, to, p).distance();
    assertThat(MinimalLp.of(p).cost(distance.doubleValue()))
        .isCloseTo(linearProgram(from, to, p), within(1e-10));
    assertCertified(from, to, p);
  }

  @Property(tries = 80, seed = "2")
  void certifiesLargerProblems(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int dimension = random.nextInt(1, 5);
    boolean isLattice = random.nextInt(3) == 0;
    assertCertified(
        cloud(random, random.nextInt(100, 700), dimension, isLattice),
        cloud(random, random.nextInt(4) == 0 ? 2 : random.nextInt(100, 700), dimension, isLattice),
        EXPONENTS[random.nextInt(EXPONENTS.length)]);
  }

  @Test
  void doesNotMatchQuantilesForAConcaveCost() {
    Quantity distance =
        solve(written("1/2: 0", "1/2: 1"), written("1/2: 2", "1/2: 1"), 0.5).distance();
    assertThat(distance.contains(new BigDecimal("0.70710678118654752440"))).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"1e16, 2", "1e30, 1", "1e100, 3", "1e60, 0.5", "1e5, 200"})
  void resolvesSmallCostsBesideHugeOnes(String far, double p) {
    Quantity distance =
        solve(
                written("0.1: 0, 0", "0.2: 1.1, 0", "1/3:" + far + ", 0", "11/30: 7, 0.1"),
                written("0.2: 1.1, 0.5", "1/3:" + far + ", 0.5", "0.1: 0, 0.5", "11/30: 7, 0.6"),
                p)
            .distance();
    assertThat(distance.doubleError()).isLessThan(1e-12);
    assertThat(distance.doubleValue())
        .isCloseTo(Math.pow(0.5, Math.min(1, p)), within(distance.doubleError()));
  }

  @Test
  void readsManyMassesAsDecimalsWhereTheirRoundingWouldMatter() {
    int size = 1000;
    double[][] left = {new double[size], new double[size]};
    double[][] right = {new double[size], new double[size]};
    double[] first = new double[size];
    double[] second = new double[size];
    for (int i = 0; i < size; i++) {
      left[0][i] = 1e15 * (i / 2 % 3);
      right[0][i] = left[0][i];
      right[1][i] = 1;
      first[i] = i % 2 == 0 ? 0.1 : 0.2;
      second[i] = i % 2 == 0 ? 0.3 : 0;
    }
    Quantity distance =
        solve(PointCloud.ofColumns(left, first), PointCloud.ofColumns(right, second), 2).distance();
    assertThat(distance.doubleValue()).isCloseTo(Math.sqrt(150), within(1e-10));
  }

  @Test
  void coversPointsThatDoublesCannotTellApart() {
    assertThat(
            solve(written("1: 1e16"), written("1: 1e16 + 1/2"), 1)
                .distance()
                .contains(new BigDecimal("0.5")))
        .isTrue();
  }

  @Test
  void tellsRoundedMassesFromUnequalOnes() {
    PointCloud one = written("1: 0");
    Quantity rounded =
        solve(written("0.333333: 1", "0.333333: 1", "0.333333: 1"), one, 1).distance();
    assertThat(rounded.contains(BigDecimal.ONE)).isTrue();
    assertThat(rounded.warnings()).singleElement().asString().contains("rounding");
    assertThat(solve(written("1.000001: 1"), one, 1).distance().valueText()).isEqualTo("Infinity");
    assertThat(
            solve(written("8: 1"), written("8: 0"), 3).distance().contains(BigDecimal.valueOf(2)))
        .isTrue();
  }

  @Test
  void keepsItsBoundWhenTheBudgetRunsOut() {
    SplittableRandom random = new SplittableRandom(3);
    PointCloud from = cloud(random, 1000, 2, false);
    PointCloud to = cloud(random, 1000, 2, false);
    Quantity cut =
        MinimalLp.of(2)
            .withBudget(0.001)
            .solve(from, to, Accuracy.byDefault(), Context.defaults())
            .distance();
    assertThat(cut.isComplete()).isFalse();
    assertThat(cut.contains(solve(from, to, 2).distance().value())).isTrue();
  }

  @Test
  void refusesDifferentSpaces() {
    assertThatThrownBy(() -> solve(written("1: 0"), written("1: 0, 0"), 1))
        .hasMessageContaining("dimensions 1 and 2");
    assertThatThrownBy(() -> MinimalLp.of(0)).hasMessageContaining("must be positive");
  }

  /** For the Cantor measure C: E(C − 1/2)² = 1/8, E(C − 1/2)⁴ = 7/320 and E|C − 1/2| = 1/3. */
  @ParameterizedTest
  @CsvSource({"1, 0.3333333333333333", "2, 0.3535533905932738", "4, 0.3845802836567294"})
  void boundsTheDistanceOfASystem(double p, BigDecimal truth) {
    Quantity distance =
        MinimalLp.of(p)
            .between(
                Presets.named("cantor"), written("1: 1/2"), Accuracy.digits(5), Context.defaults());
    assertThat(distance.isComplete()).isTrue();
    assertThat(distance.guarantee()).isEqualTo(Guarantee.BOUND);
    assertThat(distance.contains(truth)).as("%s", distance).isTrue();
  }

  /** A dilation is an optimal map, so the distance is that of the points from the origin. */
  @Test
  void boundsTheDistanceBetweenTwoSystems() {
    AffineIfs doubled =
        AffineIfs.of(
            List.of(
                AffineMap.parse("1/2, 0, 0", "0, 1/2, 0"),
                AffineMap.parse("1/2, 0, 1", "0, 1/2, 0"),
                AffineMap.parse("1/2, 0, 0", "0, 1/2, 1")));
    Quantity distance =
        MinimalLp.of(2)
            .between(
                Presets.named("sierpinski-right-triangle"),
                doubled,
                Accuracy.digits(2),
                Context.defaults());
    assertThat(distance.isComplete()).isTrue();
    assertThat(distance.contains(BigDecimal.valueOf(Math.sqrt(10.0 / 27))))
        .as("%s", distance)
        .isTrue();
  }

  private static void assertHolds(Quantity distance, String truth, double share) {
    BigDecimal value = Scalar.parse(truth).toBall(256).re().toBigDecimal();
    assertThat(distance.contains(value)).as("%s", distance).isTrue();
    assertThat(distance.doubleError()).isLessThan(share * value.doubleValue());
  }

  /** The Cantor measure has the variance 1/8 about its middle, wherever it lies. */
  @ParameterizedTest
  @CsvSource({"1e-200, 0", "1e200, 0", "1, 1e14 + 0.1", "1e-9, pi"})
  void boundsASystemAtAnyPlaceAndSize(String size, String start) {
    AffineIfs cantor =
        AffineIfs.of(
            List.of(
                AffineMap.parse("1/3, 2/3*(%s)".formatted(start)),
                AffineMap.parse("1/3, 2/3*(%s + %s)".formatted(start, size))));
    BigDecimal goal = new BigDecimal(size).movePointLeft(5);
    assertHolds(
        MinimalLp.of(2)
            .between(
                cantor,
                written("1: %s + %s/2".formatted(start, size)),
                Accuracy.tolerance(goal),
                Context.defaults()),
        size + "/sqrt(8)",
        1e-4);
  }

  /** A translation is an optimal map for p ≥ 1. */
  @Test
  void boundsAStronglyShearedSystem() {
    AffineMap shear = AffineMap.parse("1, 1000, 0", "0, 1, 0");
    AffineMap back = AffineMap.parse("1, -1000, 0", "0, 1, 0");
    List<AffineMap> maps =
        Stream.of("0", "1")
            .map(x -> AffineMap.parse("0.3, -0.3, " + x, "0.3, 0.3, 0"))
            .map(map -> shear.after(map).after(back))
            .toList();
    AffineMap up = AffineMap.parse("1, 0, 0", "0, 1, 500");
    AffineMap down = AffineMap.parse("1, 0, 0", "0, 1, -500");
    assertHolds(
        MinimalLp.of(2)
            .between(
                AffineIfs.of(maps),
                AffineIfs.of(maps.stream().map(map -> up.after(map).after(down)).toList()),
                Accuracy.digits(1),
                Context.defaults()),
        "500",
        1e-3);
  }

  @Test
  void coversTheDecimalsThatDoublesStandFor() {
    PointCloud from = PointCloud.ofColumns(new double[][] {{1e9 + 0.1}});
    PointCloud to = PointCloud.ofColumns(new double[][] {{1e9 + 0.3}});
    assertHolds(solve(from, to, 1).distance(), "0.2", 1e-5);
    assertHolds(
        solve(written("1: 1e14 + 0.1"), written("1: 1e14 + 0.3"), 1).distance(), "0.2", 1e-13);
  }

  @Test
  void raisesTinyDistancesToAnyPower() {
    assertHolds(
        solve(written("1/2: 0, 0", "1/2: 1e-200, 0"), written("1/2: 0, 0", "1/2: 2e-200, 0"), 1.7)
            .distance(),
        "1e-200/2^(1/1.7)",
        1e-11);
  }

  @Test
  void saysWhenWrittenMassesDifferSlightly() {
    assertThat(solve(written("1 + 1e-20: 1"), written("1: 0"), 1).distance().warnings()).hasSize(1);
  }

  @Test
  void cellsThatSayNothingAreIncomplete() {
    AffineIfs cantor = Presets.named("cantor");
    assertThat(
            MinimalLp.of(0.01)
                .withBudget(0.01)
                .between(cantor, cantor, Accuracy.byDefault(), Context.defaults())
                .isComplete())
        .isFalse();
  }

  @Test
  void stopsOnAnInterrupt() {
    PointCloud from = cloud(new SplittableRandom(1), 50, 2, false);
    PointCloud to = cloud(new SplittableRandom(2), 50, 2, false);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> solve(from, to, 2)).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void assignsTheCheapestMatching() {
    assertThat(Assignment.meanCost(new double[][] {{4, 1, 3}, {2, 0, 5}, {3, 2, 2}}))
        .isCloseTo(5.0 / 3, within(1e-15));
  }
}
