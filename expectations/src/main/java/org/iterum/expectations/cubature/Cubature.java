package org.iterum.expectations.cubature;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.sampling.Sampleable;

/**
 * The mean of a function of one or two points over a bounded measure with cells, in double
 * precision.
 *
 * <p>Smooth functions want a high degree, and rough ones many cheap cells. So rules of a few
 * degrees each get a short trial, and the best goes on with the rest of the budget. Cells without
 * {@link Rules} are served by enclosures alone.
 */
public final class Cubature {
  /** The name of the method in results. */
  public static final String NAME = "cubature";

  /** The most coordinates of all points together. */
  public static final int MAX_DIMENSION = 8;

  private static final double TRIAL_SHARE = 0.15;
  private static final double LONGEST_TRIAL = 2e6;

  /** Enclosures alone show their rate of convergence within this much work. */
  private static final double TRIAL_OF_ENCLOSURES = 4e4;

  /** They gain little from more work, so without a goal they leave most of it to a rival. */
  private static final double CASUAL_SHARE = 0.25;

  private Cubature() {}

  /** Returns whether the method applies. */
  public static boolean appliesTo(Sampleable system, Integrand function) {
    return IntegrandSurvey.boundedCells(system).isPresent()
        && function.points() <= 2
        && function.points() * system.dimension() <= MAX_DIMENSION;
  }

  /**
   * Returns the mean as an estimate, or the best that the budget allows.
   *
   * @param rival the relative error of another method. Enclosures alone converge slowly, so they
   *     stop early if they would not beat it
   * @throws NoResultException if the function has no value on part of the measure
   * @throws LimitExceededException if the budget does not cover one rule
   */
  public static Quantity mean(
      IntegrandSurvey survey,
      Accuracy accuracy,
      OptionalDouble rival,
      Budget budget,
      Context context) {
    // Printing rounds the error up, by at most a sixth.
    double goal = 0.8 * accuracy.goal().doubleValue();
    boolean hasRules = survey.whole().cells().get(0).hasRules();
    if (!hasRules && survey.function.isOpaque()) {
      throw new LimitExceededException(
          "method cubature needs a formula here, as the cells have no rules; leave method out");
    }
    double trial =
        Math.min(hasRules ? LONGEST_TRIAL : TRIAL_OF_ENCLOSURES, TRIAL_SHARE * budget.left());
    int dimension = survey.function.dimension();
    int points = survey.function.points();
    List<Subdivision> runs = new ArrayList<>();
    for (int degree : hasRules ? degrees(dimension, points) : List.of(0)) {
      if (runs.stream().noneMatch(Subdivision::isSettled)
          && points * Rules.cost(degree, dimension) < 0.3 * budget.left()) {
        try {
          Subdivision run = new Subdivision(survey, degree, goal, budget, context);
          run.refine(trial, context);
          runs.add(run);
        } catch (LimitExceededException e) {
          // A degree whose moments are beyond the budget is passed over.
          if (runs.isEmpty()) {
            throw e;
          }
        }
        // Only the best run so far is worth its memory.
        runs.sort(Comparator.comparingDouble(run -> run.isSettled() ? 0 : run.error()));
        runs.subList(1, runs.size()).clear();
      }
    }
    if (runs.isEmpty()) {
      throw new LimitExceededException(budget.exhausted());
    }
    Subdivision best = runs.get(0);
    boolean isCasual = !hasRules && !accuracy.isRequired() && rival.isPresent();
    double work = isCasual ? CASUAL_SHARE * budget.left() : budget.left();
    boolean isOutdone =
        !hasRules
            && rival.isPresent()
            && best.errorAfter(work) > Math.max(goal, rival.getAsDouble() * best.magnitude());
    best.refine(isOutdone ? 0 : work, context);
    return judged(
        best,
        survey,
        accuracy,
        isOutdone
            ? "the cells shrink too slowly; method cubature goes on with them"
            : budget.exhausted());
  }

  /** Returns the result of a run, given what to say if the work ran out. */
  private static Quantity judged(
      Subdivision best, IntegrandSurvey survey, Accuracy accuracy, String exhausted) {
    double beyondDoubles = survey.beyondDoubles();
    Quantity mean = survey.annotate(best.toQuantity(beyondDoubles).withMethod(NAME));
    if (!mean.hasFiniteError()) {
      return mean.incomplete(
          Double.isInfinite(beyondDoubles)
              ? IntegrandSurvey.TOO_SINGULAR
              : "the error does not fall as the cells are cut; "
                  + (survey.function.isOpaque() ? "the integral may diverge, or else " : "")
                  + exhausted);
    }
    String limit =
        best.isLimitedByRounding() || beyondDoubles > best.error()
            ? "cubature works in double precision, which allows no more here"
            : best.isFull() ? "cubature has no room for more cells" : exhausted;
    return accuracy.isRequired() || accuracy.isMetBy(mean) || mean.doubleError() < best.magnitude()
        ? accuracy.judge(mean, limit)
        : mean.incomplete("no digit is known: " + limit);
  }

  private static List<Integer> degrees(int dimension, int points) {
    return switch (dimension) {
      case 1 -> List.of(17, 5);
      case 2 -> points == 1 ? List.of(13, 5, 21) : List.of(15, 4, 8);
      case 3 -> points == 1 ? List.of(9, 13, 4) : List.of(9, 14, 3, 17);
      case 4 -> List.of(7, 10, 3);
      default -> dimension <= 6 ? List.of(4, 6) : List.of(4, 5);
    };
  }
}
