package org.iterum.core.pressure;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.value.Assumption;

/**
 * The pressure P(q, s) of a system: the growth rate of Σ pᵢ^q rᵢ^s over its parts, which have the
 * masses pᵢ and the sizes rᵢ. Immutable.
 *
 * <p>The dimension of the set solves P(0, s) = 0, the Lq spectrum solves P(q, −τ) = 0, and the
 * entropy dimension is τ′(1). That is so if the {@link Hypothesis} holds. Otherwise a result has a
 * {@code lower-bound} and an {@code upper-bound}, and its value spans them.
 */
public final class Pressure {
  /** The notions that any pressure gives. */
  @Internal
  public static final List<Notion> OF_SET_AND_MEASURE =
      List.of(Notion.HAUSDORFF, Notion.BOX, Notion.ENTROPY, Notion.L2);

  /** A pressure as a function. It must be convex, fall with s, and be 0 at q = 1 and s = 0. */
  @FunctionalInterface
  public interface Rate {
    /**
     * Returns a ball that holds P(q, s) for all numbers in two balls. The nearer it comes to the
     * precision of s, the more digits can be had. It may be called on many threads.
     */
    Ball at(Ball q, Ball s);
  }

  /** A way to some notions, which checks a request and returns the work. */
  private record Route(List<Notion> notions, Function<Request, Computation> work) {}

  private final List<Route> routes;
  private final Set<String> keys;

  private Pressure(List<Route> routes, Set<String> keys) {
    this.routes = routes;
    this.keys = keys;
  }

  /**
   * Returns log Σ pᵢ^q rᵢ^s, the pressure of one list of maps.
   *
   * @param dimension that of the space
   * @param weights positive, and divided by their sum
   * @param ratios from 0 to below 1: those of similarities, or else Lipschitz constants with {@link
   *     Hypothesis#onlyBounds}
   * @param guarantee {@code BOUND} if the ratios are proved, and otherwise {@code ESTIMATE}
   */
  public static Pressure ofRatios(
      int dimension,
      List<Scalar> weights,
      List<Scalar> ratios,
      Guarantee guarantee,
      Hypothesis hypothesis) {
    if (ratios.isEmpty()
        || weights.size() != ratios.size()
        || !weights.stream().allMatch(weight -> weight.isReal() && weight.signum() > 0)
        || !ratios.stream()
            .allMatch(r -> r.isReal() && r.signum() >= 0 && r.subtract(Scalar.ONE).signum() < 0)) {
      throw new InvalidInputException(
          "there must be maps, each with a positive weight and a ratio from 0 to below 1");
    }
    Scalar total = Scalar.sum(weights);
    List<Scalar> shares = weights.stream().map(weight -> weight.divide(total)).toList();
    MoranSum sum = MoranSum.of(shares, ratios, atBestBound(guarantee));
    Pressure pressure = of(OF_SET_AND_MEASURE, dimension, sum, hypothesis);
    return hypothesis.isConformal()
        ? pressure.or(of(List.of(Notion.SIMILARITY), dimension, sum, hypothesis))
        : pressure;
  }

  /**
   * Returns any pressure, such as the logarithm of the spectral radius of a graph's matrix.
   *
   * @param dimension that of the space
   * @param guarantee what the balls of the rate promise
   */
  public static Pressure of(int dimension, Rate rate, Guarantee guarantee, Hypothesis hypothesis) {
    return of(
        OF_SET_AND_MEASURE, dimension, new RateRoots(rate, atBestBound(guarantee)), hypothesis);
  }

  /** Returns a pressure whose roots give some notions, of which the first is the usual one. */
  @Internal
  public static Pressure of(
      List<Notion> notions, int dimension, EnclosedRoots roots, Hypothesis hypothesis) {
    if (dimension < 1) {
      throw new InvalidInputException("the dimension of the space must be at least 1");
    }
    return of(
        notions,
        Set.of("assume"),
        request ->
            context ->
                Claim.inSpace(
                        hypothesis.assuming(request.hints().assume(), roots::support, dimension),
                        dimension)
                    .answer(roots, request, context)
                    .build());
  }

