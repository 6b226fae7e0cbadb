package org.iterum.expectations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.Presets;
import org.iterum.core.cells.Box;
import org.iterum.core.cells.CellTree;
import org.iterum.core.cells.Divisible;
import org.iterum.core.cells.MapSystem;
import org.iterum.core.cells.Part;
import org.iterum.core.cells.Spot;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.sampling.Sampleable;
import org.iterum.core.sampling.Sampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Means over systems that are known only by their cells. */
class AnyCellsTest {
  /** Lebesgue measure on [0, 1], in unequal tiles. */
  private static final MapSystem TILES =
      MapSystem.of(
          new double[] {0.5},
          List.of(
              new MapSystem.Piece(x -> new double[] {0.4 * x[0]}, 0.4, 0.4),
              new MapSystem.Piece(x -> new double[] {1 - 0.6 * x[0]}, 0.6, 0.6)));

  /**
   * The uniform measure of a box, cut in halves across its longest side.
   *
   * @param nodes 0 if it knows nothing more; else it has its mean, and a Gauss rule of so many
   *     nodes along each axis
   */
  private record Brick(Box box, int nodes) implements Divisible, CellTree, Part {
    static Brick unit(int dimension, int nodes) {
      return new Brick(
          Box.of(Collections.nCopies(dimension, new Interval(0, 1)).toArray(Interval[]::new)),
          nodes);
    }

    @Override
    public int dimension() {
      return box.dimension();
    }

    @Override
    public Sampler sampler() {
      return Presets.unitCube(dimension()).sampler();
    }

    @Override
    public CellTree cellTree(Budget budget) {
      return this;
    }

    @Override
    public Part root() {
      return this;
    }

    @Override
    public Guarantee placeGuarantee() {
      return Guarantee.BOUND;
    }

    @Override
    public Guarantee massGuarantee() {
      return Guarantee.BOUND;
    }

    @Override
    public double cost() {
      return 0.2;
    }

    @Override
    public Interval mass() {
      return Interval.of(
          Arrays.stream(box.sides()).mapToDouble(Interval::width).reduce(1, (a, b) -> a * b));
    }

    @Override
    public List<Part> parts() {
      int axis = box.side(0).width() == box.size() ? 0 : 1;
      Interval middle = Interval.of(box.side(axis).middle());
      List<Part> parts = new ArrayList<>();
      for (double end : new double[] {box.low(axis), box.high(axis)}) {
        Interval[] sides = box.sides();
        sides[axis] = middle.hull(Interval.of(end));
        parts.add(new Brick(Box.of(sides), nodes));
      }
      return box.size() < 1e-12 ? List.of() : parts;
    }

    @Override
    public Spot mean() {
      return nodes == 0 ? box.spot() : new Spot(box.spot().point(), 0);
    }

    @Override
    public Optional<Quadrature> quadrature() {
      if (nodes == 0) {
        return Optional.empty();
      }
      GaussIntegrator rule = GAUSS.legendreHighPrecision(nodes);
      double[] weights = new double[(int) Math.pow(nodes, dimension())];
      double[][] points = new double[dimension()][weights.length];
      Arrays.fill(weights, mass().middle());
      for (int k = 0; k < weights.length; k++) {
        for (int axis = 0; axis < points.length; axis++) {
          int node = axis == 0 ? k % nodes : k / nodes;
          points[axis][k] = box.side(axis).middle() + box.side(axis).radius() * rule.getPoint(node);
          weights[k] *= rule.getWeight(node) / 2;
        }
      }
      return Optional.of(new Quadrature(points, weights, 1e-15));
    }
  }

  private static final GaussIntegratorFactory GAUSS = new GaussIntegratorFactory();

  private static Quantity mean(Sampleable system, Method method, String function) {
    return Expectations.over(system)
        .using(Strategy.of(method).withBudget(0.1))
        .mean(function, Accuracy.byDefault());
  }

  private static void assertHolds(Quantity found, String truth, double most) {

    assertThat(found.contains(Truth.decimal(truth))).as("%s holds %s", found, truth).isTrue();
    assertThat(found.doubleError()).as("%s", found).isLessThanOrEqualTo(most);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "exp(x); e - 1; 1e-3",
        "step(1/pi - x); 1/pi; 1e-10",
        "x + 1e5*exp(-(1e7*(x - 0.3))^2); 1/2 + sqrt(pi)/100; 1e-3",
        "abs(x - 0.3)^-0.5; 2*sqrt(0.3) + 2*sqrt(0.7); 0.03",
        "abs(x - 0.3)^-0.85; (0.3^0.15 + 0.7^0.15)/0.15; 3",
        "abs(x - u); 1/3; 0.05"
      })
  void boxesAndMassesAreEnough(String function, String truth, double most) {
    for (Divisible system : List.of(TILES, Brick.unit(1, 0), Brick.unit(1, 1))) {
      assertHolds(mean(system, Method.CUBATURE, function), truth, most);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 0.1", "1, 0.002", "12, 1e-12"})
  void aPartThatKnowsMoreGivesMoreDigits(int nodes, double most) {
    Quantity mean =
        Expectations.over(Brick.unit(2, nodes))
            .using(Strategy.of(Method.CUBATURE).withBudget(nodes > 1 ? 1 : 0.1))
            .mean("exp(x)*cos(3*y)", Accuracy.byDefault());
    assertHolds(mean, "(e - 1)*sin(3)/3", most);
  }

  @Test
  void samplingTakesOverWhereItIsBetter() {
    Quantity mean = mean(Brick.unit(2, 0), Method.AUTO, "x*u + y*v");
    assertHolds(mean, "1/2", 0.002);
    assertThat(mean.method()).contains("chaos-game");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1/abs(x - 0.3)", "x + 1e-9/(x - 0.3)^2"})
  void divergenceIsFoundBeforeSampling(String function) {
    for (Divisible system : List.of(TILES, Brick.unit(1, 0))) {
      assertThatThrownBy(
              () ->
                  Expectations.over(system)
                      .using(Strategy.of(Method.CHAOS_GAME))
                      .mean(function, Accuracy.byDefault()))
          .isInstanceOf(NoResultException.class)
          .hasMessageContaining("diverges");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "exp(x), e - 1, 0.01",
    "abs(x - 1/pi), (1/pi^2 + (1 - 1/pi)^2)/2, 0.01",
    "step(1/pi - x), 1/pi, 0.02",
    "cos(x - u), 2 - 2*cos(1), 0.02"
  })
  void systematicSamplingTakesAPointInEachCell(String function, String truth, double most) {
    for (Method method : List.of(Method.SYSTEMATIC, Method.RICHARDSON)) {
      assertHolds(mean(TILES, method, function), truth, most);
    }
  }

  @Test
  void whatNeedsMapsOrRulesIsRefused() {
    Expectations tiles = Expectations.over(TILES);
    assertThatThrownBy(
            () ->
                tiles
                    .using(Strategy.of(Method.SYSTEMATIC).withStart(Truth.numbers("0")))
                    .mean("x", Accuracy.byDefault()))
        .hasMessageContaining("start needs an affine system");
    assertThatThrownBy(() -> tiles.using(Strategy.of(Method.CUBATURE)).mean(p -> p[0]).evaluate())
        .hasMessageContaining("needs a formula");
  }
}
