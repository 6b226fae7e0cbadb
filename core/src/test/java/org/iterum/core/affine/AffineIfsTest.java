package org.iterum.core.affine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.Scalar;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.Sampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AffineIfsTest {
  private static List<Scalar> weights(String... texts) {
    return Stream.of(texts).map(Scalar::parse).toList();
  }

  @Test
  void acceptsMapsThatContractOnlyEventually() {
    AffineIfs sheared =
        AffineIfs.of(
            List.of(
                AffineMap.parse("1/2, 100, 0", "0, 1/2, 0"),
                AffineMap.parse("1/3, -70, 1", "0, 1/2, 1"),
                AffineMap.parse("1/4, 50, 1", "0, 1/3, 0"),
                AffineMap.parse("1/2, 9, 0", "0, 1/5, 1")));
    assertThat(sheared.isBounded()).isTrue();
    assertThat(
            AffineIfs.of(
                    List.of(
                        AffineMap.parse("0, 2, 1", "1/8, 0, 0"),
                        AffineMap.parse("0, 2, 0", "1/8, 0, 1")))
                .isBounded())
        .isTrue();
  }

  @Test
  void knowsTheMomentsOfASystemThatContractsOnAverage() {
    // (4^-t + 2^t)/2 = 1 at t = log2 of the golden ratio, 0.6942.
    AffineIfs system = AffineIfs.of(List.of(AffineMap.parse("1/4, 0"), AffineMap.parse("2, 1")));
    assertThat(system.isBounded()).isFalse();
    assertThat(system.warnings()).isEmpty();
    assertThat(system.hasMoments(0.694)).isTrue();
    assertThat(system.hasMoments(0.695)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"1/2, 3", "1/2, 2", "1, -1", "1e200, 1e200"})
  void refusesASystemWithNoInvariantMeasure(String first, String second) {
    assertThatThrownBy(
            () ->
                AffineIfs.of(
                    List.of(AffineMap.parse(first + ", 0"), AffineMap.parse(second + ", 1"))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("no invariant measure", "Lyapunov");
  }

  @Test
  void checksWeights() {
    List<AffineMap> maps = Presets.cantor().maps();
    assertThatThrownBy(() -> AffineIfs.of(maps, weights("0.5", "0.4")))
        .hasMessageContainingAll("0.9", "normalize");
    assertThatThrownBy(() -> AffineIfs.of(maps, weights("1.5", "-0.5")))
        .hasMessageContaining("weight 2");
    assertThat(AffineIfs.normalized(maps, weights("1", "3")).weights())
        .isEqualTo(weights("1/4", "3/4"));
    assertThat(AffineIfs.of(maps, weights("1/pi", "1 - 1/pi")).isExact()).isFalse();
    assertThat(AffineIfs.of(maps, weights("0", "1")).maps()).containsExactly(maps.get(1));
  }

  @Test
  void recognizesSimilaritiesByProof() {
    assertThat(
            AffineMap.parse("cos(1)/3, -sin(1)/3, 0", "sin(1)/3, cos(1)/3, 0")
                .similarityRatio()
                .orElseThrow()
                .doubleValue())
        .isCloseTo(1.0 / 3, within(1e-15));
    assertThat(AffineMap.parse("1/3, 0, 0", "0, 1/3 + 1e-60, 0").similarityRatio()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"cantor", "barnsley-fern", "sierpinski-carpet", "unit-cube", "menger-sponge"})
  void vectorAndPlainKernelsGiveTheSameBits(String preset) {
    AffineSampler sampler = (AffineSampler) Presets.named(preset).sampler();
    assertThat(OrbitKernel.fastest().getClass().getSimpleName()).isEqualTo("VectorKernel");
    Orbits vector = sampler.start(7, OrbitKernel.fastest());
    Orbits plain = sampler.start(7, new OrbitKernel());
    for (int step = 0; step < 50; step++) {
      assertThat(vector.advance()).isDeepEqualTo(plain.advance());
    }
  }

  @Test
  void lanesAreDealtTheJdksSplitMixStream() {
    SplittableRandom reference = new SplittableRandom(42);
    long[] draws = new long[Sampler.LANES];
    long counter = 42;
    for (int step = 0; step < 3; step++) {
      counter = OrbitKernel.draw(counter, draws);
      assertThat(draws)
          .isEqualTo(
              LongStream.generate(() -> reference.nextLong() >>> 1).limit(draws.length).toArray());
    }
  }
}
