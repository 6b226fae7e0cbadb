package org.iterum.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.iterum.measures.Systems.assertCovers;
import static org.iterum.measures.Systems.budget;

import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.core.affine.Presets;
import org.iterum.core.expression.Scalar;
import org.iterum.measures.hausdorff.AverageDensity;
import org.iterum.measures.hausdorff.HausdorffMeasure;
import org.iterum.measures.ramp.PartitionData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HausdorffMeasureTest {
  private static HausdorffMeasure of(LineMeasure measure, int digits) {
    return HausdorffMeasure.of(measure, Accuracy.digits(digits), budget());
  }

  @Test
  void separatedSetsAreProved() {
    assertCovers(of(LineMeasure.of(Presets.cantor()), 30).measure(), "1", 30);
    HausdorffMeasure floating = of(Systems.conformal("x/5", "x/5 + 0.3", "x/5 + 0.8"), 20);
    assertThat(floating.measure().guarantee()).isEqualTo(Guarantee.BOUND);
    assertCovers(floating.maxDensity(), "2/3/0.5^(log(3)/log(5))", 20);
    assertCovers(floating.interval().get(1), "0.5", 20);
  }

  @Property(seed = "1", tries = 12)
  void agreesWithBruteForce(@ForAll long seed) {
    Random random = new Random(seed);
    int first = 5 + random.nextInt(20);
    int second = 5 + random.nextInt(20);
    int gap = random.nextInt(3) * 4;
    BiFunction<Integer, Integer, String> island =
        (start, length) ->
            random.nextBoolean()
                ? "(" + start + " + " + length + "*x)/100"
                : "(" + start + " + " + length + "*(1 - x))/100";
    LineMeasure measure =
        Systems.conformal(
            island.apply(0, first), island.apply(first + gap, second), island.apply(80, 20));
    double alpha = Dimensions.of(measure).hausdorff(Accuracy.byDefault()).doubleValue();
    PartitionData data = Systems.islands(measure, 100, 0.001);
    double best =
        IntStream.range(0, data.size())
            .mapToDouble(
                i ->
                    IntStream.range(i, data.size())
                        .mapToDouble(
                            j ->
                                (data.before(j + 1) - data.before(i))
                                    / Math.pow(data.end(j) - data.start(i), alpha))
                        .max()
                        .orElseThrow())
            .max()
            .orElseThrow();
    assertThat(of(measure, 7).maxDensity().doubleValue())
        .isBetween(best - 1e-6, best * (gap == 0 ? 1.03 : 1.003));
  }

  @Test
  void aSmoothImageHasTheSameUpperDensityUpToItsMass() {
    // t = 2x/(1 + x) has derivative 2/(1 + x)^2, and the measure of the image is the mean of its
    // power.
    PartitionData cantor = Systems.islands(LineMeasure.of(Presets.cantor()), 14, 0);
    double truth =
        IntStream.range(0, cantor.size())
            .mapToDouble(
                i ->
                    cantor.mass(i)
                        * Math.pow(
                            2 / Math.pow(1 + (cantor.start(i) + cantor.end(i)) / 2, 2),
                            Math.log(2) / Math.log(3)))
            .sum();
    LineMeasure bent = Systems.conformal(Systems.bentCantorMaps());
    assertCovers(of(bent, 7).measure(), Double.toString(truth), 7);
    Quantity straight =
        AverageDensity.of(LineMeasure.of(Presets.cantor()), Accuracy.digits(8), budget());
    Quantity density = AverageDensity.of(bent, Accuracy.digits(4), budget());
    assertThat(density.doubleValue())
        .isCloseTo(straight.doubleValue() / truth, within(density.doubleError() + 1e-8));
  }

  /** The maps a t + b seen through t = 2x/(1 + x); ratios at the ends decide what is densest. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "t/4; t/4 + 1/4; t/4 + 3/4",
        "t/4; t/4 + 1/4; t/3 + 2/3",
        "1/4 - t/4; t/3 + 1/4; 1 - t/5",
        "t/3; 8/15 - t/5; 1 - t/4"
      })
  void touchingIslandsKeepTheirMeasureUnderAMobiusMap(String maps) {
    LineMeasure straight = Systems.conformal(maps.replace("t", "x").split(";"));
    LineMeasure bent =
        Systems.conformal(
            Stream.of(maps.replace("t", "(2*x/(1 + x))").split(";"))
                .map(image -> "(" + image + ")/(2 - (" + image + "))")
                .toArray(String[]::new));
    double alpha = Dimensions.of(straight).hausdorff(Accuracy.byDefault()).doubleValue();
    PartitionData cells = Systems.islands(straight, 100, 1e-5);
    double stretch =
        IntStream.range(0, cells.size())
            .mapToDouble(
                i ->
                    cells.mass(i)
                        * Math.pow(2 / Math.pow(2 - (cells.start(i) + cells.end(i)) / 2, 2), alpha))
            .sum();
    Quantity found = of(bent, 6).measure();
    assertThat(found.shortfall()).isEmpty();
    assertThat(found.doubleValue())
        .isCloseTo(
            stretch * of(straight, 6).measure().doubleValue(), within(found.doubleError() + 2e-6));
  }

  @Test
  void aShortDensestIntervalKeepsItsDigits() {
    // The conjugate of t/4, t/20 + 2/5, t/30 + 9/20 and t/8 + 7/8, whose densest interval has the
    // length 2e-5. The truth is their measure times the mean stretch over a million centroids.
    LineMeasure bent =
        Systems.conformal(
            "x/(4 + 3*x)",
            "(4 + 5*x)/(16 + 15*x)",
            "(27 + 31*x)/(93 + 89*x)",
            "(7 + 9*x)/(9 + 7*x)");
    assertCovers(of(bent, 8).measure(), "0.718400018217*0.9552325518638769", 8);
  }

  @Test
  void juliaSetsMatchTheTable() {
    HausdorffMeasure julia = of(NonlinearFamilies.quadraticJulia(Scalar.of(6), true), 6);
    assertThat(julia.maxDensity().doubleValue()).isCloseTo(1.009989, within(1e-5));
    assertThat(of(NonlinearFamilies.quadraticJulia(Scalar.of(2), true), 6).measure().closedForm())
        .contains("4");
  }
}
