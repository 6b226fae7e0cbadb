package org.iterum.core.affine.separation;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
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
import org.iterum.core.pressure.Roots;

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
  private final StagedAffine system;
  private final Request request;
  private final Budget budget;
  private final Context context;

  private AffinePressure(StagedAffine system, Request request, Budget budget, Context context) {
    this.system = system;
    this.request = request;
    this.budget = budget;
    this.context = context;
  }

  /**
   * Returns the pressure of a system.
   *
   * @param repeating the stages that repeat, in any coordinates
   */
  public static Pressure of(StagedAffine system, Function<Request, StagedAffine> repeating) {
    return Pressure.of(
        List.of(Notion.values()),
        Set.of("assume", "polygon", "box"),
        request -> {
          List<OpenShape> given =
              OpenShape.proposed(
                  request.hints().polygon(), request.hints().box(), system.dimension());
          Budget check = Budget.ofSeconds(Budget.CASUAL_SECONDS);
          if (!opening(system)
              .allMatch(maps -> maps.stream().anyMatch(map -> Volumes.isRegular(map, check)))) {
            throw InvalidInputException.at(
                "system",
                "all maps of a step are singular, so the iterate need not have its start's"
                    + " dimension");
          }
          return context ->
              new AffinePressure(
                      system, request, request.budgets().apply(Budget.CASUAL_SECONDS), context)
                  .result(repeating.apply(request), given);
        });
  }

  /** Returns the Hausdorff dimension of one list of maps, for which some open sets are tried. */
  public static Result hausdorff(
      AffineIfs system, List<OpenShape> given, Accuracy accuracy, Budget budget) {
    Request request = Request.of(Notion.HAUSDORFF, accuracy);
    return new AffinePressure(system, request, budget, Context.defaults()).result(system, given);
  }

  private static Stream<List<AffineMap>> opening(StagedAffine system) {
    return system.stages().stream().limit(system.opening()).distinct().map(AffineIfs::maps);
  }

  private Result result(StagedAffine repeating, List<OpenShape> given) {
    List<AffineIfs> different = repeating.stages().stream().distinct().toList();
    if (different.size() == 1 || repeating.fitsOneList(Classification.MOST_MAPS)) {
      AffineIfs maps = different.size() == 1 ? different.get(0) : repeating.oneList();
      return new DimensionProof(maps, request, budget, this::answer).result(given);
    }
    Map<MoranSum, Integer> sums = new LinkedHashMap<>();
    for (AffineIfs stage : different) {
      List<Scalar> ratios =
          Similarities.plainRatios(stage.maps())
              .orElseThrow(
                  () ->
                      new LimitExceededException(
                          "the stages are not similarities, and have too many compositions"));
      sums.put(
          MoranSum.of(stage.weights(), ratios), Collections.frequency(repeating.stages(), stage));
    }
    MoranSum sum = MoranSum.inTurn(sums);
    Hypothesis hypothesis =
        DimensionProof.hypothesis(Evidence.ofAny(repeating, given, budget))
            .assuming(request.hints().assume(), sum::support, system.dimension());
    return answer(sum, Claim.inSpace(hypothesis, system.dimension()));
  }

  /** Answers for the copies, given what is known of the attractor. */
  private Result answer(Roots roots, Claim claim) {
    return ofCopies(claim).answer(roots, request, context).build();
  }

  private Claim ofCopies(Claim claim) {
    AffineIfs first = system.stages().get(0);
    if (request.isOfSet()
        || system.opening() == 0
        || system.stages().stream()
            .allMatch(s -> s.maps().equals(first.maps()) && s.weights().equals(first.weights()))) {
      return claim;
    }
    if (!opening(system).allMatch(maps -> Volumes.areRegular(maps, budget))) {
      return claim.weakened(Hypothesis.onlyBounds("a singular map flattens some copies"));
    }
    return request.leastOrder() >= 0 || LoneCopy.isFound(system, budget)
        ? claim
        : claim.weakened(
            claim.hypothesis().exceptBelowZero("each copy may be covered by the others"));
  }
}
