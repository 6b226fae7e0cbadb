package org.iterum.core.affine.moments;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Exact;
import org.iterum.core.number.LinearSystem;
import org.iterum.core.number.Monomial;
import org.iterum.core.number.Numeric;
import org.iterum.core.number.Polynomial;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.sampling.Sampleable;

/**
 * The moments E[x<sup>α</sup>] of an affine measure (Borwein–Rose, Algorithm 4.1).
 *
 * <p>The functional equation (3.1) is block triangular by degree. Only the monomials that a request
 * reaches are solved for, and they are remembered, so an instance serves one thread. Offsets enter
 * one axis at a time, which costs O(dn) for a monomial of degree n in d dimensions.
 *
 * @param <T> the arithmetic
 */
public final class Moments<T extends Numeric<T>> {
  private record Key(int stage, Monomial monomial) {}

  private record OnAxis(int axis, Monomial monomial) {}

  private final StagedAffine system;
  private final T zero;
  private final T one;
  private final List<List<Piece>> stages = new ArrayList<>();
  private final Map<Key, T> solved = new HashMap<>();
  private final Budget budget;

  private Moments(StagedAffine system, Function<Scalar, T> convert, Budget budget) {
    this.system = system;
    this.budget = budget;
    zero = convert.apply(Scalar.ZERO);
    one = convert.apply(Scalar.ONE);
    Map<List<List<Scalar>>, LinearImages<T>> images = new HashMap<>();
    Function<List<List<Scalar>>, LinearImages<T>> imagesOf =
        matrix ->
            new LinearImages<>(
                matrix.stream().map(row -> row.stream().map(convert).toList()).toList(),
                value -> budget.spendOn(value, 2));
    for (AffineIfs stage : system.stages()) {
      int next = system.stageAt(stages.size() + 1);
      Map<List<List<Scalar>>, Linear> linears = new HashMap<>();
      List<Piece> pieces = new ArrayList<>();
      for (int i = 0; i < stage.maps().size(); i++) {
        AffineMap map = stage.maps().get(i);
        Linear linear =
            linears.computeIfAbsent(
                map.matrix(), matrix -> new Linear(images.computeIfAbsent(matrix, imagesOf), next));
        List<T> offset = map.offset().stream().map(convert).toList();
        pieces.add(new Piece(linear, offset, convert.apply(stage.weights().get(i))));
      }
      stages.add(pieces);
    }
  }

  /** Returns the moments of a system that {@link StagedAffine#isExact is exact}. */
  public static Moments<Exact> exact(StagedAffine system, Budget budget) {
    Function<Scalar, Exact> exactly =
        x -> x.exact().orElseThrow(() -> new InvalidInputException(x + " has no exact form"));
    return new Moments<>(system, exactly, budget);
  }

  /** Returns the moments of any system, in balls. */
  public static Moments<ComplexBall> inBalls(StagedAffine system, int precision, Budget budget) {
    return new Moments<>(system, value -> value.toBall(precision), budget);
  }

  /** Returns the mean of a polynomial in independent points, numbered as by {@link Integrand}. */
  public T expectation(Polynomial<T> polynomial) {
    int dimension = system.dimension();
    List<T> means = new ArrayList<>();
    for (Monomial monomial : polynomial.terms().keySet()) {
      T product = of(0, monomial.slice(0, dimension));
      for (int first = dimension; first <= monomial.lastVariable(); first += dimension) {
        product = budget.spendOn(product.multiply(of(0, monomial.slice(first, dimension))), 1);
      }
      means.add(product);
    }
    return budget.spendOn(
        zero.addProducts(List.copyOf(polynomial.terms().values()), means), means.size());
  }

  /**
   * Returns one moment of the measure μₖ of a stage; that of the system is stage 0.
   *
   * @throws NoResultException if moments of that order are not known to be finite
   * @throws LimitExceededException if the budget runs out
   */
  public T of(int stage, Monomial monomial) {
    Key key = new Key(stage, monomial);
    if (monomial.lastVariable() >= 0 && !solved.containsKey(key)) {
      solveWith(key);
    }
    return solved.getOrDefault(key, one);
  }

  /**
   * Refuses an order at which the functional equation may have a solution that is no moment.
   *
   * @throws NoResultException if moments of that order are not known to be finite
   */
  public static void requireFinite(Sampleable system, double order) {
    if (!system.hasMoments(order)) {
      double finite = 0;
      for (double step = order / 2; step > 1e-4; step /= 2) {
        finite += system.hasMoments(finite + step) ? step : 0;
      }
      throw new NoResultException(
          String.format(
              Locale.ROOT,
              "the system contracts only on average, and moments of order %s diverge or could not"
                  + " be shown finite; they are finite up to order %.3f",
              Scalar.of(order),
              Math.floor(finite * 1000) / 1000));
    }
  }

