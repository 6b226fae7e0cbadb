package org.iterum.random;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Plot;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.expression.Expression;
import org.iterum.core.number.Budget;
import org.iterum.core.value.Samples;
import org.iterum.core.value.TrackedReal;
import org.iterum.random.law.Averages;
import org.iterum.random.law.Cumulants;
import org.iterum.random.tree.ConstructionTree;
import org.iterum.random.tree.Ensemble;
import org.iterum.random.tree.Realisation;

/**
 * The law of X* = lim |μₙ|, which solves X = Σ pᵢXᵢ in distribution (Hutchinson–Rüschendorf §4).
 */
public final class TotalMass {
  /** The highest moment. */
  public static final int MAX_ORDER = 8;

  private static final int BINS = 60;

  /** About the most by which rounding moves the mass of a tree with a million cells. */
  private static final double MASS_ROUNDING = 1e-11;

  private final RandomFractal fractal;
  private final Averages averages;

  TotalMass(RandomFractal fractal) {
    this.fractal = fractal;
    averages = fractal.averages();
  }

  /**
   * Returns the mean, the variance, the raw moments from 3 to an order, ν and the chance of
   * extinction.
   */
  public Result.Builder inClosedForm(int order) {
    InvalidInputException.requireRange("order", order, 2, MAX_ORDER);
    Result.Builder result = fractal.means().result();
    List<TrackedReal> moments = moments(order);
    if (moments.size() > 1) {
      result.value("variance", fractal.quantity(moments.get(1).subtract(moments.get(0).pow(2))));
    }
    result.value("mean", fractal.quantity(moments.get(0)));
    for (int k = 3; k <= moments.size(); k++) {
      result.value("moment-" + k, fractal.quantity(moments.get(k - 1)));
    }
    if (moments.size() < order) {
      result.warning(
          "moments from order "
              + (moments.size() + 1)
              + " are left out: the mean sum of that power of the weights cannot be told from 1");
    }
    if (fractal.means().isDegenerate()) {
      result.warning(
          "the mass tends to 0 almost surely, since E sum p log p is not below 0, although"
              + " its mean is 1 at every depth");
    }
    return result
        .value("nu", fractal.quantity(averages.weightPower(2)))
        .value("extinction", fractal.quantity(fractal.means().extinction()));
  }

  /** EXᵏ enters E(Σ pᵢXᵢ)ᵏ with the factor E Σ pᵢᵏ, and is finite just if that is below 1. */
  List<TrackedReal> moments(int order) {
    if (averages.provesMass() || fractal.means().isDegenerate()) {
      return Collections.nCopies(
          order, averages.provesMass() ? TrackedReal.ONE : fractal.means().vanishingMass());
    }
    List<TrackedReal> moments = new ArrayList<>(List.of(TrackedReal.ONE));
    List<TrackedReal> cumulants = new ArrayList<>(List.of(TrackedReal.ONE));
    for (int k = 2; k <= order; k++) {
      TrackedReal rest = TrackedReal.ONE.subtract(averages.weightPower(k));
      if (rest.sign() < 0 || rest.isZero()) {
        moments.addAll(Collections.nCopies(order - k + 1, TrackedReal.INFINITY.restingOn(rest)));
      }
      if (rest.sign() <= 0) {
        break;
      }
      cumulants.add(TrackedReal.ZERO);
      TrackedReal lower = Cumulants.mixedMoment(cumulants, k, parts -> TrackedReal.ONE);
      cumulants.set(k - 1, averages.momentOfSum(cumulants).subtract(lower).divide(rest));
      moments.add(lower.add(cumulants.get(k - 1)));
    }
    return moments;
  }

  /**
   * Returns the variance, the mean and the raw moments from 3 to an order, of the masses of sampled
   * trees at a depth, with their histogram.
   */
  public Result.Builder simulated(
      int order, int depth, int samples, Budget budget, Context context) {
    InvalidInputException.requireRange("order", order, 2, MAX_ORDER);
    InvalidInputException.requireRange("samples", samples, 2, Ensemble.MAX_SAMPLES);
    ConstructionTree tree = ConstructionTree.of(fractal.law(), context.seed());
    tree.requireAffordable(depth, samples, budget);
    double[] masses = Ensemble.masses(tree, depth, samples, context);
    Result.Builder result = ofSamples(masses, order, depth);
    if (!isFixed()) {
      addHistogram(result, masses, depth);
    }
    return result;
  }

