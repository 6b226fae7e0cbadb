package org.iterum.random.law;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iterum.api.Guarantee;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.core.value.Samples;
import org.iterum.core.value.Value;
import org.iterum.random.variable.Effort;

/** The weights and ratios of many draws, for means that have to be sampled. Immutable. */
final class DrawnLaws {
  private static final int MOST_MAPS = 1 << 24;

  private final int[] starts;
  private final double[] logWeights;
  private final double[] logRatios;

  DrawnLaws(Drawer drawer, Effort effort) {
    int count = Math.min(effort.samples(), MOST_MAPS / drawer.size());
    DoubleStream.Builder weights = DoubleStream.builder();
    DoubleStream.Builder ratios = DoubleStream.builder();
    IntStream.Builder sizes = IntStream.builder().add(0);
    drawer.forEach(
        count,
        RandomKeys.of(effort.seed()),
        true,
        (draws, lane) -> {
          int size = 0;
          for (int i = 0; i < draws.size(lane); i++) {
            if (draws.weight(lane, i) > 0) {
              weights.add(Math.log(draws.weight(lane, i)));
              ratios.add(Math.log(draws.map(lane, i).ratio()));
              size++;
            }
          }
          sizes.add(size);
        });
    starts = sizes.build().toArray();
    Arrays.parallelPrefix(starts, Integer::sum);
    logWeights = weights.build().toArray();
    logRatios = ratios.build().toArray();
  }

  PowerMean.Sums at(double q, double s) {
    double[][] rows = new double[3][starts.length - 1];
    for (int draw = 0; draw < starts.length - 1; draw++) {
      for (int i = starts[draw]; i < starts[draw + 1]; i++) {
        PowerMean.addTerm(q, s, logWeights[i], logRatios[i], rows, draw);
      }
    }
    PowerMean.Sums sums = new PowerMean.Sums();
    for (int k = 0; k < rows.length; k++) {
      double[] mean = Samples.meanAndError(rows[k]);
      sums.add(k, mean[0], mean[1]);
    }
    return sums;
  }

  /** The mean of a product of power sums Σ pᵢ^k. */
  Value powerSums(List<Integer> powers) {
    return Samples.mean(
        IntStream.range(0, starts.length - 1)
            .mapToDouble(
                draw -> {
                  double product = 1;
                  for (int power : powers) {
                    product *=
                        Arrays.stream(logWeights, starts[draw], starts[draw + 1])
                            .map(log -> Math.exp(power * log))
                            .sum();
                  }
                  return product;
                })
            .toArray());
  }

  /** The mean of t^N, where N maps have a positive weight. An unseen event widens it. */
  Value offspring(double t) {
    double[] mean =
        Samples.meanAndError(
            IntStream.range(1, starts.length)
                .mapToDouble(draw -> Math.pow(t, starts[draw] - starts[draw - 1]))
                .toArray());
    return Value.of(
        mean[0],
        (Double.isFinite(mean[1]) ? mean[1] : 3.0 / starts.length) + 5.3 * (1 - t) / starts.length,
        Guarantee.CONFIDENCE);
  }
}
