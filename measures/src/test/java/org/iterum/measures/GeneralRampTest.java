package org.iterum.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.iterum.measures.Systems.assertContains;
import static org.iterum.measures.Systems.assertCovers;
import static org.iterum.measures.Systems.assertOverlap;
import static org.iterum.measures.Systems.budget;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Presets;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.cells.MapSystem;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.points.PointCloud;
import org.junit.jupiter.api.Test;

/** The ramps of measures that are not one system on an interval. */
class GeneralRampTest {
  private static final Accuracy USUAL = Accuracy.byDefault();

  private static AffineIfs affine(String... maps) {
    return AffineIfs.of(Stream.of(maps).map(AffineMap::parse).toList());
  }

  private static Ramp points(String... places) {
    return Ramp.of(
        PointCloud.of(
            Stream.of(places)
                .map(x -> new PointCloud.Atom(List.of(Scalar.parse(x)), Scalar.ONE))
                .toList()));
  }

  private static Quantity distance(Ramp a, Ramp b, String p, int digits) {
    return a.distanceTo(
        b,
        Optional.of(p).filter(text -> !text.isEmpty()).map(Scalar::parse),
        Accuracy.digits(digits),
        budget());
  }

  @Test
  void pointsHaveExactRampsAndQuantiles() {
    Ramp ramp = points("1/10", "1/2", "pi/4", "1/2", "0", "1/2 + 1e-40");
    assertThat(ramp.at(Scalar.parse("1/2"), USUAL, budget()).closedForm()).contains("2/3");
    assertThat(ramp.at(Scalar.parse("-1e-99"), USUAL, budget()).closedForm()).contains("0");
    assertThat(ramp.quantile(Scalar.parse("2/3"), USUAL, budget()).closedForm()).contains("1/2");
    assertCovers(ramp.quantile(Scalar.parse("2/3 + 1e-30"), USUAL, budget()), "1/2 + 1e-40", 12);
    assertCovers(ramp.quantile(Scalar.ONE, Accuracy.digits(30), budget()), "pi/4", 30);
  }

  @Test
  void aDoubleCountsAtTheDecimalThatItCameFrom() {
    Ramp ramp =
        Ramp.of(
            PointCloud.ofColumns(new double[][] {{0.3, -5, 0.1, 0.2}}, new double[] {1, 0, 1, 1}));
    assertThat(ramp.at(Scalar.parse("0.1"), USUAL, budget()).closedForm()).contains("1/3");
    assertThat(ramp.quantile(Scalar.ZERO, USUAL, budget()).closedForm()).contains("1/10");
    assertCovers(distance(ramp, points("0.1", "0.2", "0.3"), "", 20), "0", 20);
    assertThat(ramp.histogram(2, budget()).tables().get("histogram").rows())
        .extracting(row -> Math.round(3 * Double.parseDouble(row.get(2))))
        .containsExactly(2L, 1L);
  }

  @Test
  void errorsCoverTheRoundingOfPlacesAndMasses() {
    Ramp ramp =
        Ramp.of(
            PointCloud.ofColumns(new double[][] {{2 / 9.0, 2, 3}}, new double[] {0.7, 0.1, 0.2}));
    assertContains(ramp.at(Scalar.parse("2"), USUAL, budget()), "0.8");
    assertContains(ramp.at(Scalar.parse("2/9 - 1e-20"), USUAL, budget()), "0");
    assertContains(ramp.quantile(Scalar.parse("1/2"), USUAL, budget()), "2/9");
    assertContains(ramp.quantile(Scalar.parse("0.8"), USUAL, budget()), "2");
    assertContains(distance(ramp, points("3"), "", 12), "0.8");
    Ramp far = Ramp.of(PointCloud.ofColumns(new double[][] {{1e9 + 0.1}}));
    assertContains(distance(far, points("1e9"), "1", 6), "0.1");
  }

  @Test
  void anAttractorOfOnePointHasDistances() {
    assertCovers(distance(Ramp.of(affine("1/2, 1/3")), points("0"), "1", 9), "2/3", 9);
  }

  @Test
  void distancesFromPointsHaveClosedForms() {
    Ramp thirds = points("0", "1/3", "1");
    Ramp uniform = Ramp.of(affine("1/2, 0", "1/2, 1/2"));
    assertCovers(distance(thirds, points("1/2"), "", 30), "2/3", 30);
    assertCovers(
        distance(thirds, points("1/2"), "5/2", 30),
        "((1/3)^3.5 + (2/3)^2.5/6 + (1/3)^2.5/2)^(2/5)",
        30);
    assertCovers(distance(thirds, uniform, "", 12), "1/3", 12);
    assertCovers(distance(uniform, thirds, "1", 12), "1/6", 12);
    assertCovers(distance(uniform, thirds, "2", 4), "sqrt(1/27)", 4);
  }

