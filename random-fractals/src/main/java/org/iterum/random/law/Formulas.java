package org.iterum.random.law;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.value.TrackedReal;
import org.iterum.random.variable.Effort;
import org.iterum.random.variable.Integrator;
import org.iterum.random.variable.Means;
import org.iterum.random.variable.Support;
import org.iterum.random.variable.Variables;

/**
 * Weights and affine maps in terms of random variables: a law, or one of its alternatives.
 * Immutable.
 */
public final class Formulas {
  private final Variables variables;
  private final List<RandomMap> maps;
  private final boolean sumsToOne;

  /** The maps before their weights were normalized. */
  private final List<RandomMap> given;

  Formulas(Variables variables, List<RandomMap> maps, boolean sumsToOne) {
    this(variables, maps, sumsToOne, maps);
  }

  private Formulas(
      Variables variables, List<RandomMap> maps, boolean sumsToOne, List<RandomMap> given) {
    this.given = List.copyOf(given);
    this.variables = variables;
    this.maps = List.copyOf(maps);
    this.sumsToOne = sumsToOne;
  }

  /** Returns maps, of which there may be none, whose formulas use only these variables. */
  public static Formulas of(Variables variables, List<RandomMap> maps) {
    if (maps.size() > ScalingLaw.MAX_MAPS) {
      throw InvalidInputException.at(
          "maps",
          "there are " + maps.size() + " maps, but there can be at most " + ScalingLaw.MAX_MAPS);
    }
    for (int i = 0; i < maps.size(); i++) {
      try {
        maps.get(i).formulas().forEach(variables::requireKnown);
      } catch (InvalidInputException e) {
        throw e.under(Integer.toString(i)).under("maps");
      }
    }
    return new Formulas(variables, maps, false);
  }

  /** Returns the maps of a system that is not random. */
  public static Formulas of(AffineIfs system) {
    List<RandomMap> maps = new ArrayList<>();
    for (AffineMap map : system.maps()) {
      Expression weight = Expression.of(system.weights().get(maps.size()));
      List<List<Expression>> matrix = map.matrix().stream().map(Algebra::constants).toList();
      maps.add(new RandomMap(weight, matrix, Algebra.constants(map.offset())));
    }
    return new Formulas(Variables.NONE, maps, true);
  }

  /** Returns these maps with the weights of each draw divided by their sum. */
  public Formulas normalized() {
    if (maps.size() > 256 && !total().variables().isEmpty()) {
      throw InvalidInputException.at(
          "normalize", "at most 256 random weights can be normalized; use a dirichlet variable");
    }
    Expression quotient = Expression.parse("a / b");
    Expression total = total();
    List<Expression> weights = new ArrayList<>(weights());
    List<RandomMap> divided = new ArrayList<>();
    for (RandomMap map : maps) {
      // With its own term first, weights of one law are seen to have one mean.
      Expression sum = total.variables().isEmpty() ? total : Expression.sum(weights);
      Expression share = quotient.compose(Map.of("a", map.weight(), "b", sum));
      divided.add(new RandomMap(share, map.matrix(), map.offset()));
      Collections.rotate(weights, -1);
    }
    return new Formulas(variables, divided, !maps.isEmpty(), given);
  }

  /** Returns the variables. */
  public Variables variables() {
    return variables;
  }

  /** Returns the maps. */
  public List<RandomMap> maps() {
    return maps;
  }

  /**
   * Refuses a weight that is negative with some probability, however small.
   *
   * @return whether it is proved that none is
   */
  boolean requireNoNegativeWeight() {
    Budget budget = Budget.ofSeconds(Budget.DEFAULT_SECONDS);
    Means means = new Means(variables, Effort.usual(), budget);
    Support support = new Support(variables, Budget.ofSeconds(Budget.CASUAL_SECONDS));
    boolean isProved = true;
    for (int i = 0; i < maps.size(); i++) {
      Expression weight = maps.get(i).weight();
      Support.Verdict verdict = support.isNonNegative(weight);
      isProved &= verdict == Support.Verdict.PROVED;
      if (verdict == Support.Verdict.REFUTED
          || (verdict == Support.Verdict.UNDECIDED
              && weight.variables().size() <= 2
              && means.of(Algebra.apply("-min(sign(a), 0)", weight)).sign() > 0)) {
        throw new InvalidInputException(
            "weight " + (i + 1) + " is negative in some draws, but must be real and not negative");
      }
    }
    return isProved;
  }

  /** Whether the weights are proved to sum to 1 in every draw. */
  boolean provesUnitTotal(Means means) {
    Expression excess = total().subtract(Expression.ONE);
    if (sumsToOne
        || means.ofPolynomial(excess.pow(2)).filter(TrackedReal::isZero).isPresent()
        || means.support().vanishes(excess)) {
      return true;
    }
    List<List<Expression>> quotients =
        maps.stream().flatMap(map -> map.weight().asQuotient().stream()).toList();
    Expression sum = Expression.sum(quotients.stream().map(parts -> parts.get(0)).toList());
    return !maps.isEmpty()
        && quotients.size() == maps.size()
        && quotients.stream()
            .allMatch(parts -> means.support().vanishes(parts.get(1).subtract(sum)));
  }

  /** Whether matrices and weights, before they are normalized, have no narrow feature. */
  boolean arePlain() {
    return given.stream()
        .flatMap(map -> map.weightAndMatrix().stream())
        .allMatch(Integrator::isPlain);
  }

  /** The maps whose weight is not simply 0. */
  List<RandomMap> livingMaps() {
    return maps.stream().filter(map -> !map.weight().equals(Expression.ZERO)).toList();
  }

  /** These formulas with only some of the maps. */
  Formulas keeping(List<RandomMap> kept) {
    return new Formulas(variables, kept, false);
  }

  /** Returns the weights and the entries of all maps, one map after the other. */
  @Internal
  public List<Expression> all() {
    return maps.stream().flatMap(map -> map.formulas().stream()).toList();
  }

  List<Expression> weights() {
    return maps.stream().map(RandomMap::weight).toList();
  }

  Expression total() {
    return Expression.sum(weights());
  }

  /** Returns the choices of a law that always takes these formulas. */
  @Internal
  public List<ScalingLaw.Choice> surely() {
    return List.of(new ScalingLaw.Choice(Scalar.ONE, this));
  }

  /** Whether the weights sum to 1 by construction. */
  boolean sumsToOne() {
    return sumsToOne;
  }
}
