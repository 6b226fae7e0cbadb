package org.iterum.random;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Interval;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.value.TrackedReal;
import org.iterum.random.law.PowerMean;
import org.iterum.random.law.PowerMean.Part;
import org.iterum.random.law.Root;
import org.iterum.random.transport.MinimalLp;

/**
 * The hypotheses of Hutchinson–Rüschendorf's theorems for one exponent p, and the bound they give.
 */
public final class Theorems {
  private static final int HALVINGS = 24;
  private static final double LARGEST_P = 1 << 20;

  /** λp must pass 1 by this much to be seen to rise. */
  private static final double NOISE = 1e-9;

  private enum Verdict {
    YES,
    UNDECIDED,
    NO
  }

  /** A hypothesis, and what to say if it is not established. */
  private record Check(Verdict verdict, String otherwise) {
    static Check shown(boolean isShown, String otherwise) {
      return new Check(isShown ? Verdict.YES : Verdict.UNDECIDED, otherwise);
    }

    static Check below(TrackedReal value, int limit, String name) {
      TrackedReal excess = value.subtract(TrackedReal.of(limit));
      Verdict verdict =
          value.isDoubtful()
              ? Verdict.UNDECIDED
              : excess.sign() < 0
                  ? Verdict.YES
                  : excess.sign() > 0 || excess.isZero() ? Verdict.NO : Verdict.UNDECIDED;
      String versus = verdict == Verdict.NO ? ", not below " : ", which cannot be told from ";
      return new Check(verdict, name + " is " + value + versus + limit);
    }
  }

  private record Theorem(String number, String conclusion, List<Check> checks) {
    Verdict verdict() {
      return Collections.max(checks.stream().map(Check::verdict).toList());
    }

    String failures() {
      return checks.stream()
          .filter(check -> check.verdict() != Verdict.YES)
          .map(Check::otherwise)
          .collect(Collectors.joining("; "));
    }

    List<String> row() {
      return List.of(number, verdict().name().toLowerCase(Locale.ROOT), conclusion, failures());
    }
  }

  private final RandomFractal fractal;
  private final Scalar p;
  private final List<Scalar> start;
  private final TrackedReal lambda;
  private final TrackedReal displacement;

  Theorems(RandomFractal fractal, Scalar p, List<Scalar> start) {
    requireExponent(p);
    Integrand.requirePoint("start", start, fractal.law().dimension());
    this.fractal = fractal;
    this.p = p;
    this.start = start;
    lambda = fractal.means().phi().of(Part.VALUE, Scalar.ONE, p);
    displacement = fractal.averages().displacement(p, start);
  }

  /** Refuses a number that cannot be the p of ℓp. */
  @Internal
  public static void requireExponent(Scalar p) {
    MinimalLp.of(p.isReal() ? p.doubleValue() : Double.NaN);
  }

  /** Returns λp = E Σ pᵢ rᵢ^p. */
  public Quantity lambda() {
    return fractal.quantity(lambda);
  }

  private TrackedReal root(TrackedReal cost) {
    return p.subtract(Scalar.ONE).signum() > 0 ? cost.pow(Scalar.ONE.divide(p)) : cost;
  }

  TrackedReal rate() {
    return root(lambda);
  }

  /**
   * Returns rateⁿ/(1 − rate)·ℓp*(μ₀, μ₁), which bounds ℓp*(μₙ, μₘ) for all m > n; it may be
   * infinite.
   */
  public double bound(int depth) {
    TrackedReal rate = rate();
    return rate.versusOne() < 0 && isFinite(displacement)
        ? rate.pow(depth)
            .multiply(root(displacement))
            .divide(TrackedReal.ONE.subtract(rate))
            .upper()
        : Double.POSITIVE_INFINITY;
  }

  /** The first depth whose bound is within a target; the errors may leave a few to choose from. */
  private Quantity depth(double target) {
    int bits = fractal.means().effort().bits();
    Ball rate = rate().toBall(bits);
    Ball first = root(displacement).toBall(bits).divide(Scalar.of(target).toBall(bits).re());
    double most = depth(rate.upper(), first.upper()).upper();
    double least = depth(rate.lower(), first.lower()).lower();
    Guarantee guarantee =
        Collections.max(List.of(lambda.guarantee(), displacement.guarantee(), Guarantee.BOUND));
    return least == most && guarantee == Guarantee.BOUND
        ? Quantity.exact((long) most)
        : Quantity.of(most, most - least, guarantee);
  }

  /** Encloses the least n with rateⁿ·first ≤ 1 − rate. */
  private Interval depth(Ball rate, Ball first) {
    Ball start =
        first.divide(Ball.ONE.subtract(rate).withPrecision(fractal.means().effort().bits()));
    Interval size = Interval.of(start);
    if (size.upper() <= 1 || rate.certainSign() <= 0) {
      return new Interval(size.lower() > 1 ? 1 : 0, size.upper() > 1 ? 1 : 0);
    }
    Interval steps =
        Interval.of(
            start.log().divide(rate.withPrecision(fractal.means().effort().bits()).log().negate()));
    return new Interval(Math.max(0, Math.ceil(steps.lower())), Math.ceil(steps.upper()));
  }