  /** Solves for all moments of the same degree that this one depends on. */
  private void solveWith(Key wanted) {
    requireFinite(system, wanted.monomial().degree());
    List<Key> unknowns = new ArrayList<>(List.of(wanted));
    Map<Key, Integer> columns = new HashMap<>(Map.of(wanted, 0));
    List<Map<Integer, T>> coefficients = new ArrayList<>();
    List<T> rightSides = new ArrayList<>();
    for (int i = 0; i < unknowns.size(); i++) {
      Monomial monomial = unknowns.get(i).monomial();
      List<T> factors = new ArrayList<>();
      List<T> knowns = new ArrayList<>();
      Map<Linear, T> shares = new LinkedHashMap<>();
      for (Piece piece : stages.get(unknowns.get(i).stage())) {
        factors.add(piece.weight);
        knowns.add(piece.fromLowerDegrees(monomial, monomial.lastVariable()));
        shares.merge(piece.linear, piece.weight, Numeric::add);
      }
      Map<Integer, T> row = new HashMap<>(Map.of(i, one));
      for (Map.Entry<Linear, T> share : shares.entrySet()) {
        Linear linear = share.getKey();
        for (Map.Entry<Monomial, T> term : linear.images.of(monomial).terms().entrySet()) {
          Key key = new Key(linear.stage, term.getKey());
          T factor = budget.spendOn(share.getValue().multiply(term.getValue()), 1);
          if (solved.containsKey(key)) {
            factors.add(factor);
            knowns.add(solved.get(key));
          } else {
            if (columns.putIfAbsent(key, unknowns.size()) == null) {
              unknowns.add(key);
            }
            row.merge(columns.get(key), factor.negate(), Numeric::add);
          }
        }
      }
      coefficients.add(row);
      rightSides.add(budget.spendOn(zero.addProducts(factors, knowns), factors.size()));
    }
    budget.spend(0.02 * unknowns.size() * unknowns.size());
    List<T> values =
        LinearSystem.solve(coefficients, rightSides, value -> budget.spendOn(value, 1));
    for (int i = 0; i < values.size(); i++) {
      solved.put(unknowns.get(i), values.get(i));
    }
  }

  /** The moments of Ax, for x from the measure of a stage. */
  private final class Linear {
    final LinearImages<T> images;
    final int stage;
    private final Map<Monomial, T> means = new HashMap<>();

    Linear(LinearImages<T> images, int stage) {
      this.images = images;
      this.stage = stage;
    }

    T mean(Monomial monomial) {
      T mean = means.get(monomial);
      if (mean == null) {
        Map<Monomial, T> terms = images.of(monomial).terms();
        List<T> moments = new ArrayList<>();
        for (Monomial term : terms.keySet()) {
          moments.add(of(stage, term));
        }
        mean = budget.spendOn(zero.addProducts(List.copyOf(terms.values()), moments), terms.size());
        means.put(monomial, mean);
      }
      return mean;
    }
  }

  /** The moments of Ax + b, with the offset added to the axes one by one. */
  private final class Piece {
    final Linear linear;
    final T weight;
    private final List<T> offset;
    private final List<List<T>> offsetPowers = new ArrayList<>();
    private final Map<OnAxis, List<T>> binomials = new HashMap<>();
    private final Map<OnAxis, T> partial = new HashMap<>();
    private final Map<OnAxis, T> complete = new HashMap<>();

    Piece(Linear linear, List<T> offset, T weight) {
      this.linear = linear;
      this.offset = offset;
      this.weight = weight;
      offset.forEach(entry -> offsetPowers.add(new ArrayList<>(List.of(one))));
    }

    /** What the offsets of axes up to {@code axis} add to the mean of a monomial. */
    T fromLowerDegrees(Monomial monomial, int axis) {
      if (axis < 0) {
        return zero;
      }
      int power = monomial.power(axis);
      if (power == 0 || offset.get(axis).isZero()) {
        return fromLowerDegrees(monomial, axis - 1);
      }
      T sum = partial.get(new OnAxis(axis, monomial));
      if (sum == null) {
        List<T> means = new ArrayList<>();
        for (int k = 0; k < power; k++) {
          means.add(mean(monomial.times(axis, k - power), axis - 1));
        }
        sum =
            budget.spendOn(
                fromLowerDegrees(monomial, axis - 1).addProducts(binomialTerms(axis, power), means),
                power);
        partial.put(new OnAxis(axis, monomial), sum);
      }
      return sum;
    }

    /** C(n, k)·bⁿ⁻ᵏ for k below n. On the line no n recurs, so they are not kept. */
    private List<T> binomialTerms(int axis, int power) {
      List<T> terms = binomials.get(new OnAxis(axis, Monomial.of(power)));
      if (terms == null) {
        List<T> powers = offsetPowers.get(axis);
        while (powers.size() <= power) {
          powers.add(powers.get(powers.size() - 1).multiply(offset.get(axis)));
        }
        terms = new ArrayList<>();
        BigInteger binomial = BigInteger.ONE;
        for (int k = 0; k < power; k++) {
          terms.add(
              powers.get(power - k).multiply(one.constant(Exact.of(binomial, BigInteger.ONE))));
          binomial =
              binomial.multiply(BigInteger.valueOf(power - k)).divide(BigInteger.valueOf(k + 1));
        }
        if (offset.size() > 1) {
          binomials.put(new OnAxis(axis, Monomial.of(power)), terms);
        }
      }
      return terms;
    }

    private T mean(Monomial monomial, int axis) {
      T mean = complete.get(new OnAxis(axis, monomial));
      if (mean == null) {
        mean = budget.spendOn(fromLowerDegrees(monomial, axis).add(linear.mean(monomial)), 1);
        complete.put(new OnAxis(axis, monomial), mean);
      }
      return mean;
    }
  }
}
