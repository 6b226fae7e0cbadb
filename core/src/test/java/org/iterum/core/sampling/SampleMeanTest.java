package org.iterum.core.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampleMeanTest {
  /** Student's quantile for four degrees of freedom is 4.6041, and the variance is 5/2. */
  @Test
  void symmetricSamplesGetStudentsInterval() {
    assertThat(SampleMean.of(new double[] {1, 2, 3, 4, 5}).halfWidth())
        .isCloseTo(4.6041 * Math.sqrt(2.5 / 5), within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-290, 1e306})
  void batchesGiveWhatAllSamplesGiveAtOnce(double scale) {
    double[] samples =
        new SplittableRandom(1).doubles(1000).map(x -> scale * Math.exp(4 * x)).sorted().toArray();
    SampleMean whole = SampleMean.of(samples);
    SampleMean merged =
        SampleMean.of(Arrays.copyOfRange(samples, 0, 1))
            .and(SampleMean.of(Arrays.copyOfRange(samples, 700, 1000)))
            .and(SampleMean.of(Arrays.copyOfRange(samples, 1, 700)));
    assertThat(whole.mean() / scale)
        .isCloseTo(Math.expm1(4) / 4, within(whole.halfWidth() / scale));
    assertThat(merged.mean()).isCloseTo(whole.mean(), withinPercentage(1e-10));
    assertThat(merged.halfWidth()).isCloseTo(whole.halfWidth(), withinPercentage(1e-10));
    assertThat(merged.largestShare()).isCloseTo(whole.largestShare(), withinPercentage(1e-10));
  }

  /** Student's interval alone misses the mean of 30 exponential samples about 3 times in 100. */
  @Test
  void skewedSamplesMissOnceInAHundred() {
    SplittableRandom random = new SplittableRandom(1);
    long misses =
        IntStream.range(0, 2000)
            .mapToObj(run -> SampleMean.of(random.doubles(30).map(x -> -Math.log(x)).toArray()))
            .filter(mean -> Math.abs(mean.mean() - 1) > mean.halfWidth())
            .count();
    assertThat(misses).isBetween(5L, 35L);
  }
}
