package org.iterum.expectations;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.iterum.api.Accuracy;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.affine.moments.PolynomialMean;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.OpaqueFunction;
import org.iterum.core.points.PointCloud;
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

  /**
   * Returns the integral of a function such as {@code p -> p[0] * p[1]}. What it throws reaches the
   * caller of {@link Integral#evaluate}.
   *
   * <p>Unlike a formula, code cannot be examined between the points at which it is called. So it is
   * sampled, for about 3 digits, and a warning says what that cannot show. For a function without
   * narrow peaks, {@link Method#CUBATURE} gives up to 12.
   */
  public Integral mean(PointFunction function) {
    return mean(Integrand.of(function::at, system.dimension(), 1), OptionalDouble.empty());
  }

  /** Returns the integral of a function of two points, as {@link #mean(PointFunction)} does. */
  public Integral mean(PairFunction function) {
    int size = system.dimension();
    OpaqueFunction joined =
        both -> function.at(Arrays.copyOf(both, size), Arrays.copyOfRange(both, size, 2 * size));
    return mean(Integrand.of(joined, size, 2), OptionalDouble.empty());
  }

  /** {@code growth} is the power of |x| that the function grows like, if that is known. */
  Integral mean(Integrand function, OptionalDouble growth) {
    Method method = strategy.method;
    Integral integral =
        by(method, function, new NumericalMean(system, function, growth, strategy))
            .orElseThrow(
                () ->
                    InvalidInputException.at(
                        "method",
                        "method " + method + " needs " + method.needs() + "; leave method out"));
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

  private Integral bySum(FiniteSum sum) {
    return (accuracy, context) -> {
      strategy.fullBudget().spend(sum.cost());
      return sum.mean(accuracy, context);
    };
  }

  /** Returns the integral by a method, if that has what it {@link Method#needs}. */
  private Optional<Integral> by(Method method, Integrand function, NumericalMean numerical) {
    return switch (method) {
      case AUTO -> by(Method.EXACT, function, numerical).or(() -> Optional.of(numerical::best));
      case EXACT ->
          system instanceof StagedAffine affine && PolynomialMean.appliesTo(function)
              ? Optional.of(
                  (accuracy, context) ->
                      PolynomialMean.of(affine, function, accuracy, strategy.fullBudget()))
              : Optional.empty();
      case SERIES -> Optional.empty();
      case CUBATURE ->
          Cubature.appliesTo(system, function)
              ? Optional.of(numerical::byCubature)
              : Optional.empty();
      case SUM ->
          system instanceof PointCloud cloud
              ? Optional.of(bySum(new FiniteSum(cloud, function)))
              : Optional.empty();
      case CHAOS_GAME -> Optional.of(numerical::byChaosGame);
      case SYSTEMATIC, RICHARDSON ->
          Levels.of(system, function, strategy.start).map(numerical::bySystematicSampling);
    };
  }
}
