package org.iterum.random;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.iterum.api.Internal;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.core.expression.Scalar;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.value.Value;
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

  private enum Verdict {
    YES,
    UNDECIDED,
    NO
  }

  /** A hypothesis, and what to say if it is not established. */
  private record Check(Verdict verdict, String otherwise) {
    static Check below(Value value, int limit, String name) {
      Value excess = value.subtract(Value.of(limit));
      Verdict verdict =
          value.isDoubtful()
              ? Verdict.UNDECIDED
              : excess.sign() < 0
                  ? Verdict.YES
                  : excess.sign() > 0 || excess.isZero() ? Verdict.NO : Verdict.UNDECIDED;
      return new Check(
          verdict,
          name
              + " is "
              + value
              + (verdict == Verdict.NO ? ", not below " : ", which cannot be told from ")
              + limit);
    }

    static Check of(boolean holds, String otherwise) {
      return new Check(holds ? Verdict.YES : Verdict.NO, otherwise);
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
  }

  private final RandomFractal fractal;
  private final Scalar p;
  private final List<Scalar> start;
  private final Value lambda;
  private final Value displacement;

  Theorems(RandomFractal fractal, Scalar p, List<Scalar> start) {
    requireExponent(p);
    Integrand.requirePoint("start", start, fractal.law().dimension());
    this.fractal = fractal;
    this.p = p;
    this.start = start;
    lambda = fractal.phi().of(Part.VALUE, Scalar.ONE, p);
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

  private Value root(Value cost) {
    return p.doubleValue() > 1 ? cost.pow(Scalar.ONE.divide(p)) : cost;
  }

  Value rate() {
    return root(lambda);
  }

  /**
   * Returns rateⁿ/(1 − rate)·ℓp*(μ₀, μ₁), which bounds ℓp*(μₙ, μₘ) for all m > n; it may be
   * infinite.
   */
  public double bound(int depth) {
    double rate = rate().upper();
    return rate < 1 && !lambda.isDoubtful() && !displacement.isDoubtful()
        ? Math.pow(rate, depth) / (1 - rate) * root(displacement).upper() * (1 + 1e-12)
        : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the p above which λp ≥ 1, if it can be found. It is 0 if no p is admissible, and may be
   * infinite.
   */
  public Optional<Quantity> criticalP() {
    PowerMean phi = fractal.phi();
    Value slope = fractal.phi(Part.BY_S, 1, 0);
    if (slope.sign() >= 0) {
      return slope.sign() > 0 || slope.isZero() ? Optional.of(Quantity.exact(0)) : Optional.empty();
    }
    if (phi.neverExpands() || isShortByIntervals()) {
      return Optional.of(Quantity.infinity());
    }
    double above = 1;
    while (above < LARGEST_P && phi.at(1, above).get(Part.VALUE) <= 1 + 1e-9) {
      above *= 2;
    }
    return (above == LARGEST_P && !phi.isFinite()
            ? Optional.<Root>empty()
            : Root.rising(phi, 1, above))
        .filter(root -> root.s() > 0)
        .map(root -> fractal.quantity(root.refined(phi, Scalar.ONE)));
  }

  /** The squared norm is at most the greatest row sum of |A|ᵀ|A|. */
  private boolean isShortByIntervals() {
    return !fractal.law().choices().isEmpty()
        && fractal.law().choices().stream()
            .allMatch(
                choice ->
                    choice.formulas().maps().stream()
                        .allMatch(
                            map -> {
                              RealMatrix bounds =
                                  MatrixUtils.createRealMatrix(
                                      map.matrix().stream()
                                          .map(
                                              row ->
                                                  row.stream()
                                                      .mapToDouble(
                                                          choice.formulas().variables()::bound)
                                                      .toArray())
                                          .toArray(double[][]::new));
                              return bounds.transpose().multiply(bounds).getNorm() <= 1;
                            }));
  }

  /**
   * Returns λp, the rate, the verdict on each theorem, and the depth whose bound is within a
   * target.
   */
  public Result report(double target) {
    Value meanLog = fractal.phi(Part.BY_S, 1, 0);
    Value nu = fractal.averages().weightPower(2);
    Result.Builder result =
        fractal.result().value(lambda()).value("rate", fractal.quantity(rate()));
    if (meanLog.doubleValue() > Double.NEGATIVE_INFINITY) {
      result.value("mean-log-ratio", fractal.quantity(meanLog));
    } else {
      result.warning("mean-log-ratio is minus infinity, since a map can collapse to a point");
    }
    criticalP()
        .ifPresentOrElse(
            critical -> result.value("critical-p", critical),
            () ->
                result.warning(
                    "critical-p is left out: lambda was not seen to rise through 1. It is infinite"
                        + " if no ratio is ever above 1, which was not proved"));
    result.value("nu", fractal.quantity(nu)).value("displacement", fractal.quantity(displacement));
    List<Theorem> theorems = theorems(meanLog, nu);
    Theorem main = theorems.get(fractal.averages().keepsMass() ? 0 : 3);
    if (main.verdict() == Verdict.YES && Double.isFinite(bound(0))) {
      result.value(
          "depth",
          Quantity.exact(
              bound(0) <= target
                  ? 0
                  : (long)
                      Math.max(
                          1, Math.ceil(Math.log(target / bound(0)) / Math.log(rate().upper())))));
    }

    if (main.verdict() != Verdict.YES) {
      result.warning(
          "Theorem " + main.number() + " is not established for p = " + p + ": " + main.failures());
    }
    return result
        .table(
            "theorems",
            new Table(
                List.of("theorem", "applies", "conclusion", "failing"),
                theorems.stream()
                    .map(
                        theorem ->
                            List.of(
                                theorem.number(),
                                theorem.verdict().name().toLowerCase(Locale.ROOT),
                                theorem.conclusion(),
                                theorem.failures()))
                    .toList()))
        .build();
  }

  private List<Theorem> theorems(Value meanLog, Value nu) {
    Check unit = Check.of(fractal.averages().keepsMass(), "the weights do not always sum to 1");
    Check contracts = Check.below(lambda, 1, "lambda");
    Check moves =
        new Check(
            isFinite(displacement) ? Verdict.YES : Verdict.UNDECIDED,
            "the mean of the displacement to the power p does not converge numerically");
    Check spreads = Check.below(nu, 1, "nu");
    Check onAverage = Check.below(meanLog, 0, "mean-log-ratio");
    // The paper asks for a finite mean logarithm only, but its proof needs a finite power.
    Check somePower =
        new Check(
            onAverage.verdict() != Verdict.YES
                    || (contracts.verdict() == Verdict.YES && isFinite(displacement))
                    || hasSmallerP()
                ? Verdict.YES
                : Verdict.UNDECIDED,
            "no smaller p was found with lambda below 1 and a finite displacement");
    return List.of(
        new Theorem(
            "2.6",
            "one self-similar distribution; convergence in distribution-lp at the rate",
            List.of(unit, contracts, moves)),
        new Theorem("2.7", "the same for some smaller p", List.of(unit, onAverage, somePower)),
        new Theorem(
            "3.2",
            "convergence in compound-lp at the rate, and almost surely",
            List.of(unit, contracts, moves)),
        new Theorem(
            "4.3", "random mass: almost sure weak convergence", List.of(spreads, contracts, moves)),
        new Theorem(
            "4.5",
            "random mass: one self-similar distribution of mean mass 1",
            List.of(spreads, contracts, moves)));
  }

  private boolean hasSmallerP() {
    return IntStream.rangeClosed(1, HALVINGS)
        .mapToObj(k -> p.divide(Scalar.of(1L << k)))
        .anyMatch(
            smaller ->
                fractal.phi().of(Part.VALUE, Scalar.ONE, smaller).versusOne() < 0
                    && isFinite(fractal.averages().displacement(smaller, start)));
  }

  private static boolean isFinite(Value mean) {
    return mean.isFinite() && !mean.isDoubtful();
  }
}
