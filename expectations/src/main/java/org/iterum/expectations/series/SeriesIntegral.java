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
import org.iterum.core.affine.moments.PolynomialMean;
import org.iterum.core.expression.Scalar;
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

  /** How many positions are cut in the hope that the graph closes, where that matters little. */
  private static final int HASTY = 40;

  /** The same, where a closed graph saves much work or gives a closed form. */
  private static final int HOPEFUL = 300;

  /** With fewer bits than this in reach, another method does better. */
  private static final int LEAST_USEFUL_BITS = 16;

  /** The most work that goes into a proof where an estimate is at hand. */
  private static final double PROOF_MICROSECONDS = 2e7;

  /** The share of the budget that a bound on the open positions may take. */
  private static final double POTENTIAL_SHARE = 0.25;

  /** Without a goal, a small value is refined until it has this many bits, or six digits. */
  private static final int LEAST_RELATIVE_BITS = 20;

  /** Without a goal, a huge value gets no more bits than this. */
  private static final int MOST_RELATIVE_BITS = 4096;

  /** What an open position's integral is taken to be at most, if no bound can be proved. */
  private static final double LOG2_GUESSED_POTENTIAL = 16;

  private final UnitSystem system;

  private final Problem problem;
  private final SeriesExponent exponent;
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
      boolean givesUp,
      Budget budget) {
    this(new Problem(new UnitSystem(system, budget), point), s, continued, givesUp);
  }

  SeriesIntegral(Problem problem, Scalar s, boolean continued, boolean givesUp) {
    this.problem = problem;
    this.system = problem.system();
    this.exponent = new SeriesExponent(s);
    this.continued = continued;
    this.givesUp = givesUp;
  }

  /** Returns this integral, but never giving up. */
  public SeriesIntegral persisting() {
    return new SeriesIntegral(problem, exponent.value, continued, /* givesUp= */ false);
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
    if (!problem.isExact()
        || !mayHaveClosedForm(system.original, problem.point(), exponent.value)) {
      return Optional.empty();
    }
    try {
      NearGraph graph = problem.graph(Problem.NO_SNAPPING, 64, exponent.real, budget);
      graph.tryToClose(HOPEFUL);
      return graph.isClosed()
          ? Optional.of(
              LineClosedForm.of(system, graph, (int) exponent.real, budget)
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
    int snapping = problem.snappingPlaces(HOPEFUL, budget);
    if (snapping == Problem.NO_SNAPPING || exponent.real < 0) {
      return evaluate(snapping, accuracy, budget, context);
    }
    // The pieces touch, but that cannot be proved. Following them as if they did not is slower, and
    // works only where the integral converges well, but it earns a bound.
    try {
      Quantity proved =
          evaluate(
              Problem.NO_SNAPPING,
              accuracy,
              budget.share(Math.min(0.5, PROOF_MICROSECONDS / Math.abs(budget.left()))),
              context);
      if (accuracy.isMetBy(proved)) {
        return proved;
      }
    } catch (LimitExceededException e) {
      // What remains of the budget goes to the estimate.
    }
    return evaluate(snapping, accuracy, budget, context);
  }

  private Quantity evaluate(int snapping, Accuracy accuracy, Budget budget, Context context) {
    boolean seeksDigits = accuracy.equals(Accuracy.byDefault()) && !system.frame.isUnresolved();
    double log2Size = log2Size();
    double log2Goal =
        -accuracy.bits() - 1 - exponent.real * system.frame.unit().toBall(64).log2Magnitude();
    log2Goal = accuracy.isRequired() ? log2Goal : Math.max(log2Goal, log2Size - MOST_RELATIVE_BITS);
    int guard = 0;
    Optional<Quantity> earlier = Optional.empty();
    for (int attempt = 1; ; attempt++) {
      int precision = precision(log2Size - log2Goal + guard);
      try {
        Attempt result = new Attempt(snapping, precision, log2Goal, guard, budget, context);
        double log2Error = result.sum.radius().log2Magnitude();
        double log2Value = result.sum.log2Magnitude();
        boolean isVague = seeksDigits && log2Error > log2Value - LEAST_RELATIVE_BITS;
        Quantity value = result.judged(accuracy);
        if ((log2Error <= log2Goal && !isVague) || result.limited || attempt == MAX_ATTEMPTS) {
          return value;
        }
        // A method that gives up leaves a vague value to a better one.
        earlier = isVague && givesUp ? earlier : Optional.of(value);
        if (log2Error <= log2Goal) {
          log2Goal = log2Value - accuracy.bits() - 1;
        } else {
          double missing = log2Error - log2Goal;
          guard +=
              (int) Math.ceil(result.graph.isStuck() ? Math.max(precision, missing) : missing) + 16;
        }
      } catch (IndeterminateException | NearPoleException e) {
        if (attempt >= MAX_ATTEMPTS || (attempt > 1 && precision >= Scalar.DECIDING_PRECISION)) {
          return earlier.orElseThrow(() -> undecided(e));
        }
        guard += 2 * precision;
      } catch (LimitExceededException e) {
        return earlier.orElseThrow(() -> e);
      }
    }
  }

  /** About the log₂ of the largest numbers that arise, in the units of the unit system. */
  private double log2Size() {
    double log2Reach =
        problem
            .point()
            .map(
                about ->
                    system.frame.moved(about).stream()
                        .mapToDouble(entry -> system.toBall(entry, 64).log2Magnitude())
                        .reduce(0, Log2::sum))
            .orElse(1.0);
    return Math.max(0, exponent.real) * log2Reach;
  }

  private static int precision(double bits) {
    double precision = Math.floor(Math.max(0, bits)) + 128;
    if (precision > Refinement.MAX_PRECISION) {
      throw new LimitExceededException(
          "the goal needs "
              + (long) precision
              + " bits; the limit is "
              + Refinement.MAX_PRECISION
              + "; raise the tolerance");
    }
    return (int) precision;
  }

  /** Only equations that may be singular are a sign of divergence. */
  private RuntimeException undecided(ArithmeticException cause) {
    return cause instanceof NearPoleException && exponent.value.signum() <= 0
        ? new NoResultException(
            "the integral diverges: "
                + (continued ? "s" : "the real part of s")
                + " is at a pole of the functional equation, or too near one to tell")
        : new LimitExceededException(
            "the working precision does not suffice: " + cause.getMessage());
  }

  /** The equations of the recurring positions cannot be told from singular ones. */
  private static final class NearPoleException extends ArithmeticException {
    NearPoleException() {
      super("the pieces repeat with a factor that cannot be told from 1");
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

    /** Whether the open positions are bounded, or have shrunk enough to trust the guess. */
    private final boolean isSettled;

    Attempt(
        int snapping, int precision, double log2Goal, int guard, Budget budget, Context context) {
      this.budget = budget;
      values = new FactorValues(exponent, precision);
      snapped = snapping != Problem.NO_SNAPPING;
      graph = problem.graph(snapping, precision, exponent.real, budget);

      graph.tryToClose(exponent.real < 0 || snapped ? Problem.PATIENT : HASTY);
      double log2Potential =
          graph.isClosed() || exponent.real >= 0 ? Double.POSITIVE_INFINITY : potential();
      Map<Position, ComplexBall> apart = new LinkedHashMap<>();
      double log2Open;
      do {
        apart.clear();
        log2Open = Log2.ZERO;
        for (Map.Entry<Position, ComplexBall> exit : exits(precision).entrySet()) {
          if (exit.getKey().isApart()) {
            apart.put(exit.getKey(), exit.getValue());
          } else {
            log2Open =
                ErrorLogs.sum(
                    log2Open,
                    exit.getValue().log2Magnitude()
                        + Math.min(log2Potential, exit.getKey().log2Bound(exponent.real)));
          }
        }
      } while (log2Open > log2Goal - 2
          && graph.grow(graph.log2OpenInfluence() + log2Goal - 3 - log2Open));
      if (!proved && log2Open > log2Potential) {
        throw new NoResultException(
            "the integral may diverge: the parts next to the singularity were not seen to shrink"
                + (continued
                    ? ". It cannot be continued, because the pieces meet in infinitely many"
                        + " relative positions"
                    : ""));
      }
      isSettled = proved || log2Open < log2Potential - LOG2_GUESSED_POTENTIAL;
      if (givesUp
          && log2Open > log2Goal
          && log2Open > FarPositions.of(apart, exponent).log2Weight() - LEAST_USEFUL_BITS) {
        throw new LimitExceededException(
            "the pieces overlap too much, or s is too near divergence");
      }
      FarField field =
          system.dimension() == 2 && system.stages().size() == 1
              ? new PlaneField(system, exponent)
              : new TaylorField(system, exponent);
      FarSum far = new FarSum(field, exponent, values, budget);
      sum =
          exponent.widen(
              far.of(apart, Math.max(log2Goal - guard / 4.0, log2Open - 2) - 2, context), log2Open);
      limited =
          far.wasLimited() || (log2Open > log2Goal - 2 && (problem.isExact() || !graph.isStuck()));
    }

    private Map<Position, ComplexBall> exits(int precision) {
      try {
        requireConvergence(precision);
        return graph.flow(values, ComplexBall.ONE.toBall(precision));
      } catch (IndeterminateException e) {
        throw new NearPoleException();
      }
    }

    private double potential() {
      OptionalDouble bound =
          PotentialBound.log2(system, exponent.value.toInterval(), budget.share(POTENTIAL_SHARE));
      proved = bound.isPresent();
      return bound.orElse(LOG2_GUESSED_POTENTIAL);
    }

    private void requireConvergence(int precision) {
      if (exponent.value.signum() > 0 || (continued && graph.isClosed())) {
        return;
      }
      FactorValues moduli = new FactorValues(new SeriesExponent(exponent.value.re()), precision);
      if (!graph.components().stream()
          .allMatch(component -> graph.decays(component, moduli, precision))) {
        throw new NoResultException(
            "the integral diverges at s = "
                + exponent.value
                + (continued
                    ? ", and cannot be continued, because the pieces meet in infinitely many"
                        + " relative positions"
                    : "; box-integral with continuation: true gives its analytic continuation")
                + (snapped ? ". Note that " + Problem.SNAPPED : ""));
      }
    }

    /** A value that may be zero, where the work was cut short, says nothing at any scale. */
    Quantity judged(Accuracy accuracy) {
      Quantity value = toQuantity();
      if (!isSettled) {
        return value.withoutErrorBar(
            "the parts next to the singularity shrink too slowly to estimate; the integral may"
                + " diverge");
      }
      if (accuracy.isRequired()) {
        return accuracy.judge(value, shortfall());
      }
      if (!sum.containsZero()) {
        return value;
      }
      return limited
          ? value.incomplete("no digit is known: " + shortfall())
          : accuracy.judge(value, shortfall());
    }

    private Quantity toQuantity() {
      Quantity value =
          sum.multiply(values.power(system.frame.unit()))
              .toQuantity(proved && !snapped ? Guarantee.BOUND : Guarantee.ESTIMATE)
              .withMethod(NAME);
      value = snapped ? value.withWarning(Problem.SNAPPED) : value;
      return proved
          ? value
          : value.withWarning(
              "s is near the point of divergence, and the last cells next to the singularity could"
                  + " not be bounded; their part of the error is an estimate");
    }

    private String shortfall() {
      return graph.isClosed()
          ? budget.exhausted() + " (tables are also limited to 1.5 GB)"
          : "the pieces overlap or meet in ever new positions, and only so many can be followed; "
              + budget.exhausted();
    }
  }
}
