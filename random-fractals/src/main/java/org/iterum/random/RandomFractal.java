package org.iterum.random;

import java.util.List;
import org.iterum.api.Accuracy;
import org.iterum.api.Internal;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.Sampleable;
import org.iterum.core.value.TrackedReal;
import org.iterum.random.law.Averages;
import org.iterum.random.law.LawMeans;
import org.iterum.random.law.ScalingLaw;
import org.iterum.random.variable.Effort;

/**
 * The random measure of a scaling law, with how means over that law are to be taken. An instance
 * serves one thread.
 */
public final class RandomFractal {
  private final LawMeans means;

  private RandomFractal(LawMeans means) {
    this.means = means;
  }

  /** Returns the fractal of a law, at the usual accuracy. */
  public static RandomFractal of(ScalingLaw law) {
    return of(law, Accuracy.byDefault(), Effort.SAMPLES, 0);
  }

  /**
   * Returns the fractal of a law, with a goal, and the draws for those means that must be sampled.
   */
  public static RandomFractal of(ScalingLaw law, Accuracy accuracy, int samples, long seed) {
    return of(law, accuracy, samples, seed, Budget.ofSeconds(Budget.DEFAULT_SECONDS));
  }

  /** The same, with one budget for all the work that is done on it. */
  @Internal
  public static RandomFractal of(
      ScalingLaw law, Accuracy accuracy, int samples, long seed, Budget budget) {
    return new RandomFractal(
        new LawMeans(law, accuracy, Effort.of(accuracy, samples, seed), budget));
  }

  /**
   * Returns how the law contracts in ℓp, starting from its {@linkplain ScalingLaw#origin origin}.
   */
  public Theorems theorems(Scalar p) {
    return new Theorems(this, p, law().origin());
  }

  /** Returns how the law contracts in ℓp, starting from a point. */
  public Theorems theorems(Scalar p, List<Scalar> start) {
    return new Theorems(this, p, start);
  }

  /** Returns the law of the total mass X*. */
  public TotalMass mass() {
    return new TotalMass(this);
  }

  /** Returns the almost-sure dimensions. */
  public RandomDimensions dimensions() {
    return new RandomDimensions(means);
  }

  /** Returns the random number μ(f), for a real function of x, y, z. */
  public RandomIntegral integral(Expression function) {
    return new RandomIntegral(this, function);
  }

  /**
   * Returns Eμ: an {@link AffineIfs} if the maps have few outcomes and their mean weights closed
   * forms, and otherwise a system that can only be sampled.
   */
  public Sampleable meanMeasure() {
    return MeanMeasure.of(this);
  }

  LawMeans means() {
    return means;
  }

  ScalingLaw law() {
    return means.law();
  }

  Averages averages() {
    return means.averages();
  }

  /** A value as a result, judged against the goal. */
  Quantity quantity(TrackedReal value) {
    return value.toQuantity(means.accuracy());
  }

  boolean isRandom() {
    return law().choices().size() != 1
        || law().choices().get(0).formulas().all().stream()
            .anyMatch(formula -> !formula.variables().isEmpty());
  }
}
