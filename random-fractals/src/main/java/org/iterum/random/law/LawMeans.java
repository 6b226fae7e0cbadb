package org.iterum.random.law;

import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.NoResultException;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.value.TrackedReal;
import org.iterum.random.variable.Effort;
import org.jspecify.annotations.Nullable;

/** A law, with how its means are taken and those that are known. It serves one thread. */
@Internal
public final class LawMeans {
  /** The most halvings that place the chance of extinction, in exact numbers and in doubles. */
  private static final int BISECTIONS = 400;

  private static final int DOUBLE_BISECTIONS = 46;

  private final ScalingLaw law;
  private final Accuracy accuracy;
  private final Effort effort;
  private final Averages averages;
  private final Budget budget;
  private @Nullable PowerMean phi;
  private @Nullable MapBounds bounds;

  /** Takes one budget for all the work. */
  public LawMeans(ScalingLaw law, Accuracy accuracy, Effort effort, Budget budget) {
    this.law = law;
    this.accuracy = accuracy;
    this.effort = effort;
    this.budget = budget;
    averages = new Averages(law, effort, budget);
  }

  public ScalingLaw law() {
    return law;
  }

  public Accuracy accuracy() {
    return accuracy;
  }

  public Effort effort() {
    return effort;
  }

  public Averages averages() {
    return averages;
  }

  public Budget budget() {
    return budget;
  }

  /** The part of the budget for work that has a fallback, such as a proof. */
  public Budget allowance() {
    return budget.share(Math.min(0.25, 1e6 * Budget.CASUAL_SECONDS / Math.max(1, budget.left())));
  }

  public MapBounds bounds() {
    bounds = bounds != null ? bounds : new MapBounds(law, allowance());
    return bounds;
  }

  public PowerMean phi() {
    phi = phi != null ? phi : PowerMean.of(law, effort, budget);
    return phi;
  }

  /** φ(q, s) or a derivative, at whole numbers. */
  public TrackedReal phi(PowerMean.Part part, int q, int s) {
    return phi().of(part, Scalar.of(q), Scalar.of(s));
  }

  /**
   * Whether X* = 0 almost surely, as it is unless E Σ pᵢ log pᵢ &lt; 0 (Kahane–Peyrière; Biggins).
   */
  public boolean isDegenerate() {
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
  public TrackedReal vanishingMass() {
    return TrackedReal.ZERO.restingOn(phi(PowerMean.Part.BY_Q, 1, 0));
  }

  /** A result with the warnings that every statement about this law needs. */
  public Result.Builder result() {
    Result.Builder result = Result.builder();
    averages.caveats().forEach(result::warning);
    return result;
  }

  /** The chance that the tree dies out: the least t with E t^N = t. */
  public TrackedReal extinction() {
    TrackedReal childless =
        averages.provesMass() ? TrackedReal.ZERO : averages.offspring(TrackedReal.ZERO);
    if (childless.isZero()
        || (childless.guarantee() == Guarantee.ESTIMATE && childless.upper() == 0)) {
      return childless;
    }
    TrackedReal excess = phi(PowerMean.Part.VALUE, 0, 0).subtract(TrackedReal.ONE);
    if (childless.sign() > 0 && (excess.sign() < 0 || excess.isZero())) {
      return TrackedReal.ONE.restingOn(excess).restingOn(childless);
    }
    int steps =
        childless.isProved()
            ? Math.min(BISECTIONS, Math.max(accuracy.bits(), DOUBLE_BISECTIONS) + 2)
            : DOUBLE_BISECTIONS;
    // An exact value at 0 does not show how the means at other points are taken.
    return childless
        .within(Ball.hull(edge(1, steps), edge(-1, steps)))
        .restingOn(averages.offspring(TrackedReal.of(Exact.of(1, 2), effort.bits())));
  }

  /** The point nearest to the root at which E t^N − t certainly has a sign, or else 0 or 1. */
  private Ball edge(int sign, int steps) {
    int bits = effort.bits();
    Exact certain = Exact.of(sign > 0 ? 0 : 1);
    Exact other = Exact.ONE.subtract(certain);
    for (int step = 0; step < steps; step++) {
      TrackedReal middle = TrackedReal.of(certain.add(other).divide(Exact.of(2)), bits);
      if (averages.offspring(middle).subtract(middle).sign() == sign) {
        certain = middle.exact().orElseThrow();
      } else {
        other = middle.exact().orElseThrow();
      }
    }
    return certain.toBall(bits).re();
  }
}
