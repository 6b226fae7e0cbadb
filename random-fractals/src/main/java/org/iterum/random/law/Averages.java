package org.iterum.random.law;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.core.value.Samples;
import org.iterum.core.value.TrackedReal;
import org.iterum.random.variable.Effort;
import org.iterum.random.variable.Means;
import org.jspecify.annotations.Nullable;

/** Means over a law that concern its weights or its offsets. An instance serves one thread. */
@Internal
public final class Averages {
  /** {@code count} independent groups of weights with one joint law. */
  private record Group(List<Expression> weights, int count) {
    List<Expression> powers(int k) {
      return weights.stream().map(weight -> weight.pow(k)).toList();
    }

    TrackedReal times(TrackedReal ofOne) {
      return ofOne.multiply(TrackedReal.of(count));
    }
  }

  private final class Alternative {
    final Scalar probability;
    final Formulas formulas;
    final Means means;
    final List<Group> groups = new ArrayList<>();
    private final Map<Expression, Expression> living = new HashMap<>();

    Alternative(ScalingLaw.Choice choice) {
      probability = choice.probability();
      formulas = choice.formulas();
      means = new Means(formulas.variables(), effort, budget);
      List<List<Expression>> weights =
          formulas.variables().independentGroups(formulas.weights(), List::of);
      formulas
          .variables()
          .countAlike(weights.stream())
          .forEach((one, n) -> groups.add(new Group(one, n)));
    }

    TrackedReal weightPower(int k) {
      return k == 1 && formulas.sumsToOne()
          ? TrackedReal.ONE
          : TrackedReal.sum(groups.stream().map(each -> each.times(sumOfMeans(each.powers(k)))));
    }

    /** Term by term if the first is within reach of sums or quadrature; otherwise in one sample. */
    TrackedReal sumOfMeans(List<Expression> terms) {
      return !terms.isEmpty() && means.of(terms.get(0)).guarantee() == Guarantee.CONFIDENCE
          ? means.of(Expression.sum(terms))
          : TrackedReal.sum(terms.stream().map(means::of));
    }

    TrackedReal offsetMoment(int order) {
      return TrackedReal.sum(
          formulas.maps().stream()
              .flatMap(map -> map.offset().stream())
              .filter(
                  entry -> entry.degree().isEmpty() && !means.support().range(entry).isBounded())
              .map(entry -> means.of(Algebra.apply("abs(a)", entry).pow(order))));
    }

    /** A step that is always 0 is left out, since its root would have a kink everywhere. */
    TrackedReal displacement(Scalar p, List<Scalar> point) {
      Expression term = Expression.parse("w * d^(p / 2)").with(Map.of("p", p));
      List<Expression> terms = new ArrayList<>();
      for (RandomMap map : formulas.maps()) {
        List<Expression> squares =
            map.step(point).stream()
                .filter(step -> step.variables().isEmpty() || !means.support().vanishes(step))
                .map(step -> step.pow(2))
                .toList();
        terms.add(term.compose(Map.of("w", map.weight(), "d", Expression.sum(squares))));
      }
      return sumOfMeans(terms);
    }

    TrackedReal offspring(Scalar t) {
      return groups.stream()
          .map(group -> means.of(allDie(group, t)).pow(group.count()))
          .reduce(TrackedReal.ONE, TrackedReal::multiply);
    }

    /** A formula that is 1 where a weight is positive, and otherwise 0. */
    private Expression isLiving(Expression weight) {
      return living.computeIfAbsent(
          weight,
          w -> means.support().isPositive(w) ? Expression.ONE : Algebra.apply("sign(a)", w));
    }

    /** t^N, for the living maps of a group. */
    private Expression allDie(Group group, Scalar t) {
      Expression factor = Expression.parse("t * a + (1 - a)").with(Map.of("t", t));
      return Algebra.product(
          group.weights().stream().map(w -> factor.compose(Map.of("a", isLiving(w)))).toList());
    }

    TrackedReal loneSurvivor(Scalar b, Scalar t) {
      TrackedReal none = TrackedReal.ONE;
      TrackedReal one = TrackedReal.ZERO;
      for (Group group : groups) {
        TrackedReal dies = means.of(allDie(group, t));
        TrackedReal rest = none.multiply(dies.pow(group.count() - 1));
        one = one.multiply(dies.pow(group.count()));
        if (!rest.isZero()) {
          one = one.add(group.times(rest.multiply(means.of(loneSurvivor(group, b, t)))));
        }
        none = rest.multiply(dies);
      }
      return one;
    }

    private Expression loneSurvivor(Group group, Scalar b, Scalar t) {
      List<Expression> alive = group.weights().stream().map(this::isLiving).toList();
      if (t.isZero() && Collections.frequency(alive, Expression.ONE) > 1) {
        return Expression.ZERO;
      }
      Expression inverse = Expression.parse("a * (w + (1 - a))^(-b)").with(Map.of("b", b));
      Expression othersDie =
          t.isZero()
              ? Algebra.apply("1 - sign(a - 1)^2", Expression.sum(alive))
              : allDie(group, t).multiply(Expression.of(Scalar.ONE.divide(t)));
      List<Expression> inverses =
          group.weights().stream()
              .map(w -> inverse.compose(Map.of("a", isLiving(w), "w", w)))
              .toList();
      return othersDie.multiply(Expression.sum(inverses));
    }

