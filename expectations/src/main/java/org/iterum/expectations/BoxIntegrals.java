package org.iterum.expectations;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Names;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.moments.PolynomialMean;
import org.iterum.core.number.Budget;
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

  private final Sampleable system;
  private final List<Scalar> point;
  private final Strategy strategy;
  private final boolean continued;

  private BoxIntegrals(
      Sampleable system, List<Scalar> point, Strategy strategy, boolean continued) {
    this.system = system;
    this.point = point;
    this.strategy = strategy;
    this.continued = continued;
  }

  /** Returns the integrals over a system's measure, with B about the origin. */
  public static BoxIntegrals over(Sampleable system) {
    return new BoxIntegrals(
        system,
        Collections.nCopies(system.dimension(), Scalar.ZERO),
        Strategy.of(Method.AUTO),
        false);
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
    objection()
        .ifPresent(
            reason -> {
              throw new InvalidInputException("poles need contracting similarities, but " + reason);
            });
    List<Quantity> all =
        new PoleSearch((StagedAffine) system, about, accuracy, strategy.fullBudget())
            .poles(count, accuracy, context);
    return new Poles(all.get(0), all.subList(1, all.size()));
  }

  private Optional<String> objection() {
    return system instanceof StagedAffine affine
        ? SeriesIntegral.objection(affine)
        : Optional.of("the system is not affine");
  }

  private Integral integral(Optional<List<Scalar>> about, Scalar s) {
    if (!(s.abs().doubleValue() <= MAX_MODULUS)) {
      throw InvalidInputException.at(
          "s",
          "s is " + Names.quote(s.toString()) + ", but its modulus must be at most " + MAX_MODULUS);
    }
    Method method = strategy.method();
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
    boolean isPolynomial = PolynomialMean.appliesTo(function);
    if (objection.isEmpty()
        && (needsSeries || (!isPolynomial && (method == Method.AUTO || method == Method.EXACT)))) {
      return series(
          (StagedAffine) system, about, s, needsSeries ? Optional.empty() : Optional.of(function));
    }
    if (system instanceof PointCloud && about.isEmpty() && s.signum() < 0) {
      return (accuracy, context) -> {
        throw new NoResultException(
            "the integral diverges, since it pairs each point with itself too; the analysis compare"
                + " pairs only different points");
      };
    }
    Integral general = general(function, s);
    return method != Method.AUTO || isPolynomial || !(system instanceof StagedAffine)
        ? general
        : (accuracy, context) ->
            general
                .evaluate(accuracy, context)
                .withWarning(
                    "no proved bound: the series needs contracting similarities, but "
                        + objection.orElseThrow());
  }

  private Integral general(Integrand function, Scalar s) {
    return Expectations.over(system)
        .using(strategy)
        .mean(function, OptionalDouble.of(Math.max(0, s.doubleValue())));
  }

  private Integral series(
      StagedAffine affine, Optional<List<Scalar>> about, Scalar s, Optional<Integrand> fallback) {
    if (strategy.method() == Method.EXACT && !SeriesIntegral.mayHaveClosedForm(affine, about, s)) {
      throw InvalidInputException.at(
          "method",
          "method exact needs an even s that is not negative or, on the line, an odd one; leave"
              + " method out");
    }
    return (accuracy, context) -> {
      SeriesIntegral series = new SeriesIntegral(affine, about, s, continued, fallback.isPresent());
      Optional<Quantity> closedForm =
          strategy.method() == Method.SERIES
              ? Optional.empty()
              : series.closedForm(accuracy, strategy.fullBudget().share(0.02));
      if (closedForm.isPresent() || strategy.method() == Method.EXACT) {
        return closedForm.orElseThrow(
            () ->
                new NoResultException(
                    "no closed form was found: the pieces meet in too many relative positions;"
                        + " leave method out"));
      }
      Supplier<Budget> budget = () -> strategy.budget(accuracy, Budget.DEFAULT_SECONDS);
      Quantity proved;
      try {
        proved = series.evaluate(accuracy, budget.get(), context);
      } catch (LimitExceededException e) {
        return ifAny(general(fallback.orElseThrow(() -> e), s), accuracy, context)
            .map(value -> value.withWarning("no proved bound: for the series, " + e.getMessage()))
            .orElseGet(
                () ->
                    new SeriesIntegral(affine, about, s, continued, false)
                        .evaluate(accuracy, budget.get(), context));
      }
      if (accuracy.isMetBy(proved)
          || fallback.isEmpty()
          || proved.doubleError() < 1e-11 * Math.abs(proved.doubleValue())) {
        return proved;
      }
      Quantity other =
          ifAny(general(fallback.get(), s), accuracy, context)
              .map(
                  value ->
                      value.withWarning(
                          "no proved bound at this accuracy: the series reached only " + proved))
              .orElse(proved);
      return accuracy.isRequired() && accuracy.isMetBy(other)
          ? other
          : Expectations.narrower(proved, PRICE_OF_PROOF, other);
    };
  }

  /**
   * Doubles cannot tell slow convergence from divergence, so that verdict is left to the series.
   */
  private static Optional<Quantity> ifAny(Integral integral, Accuracy accuracy, Context context) {
    try {
      return Optional.of(integral.evaluate(accuracy, context));
    } catch (NoResultException e) {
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
