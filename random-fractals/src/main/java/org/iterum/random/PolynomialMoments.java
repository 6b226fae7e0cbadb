package org.iterum.random;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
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
  private static final Expression ZERO = Expression.of(Scalar.ZERO);

  /** A map, with the image of each monomial in terms of the monomials. */
  private record Pullback(RandomMap map, Map<Monomial, Map<Monomial, Expression>> images) {
    Map<Monomial, Expression> of(Monomial monomial) {
      Map<Monomial, Expression> image = images.get(monomial);
      if (image == null) {
        image =
            monomial.degree() == 0
                ? Map.of(monomial, Expression.of(Scalar.ONE))
                : timesRow(
                    of(monomial.times(monomial.lastVariable(), -1)), monomial.lastVariable());
        images.put(monomial, image);
      }
      return image;
    }

    private Map<Monomial, Expression> timesRow(Map<Monomial, Expression> factor, int row) {
      int size = map.offset().size();
      List<Expression> entries = map.entries().subList(row * (size + 1), (row + 1) * (size + 1));
      Map<Monomial, Expression> product = new LinkedHashMap<>();
      factor.forEach(
          (monomial, coefficient) ->
              IntStream.rangeClosed(0, size)
                  .filter(k -> !entries.get(k).equals(ZERO))
                  .forEach(
                      k ->
                          product.merge(
                              k == size ? monomial : monomial.times(k, 1),
                              coefficient.multiply(entries.get(k)),
                              (a, b) -> Expression.sum(List.of(a, b)))));
      return product;
    }
  }

  /** Maps that are independent of all others in their alternative. */
  private record Group(int alternative, Means means, List<Pullback> maps) {
    /** Σ pᵢ times the coefficient of each monomial in the image of one. */
    Map<Monomial, Expression> weighted(Monomial monomial) {
      Map<Monomial, List<Expression>> terms = new LinkedHashMap<>();
      maps.forEach(
          each ->
              each.of(monomial)
                  .forEach(
                      (image, coefficient) ->
                          terms
                              .computeIfAbsent(image, unused -> new ArrayList<>())
                              .add(each.map().weight().multiply(coefficient))));
      Map<Monomial, Expression> sums = new LinkedHashMap<>();
      terms.forEach((image, list) -> sums.put(image, Expression.sum(list)));
      return sums;
    }
  }

  private final int bits;
  private final boolean keepsMass;
  private final Budget budget;
  private final List<TrackedReal> probabilities = new ArrayList<>();
  private final List<Group> groups = new ArrayList<>();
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
      Means over = new Means(choice.formulas().variables(), fractal.means().effort(), budget);
      choice
          .formulas()
          .independentGroups(RandomMap::formulas)
          .forEach(
              maps ->
                  groups.add(
                      new Group(
                          probabilities.size(),
                          over,
                          maps.stream().map(map -> new Pullback(map, new HashMap<>())).toList())));
      probabilities.add(TrackedReal.of(choice.probability(), bits));
    }
    Expression formula = polynomial.expression();
    if (formula.hasExactConstants()) {
      formula
          .toPolynomial(polynomial::index, constant -> constant.exact().orElseThrow(), budget)
          .terms()
          .forEach(
              (monomial, factor) ->
                  put(monomial, factor.isReal(), TrackedReal.of(factor.realPart(), bits)));
    } else {
      formula
          .toPolynomial(polynomial::index, constant -> constant.toBall(bits), budget)
          .terms()
          .forEach(
              (monomial, factor) ->
                  put(monomial, factor.im().containsZero(), TrackedReal.of(factor.re())));
    }
    List<Map<Integer, TrackedReal>> rows = new ArrayList<>(List.of(Map.of()));
    for (int a = 1; a < basis.size(); a++) {
      Map<Integer, TrackedReal> row = new TreeMap<>();
      for (Group group : groups) {
        group
            .weighted(basis.get(a))
            .forEach(
                (image, sum) ->
                    row.merge(
                        index(image),
                        probabilities.get(group.alternative()).multiply(mean(group, sum)),
                        TrackedReal::add));
      }
      rows.add(row);
    }
    means =
        fixedPoint(
            rows,
            IntStream.range(0, basis.size())
                .mapToObj(a -> a == 0 ? TrackedReal.ONE : TrackedReal.ZERO)
                .toList());
  }

  private void put(Monomial monomial, boolean isReal, TrackedReal factor) {
    if (!isReal) {
      throw new NoResultException("the function is not real; take re(...) or im(...)");
    }
    function.put(basis.get(index(monomial)), factor);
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
    return TrackedReal.sum(
        function.entrySet().stream()
            .map(term -> term.getValue().multiply(means.get(index(term.getKey())))));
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
    return TrackedReal.sum(
        function.entrySet().stream()
            .flatMap(
                f ->
                    function.entrySet().stream()
                        .map(
                            g ->
                                f.getValue()
                                    .multiply(g.getValue())
                                    .multiply(covariances.get(pair(f.getKey(), g.getKey()))))));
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
        each.of(first)
            .forEach(
                (a, f) ->
                    each.of(second)
                        .forEach(
                            (b, g) ->
                                row.merge(
                                    pair(a, b),
                                    probabilities
                                        .get(group.alternative())
                                        .multiply(mean(group, square.multiply(f).multiply(g))),
                                    TrackedReal::add)));
      }
    }
    return row;
  }

  /** E Y(f)Y(g). Within an alternative, only the same group gives a covariance. */
  private TrackedReal productOfFirstSteps(Monomial first, Monomial second) {
    TrackedReal total = TrackedReal.ZERO;
    for (int alternative = 0; alternative < probabilities.size(); alternative++) {
      TrackedReal firstMean = TrackedReal.ZERO;
      TrackedReal secondMean = TrackedReal.ZERO;
      TrackedReal covariance = TrackedReal.ZERO;
      for (Group group : groups) {
        if (group.alternative() == alternative) {
          Map<Monomial, Expression> others = group.weighted(second);
          TrackedReal f = against(group.weighted(first), sum -> mean(group, sum));
          TrackedReal g = against(others, sum -> mean(group, sum));
          firstMean = firstMean.add(f);
          secondMean = secondMean.add(g);
          covariance =
              covariance
                  .add(
                      against(
                          group.weighted(first),
                          sum -> against(others, other -> mean(group, sum.multiply(other)))))
                  .subtract(f.multiply(g));
        }
      }
      total =
          total.add(
              probabilities
                  .get(alternative)
                  .multiply(covariance.add(firstMean.multiply(secondMean))));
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
      Optional<List<TrackedReal>> exact =
          all.isZero() ? solveExactly(rows, sources) : Optional.empty();
      return exact.orElseGet(
          () ->
              solve(rows, sources, value -> ComplexBall.of(value.toBall(bits))).stream()
                  .map(x -> all.within(x.re()))
                  .toList());
    } catch (ArithmeticException e) {
      throw new LimitExceededException(
          "the equations for the moments cannot be solved: " + e.getMessage());
    }
  }

  /** Is empty if the numbers hold too many square roots. */
  private Optional<List<TrackedReal>> solveExactly(
      List<Map<Integer, TrackedReal>> rows, List<TrackedReal> sources) {
    try {
      return Optional.of(
          solve(rows, sources, value -> value.exact().orElseThrow()).stream()
              .map(x -> TrackedReal.of(x, bits))
              .toList());
    } catch (LimitExceededException e) {
      return Optional.empty();
    }
  }

  private <T extends Numeric<T>> List<T> solve(
      List<Map<Integer, TrackedReal>> rows,
      List<TrackedReal> sources,
      Function<TrackedReal, T> number) {
    List<Map<Integer, T>> matrix = new ArrayList<>();
    for (Map<Integer, TrackedReal> row : rows) {
      Map<Integer, T> entries = new TreeMap<>();
      row.forEach((column, value) -> entries.put(column, number.apply(value).negate()));
      entries.merge(matrix.size(), number.apply(TrackedReal.ONE), T::add);
      matrix.add(entries);
    }
    return LinearSystem.solve(
        matrix, sources.stream().map(number).toList(), value -> budget.record(1));
  }
}
