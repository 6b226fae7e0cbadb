package org.iterum.random.law;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.core.value.Samples;
import org.iterum.core.value.Value;
import org.iterum.random.variable.Effort;
import org.iterum.random.variable.Means;
import org.jspecify.annotations.Nullable;

/** Means over a law that concern its weights or its offsets. An instance serves one thread. */
@Internal
public final class Averages {
  /** {@code count} independent groups of weights with one joint law. */
  private record Group(List<Expression> weights, int count) {}

  private record Alternative(
      Value probability, Formulas formulas, Means means, List<Group> groups) {}

  private final ScalingLaw law;
  private final Effort effort;
  private final List<Alternative> alternatives;
  private @Nullable DrawnLaws drawn;

  /** Prepares the means of a law. */
  public Averages(ScalingLaw law, Effort effort) {
    this.law = law;
    this.effort = effort;
    Budget budget = Budget.ofSeconds(Budget.DEFAULT_SECONDS);
    alternatives =
        law.choices().stream()
            .map(
                choice ->
                    new Alternative(
                        Value.of(choice.probability(), effort.bits()),
                        choice.formulas(),
                        new Means(choice.formulas().variables(), effort, budget),
                        groups(choice.formulas())))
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
    drawn = drawn != null ? drawn : new DrawnLaws(law.drawer(), effort);
    return drawn;
  }

  private Value overAlternatives(Function<Alternative, Value> mean) {
    return Value.sum(
        alternatives.stream().map(each -> each.probability().multiply(mean.apply(each))));
  }

  /** Returns E Σ pᵢ^k. */
  public Value weightPower(int k) {
    return alternatives.isEmpty()
        ? drawn().powerSums(List.of(k))
        : overAlternatives(
            each ->
                k == 1 && each.formulas().sumsToOne()
                    ? Value.ONE
                    : Value.sum(
                        each.groups().stream()
                            .map(
                                group ->
                                    Value.of(group.count())
                                        .multiply(
                                            sumOfMeans(
                                                each.means(),
                                                group.weights().stream()
                                                    .map(weight -> power(weight, k))
                                                    .toList())))));
  }

  /** Term by term if the first is within reach of sums or quadrature; otherwise in one sample. */
  private static Value sumOfMeans(Means means, List<Expression> terms) {
    return !terms.isEmpty() && means.of(terms.get(0)).guarantee() == Guarantee.CONFIDENCE
        ? means.of(Expression.sum(terms))
        : Value.sum(terms.stream().map(means::of));
  }

  private static Expression power(Expression base, int k) {
    return k == 1 ? base : Expression.parse("a^" + k).compose(Map.of("a", base));
  }

  /** Returns whether Σ pᵢ = 1 almost surely; see {@link #caveats}. */
  public boolean keepsMass() {
    return law.probe().keepsMass()
        && alternatives.stream()
            .allMatch(each -> excess(each).map(value -> value.sign() == 0).orElse(true));
  }

  /** Returns a warning if {@link #keepsMass} rests on draws alone. */
  public List<String> caveats() {
    return keepsMass()
            && (alternatives.isEmpty()
                || alternatives.stream().anyMatch(each -> excess(each).isEmpty()))
        ? List.of(
            "the weights summed to 1 in every trial draw, and are taken to do so always; this is"
                + " not proved")
        : List.of();
  }

  /** E(Σ pᵢ − 1)², if it is known exactly. */
  private static Optional<Value> excess(Alternative each) {
    return each.formulas().sumsToOne()
        ? Optional.of(Value.ZERO)
        : each.means()
            .ofPolynomial(
                Expression.parse("(a - 1)^2").compose(Map.of("a", each.formulas().total())));
  }

