package org.iterum.expectations.series;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.iterum.api.Context;
import org.iterum.core.affine.moments.LinearImages;
import org.iterum.core.affine.moments.Moments;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Monomial;

/**
 * The far field in any dimension, from ordinary moments. With V = T/|T|² and W = x − Ly, the mean
 * of (1 + 2V·W + |V|²|W|²)<sup>s/2</sup> is the power series in V
 *
 * <pre>Σⱼ |V|²ʲ/j! · Σ_α (s/2)_{|α|+j} · 2^|α| · E[W^α·|W|²ʲ]/α! · V^α,</pre>
 *
 * where (s/2)ₙ is the falling factorial.
 */
final class TaylorField implements FarField {
  private static final double MAX_TABLE_BYTES = 1.5e9;

  private final UnitSystem system;
  private final SeriesExponent exponent;
  private final int dimension;
  private final int maps;

  /**
   * Whether some matrix mixes the axes, so that the moments of a degree are solved for together.
   */
  private final boolean mixesAxes;

  TaylorField(UnitSystem system, SeriesExponent exponent) {
    this.system = system;
    this.exponent = exponent;
    dimension = system.dimension();
    maps = system.stages().stream().mapToInt(stage -> stage.maps().size()).sum();
    mixesAxes =
        system.stages().stream()
            .flatMap(stage -> stage.maps().stream())
            .flatMap(map -> map.matrix().stream())
            .anyMatch(row -> row.stream().filter(entry -> !entry.isZero()).count() > 1);
  }

  private static double monomials(int degree, int variables) {
    return CombinatoricsUtils.binomialCoefficientDouble(degree + variables, variables);
  }

  /** Terms of both signs cancel by up to a few bits for each degree. */
  private static int precision(int order, int bits) {
    return bits + 3 * order + 48;
  }

  @Override
  public int maxOrder(int bits) {
    int order = 2000;
    while (order > 2
        && monomials(order, dimension)
                * (2.0 * maps * dimension
                    + order / 4.0
                    + (mixesAxes ? monomials(order, dimension - 1) * maps : 0))
                * (250 + precision(order, bits) / 8.0)
            > MAX_TABLE_BYTES) {
      order = order * 9 / 10;
    }
    return order;
  }

  @Override
  public double costOfMoments(int order, int bits) {
    double block = mixesAxes ? monomials(order, dimension - 1) : 0;
    return monomials(order, dimension)
        * (maps * (2.0 * order + 12 * dimension + 4 * block) + block * block / 4)
        * Budget.ofProduct(precision(order, bits));
  }

  @Override
  public double costOfPairing(int order, int bits, boolean isPoint) {
    double density = system.symmetry.density();
    double pairs =
        isPoint
            ? 0
            : 2 * density * density * monomials(order, 2 * dimension)
                + (mixesAxes
                    ? 4 * monomials(order, dimension) * monomials(order, dimension - 1)
                    : 0);
    return (pairs + density * monomials(order, dimension) * (10 + 2 * order))
        * Budget.ofProduct(precision(order, bits));
  }

  @Override
  public double costOfSum(int degree, int places) {
    return Math.min(1, 2 * system.symmetry.density())
        * monomials(degree, dimension)
        * (exponent.isReal ? 1.2 : 2)
        * Budget.ofProduct(precision(degree, places));
  }

  @Override
  public Maker prepare(int order, int bits, Context context) {
    int precision = precision(order, bits);
    // The plan has allowed for this work already.
    Moments<ComplexBall> solver =
        Moments.inBalls(system, precision + system.frame.cancelledBits(), Budget.ofSeconds(1e7));
    List<Monomial> all = Monomial.upTo(order, dimension);
    List<Map<Monomial, Ball>> moments =
        system.stages().stream().<Map<Monomial, Ball>>map(stage -> new LinkedHashMap<>()).toList();
    for (int i = 0; i < all.size(); i++) {
      for (int stage = 0; stage < moments.size() && !system.symmetry.cancels(all.get(i)); stage++) {
        moments.get(stage).put(all.get(i), solver.of(stage, all.get(i)).toBall(precision).re());
      }
      context.progress().update("moments", i + 1, all.size());
    }
    return (pairing, degree, threads) -> {
      Tables tables = new Tables(degree, precision);
      Map<Monomial, Ball> first = new HashMap<>(moments.get(pairing.firstStage()));
      first.keySet().removeIf(monomial -> monomial.degree() > degree);
      return tables.series(
          pairing.matrix().isEmpty()
              ? first
              : tables.difference(first, moments.get(pairing.secondStage()), pairing.matrix()));
    };
  }

