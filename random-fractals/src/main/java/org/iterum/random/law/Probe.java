package org.iterum.random.law;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;

/**
 * What a few thousand draws of a law show. None of it is proved, so it only sizes work and tells
 * which proofs are worth trying.
 *
 * @param growth the mean number of maps with a positive weight
 * @param keepsMass whether the weights always summed to 1
 */
@Internal
public record Probe(double growth, boolean keepsMass) {
  /** Draws a law, and so refuses one whose weights or maps are often invalid. */
  static Probe of(Drawer drawer) {
    int count = Math.max(16, Math.min(2048, (1 << 14) / drawer.size()));
    int dimension = drawer.dimension();
    int[] living = {0};
    DoubleSummaryStatistics excesses = new DoubleSummaryStatistics();
    double[] rows = new double[dimension * (dimension + 1)];
    drawer.forEach(
        count,
        0,
        true,
        (draws, lane) -> {
          double total = 0;
          for (int i = 0; i < draws.size(lane); i++) {
            total += draws.weight(lane, i);
            if (draws.weight(lane, i) > 0) {
              living[0]++;
              if (drawer.isAffine()) {
                draws.copyRows(lane, i, rows);
              } else {
                check(draws.map(lane, i), dimension);
              }
            }
          }
          excesses.accept(Math.abs(total - 1));
        });
    return new Probe((double) living[0] / count, excesses.getMax() < 1e-12);
  }

  private static void check(LipschitzMap map, int dimension) {
    if (!(map.ratio() >= 0) || map.apply(new double[dimension]).length != dimension) {
      throw new InvalidInputException(
          "a map must have a ratio from 0 up, and images with " + dimension + " coordinates");
    }
  }

  /** Probes each alternative by itself, so that a rare one is drawn too. */
  static Probe of(int dimension, List<ScalingLaw.Choice> choices) {
    double[] growths = new double[choices.size()];
    boolean keepsMass = true;
    for (int i = 0; i < growths.length; i++) {
      Probe own = of(new FormulaDrawer(dimension, choices.get(i).formulas().surely()));
      growths[i] = choices.get(i).probability().doubleValue() * own.growth();
      keepsMass &= own.keepsMass();
    }
    return new Probe(Arrays.stream(growths).sum(), keepsMass);
  }
}
