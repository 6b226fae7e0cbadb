package org.iterum.random.law;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.core.value.Samples;
import org.iterum.core.value.TrackedReal;
import org.iterum.random.variable.Effort;
import org.iterum.random.variable.Means;
import org.iterum.random.variable.Support;
import org.jspecify.annotations.Nullable;

/** Means over a law that concern its weights or its offsets. An instance serves one thread. */
@Internal
public final class Averages {
  /** {@code count} independent groups of weights with one joint law. */
  private record Group(List<Expression> weights, int count) {}

  private record Alternative(
      TrackedReal probability,
      Formulas formulas,
      Means means,
      List<Group> groups,
      Map<Expression, Expression> living) {}

  private final ScalingLaw law;
  private final Effort effort;
  private final List<Alternative> alternatives;
  private final Budget budget;
  private @Nullable DrawnLaws drawn;
  private @Nullable TrackedReal excess;

  /** Prepares the means of a law. */
  public Averages(ScalingLaw law, Effort effort, Budget budget) {
    this.law = law;
    this.effort = effort;
    this.budget = budget;
    alternatives =
        law.choices().stream()
            .map(
                choice ->
                    new Alternative(
                        TrackedReal.of(choice.probability(), effort.bits()),
                        choice.formulas(),
                        new Means(choice.formulas().variables(), effort, budget),
                        groups(choice.formulas()),
                        new HashMap<>()))
            .toList();
  }