  /**
   * Returns the moments of sampled masses at a depth, beside the variance that they should have.
   */
  @Internal
  public Result.Builder ofSamples(double[] masses, int order, int depth) {
    TrackedReal nu = averages.weightPower(2);
    TrackedReal expected = TrackedReal.ZERO;
    TrackedReal step =
        averages.provesMass()
            ? TrackedReal.ZERO
            : averages.momentOfTotal(2).subtract(TrackedReal.ONE);
    for (int level = 0; level < depth; level++) {
      expected = step.add(nu.multiply(expected));
    }
    // Rare draws that the trees missed show as a variance below the one that is expected.
    TrackedReal variance = Samples.variance(masses).widen(MASS_ROUNDING, Guarantee.BOUND);
    boolean isTypical =
        variance.widen(variance.error(), Guarantee.BOUND).subtract(expected).sign() >= 0;
    Result.Builder result = fractal.means().result().method("simulate");
    result.value("variance", sampled(variance, 2, isTypical));
    result.value("mean", sampledMoment(masses, 1, isTypical));
    for (int k = 3; k <= order; k++) {
      result.value("moment-" + k, sampledMoment(masses, k, isTypical));
    }
    long extinct = Arrays.stream(masses).filter(mass -> mass == 0).count();
    return result
        .value("expected-variance", fractal.quantity(expected))
        .value("nu", fractal.quantity(nu))
        .value("extinction", fractal.quantity(Samples.proportion(extinct, masses.length)));
  }

  private Quantity sampledMoment(double[] masses, int k, boolean isTypical) {
    TrackedReal moment = Samples.mean(Arrays.stream(masses).map(m -> Math.pow(m, k)).toArray());
    return sampled(moment.widen(k * MASS_ROUNDING, Guarantee.BOUND), k, isTypical);
  }

  /**
   * An interval for a moment rests on the moment of twice the order, which must not grow with the
   * depth.
   */
  private Quantity sampled(TrackedReal moment, int order, boolean isTypical) {
    Quantity value = fractal.quantity(moment);
    if (!isTypical) {
      return value.withoutErrorBar(
          "the trees vary less than the law must, so they have missed rare draws; raise samples");
    }
    return isFixed() || averages.weightPower(2 * order).versusOne() < 0
        ? value
        : value.withoutErrorBar(
            "the moment of order "
                + 2 * order
                + " grows without bound, so samples do not show the error of that of order "
                + order);
  }

  /** Returns whether the mass is 1 on every tree. */
  public boolean isFixed() {
    return averages.keepsMass();
  }

  /** Adds the density of masses that were sampled at a depth. */
  @Internal
  public void addHistogram(Result.Builder result, double[] masses, int depth) {

    double[] sorted = Arrays.stream(masses).sorted().toArray();
    double width =
        Math.max(sorted[(int) (0.995 * (sorted.length - 1))] - sorted[0], 1e-9) * (1 + 1e-9) / BINS;
    long[] counts = new long[BINS + 1];
    Arrays.stream(sorted)
        .forEach(mass -> counts[(int) Math.min(BINS, (mass - sorted[0]) / width)]++);
    List<Plot.Point> bins = new ArrayList<>();
    for (int bin = 0; bin < BINS; bin++) {
      TrackedReal share = Samples.proportion(counts[bin], masses.length);
      double middle = sorted[0] + (bin + 0.5) * width;
      bins.add(new Plot.Point(middle, share.doubleValue() / width, share.error() / width));
    }
    String trees = masses.length + " trees (" + counts[BINS] + " lie further right)";
    String title = "Total mass at depth " + depth + " in " + trees;
    Plot plot = Plot.of(title, Plot.Axis.of("mass"), Plot.Axis.of("density"));
    result.value("depth", Quantity.exact(depth));
    result.plot("histogram", plot.with("density", Plot.Style.AREA, bins));
  }

  /**
   * Adds μₙ(f) on one tree beside the reweighted sequence (4.12), with the deepest level's mass for
   * X*.
   */
  @Internal
  public void addSequence(
      Result.Builder result, Realisation deepest, Expression function, Context context) {
    List<Plot.Point> plain = new ArrayList<>();
    List<Plot.Point> reweighted = new ArrayList<>();
    List<Plot.Point> masses = new ArrayList<>();
    for (int n = 0; n <= deepest.depth(); n++) {
      Realisation.Summary level = deepest.at(n).summarize(function, context);
      TrackedReal ahead =
          deepest.at(n).reweighted(deepest.depth() - n).summarize(function, context).integral();
      masses.add(new Plot.Point(n, level.mass().doubleValue(), level.mass().error()));
      plain.add(new Plot.Point(n, level.integral().doubleValue(), level.integral().error()));
      reweighted.add(new Plot.Point(n, ahead.doubleValue(), ahead.error()));
    }
    result.plot(
        "sequence",
        Plot.of("One tree, with f = " + function, Plot.Axis.of("n"), Plot.Axis.of("value"))
            .with("mass", Plot.Style.LINE, masses)
            .with("integral of f", Plot.Style.LINE, plain)
            .with("reweighted integral", Plot.Style.LINE, reweighted));
  }
}