  @Test
  void cellsAgreeWithDescentFarFromTheOrigin() {
    AffineIfs system =
        AffineIfs.of(
            affine("-1/4, 1.25e7", "1/3, 2e7/3 + 1").maps(),
            List.of(Scalar.parse("0.3"), Scalar.parse("0.7")));
    Ramp descent = Ramp.of(system);
    Ramp cells = Ramp.of(StagedAffine.of(List.of(system, system), 1));
    SplittableRandom random = new SplittableRandom(1);
    for (double level : new double[] {0, 1, random.nextDouble(), random.nextDouble()}) {
      Quantity x = cells.quantile(Scalar.of(level), Accuracy.digits(11), budget());
      assertThat(x.isComplete()).isTrue();
      assertOverlap(x, descent.quantile(Scalar.of(level), Accuracy.digits(30), budget()));
      Scalar near = Scalar.parse(x.value().toPlainString());
      Quantity mass = cells.at(near, USUAL, budget());
      assertThat(mass.guarantee()).isEqualTo(Guarantee.BOUND);
      assertThat(mass.doubleError()).isLessThan(1e-4);
      assertOverlap(mass, descent.at(near, Accuracy.digits(30), budget()));
    }
  }

  @Test
  void anIterateIsAsFarFromTheCantorSetAsItsIslandsSay() {
    Ramp iterate =
        Ramp.of(StagedAffine.of(List.of(Presets.cantor(), affine("1/2, 0", "1/2, 1/2")), 1));
    Ramp cantor = Ramp.of(Presets.cantor());
    assertCovers(distance(iterate, cantor, "", 8), "1/12", 8);
    assertCovers(distance(iterate, cantor, "1", 6), "1/36", 6);
  }

  @Test
  void shortStagesAreMultipliedOut() {
    Ramp ramp = Ramp.of(StagedAffine.of(List.of(Presets.cantor(), affine("1/2, 0", "1/2, 1/2"))));
    // F(x) = G(3x)/2 and G(x) = (1 + F(2x - 1))/2 meet at 1/5 and 3/5.
    assertThat(ramp.at(Scalar.parse("1/5"), USUAL, budget()).closedForm()).contains("1/3");
  }

  @Test
  void anAtomStaysInTheError() {
    Ramp ramp = Ramp.of(affine("0, 0", "1/2, 1/2"));
    assertCovers(ramp.at(Scalar.parse("0.6"), USUAL, budget()), "3/4", 12);
    assertContains(ramp.at(Scalar.parse("1/2"), USUAL, budget()), "3/4");
    assertCovers(ramp.quantile(Scalar.parse("0.6"), USUAL, budget()), "1/2", 11);
  }

  @Test
  void functionsGiveEstimatesThatAgreeWithFormulas() {
    Ramp ramp =
        Ramp.of(
            MapSystem.of(
                new double[] {0.4},
                List.of(
                    new MapSystem.Piece(x -> new double[] {1 / (2 + x[0])}, 1 / 4.0, 1),
                    new MapSystem.Piece(x -> new double[] {1 / (3 + x[0])}, 1 / 9.0, 1))));
    Ramp truth = Ramp.of(NonlinearFamilies.continuedFraction(List.of(2, 3), false));
    // The continued fraction 2, 2, 2, ... has the masses 1/2 + 1/8 + 1/32 + ... to its left.
    Quantity mass = ramp.at(Scalar.parse("sqrt(2) - 1"), USUAL, budget());
    assertThat(mass.guarantee()).isEqualTo(Guarantee.ESTIMATE);
    assertCovers(mass, "2/3", 5);
    assertOverlap(
        ramp.quantile(Scalar.of(0.3), USUAL, budget()),
        truth.quantile(Scalar.of(0.3), USUAL, budget()));
    assertThat(
            Double.parseDouble(
                ramp.histogram(2, budget()).tables().get("histogram").rows().get(0).get(2)))
        .isCloseTo(0.5, within(1e-9));
    assertOverlap(distance(ramp, points("0.3"), "1", 4), distance(truth, points("0.3"), "1", 4));
  }

  @Test
  void overlapsStopAtTheBudgetAndSaySo() {
    AffineIfs system = affine("0.7, 0", "0.7, 0.3");
    Quantity half =
        Ramp.of(StagedAffine.of(List.of(system, system), 1))
            .at(Scalar.parse("1/2"), Accuracy.digits(12), Budget.ofSeconds(0.02));
    assertContains(half, "1/2");
    assertThat(half.shortfall().orElseThrow()).contains("raise budget");
  }

  @Test
  void otherSystemsAreRefused() {
    for (AffineIfs system : List.of(affine("1/8, 0", "2, 1"), Presets.barnsleyFern())) {
      assertThatThrownBy(() -> Ramp.of(system))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("bounded system on the line");
    }
  }
}
