package org.iterum.core.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Quantity;
import org.iterum.core.cells.MapSystem.Piece;
import org.iterum.core.expression.Expression;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.sampling.ChaosGame;
import org.iterum.core.sampling.Integrand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MapSystemTest {
  private static MapSystem onLine(double start, Piece... pieces) {
    return MapSystem.of(new double[] {start}, List.of(pieces));
  }

  private static Piece towards(double point, double ratio, double claimed, double weight) {
    return new Piece(x -> new double[] {point + ratio * (x[0] - point)}, claimed, weight);
  }

  private static CellTree tree(MapSystem system) {
    return system.cellTree(Budget.ofSeconds(1));
  }

  private static Interval meanAtLevel(MapSystem system, int level) {
    List<Part> parts = List.of(tree(system).root());
    for (int k = 0; k < level; k++) {
      parts = parts.stream().flatMap(part -> part.parts().stream()).toList();
    }
    return parts.stream()
        .map(part -> part.mass().multiply(part.box().side(0)))
        .reduce(Interval.ZERO, Interval::add);
  }

  /** The box at the end of an address that repeats some letters. */
  private static Interval pointAt(MapSystem system, int... period) {
    List<Integer> address =
        IntStream.range(0, 5000).mapToObj(k -> period[k % period.length]).toList();
    return Interval.of(tree(system).enclose(address, 64).get(0));
  }

  /** For X on the Cantor set, with the weights 1/4 and 3/4, the mean of exp(X) is a product. */
  @Test
  void cellsAndSamplesHoldTheMeanOfABentCantorSet() {
    MapSystem bent =
        onLine(
            2,
            new Piece(x -> new double[] {Math.cbrt(x[0])}, 1 / 3.0, 1),
            new Piece(x -> new double[] {Math.exp(2 / 3.0) * Math.cbrt(x[0])}, 0.65, 3));
    double truth =
        IntStream.rangeClosed(1, 40)
            .mapToDouble(k -> (1 + 3 * Math.exp(2 * Math.pow(3, -k))) / 4)
            .reduce(1, (a, b) -> a * b);
    Interval byCells = meanAtLevel(bent, 12);
    assertThat(truth).isBetween(byCells.lower(), byCells.upper());
    assertThat(byCells.width()).isLessThan(0.01);
    Quantity sampled =
        ChaosGame.mean(
            bent,
            Integrand.of(Expression.parse("x"), 1),
            Accuracy.byDefault(),
            OptionalLong.of(100_000),
            Context.defaults());
    assertThat(sampled.contains(BigDecimal.valueOf(truth))).as(sampled.toString()).isTrue();
  }

  @Test
  void addressesLeadToPeriodicContinuedFractions() {
    MapSystem digits =
        onLine(
            0.5,
            new Piece(x -> new double[] {1 / (2 + x[0])}, 1 / 4.0, 1),
            new Piece(x -> new double[] {1 / (3 + x[0])}, 1 / 9.0, 1));
    assertThat(pointAt(digits, 0).contains(Math.sqrt(2) - 1)).isTrue();
    assertThat(pointAt(digits, 0, 1).contains((Math.sqrt(15) - 3) / 2)).isTrue();
    assertThat(pointAt(digits, 1, 0).contains((Math.sqrt(15) - 3) / 3)).isTrue();
    assertThat(pointAt(digits, 1, 0).width()).isLessThan(1e-13);
  }

  /** Both ends are fixed points, and the mean is 3/4 of the way. */
  @ParameterizedTest
  @CsvSource({
    "0, 1, 0.25, 1e300",
    "1e9, 1, 0.25, 0",
    "0, 1e-200, 0.25, 1",
    "-1e200, 3e200, 0.25, 0",
    "0, 1, 0, 7",
    "0, 1, 0.97, 0"
  })
  void farTinyAndSlowSetsKeepTheirEndsAndMean(
      double left, double size, double ratio, double start) {
    double right = left + size;
    MapSystem system =
        onLine(start, towards(left, ratio, ratio, 1), towards(right, ratio, ratio, 3));
    assertThat(pointAt(system, 0).contains(left)).isTrue();
    assertThat(pointAt(system, 1).contains(right)).isTrue();
    assertThat(pointAt(system, 1).width()).isLessThan(1e-12 * Math.abs(right));
    assertThat(meanAtLevel(system, 1).contains(left + 0.75 * size)).isTrue();
  }

  @Test
  void oneMapGivesItsFixedPoint() {
    MapSystem cosine = onLine(1, new Piece(x -> new double[] {Math.cos(x[0])}, 0.85, 5));
    Box box = tree(cosine).root().box();
    assertThat(box.side(0).contains(0.7390851332151607)).isTrue();
    assertThat(box.size()).isLessThan(1e-11);
  }

  /** Near 0, this orbit cycles among numbers that are all rounding. */
  @Test
  void aFixedPointMayBeLostInRounding() {
    MapSystem system =
        onLine(
            1,
            new Piece(x -> new double[] {-0.91 * (x[0] + 0.3) + 0.91 * 0.3}, 0.91, 1),
            towards(1, 0.05, 0.05, 1));
    assertThat(pointAt(system, 0).contains(0)).isTrue();
  }

  @Test
  void aMapThatChangesItsArgumentDoesNoHarm() {
    PointMap inPlace =
        x -> {
          x[0] = (x[0] + 2) / 3;
          return x;
        };
    double[] start = {5};
    MapSystem system =
        MapSystem.of(
            start, List.of(new Piece(inPlace, 1 / 3.0, 1), towards(0, 1 / 3.0, 1 / 3.0, 1)));
    assertThat(start).containsExactly(5);
    assertThat(meanAtLevel(system, 8).contains(0.5)).isTrue();
    assertThat(pointAt(system, 1, 0).contains(0.25)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-200, 1e200})
  void aRatioThatIsTooSmallIsSeenAtAnySize(double size) {
    assertThatThrownBy(() -> onLine(0, towards(0, 0.3, 0.3, 1), towards(size, 0.3, 0.299, 1)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("map 2 stretches");
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "-0.1, 1", "NaN, 1", "0.5, 0", "0.5, -0.5", "0.5, NaN"})
  void refusesRatiosAndWeightsOutOfRange(double ratio, double weight) {
    assertThatThrownBy(() -> onLine(0, towards(0, 0.5, 0.5, 1), towards(1, 0.5, ratio, weight)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("map 2 needs");
  }

  @Test
  void refusesMapsThatAreNoContractions() {
    Piece sound = towards(0, 0.5, 0.5, 1);
    assertThatThrownBy(() -> onLine(0, new Piece(x -> new double[] {x[0] + 1}, 0.5, 1)))
        .hasMessageContaining("map 1 stretches");
    assertThatThrownBy(() -> onLine(0, sound, new Piece(x -> new double[2], 0.5, 1)))
        .hasMessageContaining("map 2 takes");
    assertThatThrownBy(() -> onLine(0, sound, new Piece(x -> new double[] {1 / x[0]}, 0.5, 1)))
        .hasMessageContaining("map 2 takes");
    assertThatThrownBy(() -> onLine(0, towards(0, 0.5, 0.5, 1e308), towards(1, 0.5, 0.5, 1e308)))
        .hasMessageContaining("weights");
    assertThatThrownBy(() -> onLine(0)).isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> onLine(0, towards(0, 0.5, 1 - 1e-9, 1)))
        .isInstanceOf(LimitExceededException.class);
  }

  /** The anchor and its images are fine here, and only later points leave the maps' domain. */
  @Test
  void namesTheMapThatFailsOnTheAttractor() {
    Piece partial = new Piece(x -> new double[] {x[0] > 0.9 ? Double.NaN : x[0] / 2}, 0.5, 1);
    assertThatThrownBy(
            () -> onLine(0, partial, new Piece(x -> new double[] {(x[0] + 1) / 2}, 0.5, 1)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("map 1 takes [0.9");
  }
}
