package org.iterum.random.variable;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.GaussianSampler;
import org.apache.commons.rng.sampling.distribution.LogNormalSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Exact;
import org.jspecify.annotations.Nullable;

/** A number with a density, from a family with two parameters. */
final class Continuous extends Distribution {
  /** The families. */
  enum Family {
    UNIFORM,
    NORMAL,
    LOGNORMAL,
    BETA,
    GAMMA
  }

  private final Family family;
  private final Scalar first;
  private final Scalar second;

  private Continuous(Family family, Scalar first, Scalar second) {
    this.family = family;
    this.first = first;
    this.second = second;
  }

  /** A law without spread becomes a constant, so that a sweep may start from it. */
  static Distribution of(Family family, Scalar first, Scalar second) {
    if (family == Family.BETA || family == Family.GAMMA) {
      requireShape(first);
    }
    if (family == Family.BETA) {
      requireShape(second);
    }
    int spread = (family == Family.UNIFORM ? second.subtract(first) : second).signum();
    if (spread < 0) {
      throw new InvalidInputException(
          "the second parameter is "
              + second
              + ", but must be at least "
              + (family == Family.UNIFORM ? first : Scalar.ZERO));
    }
    Continuous law = new Continuous(family, first, second);
    return spread > 0 ? law : Discrete.of(List.of(law.mean()), List.of(Scalar.ONE));
  }

  /** Smaller shapes put much of their mass below the range of doubles. */
  static void requireShape(Scalar shape) {
    if (!(shape.doubleValue() >= 0.05 && shape.doubleValue() <= 1e6)) {
      throw new InvalidInputException("a shape is " + shape + ", but must be from 0.05 to 1e6");
    }
  }

  static Scalar rising(Scalar base, int count) {
    return IntStream.range(0, count)
        .mapToObj(k -> base.add(Scalar.of(k)))
        .reduce(Scalar.ONE, Scalar::multiply);
  }

  @Override
  Source source() {
    Family kind = family;
    double a = first.doubleValue();
    double b = second.doubleValue();
    return random -> {
      ContinuousSampler sampler =
          switch (kind) {
            case UNIFORM ->
                () -> a + (b - a) * ((double) (random.nextLong() >>> 12) + 0.5) * 0x1p-52;
            case NORMAL -> GaussianSampler.of(ZigguratSampler.NormalizedGaussian.of(random), a, b);
            case LOGNORMAL ->
                LogNormalSampler.of(ZigguratSampler.NormalizedGaussian.of(random), a, b);
            case BETA -> ChengBetaSampler.of(random, a, b);
            case GAMMA -> AhrensDieterMarsagliaTsangGammaSampler.of(random, a, b);
          };
      double[] value = new double[1];
      return () -> {
        value[0] = sampler.sample();
        return value;
      };
    };
  }

  @Override
  Scalar moment(Map<Integer, Integer> powers) {
    int order = powers.getOrDefault(0, 1);
    Scalar k = Scalar.of(order);
    return switch (family) {
      case UNIFORM ->
          Scalar.sum(
                  IntStream.rangeClosed(0, order)
                      .mapToObj(j -> power(first, j).multiply(power(second, order - j)))
                      .toList())
              .divide(Scalar.of(order + 1L));
      case NORMAL -> normalMoment(order);
      case LOGNORMAL ->
          Expression.parse("exp(k * m + (k * s)^2 / 2)")
              .evaluate(Map.of("k", k, "m", first, "s", second));
      case BETA -> rising(first, order).divide(rising(first.add(second), order));
      case GAMMA -> rising(first, order).multiply(power(second, order));
    };
  }

  private static Scalar power(Scalar base, int exponent) {
    return exponent == 0 ? Scalar.ONE : base.pow(Scalar.of(exponent));
  }

  private Scalar normalMoment(int order) {
    List<Scalar> terms = new ArrayList<>();
    Exact pairings = Exact.ONE;
    for (int j = 0; j <= order; j += 2) {
      terms.add(Scalar.of(pairings).multiply(power(second, j)).multiply(power(first, order - j)));
      pairings = pairings.multiply(Exact.of((order - j) * (order - j - 1L), j + 2L));
    }
    return Scalar.sum(terms);
  }

  @Override
  Span span() {
    return switch (family) {
      case UNIFORM -> Span.of(first, second);
      case BETA -> Span.of(Scalar.ZERO, Scalar.ONE);
      case NORMAL -> Span.of(null, null);
      case LOGNORMAL, GAMMA -> Span.of(Scalar.ZERO, null);
    };
  }

  @Override
  List<Axis> axes(List<Integer> components) {
    double a = first.doubleValue();
    double b = second.doubleValue();
    return List.of(
        switch (family) {
          case UNIFORM -> Axis.beta(1, 1, a, b);
          case NORMAL -> Axis.normal(u -> a + b * u);
          case LOGNORMAL -> Axis.normal(u -> Math.exp(a + b * u));
          case BETA -> Axis.beta(a, b, 0, 1);
          case GAMMA -> Axis.gamma(a, b);
        });
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Continuous that
        && family == that.family
        && first.equals(that.first)
        && second.equals(that.second);
  }

  @Override
  public int hashCode() {
    return Objects.hash(family.name(), first, second);
  }
}