  /**
   * Returns a pressure that has its own way to some notions, of which the first is the usual one.
   *
   * @param keys those of the {@link Request.Hints} that have a meaning
   * @param work checks a request, and returns the work on it
   */
  @Internal
  public static Pressure of(
      List<Notion> notions, Set<String> keys, Function<Request, Computation> work) {
    return new Pressure(List.of(new Route(notions, work)), keys);
  }

  private static Guarantee atBestBound(Guarantee guarantee) {
    return guarantee == Guarantee.EXACT ? Guarantee.BOUND : guarantee;
  }

  /** Returns this pressure, with the notions that only another has. */
  @Internal
  public Pressure or(Pressure other) {
    return new Pressure(
        Stream.concat(routes.stream(), other.routes.stream()).toList(),
        Stream.concat(keys.stream(), other.keys.stream()).collect(Collectors.toSet()));
  }

  /** Returns the notions that have a meaning, the usual one first. With L2 comes the spectrum. */
  public List<Notion> notions() {
    return routes.stream().flatMap(route -> route.notions().stream()).distinct().toList();
  }

  /**
   * Returns a dimension.
   *
   * @throws InvalidInputException if the notion is not among the {@link #notions}
   */
  public Result dimension(Notion notion, Accuracy accuracy) {
    return prepare(Request.of(notion, accuracy)).run(Context.defaults());
  }

  /** Returns τ(q), with Σ μ(B)^q ≈ r^τ over packings by balls of a small radius r. */
  public Result tau(Scalar q, Accuracy accuracy) {
    return prepare(Request.of(q, accuracy)).run(Context.defaults());
  }

  /** Returns τ(q) and f(α) as a table and two plots, at evenly spaced q within ±100. */
  public Result spectrum(double from, double to, int points, Context context) {
    return prepare(
            new Request(
                Notion.L2,
                Spectrum.between(from, to, points),
                Accuracy.byDefault(),
                Budget::ofSeconds,
                Request.Hints.assuming(null)))
        .run(context);
  }

  /**
   * Returns this pressure on the caller's word that the open set condition holds. Each result that
   * rests on that has a warning.
   *
   * @throws InvalidInputException if the condition has no meaning for this system
   */
  public Pressure assumingOpenSet() {
    if (!keys.contains("assume")) {
      throw InvalidInputException.at("assume", "assume has no meaning for this system; remove it");
    }
    UnaryOperator<Request> assumed =
        request -> request.with(request.budgets(), Assumption.OPEN_SET);
    return new Pressure(
        routes.stream()
            .map(route -> new Route(route.notions(), route.work().compose(assumed)))
            .toList(),
        keys);
  }

  /** Returns the main value of the answer to a request. */
  @Internal
  public Quantity value(Request request) {
    return Objects.requireNonNull(prepare(request).run(Context.defaults()).values().get("value"));
  }

  /** Checks a request, and returns the work. */
  @Internal
  public Computation prepare(Request request) {
    Optional<String> idle = request.hints().keys().filter(key -> !keys.contains(key)).findFirst();
    if (idle.isPresent()) {
      throw InvalidInputException.at(
          idle.get(), idle.get() + " has no meaning for this system; remove it");
    }
    if (request.hints().byOscillation() && !request.isOfSet()) {
      throw InvalidInputException.at(
          "method", "oscillation measures the box dimension; remove method, or change notion");
    }
    return routes.stream()
        .filter(route -> route.notions().contains(request.notion()))
        .findFirst()
        .orElseThrow(
            () ->
                InvalidInputException.at(
                    "notion",
                    "this system has no %s dimension; notion may be one of %s"
                        .formatted(request.notion(), notions())))
        .work()
        .apply(request);
  }
}
