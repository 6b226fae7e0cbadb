package org.iterum.random.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.core.sampling.SampleMean;
import org.iterum.core.value.Samples;
import org.iterum.core.value.TrackedReal;
import org.iterum.random.variable.Effort;
import org.iterum.random.variable.Support;

/** The weights and ratios of many draws, for means that have to be sampled. */
final class DrawnLaws {
  private static final int MOST_MAPS = 1 << 24;

  /** Nominal microseconds for a map in one mean. */
  private static final double TERM_COST = 0.03;

  /** All that a map's weight and ratio can be. */
  private record Bounds(Interval weight, Interval ratio) {}

  private final int[] starts;
  private final double[] logWeights;
  private final double[] logRatios;
  private final Budget budget;

  /**
   * Whether nothing sets rare draws apart from the usual ones, so that bounds are seldom needed.
   */
  private final boolean isSmooth;

  /** For each alternative, how many maps have which bounds. */
  private final List<Map<Bounds, Long>> bounds;

  DrawnLaws(ScalingLaw law, Effort effort, Budget budget) {
    this.budget = budget;
    bounds = law.choices().stream().map(choice -> bounds(choice.formulas(), budget)).toList();
    Drawer drawer = law.drawer();
    int count = Math.min(effort.samples(), MOST_MAPS / drawer.size());
    isSmooth =
        law.rarestOutcome() * count >= SampleMean.UNSEEN_HITS
            && law.choices().stream().allMatch(choice -> choice.formulas().arePlain());
    budget.spend(count * (drawer.nominalCost() + 4 * TERM_COST * drawer.size()));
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

  private static Map<Bounds, Long> bounds(Formulas formulas, Budget budget) {
    Support support = new Support(formulas.variables(), budget);
    Interval most = formulas.sumsToOne() ? Interval.ONE : Interval.of(Double.POSITIVE_INFINITY);
    Map<Bounds, Long> counts = new LinkedHashMap<>();
    for (RandomMap map : formulas.maps()) {
      Interval weight = support.range(map.weight()).max(Interval.ZERO).min(most);
      Interval[] matrix = map.linear().stream().map(support::range).toArray(Interval[]::new);
      counts.merge(new Bounds(weight, WeightedPowers.norm(matrix)), 1L, Long::sum);
    }
    return counts;
  }

  PowerMean.Sums at(WeightedPowers powers) {
    budget.record(TERM_COST * (logWeights.length + starts.length));
    double[][] rows = new double[3][starts.length - 1];
    for (int draw = 0; draw < starts.length - 1; draw++) {
      for (int i = starts[draw]; i < starts[draw + 1]; i++) {
        powers.add(logWeights[i], logRatios[i], rows, draw);
      }
    }
    PowerMean.Sums sums = new PowerMean.Sums();
    for (int k = 0; k < rows.length; k++) {
      double[] mean =
          bounds.isEmpty()
              ? Samples.ofOneScale(rows[k])
              : isSmooth && Samples.areEven(rows[k])
                  ? Samples.meanAndError(rows[k])
                  : Samples.meanAndError(rows[k], range(powers, k));
      sums.add(k, mean[0], mean[1]);
    }
    return sums;
  }

  /** All that one draw can give for a part. */
  private Interval range(WeightedPowers powers, int part) {
    List<Interval> sums = new ArrayList<>();
    for (Map<Bounds, Long> maps : bounds) {
      Interval sum = Interval.ZERO;
      for (Map.Entry<Bounds, Long> alike : maps.entrySet()) {
        Interval one = powers.enclose(alike.getKey().weight(), alike.getKey().ratio()).get(part);
        sum = sum.add(one.multiply(alike.getValue()));
      }
      sums.add(sum);
    }
    return sums.stream().reduce(Interval::hull).orElseThrow();
  }

  /** The mean of a product of power sums Σ pᵢ^k. */
  TrackedReal powerSums(List<Integer> powers) {
    budget.spend(TERM_COST * logWeights.length * powers.size());
    double[] products = new double[starts.length - 1];
    for (int draw = 0; draw < products.length; draw++) {
      products[draw] = 1;
      for (int power : powers) {
        DoubleStream logs = Arrays.stream(logWeights, starts[draw], starts[draw + 1]);
        products[draw] *= logs.map(log -> Math.exp(power * log)).sum();
      }
    }
    return Samples.meanOfOneScale(products);
  }

  /** The mean of t^N, where N maps have a positive weight. */
  TrackedReal offspring(double t) {
    budget.spend(TERM_COST * starts.length);
    double[] samples = new double[starts.length - 1];
    Arrays.setAll(samples, draw -> Math.pow(t, starts[draw + 1] - starts[draw]));
    return Samples.mean(samples, new Interval(0, 1));
  }
}