  /** Returns E Σ pᵢ |Sᵢa − a|^p. */
  public Value displacement(Scalar p, List<Scalar> point) {
    if (alternatives.isEmpty()) {
      return sampledDisplacement(
          p.doubleValue(), point.stream().mapToDouble(Scalar::doubleValue).toArray());
    }
    Expression term = Expression.parse("w * d^(p / 2)").with(Map.of("p", p));
    Value mean =
        overAlternatives(
            each ->
                sumOfMeans(
                    each.means(),
                    each.formulas().maps().stream()
                        .map(
                            map ->
                                term.compose(
                                    Map.of("w", map.weight(), "d", squaredStep(map, point))))
                        .toList()));
    // A high power may have underflowed.
    return mean.guarantee().compareTo(Guarantee.BOUND) > 0
        ? mean.widen(1e-300, Guarantee.BOUND)
        : mean;
  }

  private static Expression squaredStep(RandomMap map, List<Scalar> point) {
    int size = point.size();
    List<Expression> entries = map.entries();
    return Expression.sum(
        IntStream.range(0, size)
            .mapToObj(
                row ->
                    power(
                        Expression.sum(
                            Stream.concat(
                                    IntStream.range(0, size)
                                        .mapToObj(
                                            column ->
                                                entries
                                                    .get(row * (size + 1) + column)
                                                    .multiply(Expression.of(point.get(column)))),
                                    Stream.of(
                                        map.offset().get(row),
                                        Expression.of(point.get(row).negate())))
                                .toList()),
                        2))
            .toList());
  }

  private Value sampledDisplacement(double p, double[] point) {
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
    return Samples.mean(samples.build().toArray());
  }

  /** Returns E t^N, where N maps have a positive weight. */
  public Value offspring(Value t) {
    if (alternatives.isEmpty()) {
      return drawn().offspring(t.doubleValue());
    }
    Expression factor =
        Expression.parse("1 + (t - 1) * sign(w)")
            .with(Map.of("t", Scalar.of(t.exact().orElseThrow())));
    Value mean =
        overAlternatives(
            each ->
                each.groups().stream()
                    .map(
                        group ->
                            each.means()
                                .of(
                                    product(
                                        group.weights().stream()
                                            .map(weight -> factor.compose(Map.of("w", weight)))
                                            .toList()))
                                .pow(group.count()))
                    .reduce(Value.ONE, Value::multiply));
    return mean.guarantee() == Guarantee.CONFIDENCE ? drawn().offspring(t.doubleValue()) : mean;
  }

  private static Expression product(List<Expression> factors) {
    int half = factors.size() / 2;
    return half == 0
        ? factors.get(0)
        : product(factors.subList(0, half))
            .multiply(product(factors.subList(half, factors.size())));
  }

  /** Returns the highest moment of Σ pᵢXᵢ that the cumulants of independent copies Xᵢ give. */
  public Value momentOfSum(List<Value> cumulants) {
    int order = cumulants.size();
    if (alternatives.isEmpty()) {
      return Cumulants.mixedMoment(cumulants, order, drawn()::powerSums);
    }
    return overAlternatives(
        each -> {
          List<Value> total = new ArrayList<>(Collections.nCopies(order, Value.ZERO));
          for (Group group : each.groups()) {
            Function<List<Integer>, Value> powerSums =
                powers ->
                    each.means()
                        .of(
                            product(
                                powers.stream()
                                    .map(
                                        k ->
                                            Expression.sum(
                                                group.weights().stream()
                                                    .map(weight -> power(weight, k))
                                                    .toList()))
                                    .toList()));
            List<Value> own =
                Cumulants.ofMoments(
                    IntStream.rangeClosed(1, order)
                        .mapToObj(k -> Cumulants.mixedMoment(cumulants, k, powerSums))
                        .toList());
            IntStream.range(0, order)
                .forEach(
                    k ->
                        total.set(
                            k, total.get(k).add(own.get(k).multiply(Value.of(group.count())))));
          }
          return Cumulants.mixedMoment(total, order, powers -> Value.ONE);
        });
  }
}