  private static List<Group> groups(Formulas formulas) {
    return formulas.independentGroups(map -> List.of(map.weight())).stream()
        .map(maps -> maps.stream().map(RandomMap::weight).toList())
        .collect(
            Collectors.groupingBy(
                formulas.variables()::signature, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(alike -> new Group(alike.get(0), alike.size()))
        .toList();
  }

  private DrawnLaws drawn() {
    drawn = drawn != null ? drawn : new DrawnLaws(law, effort, budget);
    return drawn;
  }

  private TrackedReal overAlternatives(Function<Alternative, TrackedReal> mean) {
    return TrackedReal.sum(
        alternatives.stream().map(each -> each.probability().multiply(mean.apply(each))));
  }

  /** Returns E Σ pᵢ^k. */
  public TrackedReal weightPower(int k) {
    return alternatives.isEmpty()
        ? drawn().powerSums(List.of(k))
        : overAlternatives(
            each ->
                k == 1 && each.formulas().sumsToOne()
                    ? TrackedReal.ONE
                    : TrackedReal.sum(
                        each.groups().stream()
                            .map(
                                group ->
                                    TrackedReal.of(group.count())
                                        .multiply(
                                            sumOfMeans(
                                                each.means(),
                                                group.weights().stream()
                                                    .map(weight -> Algebra.power(weight, k))
                                                    .toList())))));
  }

  /** Term by term if the first is within reach of sums or quadrature; otherwise in one sample. */
  private static TrackedReal sumOfMeans(Means means, List<Expression> terms) {
    return !terms.isEmpty() && means.of(terms.get(0)).guarantee() == Guarantee.CONFIDENCE
        ? means.of(Expression.sum(terms))
        : TrackedReal.sum(terms.stream().map(means::of));
  }

  /** Returns whether Σ pᵢ = 1 almost surely, as far as is known; see {@link #provesMass}. */
  public boolean keepsMass() {
    return law.probe().keepsMass() && excess().sign() <= 0;
  }

  /** Returns whether it is proved that Σ pᵢ = 1 almost surely. */
  public boolean provesMass() {
    return law.probe().keepsMass() && excess().isZero();
  }

  /** Returns a warning if {@link #keepsMass} is not proved. */
  public List<String> caveats() {
    return keepsMass() && !provesMass()
        ? List.of(
            "the weights summed to 1 in every trial draw, and are taken to do so always; this is"
                + " not proved")
        : List.of();
  }

  /** The variance of Σ pᵢ. */
  private TrackedReal excess() {
    if (excess == null) {
      excess =
          !alternatives.isEmpty()
                  && alternatives.stream()
                      .allMatch(each -> each.formulas().provesUnitTotal(each.means()))
              ? TrackedReal.ZERO
              : momentOfTotal(2).subtract(TrackedReal.ONE);
    }
    return excess;
  }

  /** Returns E (Σ pᵢ)^k. */
  public TrackedReal momentOfTotal(int k) {
    return momentOfSum(
        IntStream.range(0, k).mapToObj(i -> i == 0 ? TrackedReal.ONE : TrackedReal.ZERO).toList());
  }

  /** Returns a proved upper bound of Σ pᵢ, which may be infinite. */
  public double greatestTotal() {
    return alternatives.stream()
        .mapToDouble(each -> each.means().support().range(each.formulas().total()).upper())
        .max()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * Returns a value that is finite if the offsets of all maps, whatever their weights, have a
   * moment of some order. Every variable has all moments, and so has a polynomial in them.
   */
  public TrackedReal offsetMoment(int order) {
    if (alternatives.isEmpty()) {
      return displacement(Scalar.of(order), law.origin());
    }
    return overAlternatives(
        each ->
            TrackedReal.sum(
                each.formulas().maps().stream()
                    .flatMap(map -> map.offset().stream())
                    .filter(
                        offset ->
                            offset.degree().isEmpty()
                                && !each.means().support().range(offset).isBounded())
                    .map(offset -> each.means().of(Algebra.apply("abs(a)^" + order, offset)))));
  }

  /** Returns E Σ pᵢ |Sᵢa − a|^p. */
  public TrackedReal displacement(Scalar p, List<Scalar> point) {
    if (alternatives.isEmpty()) {
      return sampledDisplacement(
          p.doubleValue(), point.stream().mapToDouble(Scalar::doubleValue).toArray());
    }
    Expression term = Expression.parse("w * d^(p / 2)").with(Map.of("p", p));
    TrackedReal mean =
        overAlternatives(
            each ->
                sumOfMeans(
                    each.means(),
                    each.formulas().maps().stream()
                        .map(
                            map ->
                                term.compose(
                                    Map.of(
                                        "w",
                                        map.weight(),
                                        "d",
                                        squaredStep(map, point, each.means().support()))))
                        .toList()));
    // A high power may have underflowed.
    return mean.isProved() ? mean : mean.widen(Double.MIN_NORMAL, Guarantee.BOUND);
  }

  /** A step that is always 0 is left out, since its root would have a kink everywhere. */
  private static Expression squaredStep(RandomMap map, List<Scalar> point, Support support) {
    return Expression.sum(
        map.step(point).stream()
            .filter(step -> step.variables().isEmpty() || !support.vanishes(step))
            .map(step -> Algebra.power(step, 2))
            .toList());
  }

  private TrackedReal sampledDisplacement(double p, double[] point) {
    budget.spend(2 * effort.samples() * law.drawer().nominalCost());
    DoubleStream.Builder samples = DoubleStream.builder();
    law.drawer()
        .forEach(
            effort.samples(),
            RandomKeys.of(effort.seed()),
            true,
            (draws, lane) ->
                samples.add(
                    IntStream.range(0, draws.size(lane))
                        .filter(i -> draws.weight(lane, i) > 0)
                        .mapToDouble(
                            i ->
                                draws.weight(lane, i)
                                    * Math.pow(
                                        MathArrays.distance(point, draws.map(lane, i).apply(point)),
                                        p))
                        .sum()));
    return Samples.meanOfOneScale(samples.build().toArray());
  }

  /** Returns E t^N, where N maps have a positive weight. */
  public TrackedReal offspring(TrackedReal t) {
    if (alternatives.isEmpty()) {
      return drawn().offspring(t.doubleValue());
    }
    Scalar chance = Scalar.of(t.exact().orElseThrow());
    TrackedReal mean =
        overAlternatives(
            each ->
                each.groups().stream()
                    .map(group -> each.means().of(allDie(each, group, chance)).pow(group.count()))
                    .reduce(TrackedReal.ONE, TrackedReal::multiply));
    return mean.guarantee() == Guarantee.CONFIDENCE ? drawn().offspring(t.doubleValue()) : mean;
  }

  /** A formula that is 1 where a weight is positive, and otherwise 0. */
  private static Expression isLiving(Alternative each, Expression weight) {
    return each.living()
        .computeIfAbsent(
            weight,
            unused ->
                each.means().support().isPositive(weight)
                    ? Algebra.ONE
                    : Algebra.apply("sign(a)", weight));
  }

  /** t^N, for the living maps of a group. */
  private static Expression allDie(Alternative each, Group group, Scalar t) {
    Expression factor = Expression.parse("t * a + (1 - a)").with(Map.of("t", t));
    return Algebra.product(
        group.weights().stream()
            .map(weight -> factor.compose(Map.of("a", isLiving(each, weight))))
            .toList());
  }

  /**
   * Returns E Σ pᵢ^(−b) t^(N − 1) over the N maps with a positive weight, for a law of formulas. If
   * t is the chance of extinction, this is a negative moment of the weight of an only survivor.
   */
  public TrackedReal loneSurvivor(Scalar b, Scalar t) {
    return overAlternatives(
        each -> {
          TrackedReal none = TrackedReal.ONE;
          TrackedReal one = TrackedReal.ZERO;
          for (Group group : each.groups()) {
            TrackedReal dies = each.means().of(allDie(each, group, t));
            TrackedReal rest = none.multiply(dies.pow(group.count() - 1));
            one = one.multiply(dies.pow(group.count()));
            if (!rest.isZero()) {
              TrackedReal alone = each.means().of(loneSurvivor(each, group, b, t));
              one = one.add(rest.multiply(alone).multiply(TrackedReal.of(group.count())));
            }
            none = rest.multiply(dies);
          }
          return one;
        });
  }

  private static Expression loneSurvivor(Alternative each, Group group, Scalar b, Scalar t) {
    List<Expression> living =
        group.weights().stream().map(weight -> isLiving(each, weight)).toList();
    if (t.isZero() && Collections.frequency(living, Algebra.ONE) > 1) {
      return Algebra.ZERO;
    }
    Expression inverse = Expression.parse("a * (w + (1 - a))^(-b)").with(Map.of("b", b));
    Expression othersDie =
        t.isZero()
            ? Algebra.apply("1 - sign(a - 1)^2", Expression.sum(living))
            : allDie(each, group, t).multiply(Expression.of(Scalar.ONE.divide(t)));
    return othersDie.multiply(
        Expression.sum(
            IntStream.range(0, living.size())
                .mapToObj(
                    i -> inverse.compose(Map.of("a", living.get(i), "w", group.weights().get(i))))
                .toList()));
  }

  /** Returns the highest moment of Σ pᵢXᵢ that the cumulants of independent copies Xᵢ give. */
  public TrackedReal momentOfSum(List<TrackedReal> cumulants) {
    int order = cumulants.size();
    if (alternatives.isEmpty()) {
      return Cumulants.mixedMoment(cumulants, order, drawn()::powerSums);
    }
    return overAlternatives(
        each -> {
          List<TrackedReal> total = new ArrayList<>(Collections.nCopies(order, TrackedReal.ZERO));
          for (Group group : each.groups()) {
            Function<List<Integer>, TrackedReal> powerSums =
                powers ->
                    each.means()
                        .of(
                            Algebra.product(
                                powers.stream()
                                    .map(
                                        k ->
                                            Expression.sum(
                                                group.weights().stream()
                                                    .map(weight -> Algebra.power(weight, k))
                                                    .toList()))
                                    .toList()));
            List<TrackedReal> own =
                Cumulants.ofMoments(
                    IntStream.rangeClosed(1, order)
                        .mapToObj(k -> Cumulants.mixedMoment(cumulants, k, powerSums))
                        .toList());
            IntStream.range(0, order)
                .forEach(
                    k ->
                        total.set(
                            k,
                            total.get(k).add(own.get(k).multiply(TrackedReal.of(group.count())))));
          }
          return Cumulants.mixedMoment(total, order, powers -> TrackedReal.ONE);
        });
  }
}