    /** The cumulants of independent groups add up. */
    TrackedReal momentOfSum(List<TrackedReal> cumulants) {
      int order = cumulants.size();
      List<TrackedReal> total = new ArrayList<>(Collections.nCopies(order, TrackedReal.ZERO));
      for (Group group : groups) {
        List<TrackedReal> moments =
            IntStream.rangeClosed(1, order)
                .mapToObj(
                    k -> Cumulants.mixedMoment(cumulants, k, parts -> powerSums(group, parts)))
                .toList();
        List<TrackedReal> own = Cumulants.ofMoments(moments);
        for (int k = 0; k < order; k++) {
          total.set(k, total.get(k).add(group.times(own.get(k))));
        }
      }
      return Cumulants.mixedMoment(total, order, parts -> TrackedReal.ONE);
    }

    private TrackedReal powerSums(Group group, List<Integer> powers) {
      return means.of(
          Algebra.product(powers.stream().map(k -> Expression.sum(group.powers(k))).toList()));
    }
  }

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
    alternatives = law.choices().stream().map(Alternative::new).toList();
  }

  private DrawnLaws drawn() {
    drawn = drawn != null ? drawn : new DrawnLaws(law, effort, budget);
    return drawn;
  }

  private TrackedReal overAlternatives(Function<Alternative, TrackedReal> mean) {
    return TrackedReal.sum(
        alternatives.stream()
            .map(
                each ->
                    TrackedReal.of(each.probability, effort.bits()).multiply(mean.apply(each))));
  }

  /** Returns E Σ pᵢ^k. */
  public TrackedReal weightPower(int k) {
    return alternatives.isEmpty()
        ? drawn().powerSums(List.of(k))
        : overAlternatives(each -> each.weightPower(k));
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
                      .allMatch(each -> each.formulas.provesUnitTotal(each.means))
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
        .mapToDouble(each -> each.means.support().range(each.formulas.total()).upper())
        .max()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * Returns a value that is finite if the offsets of all maps, whatever their weights, have a
   * moment of some order. Every variable has all moments, and so has a polynomial in them.
   */
  public TrackedReal offsetMoment(int order) {
    return alternatives.isEmpty()
        ? displacement(Scalar.of(order), law.origin())
        : overAlternatives(each -> each.offsetMoment(order));
  }

  /** Returns E Σ pᵢ |Sᵢa − a|^p. */
  public TrackedReal displacement(Scalar p, List<Scalar> point) {
    if (alternatives.isEmpty()) {
      return sampledDisplacement(p.doubleValue(), Vectors.doubles(point));
    }
    TrackedReal mean = overAlternatives(each -> each.displacement(p, point));
    // A high power may have underflowed.
    return mean.isProved() ? mean : mean.widen(Double.MIN_NORMAL, Guarantee.BOUND);
  }

  private TrackedReal sampledDisplacement(double p, double[] point) {
    budget.spend(2 * effort.samples() * law.drawer().nominalCost());
    DoubleStream.Builder samples = DoubleStream.builder();
    ObjIntConsumer<Draws> sample =
        (draws, lane) -> {
          double sum = 0;
          for (int i = 0; i < draws.size(lane); i++) {
            if (draws.weight(lane, i) > 0) {
              double step = MathArrays.distance(point, draws.map(lane, i).apply(point));
              sum += draws.weight(lane, i) * Math.pow(step, p);
            }
          }
          samples.add(sum);
        };
    law.drawer().forEach(effort.samples(), RandomKeys.of(effort.seed()), true, sample);
    return Samples.meanOfOneScale(samples.build().toArray());
  }

  /** Returns E t^N, where N maps have a positive weight. */
  public TrackedReal offspring(TrackedReal t) {
    if (alternatives.isEmpty()) {
      return drawn().offspring(t.doubleValue());
    }
    Scalar chance = Scalar.of(t.exact().orElseThrow());
    TrackedReal mean = overAlternatives(each -> each.offspring(chance));
    return mean.guarantee() == Guarantee.CONFIDENCE ? drawn().offspring(t.doubleValue()) : mean;
  }

  /**
   * Returns E Σ pᵢ^(−b) t^(N − 1) over the N maps with a positive weight, for a law of formulas. If
   * t is the chance of extinction, this is a negative moment of the weight of an only survivor.
   */
  public TrackedReal loneSurvivor(Scalar b, Scalar t) {
    return overAlternatives(each -> each.loneSurvivor(b, t));
  }

  /** Returns the highest moment of Σ pᵢXᵢ that the cumulants of independent copies Xᵢ give. */
  public TrackedReal momentOfSum(List<TrackedReal> cumulants) {
    return alternatives.isEmpty()
        ? Cumulants.mixedMoment(cumulants, cumulants.size(), drawn()::powerSums)
        : overAlternatives(each -> each.momentOfSum(cumulants));
  }
}
