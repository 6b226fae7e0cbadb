package org.iterum.expectations;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Names;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.RoundedMap;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.affine.Vectors;
import org.iterum.core.affine.moments.PolynomialMean;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.sampling.Sampleable;
import org.iterum.expectations.series.PoleSearch;
import org.iterum.expectations.series.SeriesIntegral;

/**
 * The separation moments B(s) = ∫ |x − p|ˢ dμ and Δ(s) = ∬ |x − y|ˢ dμ dμ (Borwein–Rose §1.1).
 * Immutable.
 *
 * <p>Even orders are exact. Similarity systems get any number of digits, with a proved bound; other
 * systems fall back to the methods of {@link Expectations}, with a warning.
 */
public final class BoxIntegrals {
  private static final int MAX_MODULUS = 1000;

  /** A proved bound is preferred to an estimate that is up to this many times narrower. */
  private static final double PRICE_OF_PROOF = 100;

  /** A proved bound of this relative error is all that double precision could give. */
  private static final BigDecimal NEAR_ROUNDING = new BigDecimal("1e-11");

  /** The most work that goes into a closed form where the series would serve. */
  private static final double CLOSED_FORM_MICROSECONDS = 6e6;

  /** The share of what the series left that other methods get; the rest is for its last resort. */
  private static final double FALLBACK_SHARE = 0.8;

  /** Messages name that budget, so it is a short number. */
  private static final MathContext SHOWN_SECONDS = new MathContext(2, RoundingMode.DOWN);

  private final Sampleable system;
  private final Optional<StagedAffine> affine;
  private final List<Scalar> point;
  private final Strategy strategy;
  private final boolean continued;

  private BoxIntegrals(
      Sampleable system, List<Scalar> point, Strategy strategy, boolean continued) {
    this.system = system;
    affine = system instanceof StagedAffine maps ? Optional.of(maps) : Optional.empty();
    this.point = point;
    this.strategy = strategy;
    this.continued = continued;
  }

  /** Returns the integrals over a system's measure, with B about the origin. */
  public static BoxIntegrals over(Sampleable system) {
    return new BoxIntegrals(
        system, Vectors.zero(system.dimension()), Strategy.of(Method.AUTO), false);
  }

  /** Returns these integrals with B about another point. */
  public BoxIntegrals about(List<Scalar> value) {
    Integrand.requirePoint("about", value, system.dimension());
    return new BoxIntegrals(system, List.copyOf(value), strategy, continued);
  }

  /** Returns these integrals with another method. */
  public BoxIntegrals using(Strategy value) {
    return new BoxIntegrals(system, point, value, continued);
  }

  /** Returns these integrals continued analytically in s, to where they diverge. */
  public BoxIntegrals continued() {
    return new BoxIntegrals(system, point, strategy, true);
  }

  /** Returns B(s) for a real s. */
  public Quantity b(double s, Accuracy accuracy) {
    return b(Scalar.of(s)).evaluate(accuracy);
  }

  /** Returns B(s) for any complex s of modulus up to 1000. */
  public Integral b(Scalar s) {
    return integral(Optional.of(point), s);
  }

  /** Returns Δ(s) for a real s. */
  public Quantity delta(double s, Accuracy accuracy) {
    return delta(Scalar.of(s)).evaluate(accuracy);
  }

  /** Returns Δ(s) for any complex s of modulus up to 1000. */
  public Integral delta(Scalar s) {
    return integral(Optional.empty(), s);
  }

  /**
   * Returns the poles of B(s), for a system of contracting similarities (Proposition 3.3).
   *
   * @param count how many complex roots of the functional equation to examine
   * @throws NoResultException if the point is not on the attractor, or its address does not repeat
   */
  public Poles polesOfB(int count, Accuracy accuracy, Context context) {
    return poles(Optional.of(point), count, accuracy, context);
  }

  /** Returns the poles of Δ(s) (Proposition 3.5), as {@link #polesOfB} does. */
  public Poles polesOfDelta(int count, Accuracy accuracy, Context context) {
    return poles(Optional.empty(), count, accuracy, context);
  }

