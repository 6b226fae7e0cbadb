package org.iterum.random.variable;

import java.io.Serializable;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Invocation;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Interval;
import org.jspecify.annotations.Nullable;

/** The law of a random number, or of a vector of them. Immutable. */
public abstract class Distribution {
  private static final Map<String, String> PARAMETERS =
      new TreeMap<>(
          Map.of(
              "uniform", "low, high",
              "normal", "mean, deviation",
              "lognormal", "mean of the logarithm, its deviation",
              "beta", "a, b",
              "gamma", "shape, scale",
              "bernoulli", "probability",
              "discrete", "value: probability, ...",
              "dirichlet", "a1, a2, ...",
              "permutation", "v1, v2, ..."));

  /** One value of some components, with its probability. */
  record Outcome(Scalar probability, List<Scalar> values) {}

  /** The least and greatest values, of which an infinite one is null. */
  record Span(@Nullable Scalar low, @Nullable Scalar high, Interval range) {
    static Span of(@Nullable Scalar low, @Nullable Scalar high) {
      double least = low == null ? Double.NEGATIVE_INFINITY : low.toInterval().lower();
      double most = high == null ? Double.POSITIVE_INFINITY : high.toInterval().upper();
      return new Span(low, high, new Interval(least, most));
    }

    static Span of(Collection<Scalar> values) {
      return of(Collections.min(values, Vectors.ORDER), Collections.max(values, Vectors.ORDER));
    }
  }

  /** Draws in double precision. */
  @FunctionalInterface
  interface Source extends Serializable {
    Supplier<double[]> open(UniformRandomProvider random);
  }

  Distribution() {}

  /** Reads text such as {@code uniform(0, 1/2)}; docs/random.md lists the families. */
  public static Distribution parse(String text) {
    return of(Invocation.parse(text));
  }

  /** Returns a member of a family. */
  public static Distribution of(Invocation call) {
    String name = call.name();
    String parameters = PARAMETERS.get(name);
    if (parameters == null) {
      throw Names.unknown("distribution", name, PARAMETERS.keySet());
    }
    List<List<Scalar>> arguments = call.arguments();
    int width =
        name.equals("discrete") && !arguments.isEmpty() ? Math.min(2, arguments.get(0).size()) : 1;
    boolean fits =
        parameters.endsWith("...")
            ? !arguments.isEmpty()
            : arguments.size() == parameters.split(",", -1).length;
    if (!fits
        || arguments.stream().anyMatch(argument -> argument.size() != width)
        || arguments.stream()
            .flatMap(List::stream)
            .anyMatch(number -> !number.isReal() || !Double.isFinite(number.doubleValue()))) {
      throw new InvalidInputException("write " + name + "(" + parameters + "), with real numbers");
    }
    List<Scalar> first = arguments.stream().map(argument -> argument.get(0)).toList();
    return switch (name) {
      case "bernoulli" -> bernoulli(first.get(0));
      case "discrete" -> {
        Scalar equal = Scalar.of(Exact.of(1, first.size()));
        yield Discrete.of(
            first, arguments.stream().map(each -> width == 2 ? each.get(1) : equal).toList());
      }
      case "dirichlet" -> new Dirichlet(first);
      case "permutation" -> permutation(first);
      default ->
          Continuous.of(
              Continuous.Family.valueOf(name.toUpperCase(Locale.ROOT)), first.get(0), first.get(1));
    };
  }

  /** Returns the law of a number that is 1 with a probability, and otherwise 0. */
  public static Distribution bernoulli(Scalar probability) {
    return Discrete.of(
        List.of(Scalar.ONE, Scalar.ZERO), List.of(probability, Scalar.ONE.subtract(probability)));
  }

  /** Returns the law of these numbers in a uniformly random order. */
  public static Distribution permutation(List<Scalar> values) {
    return new Permutation(values);
  }

  /** Refuses numbers that are not probabilities with sum 1. */
  @Internal
  public static void requireProbabilities(List<Scalar> probabilities) {
    for (Scalar probability : probabilities) {
      if (!probability.isReal()
          || probability.signum() < 0
          || probability.subtract(Scalar.ONE).signum() > 0) {
        throw new InvalidInputException(
            "a probability is " + probability + ", but must be from 0 to 1");
      }
    }
    if (Scalar.sum(probabilities).subtract(Scalar.ONE).signum() != 0) {
      throw new InvalidInputException(
          "the probabilities sum to " + Scalar.sum(probabilities) + ", but must sum to 1");
    }
  }

  /** Returns the number of components of a vector, or 0 for a plain number. */
  public int components() {
    return 0;
  }

  /** Returns the mean of a number, or of the first component. */
  public Scalar mean() {
    return moment(Map.of(0, 1));
  }

  abstract Source source();

  /** The mean of a product of components, each to its power. */
  abstract Scalar moment(Map<Integer, Integer> powers);

  /** The span that holds every component. */
  abstract Span span();

  /** Components that have equal labels can be swapped without changing the law. */
  Scalar label(int component) {
    return Scalar.ZERO;
  }

  /** How many outcomes these components have; infinite if they are continuous. */
  double countOutcomes(int components) {
    return Double.POSITIVE_INFINITY;
  }

  /** The joint outcomes of this many components, if they are finite in number. */
  List<Outcome> outcomes(int components) {
    return List.of();
  }

  /** The axes of the first of these continuous components, once they are made {@link #free}. */
  List<Axis> axes(List<Integer> components) {
    return List.of();
  }

  /** What to put for continuous components, so that their names become independent numbers. */
  Map<String, Expression> free(List<String> names) {
    return Map.of();
  }
}