  /**
   * Returns the p above which λp ≥ 1, if it can be found. It is 0 if no p is admissible, and may be
   * infinite.
   */
  public Optional<Quantity> criticalP() {
    PowerMean phi = fractal.means().phi();
    TrackedReal slope = fractal.means().phi(Part.BY_S, 1, 0);
    if (slope.sign() >= 0) {
      return slope.sign() > 0 || slope.isZero()
          ? Optional.of(fractal.quantity(TrackedReal.ZERO.restingOn(slope)))
          : Optional.empty();
    }
    if (phi.neverExpands() || fractal.means().bounds().haveNormsUpTo(Scalar.ONE)) {
      return Optional.of(Quantity.infinity());
    }
    try {
      double above = 1;
      while (above < LARGEST_P && !(phi.at(1, above).get(Part.VALUE) > 1 + NOISE)) {
        above *= 2;
      }
      Optional<Root> rising =
          above == LARGEST_P && !phi.isFinite() ? Optional.empty() : Root.rising(phi, 1, above);
      return rising
          .map(root -> root.refined(phi, Scalar.ONE))
          .filter(root -> root.sign() > 0)
          .map(this::asBestKnown);
    } catch (LimitExceededException e) {
      return Optional.empty();
    }
  }

  /** The goal is for λp, so a critical p that misses it does not spoil the result. */
  private Quantity asBestKnown(TrackedReal critical) {
    Quantity judged = fractal.quantity(critical);
    return judged.isComplete()
        ? judged
        : critical.toQuantity(Accuracy.byDefault()).withWarning("critical-p misses the goal");
  }

  /**
   * Returns λp, the rate, the verdict on each theorem, and the depth whose bound is within a
   * target.
   */
  public Result report(double target) {
    TrackedReal meanLog = fractal.means().phi(Part.BY_S, 1, 0);
    TrackedReal nu = fractal.averages().weightPower(2);
    List<Theorem> theorems = theorems(meanLog, nu);
    Result.Builder result =
        fractal.means().result().value(lambda()).value("rate", fractal.quantity(rate()));
    if (meanLog.doubleValue() > Double.NEGATIVE_INFINITY) {
      result.value("mean-log-ratio", fractal.quantity(meanLog));
    } else {
      result.warning("mean-log-ratio is minus infinity, since a map can collapse to a point");
    }
    Optional<Quantity> critical = criticalP();
    if (critical.isPresent()) {
      result.value("critical-p", critical.get());
    } else {
      result.warning(
          "critical-p is left out: it was not found where lambda rises through 1. It is"
              + " infinite if no ratio is ever above 1, which was not proved");
    }
    result.value("nu", fractal.quantity(nu)).value("displacement", fractal.quantity(displacement));
    Theorem main = theorems.get(fractal.averages().provesMass() ? 0 : 3);
    if (main.verdict() == Verdict.YES && Double.isFinite(bound(0))) {
      result.value("depth", depth(target));
    }
    if (main.verdict() != Verdict.YES) {
      result.warning(
          "Theorem %s is not established for p = %s: %s"
              .formatted(main.number(), p, main.failures()));
    }
    List<String> columns = List.of("theorem", "applies", "conclusion", "failing");
    List<List<String>> rows = theorems.stream().map(Theorem::row).toList();
    return result.table("theorems", new Table(columns, rows)).build();
  }

  private List<Theorem> theorems(TrackedReal meanLog, TrackedReal nu) {
    Check unit =
        fractal.averages().keepsMass()
            ? Check.shown(
                fractal.averages().provesMass(), "the weights are not proved to sum to 1 always")
            : new Check(Verdict.NO, "the weights do not always sum to 1");
    Check contracts = Check.below(lambda, 1, "lambda");
    Check moves =
        Check.shown(
            isFinite(displacement),
            "the mean of the displacement to the power p does not converge numerically");
    Check spreads = Check.below(nu, 1, "nu");
    Check onAverage = Check.below(meanLog, 0, "mean-log-ratio");
    // The paper asks for a finite mean logarithm only, but its proof needs a finite power.
    boolean hasPower =
        onAverage.verdict() != Verdict.YES
            || (contracts.verdict() == Verdict.YES && isFinite(displacement))
            || hasSmallerP();
    Check somePower =
        Check.shown(
            hasPower, "no smaller p was found with lambda below 1 and a finite displacement");
    List<Check> fixedMass = List.of(unit, contracts, moves);
    List<Check> randomMass = List.of(spreads, contracts, moves);
    return List.of(
        new Theorem(
            "2.6",
            "one self-similar distribution; convergence in distribution-lp at the rate",
            fixedMass),
        new Theorem("2.7", "the same for some smaller p", List.of(unit, onAverage, somePower)),
        new Theorem("3.2", "convergence in compound-lp at the rate, and almost surely", fixedMass),
        new Theorem("4.3", "random mass: almost sure weak convergence", randomMass),
        new Theorem(
            "4.5", "random mass: one self-similar distribution of mean mass 1", randomMass));
  }

  private boolean hasSmallerP() {
    return IntStream.rangeClosed(1, HALVINGS)
        .mapToObj(k -> p.divide(Scalar.of(1L << k)))
        .anyMatch(
            smaller ->
                fractal.means().phi().of(Part.VALUE, Scalar.ONE, smaller).versusOne() < 0
                    && isFinite(fractal.averages().displacement(smaller, start)));
  }

  static boolean isFinite(TrackedReal mean) {
    return mean.isFinite() && !mean.isDoubtful();
  }
}
