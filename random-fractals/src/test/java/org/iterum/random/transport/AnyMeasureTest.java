package org.iterum.random.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Ifs;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Presets;
import org.iterum.core.cells.MapSystem;
import org.iterum.core.expression.Scalar;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Sampleable;
import org.iterum.core.sampling.Sampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Transport for measures that are given only by their maps, or only by a sampler. */
class AnyMeasureTest {
  private record OnlySampled(int dimension, Sampler sampler) implements Sampleable {
    OnlySampled(Sampleable system) {
      this(system.dimension(), system.sampler());
    }
  }

  private static Ifs point(String... coordinates) {
    List<Scalar> place = List.of(coordinates).stream().map(Scalar::parse).toList();
    return PointCloud.of(List.of(new PointCloud.Atom(place, Scalar.ONE)));
  }

  private static void assertHolds(Quantity distance, double truth, double largestError) {
    assertThat(distance.guarantee()).isEqualTo(Guarantee.ESTIMATE);
    assertThat(distance.doubleError())
        .isBetween(Math.abs(distance.doubleValue() - truth), largestError);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2, 5})
  void lambdasGiveTheMomentsOfTheUnitInterval(double p) {
    MapSystem halves =
        MapSystem.of(
            new double[] {0},
            List.of(
                new MapSystem.Piece(x -> new double[] {x[0] / 2}, 0.5, 1),
                new MapSystem.Piece(x -> new double[] {(x[0] + 1) / 2}, 0.5, 1)));
    Quantity distance =
        MinimalLp.of(p).between(halves, point("0"), Accuracy.byDefault(), Context.defaults());
    assertHolds(distance, Math.pow(1 / (p + 1), Math.min(1, 1 / p)), 0.02);
  }

  @Test
  void aHeavyTailIsNotFollowedBeyondTheRoundingOfItsMass() {
    AffineIfs heavy =
        AffineIfs.of(
            List.of(AffineMap.parse("1/8, 1"), AffineMap.parse("2, 0")),
            List.of(Scalar.parse("4/5"), Scalar.parse("1/5")));
    Quantity distance =
        MinimalLp.of(2).between(heavy, point("0"), Accuracy.byDefault(), Context.defaults());
    assertThat(distance.doubleError())
        .isBetween(Math.abs(distance.doubleValue() - Math.sqrt(1.12 / 0.1875)), 1.0);
  }

  @Test
  void samplesGiveTheVarianceOfTheSquare() {
    Quantity distance =
        MinimalLp.of(2)
            .between(
                new OnlySampled(Presets.named("unit-square")),
                point("1/2", "1/2"),
                Accuracy.tolerance(new BigDecimal("0.1")),
                Context.defaults());
    assertHolds(distance, Math.sqrt(1 / 6.0), 0.1);
    assertThat(distance.warnings()).anyMatch(warning -> warning.contains("samples"));
  }

  /** Two far clusters leave one normal number as the noise, which is the hardest case. */
  @Test
  void theNoiseOfTwoClustersIsCovered() {
    AffineIfs clusters =
        AffineIfs.of(
            List.of(AffineMap.parse("1/10000, 0"), AffineMap.parse("1/10000, 9999/10000")));
    for (int seed = 0; seed < 20; seed++) {
      Quantity distance =
          MinimalLp.of(1)
              .between(
                  new OnlySampled(clusters),
                  point("0"),
                  Accuracy.tolerance(new BigDecimal("0.1")),
                  Context.defaults().withSeed(seed));
      assertHolds(distance, 0.5, 0.1);
    }
  }
}
