package org.iterum.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.iterum.geometry.Systems.assertHolds;
import static org.iterum.geometry.Systems.points;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.Presets;
import org.iterum.core.affine.moments.PolynomialMean;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.sampling.ChaosGame;
import org.iterum.core.sampling.Integrand;
import org.iterum.geometry.curve.Curves;
import org.iterum.geometry.curve.GeneratorCurve;
import org.iterum.geometry.curve.Piece;
import org.iterum.geometry.curve.Polyline;
import org.junit.jupiter.api.Test;

class CurveTest {
  private static final Accuracy USUAL = Accuracy.byDefault();

  @Test
  void theKochIslandHasItsClassicalFigures() {
    GeneratorCurve island = Curves.kochIsland();
    assertThat(island.enclosedArea(OptionalInt.empty(), USUAL).closedForm())
        .contains("2*sqrt(3)/5");
    assertThat(island.enclosedArea(OptionalInt.empty(), USUAL).warnings()).isEmpty();
    assertThat(island.length(OptionalInt.of(4), USUAL).closedForm()).contains("256/27");
    assertThat(island.length(OptionalInt.empty(), USUAL).valueText()).isEqualTo("Infinity");
    assertThat(
            PolynomialMean.of(
                    island.system(),
                    Integrand.of(Expression.parse("y"), 2),
                    USUAL,
                    Budget.ofSeconds(5))
                .closedForm())
        .contains("-sqrt(3)/6");
    assertHolds(
        ChaosGame.mean(
            island.system(),
            Integrand.of(Expression.parse("y"), 2),
            USUAL,
            OptionalLong.of(100_000),
            Context.defaults()),
        -Math.sqrt(3) / 6,
        0.01);
    assertThatThrownBy(() -> Curves.levy().enclosedArea(OptionalInt.empty(), USUAL))
        .isInstanceOf(NoResultException.class);
  }

  @Property(tries = 25, seed = "1")
  void formulasAgreeWithThePolyline(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Piece> pieces =
        Piece.along(
                points(
                    "0, 0; 0.3, %d/10; 0.7, %d/10; 1, 0"
                        .formatted(random.nextInt(-3, 4), random.nextInt(-3, 4))))
            .stream()
            .map(
                piece ->
                    new Piece(piece.from(), piece.to(), random.nextBoolean(), random.nextBoolean()))
            .toList();
    GeneratorCurve curve = GeneratorCurve.of(points("0, 0; 2, 0; 1, 3; 0, 0"), pieces);
    List<double[]> vertices =
        Polyline.of(curve, 3).toTable().rows().stream()
            .map(row -> row.stream().mapToDouble(Double::parseDouble).toArray())
            .toList();
    assertThat(vertices).hasSize(82);
    assertThat(curve.enclosedArea(OptionalInt.of(3), USUAL).doubleValue())
        .isCloseTo(
            Math.abs(
                    IntStream.range(0, 81)
                        .mapToDouble(
                            k ->
                                vertices.get(k)[0] * vertices.get(k + 1)[1]
                                    - vertices.get(k)[1] * vertices.get(k + 1)[0])
                        .sum())
                / 2,
            within(1e-11));
    assertThat(curve.length(OptionalInt.of(3), USUAL).doubleValue())
        .isCloseTo(
            IntStream.range(0, 81)
                .mapToDouble(k -> MathArrays.distance(vertices.get(k), vertices.get(k + 1)))
                .sum(),
            within(1e-10));
    int vertex = random.nextInt(82);
    for (OptionalInt level : List.of(OptionalInt.of(3), OptionalInt.empty())) {
      assertThat(
              curve.point(Scalar.of(Exact.of(vertex, 81)), level, Accuracy.digits(14)).stream()
                  .mapToDouble(Quantity::doubleValue)
                  .toArray())
          .containsExactly(Arrays.copyOf(vertices.get(vertex), 2), within(1e-12));
    }
  }

  @Test
  void aStraightGeneratorMovesAtConstantSpeed() {
    Quantity x =
        GeneratorCurve.of(GeneratorCurve.UNIT, Piece.along(points("0, 0; 1/2, 0; 1, 0")))
            .point(Scalar.parse("1/pi"), OptionalInt.empty(), Accuracy.digits(30))
            .get(0);
    assertThat(x.doubleError()).isLessThan(1e-30);
    assertThat(x.contains(Scalar.parse("1/pi").toBall(300).re().toBigDecimal())).isTrue();
  }

  @Test
  void presetsOfOtherModulesAreRecognizedAsCurves() {
    assertThat(
            GeneratorCurve.from(Presets.heighwayDragon())
                .orElseThrow()
                .length(OptionalInt.of(6), USUAL)
                .closedForm())
        .contains("8");
    assertThat(GeneratorCurve.from(Presets.sierpinskiCarpet())).isEmpty();
  }

  @Test
  void piecesThatAreLeftOutBreakTheStroke() {
    List<Piece> thirds = Piece.along(points("0, 0; 1/3, 0; 2/3, 0; 1, 0"));
    GeneratorCurve cantor =
        GeneratorCurve.of(GeneratorCurve.UNIT, List.of(thirds.get(0), thirds.get(2)));
    assertThat(Polyline.of(cantor, 3).toSvg(100).chars().filter(letter -> letter == 'M').count())
        .isEqualTo(8);
    assertThat(cantor.length(OptionalInt.empty(), USUAL).closedForm()).contains("0");
  }
}
