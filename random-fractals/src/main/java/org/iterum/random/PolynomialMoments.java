package org.iterum.random;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Expression;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.LinearSystem;
import org.iterum.core.number.Monomial;
import org.iterum.core.number.Numeric;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.value.TrackedReal;
import org.iterum.random.law.RandomMap;
import org.iterum.random.law.ScalingLaw;
import org.iterum.random.variable.Means;
import org.iterum.random.variable.Variables;

/**
 * The mean and variance of μ(f) for a polynomial f, from linear equations. With S*f = f∘S,
 *
 * <pre>
 * m(f) = E Y(f), where Y(f) = Σ pᵢ m(Sᵢ*f), and
 * Cov(μf, μg) = E Σ pᵢ² Cov(μSᵢ*f, μSᵢ*g) + Cov(Y(f), Y(g)).
 * </pre>
 */
final class PolynomialMoments {
  private static final int MOST_MONOMIALS = 15;

  /** A map, with the image of each monomial in terms of the monomials. */
  private record Pullback(RandomMap map, Map<Monomial, Map<Monomial, Expression>> images) {
    Pullback(RandomMap map) {
      this(map, new HashMap<>(Map.of(Monomial.ONE, Map.of(Monomial.ONE, Expression.ONE))));
    }

    Map<Monomial, Expression> of(Monomial monomial) {
      Map<Monomial, Expression> image = images.get(monomial);
      if (image == null) {
        image = new LinkedHashMap<>();
        int axis = monomial.lastVariable();
        int size = map.offset().size();
        List<Expression> row = Vectors.rows(map.entries(), size + 1).get(axis);
        for (Map.Entry<Monomial, Expression> term : of(monomial.times(axis, -1)).entrySet()) {
          for (int k = 0; k <= size; k++) {
            if (!row.get(k).equals(Expression.ZERO)) {
              Monomial product = k == size ? term.getKey() : term.getKey().times(k, 1);
              image.merge(product, term.getValue().multiply(row.get(k)), Expression::add);
            }
          }
        }
        images.put(monomial, image);
      }
      return image;
    }
  }

  /** Maps that are independent of all others in their alternative, which has a probability. */
  private record Group(TrackedReal probability, Means means, List<Pullback> maps) {
    /** Σ pᵢ times the coefficient of each monomial in the image of one. */
    Map<Monomial, Expression> weighted(Monomial monomial) {
      Map<Monomial, List<Expression>> terms = new LinkedHashMap<>();
      for (Pullback each : maps) {
        for (Map.Entry<Monomial, Expression> term : each.of(monomial).entrySet()) {
          Expression product = each.map().weight().multiply(term.getValue());
          terms.computeIfAbsent(term.getKey(), unused -> new ArrayList<>()).add(product);
        }
      }
      Map<Monomial, Expression> sums = new LinkedHashMap<>();
      terms.forEach((image, list) -> sums.put(image, Expression.sum(list)));
      return sums;
    }
  }

  private final int bits;
  private final boolean keepsMass;
  private final Budget budget;
  private final List<Group> groups = new ArrayList<>();
  private final List<List<Group>> byAlternative = new ArrayList<>();
  private final Map<Monomial, TrackedReal> function = new LinkedHashMap<>();
  private final List<Monomial> basis = new ArrayList<>(List.of(Monomial.ONE));
  private final List<TrackedReal> means;

  /**
   * Finds the means of the monomials that the function needs.
   *
   * @throws LimitExceededException if that is too much work
   */
  PolynomialMoments(RandomFractal fractal, Integrand polynomial) {
    bits = fractal.means().effort().bits();
    keepsMass = fractal.averages().provesMass();
    budget = fractal.means().allowance();
    for (ScalingLaw.Choice choice : fractal.law().choices()) {
      Variables variables = choice.formulas().variables();
      Means over = new Means(variables, fractal.means().effort(), budget);
      TrackedReal probability = TrackedReal.of(choice.probability(), bits);
      List<Group> own =
          variables.independentGroups(choice.formulas().maps(), RandomMap::formulas).stream()
              .map(maps -> new Group(probability, over, maps.stream().map(Pullback::new).toList()))
              .toList();
      groups.addAll(own);
      byAlternative.add(own);
    }
    polynomial
        .expression()
        .toPolynomial(polynomial::index, bits, budget)
        .terms()
        .forEach(this::put);
    List<Map<Integer, TrackedReal>> rows = new ArrayList<>(List.of(Map.of()));
    List<TrackedReal> sources = new ArrayList<>(List.of(TrackedReal.ONE));
    for (int a = 1; a < basis.size(); a++) {
      Map<Integer, TrackedReal> row = new TreeMap<>();
      for (Group group : groups) {
        group
            .weighted(basis.get(a))
            .forEach((image, sum) -> addMean(row, index(image), group, sum));
      }
      rows.add(row);
      sources.add(TrackedReal.ZERO);
    }
    means = fixedPoint(rows, sources);
  }

  private void put(Monomial monomial, Numeric<?> factor) {
    if (!factor.toBall(bits).im().containsZero()) {
      throw new NoResultException("the function is not real; take re(...) or im(...)");
    }
    function.put(basis.get(index(monomial)), TrackedReal.realPart(factor, bits));
  }

  private void addMean(Map<Integer, TrackedReal> row, int column, Group group, Expression formula) {
    row.merge(column, group.probability().multiply(mean(group, formula)), TrackedReal::add);
  }

