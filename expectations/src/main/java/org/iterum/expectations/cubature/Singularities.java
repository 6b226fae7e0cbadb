package org.iterum.expectations.cubature;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.iterum.api.NoResultException;
import org.iterum.core.expression.FeatureFinder;
import org.iterum.core.number.Budget;

/**
 * What {@link Descent}s find out about the singularities of a function.
 *
 * <p>A strong singularity drowns a weak one, which may yet be the one that diverges. So each term
 * and each singular point is also followed alone, and the worst counts.
 *
 * @param beyondDoubles see {@link IntegrandSurvey#beyondDoubles}
 * @param excess the integral over a singular cell in units of that over its outermost shell; 0 if
 *     the function stays bounded
 * @param isIsolated whether the singularities are known to be a few points
 * @param part see {@link IntegrandSurvey#singularPart}
 */
record Singularities(
    double beyondDoubles, double excess, boolean isIsolated, DoubleUnaryOperator part) {
  /** This excess covers |x|^−0.8 on an interval. */
  private static final double USUAL_EXCESS = 8;

  static final Singularities NONE = unmeasured(0, mass -> 0);

  /** Returns singularities whose strength is not known. */
  static Singularities unmeasured(double beyondDoubles, DoubleUnaryOperator part) {
    return new Singularities(beyondDoubles, USUAL_EXCESS, false, part);
  }

  /**
   * Follows the singularities as far as the budget allows.
   *
   * @throws NoResultException if the integral diverges
   */
  static Singularities of(Supplier<CellProduct> whole, FeatureFinder finder, Budget budget) {
    // Bounded terms change nothing about convergence.
    List<FeatureFinder> terms = finder.unboundedTerms(whole.get().box());
    if (terms.isEmpty()) {
      return NONE;
    }
    Singularities found = of(Descent.of(whole.get(), FeatureFinder.sum(terms), budget), budget);
    if (terms.size() == 1) {
      return found;
    }
    List<FeatureFinder> doubtful = new ArrayList<>();
    for (FeatureFinder term : terms) {
      Descent alone = Descent.of(whole.get(), term, budget);
      if (alone.converges() && alone.byPlace(budget).stream().allMatch(Descent::converges)) {
        found = found.orWorse(alone.findings());
      } else {
        doubtful.add(term);
      }
    }
    // Terms that may diverge can cancel, as 1/x and 1/sin x do, so they are judged together.
    return doubtful.isEmpty() || doubtful.size() == terms.size() || budget.left() <= 0
        ? found
        : found.orWorse(of(Descent.of(whole.get(), FeatureFinder.sum(doubtful), budget), budget));
  }

  private static Singularities of(Descent descent, Budget budget) {
    Singularities together = descent.findings();
    return descent.byPlace(budget).stream()
        .map(Descent::findings)
        .reduce(together, Singularities::orWorse);
  }

  /** Takes in what was found of some of these singularities alone. */
  private Singularities orWorse(Singularities some) {
    return new Singularities(
        Math.max(beyondDoubles, some.beyondDoubles),
        some.isIsolated ? Math.max(excess, some.excess) : excess,
        isIsolated,
        mass -> Math.max(part.applyAsDouble(mass), some.part.applyAsDouble(mass)));
  }
}
