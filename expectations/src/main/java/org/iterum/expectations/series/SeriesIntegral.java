package org.iterum.expectations.series;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.expression.Scalar;
import org.iterum.core.moments.PolynomialMean;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Exact;
import org.iterum.core.number.IndeterminateException;
import org.iterum.core.number.Log2;
import org.iterum.core.number.Refinement;

/**
 * B(s) or Δ(s) of a system of similarities, to any number of digits, with a proved bound.
 *
 * <p>Cutting the measure into its pieces writes the integral as a sum over {@link Position}s. Those
 * in which the pieces may meet form the {@link NearGraph}, whose recurring integrals are solved
 * for. The others are power series in the moments, summed by {@link FarSum}.
 */
public final class SeriesIntegral {
  /** The name of the method in results. */
  public static final String NAME = "series";

  private static final int MAX_ATTEMPTS = 4;

  /** How many positions are cut in the hope that the graph closes, where that matters or not. */
  private static final int PATIENT = 3000;

  private static final int HASTY = 40;
  private static final int LEAST_USEFUL_BITS = 16;

  private static final double PROOF_MICROSECONDS = 2e7;

  /** What an open position's integral is taken to be at most, if no bound can be proved. */
  private static final double LOG2_GUESSED_POTENTIAL = 16;

  private final UnitSystem system;
  private final Optional<List<Scalar>> point;
  private final Problem problem;
  private final Exponent exponent;
  private final boolean continued;
  private final boolean givesUp;

  /**
   * Prepares an integral over a system that has no {@link #objection}.
   *
   * @param point the point of B(s), or none for Δ(s)
   * @param continued whether to continue the integral analytically where it diverges
   * @param givesUp whether to throw, and so leave the work to another method, if only a few digits
   *     are in reach
   */
  public SeriesIntegral(
      StagedAffine system,
      Optional<List<Scalar>> point,
      Scalar s,
      boolean continued,
      boolean givesUp) {
    this.givesUp = givesUp;
    this.system = new UnitSystem(system);
    this.point = point;
    this.problem = new Problem(this.system, point);
    this.exponent = new Exponent(s);
    this.continued = continued;
  }

  /** Returns why the method does not apply to a system, if it does not. */
  public static Optional<String> objection(StagedAffine system) {
    return UnitSystem.objection(system);
  }

  /** Returns whether {@link #closedForm} may succeed. */
  public static boolean mayHaveClosedForm(
      StagedAffine system, Optional<List<Scalar>> point, Scalar s) {
    return system.dimension() == 1
        && Problem.isExact(system, point)
        && s.exact().flatMap(Exact::toInt).filter(power -> power > 0 && power % 2 == 1).isPresent();
  }

  /**
   * Returns the closed form, where there is one: on the line, for odd s > 0, |x|ˢ is a polynomial
   * between pieces that are apart.
   */
  public Optional<Quantity> closedForm(Accuracy accuracy, Budget budget) {
    if (!mayHaveClosedForm(system.original(), point, exponent.value())) {
      return Optional.empty();
    }
    try {
      NearGraph graph = problem.graph(false, 64, exponent.real(), budget);
      graph.tryToClose(PATIENT / 10);
      return graph.isClosed()
          ? Optional.of(
              LineClosedForm.of(system, graph, (int) exponent.real(), budget)
                  .toQuantity(accuracy)
                  .withMethod(PolynomialMean.NAME))
          : Optional.empty();
    } catch (LimitExceededException e) {
      return Optional.empty();
    }
  }

  /**
   * Returns the integral, or the best that the budget allows.
   *
   * @throws NoResultException if it diverges, or s is a pole
   * @throws LimitExceededException if the budget allows nothing
   */
  public Quantity evaluate(Accuracy accuracy, Budget budget, Context context) {
    if (problem.isExact() || closes(false, budget) || !closes(true, budget)) {
      return evaluate(false, accuracy, budget, context);
    }
    // The pieces touch, but that cannot be proved. Following them as if they did not is slower, and
    // works only where the integral converges well, but it earns a bound.
    if (exponent.real() >= 0) {
      try {
        Quantity proved =
            evaluate(
                false,
                accuracy,
                budget.share(Math.min(0.5, PROOF_MICROSECONDS / budget.left())),
                context);
        if (accuracy.isMetBy(proved)) {
          return proved;
        }
      } catch (LimitExceededException e) {
        return evaluate(true, accuracy, budget, context);
      }
    }
    return evaluate(true, accuracy, budget, context);
  }

  private boolean closes(boolean snapped, Budget budget) {
    NearGraph graph = problem.graph(snapped, 128, 0, budget);
    graph.tryToClose(snapped ? PATIENT : PATIENT / 10);
    return graph.isClosed();
  }

