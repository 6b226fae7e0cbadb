package org.iterum.random.law;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.DoubleMap;

/**
 * What a few thousand draws of a law show. None of it is proved.
 *
 * @param growth the mean number of maps with a positive weight
 * @param keepsMass whether the weights always summed to 1
 * @param largestRatio the greatest Lipschitz constant of a map with a positive weight
 * @param hasSimilarities whether all those maps were affine similarities
 */
@Internal
public record Probe(
    double growth, boolean keepsMass, double largestRatio, boolean hasSimilarities) {
  /** Draws a law, and so refuses one whose weights or maps are often invalid. */
  static Probe of(Drawer drawer) {
    int count = Math.max(16, Math.min(2048, (1 << 14) / drawer.size()));
    int dimension = drawer.dimension();
    DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
    DoubleSummaryStatistics totals = new DoubleSummaryStatistics();
    DoubleSummaryStatistics distortions = new DoubleSummaryStatistics();
    double[] rows = new double[dimension * (dimension + 1)];
    drawer.forEach(
        count,
        0,
        true,
        (draws, lane) -> {
          double total = 0;
          for (int i = 0; i < draws.size(lane); i++) {
            total += draws.weight(lane, i);
            if (draws.weight(lane, i) > 0 && drawer.isAffine()) {
              draws.copyRows(lane, i, rows);
              double[] stretches = DoubleMap.ofRows(dimension, rows).singularValues();
              ratios.accept(stretches[0]);
              distortions.accept(
                  stretches[0] == 0 ? 0 : 1 - stretches[dimension - 1] / stretches[0]);
            } else if (draws.weight(lane, i) > 0) {
              ratios.accept(checked(draws.map(lane, i), dimension).ratio());
            }
          }
          totals.accept(Math.abs(total - 1));
        });
    return new Probe(
        (double) ratios.getCount() / count,
        totals.getMax() < 1e-12,
        Math.max(0, ratios.getMax()),
        drawer.isAffine() && distortions.getMax() < 1e-12);
  }

  private static LipschitzMap checked(LipschitzMap map, int dimension) {
    if (!(map.ratio() >= 0) || map.apply(new double[dimension]).length != dimension) {
      throw new InvalidInputException(
          "a map must have a ratio from 0 up, and images with " + dimension + " coordinates");
    }
    return map;
  }

  /** Combines the probes of alternatives. */
  static Probe of(List<Probe> parts, double[] probabilities) {
    return new Probe(
        IntStream.range(0, parts.size())
            .mapToDouble(i -> probabilities[i] * parts.get(i).growth())
            .sum(),
        parts.stream().allMatch(Probe::keepsMass),
        parts.stream().mapToDouble(Probe::largestRatio).max().orElse(0),
        parts.stream().allMatch(Probe::hasSimilarities));
  }
}