  private Poles poles(Optional<List<Scalar>> about, int count, Accuracy accuracy, Context context) {
    Optional<String> objection = objection();
    if (objection.isPresent()) {
      throw new InvalidInputException(
          "poles need contracting similarities, but " + objection.get());
    }
    PoleSearch.Findings found =
        new PoleSearch(affine.orElseThrow(), about, accuracy, strategy.fullBudget())
            .find(count, /* assumesOpenSet= */ false, context);
    return new Poles(found.real(), found.isClosed() ? found.complex() : List.of());
  }

  /** Why the series does not apply, if it does not. */
  private Optional<String> objection() {
    return affine.map(SeriesIntegral::objection).orElse(Optional.of("the system is not affine"));
  }

  private Integral integral(Optional<List<Scalar>> about, Scalar s) {
    if (!(s.abs().doubleValue() <= MAX_MODULUS)) {
      throw InvalidInputException.at(
          "s",
          "s is " + Names.quote(s.toString()) + ", but its modulus must be at most " + MAX_MODULUS);
    }
    Method method = strategy.method;
    Integrand function = distancePower(about, s);

    Optional<String> objection = objection();
    boolean needsSeries = method == Method.SERIES || (continued && s.signum() < 0);
    if (needsSeries
        && (objection.isPresent() || (method != Method.AUTO && method != Method.SERIES))) {
      String key = method == Method.SERIES ? "method" : "continuation";
      throw InvalidInputException.at(
          key,
          objection.isPresent()
              ? "the series needs contracting similarities, but "
                  + objection.get()
                  + "; remove "
                  + key
              : "continuation needs method series; leave method out");
    }
    Optional<String> divergence =
        about.isEmpty() && !needsSeries && s.signum() < 0
            ? divergenceOfDelta(s, objection.isEmpty())
            : Optional.empty();
    if (divergence.isPresent()) {
      return (accuracy, context) -> {
        throw new NoResultException(divergence.get());
      };
    }
    boolean isPolynomial = PolynomialMean.appliesTo(function);
    if (objection.isEmpty()
        && (needsSeries || (!isPolynomial && (method == Method.AUTO || method == Method.EXACT)))) {
      return series(
          affine.orElseThrow(), about, s, needsSeries ? Optional.empty() : Optional.of(function));
    }
    Integral general = general(function, s, strategy);
    return method != Method.AUTO || isPolynomial || affine.isEmpty()
        ? general
        : (accuracy, context) ->
            general
                .evaluate(accuracy, context)
                .withWarning(
                    "no proved bound: the series needs contracting similarities, but "
                        + objection.orElseThrow());
  }

  /** Says why Δ diverges at an s below 0, if that is proved. */
  private Optional<String> divergenceOfDelta(Scalar s, boolean canContinue) {
    if (system instanceof PointCloud) {
      return Optional.of(
          "the integral diverges, since it pairs each point with itself too; the analysis compare"
              + " pairs only different points");
    }
    // No measure has a finite energy of the order of its space's dimension.
    return s.add(Scalar.of(system.dimension())).signum() <= 0
            || affine.filter(maps -> hasInfiniteEnergy(maps, s)).isPresent()
        ? Optional.of(
            "the integral diverges at s = "
                + s
                + ": too many pairs of points lie close together"
                + (canContinue
                    ? "; box-integral with continuation: true gives its analytic continuation"
                    : ""))
        : Optional.empty();
  }

  /** The pairs within one piece give Δ(σ) > Σ pᵢ²‖Aᵢ‖<sup>σ</sup>·Δ(σ), for σ &lt; 0. */
  private static boolean hasInfiniteEnergy(StagedAffine affine, Scalar s) {
    Interval sigma = s.toInterval();
    Interval product = Interval.ONE;
    for (AffineIfs stage : affine.below(affine.opening()).stages()) {
      Interval sum = Interval.ZERO;
      for (int i = 0; i < stage.maps().size(); i++) {
        Interval norm = Interval.of(RoundedMap.of(stage.maps().get(i)).norm());
        sum = sum.add(norm.pow(sigma).multiply(stage.weights().get(i).toInterval().square()));
      }
      product = product.multiply(sum);
    }
    return product.lower() >= 1;
  }

  private Integral general(Integrand function, Scalar s, Strategy chosen) {
    return Expectations.over(system)
        .using(chosen)
        .mean(function, OptionalDouble.of(Math.max(0, s.doubleValue())));
  }