  /** Tables of moments hold no entry for those that are known to be zero. */
  private final class Tables {
    private final int order;
    private final int precision;
    private final List<Monomial> monomials;
    private final Map<Monomial, Ball> factorials = new HashMap<>();

    Tables(int order, int precision) {
      this.order = order;
      this.precision = precision;
      monomials = Monomial.upTo(order, dimension);
      for (Monomial monomial : monomials) {
        int axis = monomial.lastVariable();
        factorials.put(
            monomial,
            axis < 0
                ? Ball.ONE.withPrecision(precision)
                : factorial(monomial.times(axis, -1)).multiply(Ball.of(monomial.power(axis))));
      }
    }

    private Ball factorial(Monomial monomial) {
      return Objects.requireNonNull(factorials.get(monomial));
    }

    /** Returns the moments of x − Ly, by multiplying exponential generating functions. */
    Map<Monomial, Ball> difference(
        Map<Monomial, Ball> first, Map<Monomial, Ball> second, List<List<ComplexBall>> matrix) {
      LinearImages<ComplexBall> images =
          new LinearImages<>(
              matrix.stream()
                  .map(row -> row.stream().map(entry -> entry.negate().toBall(precision)).toList())
                  .toList(),
              work -> Budget.checkInterrupt());
      Map<Monomial, Ball> turned = new LinkedHashMap<>();
      for (Monomial monomial : monomials) {
        Ball moment = Ball.ZERO;
        for (Map.Entry<Monomial, ComplexBall> term : images.of(monomial).terms().entrySet()) {
          moment =
              moment.add(
                  term.getValue().re().multiply(second.getOrDefault(term.getKey(), Ball.ZERO)));
        }
        if (!moment.isZero()) {
          turned.put(monomial, moment.divide(factorial(monomial)));
        }
      }
      Map<Monomial, Ball> sum = new HashMap<>();
      first.forEach(
          (monomial, moment) -> {
            Budget.checkInterrupt();
            Ball scaled = moment.divide(factorial(monomial));
            int room = order - monomial.degree();
            turned.entrySet().stream()
                .takeWhile(term -> term.getKey().degree() <= room)
                .forEach(
                    term ->
                        sum.merge(
                            monomial.multiply(term.getKey()),
                            scaled.multiply(term.getValue()),
                            Ball::add));
          });
      sum.replaceAll((monomial, moment) -> moment.multiply(factorial(monomial)));
      return sum;
    }

    Series series(Map<Monomial, Ball> moments) {
      List<ComplexBall> falling = new ArrayList<>(List.of(ComplexBall.ONE));
      Deque<Map<Monomial, Ball>> layers = new ArrayDeque<>(List.of(moments));
      for (int n = 0; n < order; n++) {
        falling.add(
            falling.get(n).multiply(exponent.half(precision).subtract(ComplexBall.of(Ball.of(n)))));
      }
      while (layers.size() <= order / 2) {
        layers.push(shifted(layers.element(), -2, Ball::add));
      }
      Map<Monomial, ComplexBall> coefficients = new HashMap<>();
      for (int j = order / 2; j >= 0; j--) {
        Budget.checkInterrupt();
        Ball divisor = Ball.of(j + 1);
        coefficients.replaceAll((monomial, coefficient) -> coefficient.divide(divisor));
        coefficients = shifted(coefficients, 2, ComplexBall::add);
        for (Map.Entry<Monomial, Ball> term : layers.pop().entrySet()) {
          int degree = term.getKey().degree();
          coefficients.merge(
              term.getKey(),
              falling
                  .get(degree + j)
                  .multiply(term.getValue().divide(factorial(term.getKey())).scaleByTwo(degree)),
              ComplexBall::add);
        }
      }
      NestedPolynomial polynomial = NestedPolynomial.of(coefficients, dimension);
      return (inverted, degree, places) -> polynomial.evaluate(inverted, degree);
    }

    /** Adds up the table with the power of each axis changed in turn: a factor |W|² or |V|². */
    private <V> Map<Monomial, V> shifted(
        Map<Monomial, V> table, int change, BinaryOperator<V> add) {
      Map<Monomial, V> result = new HashMap<>();
      table.forEach(
          (monomial, value) ->
              IntStream.range(0, dimension)
                  .filter(axis -> monomial.power(axis) + change >= 0)
                  .forEach(axis -> result.merge(monomial.times(axis, change), value, add)));
      return result;
    }
  }
}
