package org.iterum.core.affine.separation;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Result;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.pressure.Claim;
import org.iterum.core.pressure.Hypothesis;
import org.iterum.core.pressure.MoranSum;
import org.iterum.core.pressure.Notion;
import org.iterum.core.pressure.Pressure;
import org.iterum.core.pressure.Request;
import org.iterum.core.value.TrackedReal;

/**
 * The pressure of an affine system, or of copies or stages of such.
 *
 * <p>Stages that come once make finitely many images of the attractor of those that repeat. If one
 * image is one to one, the set has the attractor's dimensions. If all are, the measure has its τ(q)
 * for q ≥ 0, however the copies overlap, since a sum of n masses is within a factor n of the
 * largest. For q below 0, other copies may cover the thin places of one; a {@link LoneCopy} rules
 * that out.
 */
@Internal
public final class AffinePressure {
  /** Stages that take turns are composed up to this many maps, for which open sets are sought. */
  private static final int MOST_COMPOSED = 1000;

  private static final List<Notion> NOTIONS = List.of(Notion.values());

  private AffinePressure() {}

  /** Returns the pressure of a system. */
  public static Pressure of(StagedAffine system) {
    return of(system, given -> Optional.empty());
  }

  /**
   * The same, for a system that knows its repeating maps in other coordinates.
   *
   * @param repeating gives those maps, if they are to be used with the open sets that were proposed
   */
  public static Pressure of(
      StagedAffine system, Function<List<OpenShape>, Optional<AffineIfs>> repeating) {
    return Pressure.of(
        NOTIONS,
        Set.of("assume", "polygon", "box"),
        request -> {
          List<OpenShape> given =
              OpenShape.proposed(
                  request.hints().polygon(), request.hints().box(), system.dimension());
          if (!opening(system).allMatch(stage -> regularity(stage).anyMatch(is -> is))) {
            throw InvalidInputException.at(
                "system",
                "all maps of a step are singular, so the iterate need not have its start's"
                    + " dimension");
          }
          return context -> {
            Budget budget = request.budgets().apply(Budget.CASUAL_SECONDS);
            UnaryOperator<Claim> copies = claim -> ofCopies(claim, system, request, budget);
            return repeating
                .apply(given)
                .or(() -> composed(period(system)))
                .map(
                    maps ->
                        new DimensionProof(maps, request, budget).result(given, copies, context))
                .orElseGet(() -> inTurn(period(system), given, copies, request, budget, context));
          };
        });
  }

  /** Returns the Hausdorff dimension of one list of maps, for which some open sets are tried. */
  public static Result hausdorff(
      AffineIfs system, List<OpenShape> given, Accuracy accuracy, Budget budget) {
    return new DimensionProof(system, Request.of(Notion.HAUSDORFF, accuracy), budget)
        .result(given, claim -> claim, Context.defaults());
  }

  private static Stream<AffineIfs> opening(StagedAffine system) {
    return system.stages().stream().limit(system.opening()).distinct();
  }

  private static List<AffineIfs> period(StagedAffine system) {
    return system.stages().subList(system.opening(), system.stages().size());
  }

  private static Stream<Boolean> regularity(AffineIfs stage) {
    Budget budget = Budget.ofSeconds(Budget.CASUAL_SECONDS);
    return stage.maps().stream().map(map -> Volumes.isRegular(map, budget));
  }

  /** Turns what is known of the attractor into what is known of its copies. */
  private static Claim ofCopies(Claim claim, StagedAffine system, Request request, Budget budget) {
    AffineIfs last = system.stages().get(system.stages().size() - 1);
    if (request.isOfSet()
        || system.opening() == 0
        || system.stages().stream()
            .allMatch(
                stage ->
                    stage.maps().equals(last.maps()) && stage.weights().equals(last.weights()))) {
      return claim;
    }
    if (!opening(system).allMatch(stage -> regularity(stage).allMatch(is -> is))) {
      return new Claim(
          Hypothesis.onlyBounds("a singular map flattens some copies"),
          () -> TrackedReal.ZERO,
          claim.most(),
          claim.method());
    }
    if (request.leastOrder() >= 0 || LoneCopy.isFound(system, budget)) {
      return claim;
    }
    return new Claim(
        claim.hypothesis().exceptBelowZero("each copy may be covered by the others"),
        claim.hypothesis().holdsAt(0) ? claim.least() : () -> TrackedReal.ZERO,
        claim.most(),
        claim.method());
  }

  /** The compositions of one map from each stage, unless they are too many. */
  private static Optional<AffineIfs> composed(List<AffineIfs> period) {
    if (period.stream().distinct().count() == 1) {
      return Optional.of(period.get(0));
    }
    if (period.stream().mapToDouble(stage -> stage.maps().size()).reduce(1, (a, b) -> a * b)
        > MOST_COMPOSED) {
      return Optional.empty();
    }
    return period.stream()
        .reduce(
            (outer, inner) ->
                AffineIfs.normalized(
                    products(outer.maps(), inner.maps(), AffineMap::after),
                    products(outer.weights(), inner.weights(), Scalar::multiply)));
  }

  private static <T> List<T> products(List<T> outer, List<T> inner, BinaryOperator<T> times) {
    return outer.stream().flatMap(a -> inner.stream().map(b -> times.apply(a, b))).toList();
  }

  /** Stages of similarities with too many compositions to list. */
  private static Result inTurn(
      List<AffineIfs> period,
      List<OpenShape> given,
      UnaryOperator<Claim> copies,
      Request request,
      Budget budget,
      Context context) {
    Map<MoranSum, Integer> sums = new LinkedHashMap<>();
    for (AffineIfs stage : period.stream().distinct().toList()) {
      List<Scalar> ratios =
          Similarities.plainRatios(stage.maps())
              .orElseThrow(
                  () ->
                      new LimitExceededException(
                          "the stages are not similarities, and have more than "
                              + MOST_COMPOSED
                              + " compositions"));
      sums.put(MoranSum.of(stage.weights(), ratios), Collections.frequency(period, stage));
    }
    MoranSum sum = MoranSum.inTurn(sums);
    int space = period.get(0).dimension();
    Hypothesis found =
        DimensionProof.hypothesis(Evidence.ofAny(StagedAffine.of(period), given, budget));
    Supplier<TrackedReal> support = () -> DimensionProof.support(sum);
    Hypothesis hypothesis = found.assuming(request.hints().assume(), support, space);
    Claim claim =
        hypothesis.holdsAt(0)
            ? DimensionProof.holding(hypothesis, sum, space)
            : Claim.inSpace(hypothesis, space);
    return copies.apply(claim).answer(sum, request, context).build();
  }
}