  private Integral series(
      StagedAffine affine, Optional<List<Scalar>> about, Scalar s, Optional<Integrand> fallback) {
    if (strategy.method == Method.EXACT && !SeriesIntegral.mayHaveClosedForm(affine, about, s)) {
      throw InvalidInputException.at(
          "method",
          "method exact needs an even s that is not negative or, on the line, an odd one; leave"
              + " method out");
    }
    return (accuracy, context) -> {
      boolean mustBeExact = strategy.method == Method.EXACT;
      Budget budget =
          mustBeExact ? strategy.fullBudget() : strategy.budget(accuracy, Budget.DEFAULT_SECONDS);
      SeriesIntegral series =
          new SeriesIntegral(affine, about, s, continued, fallback.isPresent(), budget);
      Optional<Quantity> closedForm =
          strategy.method == Method.SERIES
              ? Optional.empty()
              : series.closedForm(
                  accuracy,
                  mustBeExact
                      ? budget
                      : budget.share(Math.min(0.5, CLOSED_FORM_MICROSECONDS / budget.left())));
      if (closedForm.isPresent() || mustBeExact) {
        return closedForm.orElseThrow(
            () ->
                new NoResultException(
                    "no closed form was found: the pieces meet in too many relative positions;"
                        + " leave method out"));
      }
      return fallback.isEmpty()
          ? series.evaluate(accuracy, budget, context)
          : bestOf(series, remainder(fallback.get(), s, budget), accuracy, budget, context);
    };
  }

  /** The series, unless it gives up or another method does much better. */
  private static Quantity bestOf(
      SeriesIntegral series, Integral other, Accuracy accuracy, Budget budget, Context context) {
    Quantity proved;
    try {
      proved = series.evaluate(accuracy, budget, context);
    } catch (LimitExceededException e) {
      return ifAny(other, accuracy, context)
          .map(value -> value.withWarning("no proved bound: for the series, " + e.getMessage()))
          .orElseGet(() -> series.persisting().evaluate(accuracy, budget, context));
    }
    if (!proved.hasFiniteError()
        || (proved.isComplete() && accuracy.isMetBy(proved))
        || proved.error().compareTo(proved.value().abs().multiply(NEAR_ROUNDING)) < 0) {
      return proved;
    }
    Quantity estimate =
        ifAny(other, accuracy, context)
            .map(
                value ->
                    value.withWarning(
                        "no proved bound at this accuracy: the series reached only " + proved))
            .orElse(proved);
    return (accuracy.isRequired() && accuracy.isMetBy(estimate))
            || PRICE_OF_PROOF * estimate.doubleError() < proved.doubleError()
        ? estimate
        : proved;
  }

  /** The methods of {@link Expectations}, on what will remain of a budget. */
  private Integral remainder(Integrand function, Scalar s, Budget budget) {
    return (accuracy, context) -> {
      double seconds =
          Math.min(
                  FALLBACK_SHARE * budget.left(),
                  strategy.budget(accuracy, Budget.NUMERICAL_SECONDS).left())
              / 1e6;
      if (seconds <= 0) {
        throw new LimitExceededException(budget.exhausted());
      }
      budget.record(seconds * 1e6);
      return general(
              function,
              s,
              strategy.withBudget(new BigDecimal(seconds, SHOWN_SECONDS).doubleValue()))
          .evaluate(accuracy, context);
    };
  }

  /**
   * Doubles cannot tell slow convergence from divergence, so that verdict is left to the series.
   */
  private static Optional<Quantity> ifAny(Integral integral, Accuracy accuracy, Context context) {
    try {
      return Optional.of(integral.evaluate(accuracy, context));
    } catch (NoResultException | LimitExceededException e) {
      return Optional.empty();
    }
  }

  private Integrand distancePower(Optional<List<Scalar>> about, Scalar s) {
    Map<String, Scalar> values = new HashMap<>(Map.of("s", s));
    about.ifPresent(
        p ->
            IntStream.range(0, p.size())
                .forEach(axis -> values.put("u" + (axis + 1), p.get(axis))));
    String square =
        IntStream.rangeClosed(1, system.dimension())
            .mapToObj(axis -> "(x" + axis + " - u" + axis + ")^2")
            .collect(Collectors.joining(" + "));
    return Integrand.of(
        Expression.parse("(" + square + ")^(s/2)").with(values), system.dimension());
  }
}