  private int index(Monomial monomial) {
    if (!basis.contains(monomial)) {
      basis.add(monomial);
    }
    if (basis.size() > MOST_MONOMIALS) {
      throw new LimitExceededException(
          "the function needs more than " + MOST_MONOMIALS + " monomials");
    }
    return basis.indexOf(monomial);
  }

  private TrackedReal mean(Group group, Expression formula) {
    budget.spend(0);
    return group.means().of(formula);
  }

  TrackedReal mean() {
    return TrackedReal.weightedSum(function, term -> means.get(index(term)));
  }

  TrackedReal variance() {
    List<Map<Integer, TrackedReal>> rows = new ArrayList<>();
    List<TrackedReal> sources = new ArrayList<>();
    for (int a = 0; a < basis.size(); a++) {
      for (int b = 0; b <= a; b++) {
        boolean isConstant = b == 0 && keepsMass;
        rows.add(isConstant ? Map.of() : withinBranches(basis.get(a), basis.get(b)));
        sources.add(
            isConstant
                ? TrackedReal.ZERO
                : productOfFirstSteps(basis.get(a), basis.get(b))
                    .subtract(means.get(a).multiply(means.get(b))));
      }
    }
    List<TrackedReal> covariances = fixedPoint(rows, sources);
    return TrackedReal.weightedSum(
        function, f -> TrackedReal.weightedSum(function, g -> covariances.get(pair(f, g))));
  }

  private int pair(Monomial first, Monomial second) {
    int high = Math.max(index(first), index(second));
    return high * (high + 1) / 2 + Math.min(index(first), index(second));
  }

  private Map<Integer, TrackedReal> withinBranches(Monomial first, Monomial second) {
    Map<Integer, TrackedReal> row = new TreeMap<>();
    for (Group group : groups) {
      for (Pullback each : group.maps()) {
        Expression square = each.map().weight().multiply(each.map().weight());
        for (Map.Entry<Monomial, Expression> term : each.of(first).entrySet()) {
          Expression f = square.multiply(term.getValue());
          each.of(second)
              .forEach((b, g) -> addMean(row, pair(term.getKey(), b), group, f.multiply(g)));
        }
      }
    }
    return row;
  }

  /** E Y(f)Y(g). Within an alternative, the mean for two different groups is a product. */
  private TrackedReal productOfFirstSteps(Monomial first, Monomial second) {
    TrackedReal total = TrackedReal.ZERO;
    for (List<Group> independent : byAlternative) {
      TrackedReal firstMean = TrackedReal.ZERO;
      TrackedReal secondMean = TrackedReal.ZERO;
      for (Group group : independent) {
        Map<Monomial, Expression> ones = group.weighted(first);
        Map<Monomial, Expression> others = group.weighted(second);
        TrackedReal f = against(ones, sum -> mean(group, sum));
        TrackedReal g = against(others, sum -> mean(group, sum));
        TrackedReal both =
            against(ones, sum -> against(others, other -> mean(group, sum.multiply(other))));
        TrackedReal withEarlier = f.multiply(secondMean).add(g.multiply(firstMean));
        total = total.add(group.probability().multiply(both.add(withEarlier)));
        firstMean = firstMean.add(f);
        secondMean = secondMean.add(g);
      }
    }
    return total;
  }

  private TrackedReal against(
      Map<Monomial, Expression> coefficients, Function<Expression, TrackedReal> mean) {
    return TrackedReal.sum(
        coefficients.entrySet().stream()
            .map(term -> means.get(index(term.getKey())).multiply(mean.apply(term.getValue()))));
  }

  /** Solves x = Ax + b. */
  private List<TrackedReal> fixedPoint(
      List<Map<Integer, TrackedReal>> rows, List<TrackedReal> sources) {
    TrackedReal all =
        TrackedReal.sum(
            Stream.concat(rows.stream().flatMap(row -> row.values().stream()), sources.stream())
                .map(value -> value.exact().isPresent() ? TrackedReal.ZERO : value));
    try {
      if (!all.isFinite()) {
        throw new ArithmeticException("a coefficient is infinite");
      }
      try {
        if (all.isZero()) {
          return solve(
              rows, sources, value -> value.exact().orElseThrow(), x -> TrackedReal.of(x, bits));
        }
      } catch (LimitExceededException tooManyRoots) {
        // Balls do not mind how many square roots the numbers hold.
      }
      return solve(rows, sources, x -> ComplexBall.of(x.toBall(bits)), x -> all.within(x.re()));
    } catch (ArithmeticException e) {
      throw new LimitExceededException(
          "the equations for the moments cannot be solved: " + e.getMessage());
    }
  }

  private <T extends Numeric<T>> List<TrackedReal> solve(
      List<Map<Integer, TrackedReal>> rows,
      List<TrackedReal> sources,
      Function<TrackedReal, T> number,
      Function<T, TrackedReal> tracked) {
    List<Map<Integer, T>> matrix = new ArrayList<>();
    for (Map<Integer, TrackedReal> row : rows) {
      Map<Integer, T> entries = new TreeMap<>();
      row.forEach((column, value) -> entries.put(column, number.apply(value).negate()));
      entries.merge(matrix.size(), number.apply(TrackedReal.ONE), T::add);
      matrix.add(entries);
    }
    List<T> right = sources.stream().map(number).toList();
    return LinearSystem.solve(matrix, right, x -> budget.record(1)).stream().map(tracked).toList();
  }
}
