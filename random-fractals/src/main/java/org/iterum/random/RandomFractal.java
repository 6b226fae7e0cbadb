package org.iterum.random;

import java.util.List;
import org.iterum.api.Accuracy;
import org.iterum.api.Internal;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.Sampleable;
import org.iterum.core.value.TrackedReal;
import org.iterum.random.law.Averages;
import org.iterum.random.law.MapBounds;
import org.iterum.random.law.PowerMean;
import org.iterum.random.law.ScalingLaw;
import org.iterum.random.variable.Effort;
import org.jspecify.annotations.Nullable;

/**
 * The random measure of a scaling law, with how means over that law are to be taken. An instance
 * serves one thread.
 */
public final class RandomFractal {
  private final ScalingLaw law;
  private final Accuracy accuracy;
  private final Effort effort;
  private final Averages averages;
  private final Budget budget;
  private @Nullable PowerMean phi;
  private @Nullable MapBounds bounds;

  private RandomFractal(ScalingLaw law, Accuracy accuracy, Effort effort, Budget budget) {
    this.law = law;
    this.accuracy = accuracy;
    this.effort = effort;
    this.budget = budget;
    averages = new Averages(law, effort, budget);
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
    return new RandomFractal(law, accuracy, Effort.of(accuracy, samples, seed), budget);
  }

  /**
   * Returns how the law contracts in ℓp, starting from its {@linkplain ScalingLaw#origin origin}.
   */
  public Theorems theorems(Scalar p) {
    return new Theorems(this, p, law.origin());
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
    return new RandomDimensions(this, false);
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

  ScalingLaw law() {
    return law;
  }

  Accuracy accuracy() {
    return accuracy;
  }

  Effort effort() {
    return effort;
  }

  Averages averages() {
    return averages;
  }

  Budget budget() {
    return budget;
  }

  /** The part of the budget for work that has a fallback, such as a proof. */
  Budget allowance() {
    return budget.share(Math.min(0.25, 1e6 * Budget.CASUAL_SECONDS / Math.max(1, budget.left())));
  }

  MapBounds bounds() {
    bounds = bounds != null ? bounds : new MapBounds(law, allowance());
    return bounds;
  }

  PowerMean phi() {
    phi = phi != null ? phi : PowerMean.of(law, effort, budget);
    return phi;
  }

  /** φ(q, s) or a derivative, at whole numbers. */
  TrackedReal phi(PowerMean.Part part, int q, int s) {
    return phi().of(part, Scalar.of(q), Scalar.of(s));
  }

  boolean isRandom() {
    return law.choices().size() != 1
        || law.choices().get(0).formulas().maps().stream()
            .flatMap(map -> map.formulas().stream())
            .anyMatch(formula -> !formula.variables().isEmpty());
  }

  /** Whether X* = 0 almost surely, as it is unless E Σ pᵢ log pᵢ < 0 (Kahane–Peyrière; Biggins). */
  boolean isDegenerate() {
    if (averages.keepsMass() || averages.weightPower(2).versusOne() < 0) {
      return false;
    }
    TrackedReal slope = phi(PowerMean.Part.BY_Q, 1, 0);
    if (slope.sign() == 0 && !slope.isZero()) {
      throw new NoResultException(
          "E sum p log p cannot be told from 0, so it is undecided whether any mass survives; raise"
              + " samples, or simulate at a depth");
    }
    return slope.sign() >= 0;
  }

  /** The mass of a law that {@link #isDegenerate}, as far as that is certain. */
  TrackedReal vanishingMass() {
    return TrackedReal.ZERO.restingOn(phi(PowerMean.Part.BY_Q, 1, 0));
  }

  /** A value as a result, judged against the goal. */
  Quantity quantity(TrackedReal value) {
    return value.toQuantity(accuracy);
  }

  /** A result with the warnings that every statement about this law needs. */
  Result.Builder result() {
    Result.Builder result = Result.builder();
    averages.caveats().forEach(result::warning);
    return result;
  }
}
