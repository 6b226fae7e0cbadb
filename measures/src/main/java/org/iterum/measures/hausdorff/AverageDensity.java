package org.iterum.measures.hausdorff;

import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Quantity;
import org.iterum.core.number.Budget;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.system.Verdict;
import org.iterum.measures.transfer.Transfer;

/**
 * The second-order density of a conformal measure: the mean of μ(B_r(x))/(2r)^α over log r, which
 * is the same for almost every x (Bedford and Fisher).
 *
 * <p>The integral of |x − y|^−α beyond a distance ε grows like α·2^α·D·log(1/ε). Each generation of
 * islands adds to it the energy E between different children, and to the logarithm the Lyapunov
 * exponent χ. So D = E/(α·2^α·χ). The error is from two finenesses.
 */
public final class AverageDensity {
  private static final int MAX_ISLANDS = 30_000;

  /** The most by which a finer step is believed to divide the error, for linear maps. */
  private static final double LINEAR_GAIN = 100;

  /** Distortion adds an error of the other sign, so a small change may be a coincidence. */
  private static final double NONLINEAR_GAIN = 8;

  private AverageDensity() {}

  /** Refuses a measure whose weights are not |S′|^α, since then the limit is 0 or infinite. */
  @Internal
  public static void requireConformal(LineMeasure measure) {
    IntervalIfs system = measure.system();
    system.requireNoOverlap("the average density needs");
    if (!system.hasHausdorffWeights()) {
      throw new InvalidInputException(
          "the average density is finite and positive only for Hausdorff measure; use kind interval"
              + " with weights: hausdorff");
    }
  }

  /** Returns the density, as an estimate. */
  public static Quantity of(LineMeasure measure, Accuracy accuracy, Budget budget) {
    requireConformal(measure);
    IntervalIfs system = measure.system();
    if (system.isSolid()) {
      double density = 1 / system.length();
      return accuracy.judge(
          Quantity.of(density, 2 * density * (system.rounding() * density), Guarantee.ESTIMATE)
              .withMethod("formula"),
          "the ends are found in double precision");
    }
    Transfer transfer = measure.transfer(budget);
    double alpha =
        system
            .linear()
            .map(linear -> linear.similarityDimension(64).doubleValue())
            .orElseGet(transfer::exponent);
    double fastest = system.linear().isPresent() ? LINEAR_GAIN : NONLINEAR_GAIN;
    int previousSize = 0;
    double previous = Double.NaN;
    double previousChange = Double.POSITIVE_INFINITY;
    for (double fineness = Math.min(1.0 / 16, 0.3 / system.size());
        ;
        fineness /= Math.max(3, system.size())) {
      double before = budget.left();
      IslandCover base = IslandCover.of(transfer, alpha, fineness, island -> true, budget);
      // The same islands again would agree with themselves, and show no error.
      if (base.size() < 2 * previousSize) {
        continue;
      }
      previousSize = base.size();
      double value =
          energy(
                  transfer,
                  base,
                  system.linear().isPresent() ? Double.POSITIVE_INFINITY : fineness,
                  budget)
              / (alpha * Math.pow(2, alpha) * transfer.lyapunovExponent());
      double change = Math.abs(value - previous);
      if (Double.isFinite(previousChange)) {
        double decay = Math.min(0.9, change / Math.max(previousChange, Double.MIN_NORMAL));
        Quantity estimate =
            Quantity.of(
                    value,
                    2 * Math.max(change, previousChange / fastest) / (1 - decay)
                        + (1e-12 + 100 * transfer.accuracy()) * value,
                    Guarantee.ESTIMATE)
                .withMethod("energy");
        double growth = Math.pow(Math.max(3, system.size()), system.linear().isPresent() ? 2 : 3);
        if (accuracy.isMetBy(estimate)
            || growth * (before - budget.left()) > budget.left()
            || 3 * base.size() > MAX_ISLANDS) {
          return Verdict.judge(
              accuracy,
              estimate,
              2 * value,
              "the pairs of islands are summed in double precision, and " + budget.exhausted());
        }
      }
      previousChange = Double.isNaN(change) ? previousChange : change;
      previous = value;
    }
  }

  /**
   * Applies all words until the scenery is small; the longer ones then only weigh it, by the
   * eigenfunction.
   */
  private static double energy(
      Transfer transfer, IslandCover scenery, double smallness, Budget budget) {
    if (scenery.extent() <= smallness * transfer.shortestSmoothLength()) {
      budget.withCredit().spend(0.008 * scenery.size() * scenery.size());
      return scenery.crossEnergy() * transfer.eigenfunction(scenery.centroid());
    }
    return IntStream.range(0, transfer.system().size())
        .mapToDouble(map -> energy(transfer, scenery.through(map), smallness, budget))
        .sum();
  }
}
