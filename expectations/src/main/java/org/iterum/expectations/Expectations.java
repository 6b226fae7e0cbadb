package org.iterum.expectations;

import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.iterum.api.Accuracy;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.expression.Expression;
import org.iterum.core.moments.Moments;
import org.iterum.core.moments.PolynomialMean;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Polynomial;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.ChaosGame;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.sampling.Sampleable;
import org.iterum.expectations.cubature.Cubature;

/**
 * Means ⟨F⟩ = ∫ F dμ of functions of one or several independent points (Borwein–Rose §2).
 * Immutable.
 */
public final class Expectations {
  private final Sampleable system;
  private final Strategy strategy;

  private Expectations(Sampleable system, Strategy strategy) {
    this.system = system;
    this.strategy = strategy;
  }

  /** Returns the means over a system's measure, by the strongest method within reach. */
  public static Expectations over(Sampleable system) {
    return new Expectations(system, Strategy.of(Method.AUTO));
  }

  /** Returns these means with another method. */
  public Expectations using(Strategy value) {
    return new Expectations(system, value);
  }

  /** Returns the mean of a formula such as {@code (x - u)^2}, named as for {@link Integrand}. */
  public Quantity mean(String function, Accuracy accuracy) {
    return mean(Expression.parse(function)).evaluate(accuracy);
  }

  /**
   * Returns the integral of a formula.
   *
   * @throws InvalidInputException if the method does not apply to it or to the system
   */
  public Integral mean(Expression function) {
    Integrand integrand =
        InvalidInputException.within("function", () -> Integrand.of(function, system.dimension()));
    OptionalLong degree = function.degree();
    return mean(
        integrand,
        degree.isPresent()
            ? OptionalDouble.of((double) degree.getAsLong())
            : OptionalDouble.empty());
  }

  /** {@code growth} is the power of |x| that the function grows like, if that is known. */
  Integral mean(Integrand function, OptionalDouble growth) {
    boolean isPolynomial = PolynomialMean.appliesTo(function);
    Integral integral =
        switch (strategy.method()) {
          case AUTO ->
              isPolynomial && system instanceof StagedAffine
                  ? exact(function)
                  : numerical(function, growth);
          case CUBATURE -> {
            Cubature.objection(system, function)
                .ifPresent(
                    need -> {
                      throw InvalidInputException.at(
                          "method", "method cubature needs " + need + "; leave method out");
                    });
            yield cubature(function);
          }
          case SUM -> summed(function);
          case EXACT -> {
            if (!isPolynomial) {
              throw InvalidInputException.at(
                  "method",
                  "method exact needs a polynomial of degree at most "
                      + Polynomial.MAX_DEGREE
                      + "; leave method out");
            }
            yield exact(function);
          }
          case SERIES ->
              throw InvalidInputException.at(
                  "method", "method series is for box-integral; leave method out");
          case CHAOS_GAME -> sampled(function, growth);
          case SYSTEMATIC, RICHARDSON -> systematic(function, growth);
        };
    return system instanceof PointCloud cloud && Math.abs(cloud.totalMass() - 1) > 1e-9
        ? (accuracy, context) ->
            integral
                .evaluate(accuracy, context)
                .withWarning(
                    "the masses sum to "
                        + cloud.totalMass()
                        + "; the mean is taken with them divided by that")
        : integral;
  }

  StagedAffine affine() {
    if (system instanceof StagedAffine affine) {
      return affine;
    }
    throw InvalidInputException.at(
        "method", "method " + strategy.method() + " needs an affine system; leave method out");
  }

  private Integral exact(Integrand function) {
    StagedAffine affine = affine();
    return (accuracy, context) ->
        PolynomialMean.of(affine, function, accuracy, strategy.fullBudget());
  }

  /**
   * The best method in double precision. Sampling wins on very rough functions, so it gets a turn.
   */
  private Integral numerical(Integrand function, OptionalDouble growth) {
    Integral sampled = sampled(function, growth);
    if (system instanceof PointCloud cloud) {
      return (accuracy, context) ->
          (new FiniteSum(cloud, function).cost()
                      < strategy.budget(accuracy, Budget.NUMERICAL_SECONDS).left()
                  ? summed(function)
                  : sampled)
              .evaluate(accuracy, context);
    }
    if (Cubature.objection(system, function).isPresent()) {
      return sampled;
    }
    return (accuracy, context) -> {
      Quantity value;
      try {
        value = cubature(function).evaluate(accuracy, context);
      } catch (LimitExceededException e) {
        return sampled.evaluate(accuracy, context).withWarning("for cubature, " + e.getMessage());
      }
      boolean rough =
          value.doubleError()
              > (accuracy.isRequired() ? 1e-5 : 1e-4) * Math.abs(value.doubleValue());
      return accuracy.isMetBy(value) || !rough
          ? value
          : narrower(value, 1, sampled.evaluate(accuracy, context));
    };
  }

  /** Returns the first, unless the second's error is smaller by more than a factor. */
  static Quantity narrower(Quantity first, double factor, Quantity second) {
    return factor * second.doubleError() < first.doubleError() ? second : first;
  }

  private Integral cubature(Integrand function) {
    return (accuracy, context) ->
        Cubature.mean(
            system,
            function,
            accuracy,
            strategy.budget(accuracy, Budget.NUMERICAL_SECONDS),
            context);
  }

  private Integral summed(Integrand function) {
    if (!(system instanceof PointCloud cloud)) {
      throw InvalidInputException.at(
          "method", "method sum needs a system of kind points; leave method out");
    }
    return (accuracy, context) -> {
      FiniteSum sum = new FiniteSum(cloud, function);
      strategy.fullBudget().spend(sum.cost());
      return sum.mean(accuracy, context);
    };
  }

  private Integral sampled(Integrand function, OptionalDouble growth) {
    return ifFinite(
        growth,
        (accuracy, context) -> {
          Quantity mean = ChaosGame.mean(system, function, accuracy, strategy.samples(), context);
          return system.hasMoments(2 * growth.orElse(0))
              ? mean
              : mean.withoutErrorBar(
                  "the system contracts only on average and the variance may be infinite, so no"
                      + " interval can be trusted");
        });
  }

  private Integral systematic(Integrand function, OptionalDouble growth) {
    strategy.start().ifPresent(point -> Integrand.requirePoint("start", point, system.dimension()));
    SystematicSampling sampling =
        new SystematicSampling(
            affine(), function, strategy.start(), strategy.method() == Method.RICHARDSON);
    strategy.depth().ifPresent(sampling::requireFeasible);
    return ifFinite(
        growth,
        (accuracy, context) ->
            strategy.depth().isPresent()
                ? sampling.atDepth(strategy.depth().getAsInt(), accuracy, context)
                : sampling.toAccuracy(
                    accuracy, strategy.budget(accuracy, Budget.NUMERICAL_SECONDS), context));
  }

  /**
   * Numerical methods return a number even for an infinite mean, so the tails are checked first.
   */
  private Integral ifFinite(OptionalDouble growth, Integral integral) {
    return (accuracy, context) -> {
      growth.ifPresent(order -> Moments.requireFinite(system, order));
      Quantity value = integral.evaluate(accuracy, context);
      return growth.isPresent() || system.hasMoments(Double.POSITIVE_INFINITY)
          ? value
          : value.withWarning(
              "the system contracts only on average, so its measure has heavy tails; the error"
                  + " holds only if the function grows slowly enough");
    };
  }
}