  private Quantity evaluate(boolean snapped, Accuracy accuracy, Budget budget, Context context) {
    double log2Goal =
        -accuracy.bits() - 1 - exponent.real() * system.radius().toBall(64).log2Magnitude();
    double reach =
        point
            .map(
                about ->
                    system.moved(about).stream()
                        .mapToDouble(entry -> entry.toBall(256).log2Magnitude())
                        .reduce(0, Log2::sum))
            .orElse(1.0);
    int guard = 0;
    for (int attempt = 1; ; attempt++) {
      int precision =
          (int) Math.max(0, Math.max(0, exponent.real()) * reach - log2Goal) + 128 + guard;
      if (precision > Refinement.MAX_PRECISION) {
        throw new LimitExceededException(
            "the goal needs "
                + precision
                + " bits; the limit is "
                + Refinement.MAX_PRECISION
                + "; raise the tolerance");
      }
      try {
        Attempt result = new Attempt(snapped, precision, log2Goal, guard, budget, context);
        double missing = result.sum.radius().log2Magnitude() - log2Goal;
        if (missing <= 0 || result.limited || attempt == MAX_ATTEMPTS) {
          return accuracy.judge(result.toQuantity(), result.shortfall());
        }
        guard +=
            (int) Math.ceil(result.graph.isStuck() ? Math.max(precision, missing) : missing) + 16;
      } catch (IndeterminateException e) {
        if (attempt >= 2) {
          throw new NoResultException(
              "the integral diverges: "
                  + (continued ? "s" : "the real part of s")
                  + " is at a pole of the functional equation, or too near one to tell");
        }
        guard += precision;
      }
    }
  }

  /** The computation at one working precision, in the units of the unit system. */
  private final class Attempt {
    final NearGraph graph;
    final ComplexBall sum;
    final boolean limited;
    private final FactorValues values;
    private final Budget budget;
    private final boolean snapped;
    private boolean proved = true;

    Attempt(
        boolean snapped,
        int precision,
        double log2Goal,
        int guard,
        Budget budget,
        Context context) {
      this.budget = budget;
      values = new FactorValues(exponent, precision);
      this.snapped = snapped;
      graph = problem.graph(snapped, precision, exponent.real(), budget);

      graph.tryToClose(exponent.real() < 0 || snapped ? PATIENT : HASTY);
      double log2Potential =
          graph.isClosed() || exponent.real() >= 0 ? Double.POSITIVE_INFINITY : potential();
      Map<Position, ComplexBall> apart = new LinkedHashMap<>();
      double log2Open;
      do {
        requireConvergence(precision);
        apart.clear();
        log2Open = Log2.ZERO;
        for (Map.Entry<Position, ComplexBall> exit :
            graph.flow(values, ComplexBall.ONE.toBall(precision)).entrySet()) {
          if (exit.getKey().isApart()) {
            apart.put(exit.getKey(), exit.getValue());
          } else {
            log2Open =
                Log2.sum(
                    log2Open,
                    exit.getValue().log2Magnitude()
                        + Math.min(log2Potential, exit.getKey().log2Bound(exponent.real())));
          }
        }
      } while (log2Open > log2Goal - 2
          && graph.grow(graph.log2OpenInfluence() + log2Goal - 3 - log2Open));
      if (!proved && log2Open > log2Potential) {
        throw new NoResultException(
            "the integral seems to diverge: the parts next to the singularity do not shrink"
                + (continued
                    ? ". It cannot be continued, because the pieces meet in infinitely many"
                        + " relative positions"
                    : ""));
      }
      if (givesUp
          && log2Open > log2Goal
          && log2Open > Partition.of(apart, exponent).log2Weight() - LEAST_USEFUL_BITS) {
        throw new LimitExceededException(
            "the pieces overlap too much, or s is too near divergence");
      }
      FarField field =
          system.dimension() == 2 && system.stages().size() == 1
              ? new PlaneField(system.stages().get(0), exponent)
              : new TaylorField(system, exponent);
      FarSum far = new FarSum(field, exponent, values, budget);
      sum =
          exponent.widen(
              far.of(apart, Math.max(log2Goal - guard / 4.0, log2Open - 2) - 2, context),
              log2Open + 0.01);
      limited =
          far.wasLimited() || (log2Open > log2Goal - 2 && (problem.isExact() || !graph.isStuck()));
    }

    private double potential() {
      OptionalDouble bound = PotentialBound.log2(system, exponent.real());
      proved = bound.isPresent();
      return bound.orElse(LOG2_GUESSED_POTENTIAL);
    }

    private void requireConvergence(int precision) {
      if (exponent.real() >= 0 || (continued && graph.isClosed())) {
        return;
      }
      FactorValues moduli = new FactorValues(new Exponent(exponent.value().re()), precision);
      if (!graph.components().stream()
          .allMatch(component -> graph.decays(component, moduli, precision))) {
        throw new NoResultException(
            "the integral diverges at s = "
                + exponent.value()
                + (continued
                    ? ", and cannot be continued, because the pieces meet in infinitely many"
                        + " relative positions"
                    : "; box-integral with continuation: true gives its analytic continuation")
                + (snapped ? ". Note that " + Problem.SNAPPED : ""));
      }
    }

    Quantity toQuantity() {
      Quantity value =
          sum.multiply(values.power(system.radius()))
              .toQuantity(proved && !snapped ? Guarantee.BOUND : Guarantee.ESTIMATE)
              .withMethod(NAME);
      value = snapped ? value.withWarning(Problem.SNAPPED) : value;
      return proved
          ? value
          : value.withWarning(
              "s is near the point of divergence, and the last cells next to the singularity could"
                  + " not be bounded; their part of the error is an estimate");
    }

    String shortfall() {
      return graph.isClosed()
          ? budget.exhausted() + " (tables are also limited to 1.5 GB)"
          : "the pieces overlap or meet in ever new positions, and only so many can be followed; "
              + budget.exhausted();
    }
  }
}
