package org.iterum.measures.system;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Internal;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;

/** Linear maps with constant weights, known to any precision. Immutable. */
@Internal
public final class LinearSystemOnLine {
  /** Newton's method needs a step for each factor e between the logarithms, and then a dozen. */
  private static final int MAX_NEWTON_STEPS = 2000;

  /** Terms below 2 to the minus this, times the precision, are only bounded. */
  private static final int NEGLIGIBLE = 4;

  private final List<Scalar> ratios;
  private final List<Scalar> offsets;

  /** Empty for the weights |ratio|^α, if those are not equal. */
  private final List<Scalar> weights;

  private final Scalar from;
  private final Scalar to;

  /** The bits that logarithms lose, because a ratio or a weight is near 1. */
  private final int lostBits;

  private LinearSystemOnLine(List<Scalar> ratios, List<Scalar> offsets, List<Scalar> weights) {
    this.ratios = ratios;
    this.offsets = offsets;
    this.weights = weights;
    List<Scalar> ends = findHull();
    from = ends.get(0);
    to = ends.get(1);
    lostBits =
        Stream.concat(ratios.stream(), weights.stream())
            .map(value -> Scalar.ONE.subtract(value.abs()).toInterval().magnitude())
            .mapToInt(distance -> Math.max(0, -Math.getExponent(distance)))
            .max()
            .orElseThrow();
  }

  /** Takes maps that are linear on a domain, and a point of that domain. */
  static LinearSystemOnLine of(List<Branch> branches, List<Formula> weights, Scalar inside) {
    List<Scalar> ratios = branches.stream().map(branch -> branch.slope().at(Scalar.ZERO)).toList();
    List<Scalar> sizes = ratios.stream().map(Scalar::abs).toList();
    boolean proportional =
        sizes.stream().distinct().count() == 1 || Scalar.sum(sizes).subtract(Scalar.ONE).isZero();
    List<Scalar> given =
        weights.isEmpty() && proportional
            ? sizes
            : weights.stream().map(weight -> weight.at(Scalar.ZERO)).toList();
    Scalar total = Scalar.sum(given);
    return new LinearSystemOnLine(
        ratios,
        IntStream.range(0, branches.size())
            .mapToObj(j -> offset(branches.get(j).map(), ratios.get(j), inside))
            .toList(),
        given.stream().map(weight -> weight.divide(total)).toList());
  }

  /** A formula that is no polynomial may be another function at 0. */
  private static Scalar offset(Formula map, Scalar ratio, Scalar inside) {
    return map.expression().degree().isPresent()
        ? map.at(Scalar.ZERO)
        : map.at(inside).subtract(ratio.multiply(inside));
  }

  /**
   * The ends are fixed points, or images of those under a reversing map, or a cycle of two such.
   */
  private List<Scalar> findHull() {
    Comparator<Scalar> byValue = (a, b) -> a.subtract(b).signum();
    List<Scalar> fixed =
        IntStream.range(0, size())
            .mapToObj(j -> offsets.get(j).divide(Scalar.ONE.subtract(ratios.get(j))))
            .toList();
    List<Scalar> candidates =
        new ArrayList<>(List.of(Collections.min(fixed, byValue), Collections.max(fixed, byValue)));
    int[] reversing = IntStream.range(0, size()).filter(j -> ratios.get(j).signum() < 0).toArray();
    for (int i : reversing) {
      Budget.checkInterrupt();
      Scalar least = Collections.min(candidates, byValue);
      Scalar most = Collections.max(candidates, byValue);
      candidates =
          new ArrayList<>(
              List.of(
                  least,
                  most,
                  image(i, Collections.min(fixed, byValue)),
                  image(i, Collections.max(fixed, byValue))));
      for (int j : reversing) {
        candidates.add(
            image(i, offsets.get(j))
                .divide(Scalar.ONE.subtract(ratios.get(i).multiply(ratios.get(j)))));
      }
    }
    return List.of(Collections.min(candidates, byValue), Collections.max(candidates, byValue));
  }

  private Scalar image(int index, Scalar point) {
    return ratios.get(index).multiply(point).add(offsets.get(index));
  }

  /** Returns the number of maps. */
  public int size() {
    return ratios.size();
  }

  /** Returns the signed ratios. */
  public List<Scalar> ratios() {
    return ratios;
  }

  /** Returns the offsets. */
  public List<Scalar> offsets() {
    return offsets;
  }

  /** Returns the least point of the attractor. */
  public Scalar from() {
    return from;
  }

  /** Returns the greatest point of the attractor. */
  public Scalar to() {
    return to;
  }

  /** Returns the left end of an island. */
  public Scalar start(int index) {
    return image(index, ratios.get(index).signum() > 0 ? from : to);
  }

  /** Returns the right end of an island. */
  public Scalar end(int index) {
    return image(index, ratios.get(index).signum() > 0 ? to : from);
  }

  /** Returns the same system as an affine one, unless its weights have no formula. */
  public Optional<AffineIfs> toAffine() {
    return weights.isEmpty()
        ? Optional.empty()
        : Optional.of(
            AffineIfs.normalized(
                IntStream.range(0, size())
                    .mapToObj(j -> AffineMap.scaling(ratios.get(j), List.of(offsets.get(j))))
                    .toList(),
                weights));
  }

  /** Returns whether all ratios and offsets are exact. */
  public boolean hasExactMaps() {
    return Stream.concat(ratios.stream(), offsets.stream()).allMatch(Scalar::isExact);
  }

  /** Returns the weights, if they are all exact. */
  public Optional<List<Exact>> exactWeights() {
    return !weights.isEmpty() && weights.stream().allMatch(Scalar::isExact)
        ? Optional.of(weights.stream().map(weight -> weight.exact().orElseThrow()).toList())
        : Optional.empty();
  }

  /** Returns the weights, which sum to 1. */
  public List<Ball> weights(int precision) {
    return weights.isEmpty()
        ? naturalWeights(precision)
        : weights.stream().map(weight -> weight.toBall(precision).re()).toList();
  }

  /** Returns the mean of the measure. */
  public Ball mean(int precision) {
    int working = precision + lostBits;
    Function<List<Scalar>, Ball> average =
        values ->
            dot(
                weights(working),
                values.stream().map(value -> value.toBall(working).re()).toList());
    return average.apply(offsets).divide(Ball.ONE.subtract(average.apply(ratios)));
  }

  /** Returns where an island starts, as a share of the way across the hull. */
  public Scalar relativeStart(int index) {
    return start(index).subtract(from).divide(to.subtract(from));
  }

  /** Returns the weights |ratio|^α. */
  public List<Ball> naturalWeights(int precision) {
    Ball alpha = similarityDimension(precision);
    return logRatios(precision).stream().map(log -> log.multiply(alpha).exp()).toList();
  }

  private List<Ball> logRatios(int precision) {
    return ratios.stream().map(ratio -> ratio.toBall(precision + lostBits).abs().log()).toList();
  }

  private List<Ball> logWeights(int precision) {
    return weights(precision + lostBits).stream().map(Ball::log).toList();
  }

  /** Returns the α with Σ |ratio|^α = 1. */
  public Ball similarityDimension(int precision) {
    return root(Collections.nCopies(size(), Ball.ZERO), precision);
  }

  /** Returns the τ with Σ pᵠ·|ratio|^−τ = 1; at q = 2 this is (6.6). */
  public Ball spectrum(Scalar q, int precision) {
    return root(powers(q, precision), precision).negate();
  }

  private List<Ball> powers(Scalar q, int precision) {
    int working = precision + 32 + lostBits;
    return logWeights(working).stream().map(q.toBall(working).re()::multiply).toList();
  }

  /** Returns τ′(q), given τ(q): the quotient of the means of log p and of log |ratio|. */
  public Ball localDimension(Scalar q, Ball tau, int precision) {
    List<Ball> logs = logRatios(precision + lostBits);
    return quotient(terms(powers(q, precision), logs, tau.negate(), precision), precision);
  }

  /** Returns Σ p·log p / Σ p·log|ratio|, which is (6.3). */
  public Ball entropyDimension(int precision) {
    return quotient(weights(precision), precision);
  }

  private Ball quotient(List<Ball> shares, int precision) {
    return dot(shares, logWeights(precision)).divide(dot(shares, logRatios(precision)));
  }

  private static Ball dot(List<Ball> a, List<Ball> b) {
    return IntStream.range(0, a.size())
        .mapToObj(j -> a.get(j).multiply(b.get(j)))
        .reduce(Ball.ZERO, Ball::add);
  }

  private List<Ball> terms(List<Ball> constants, List<Ball> logs, Ball t, int precision) {
    double least = -NEGLIGIBLE * (double) (precision + lostBits);
    return IntStream.range(0, size())
        .mapToObj(j -> constants.get(j).add(t.multiply(logs.get(j))))
        .map(log -> log.subtract(Ball.of(least)).certainSign() < 0 ? Ball.error(least) : log.exp())
        .toList();
  }

  /**
   * Solves g(t) = log Σ exp(cⱼ + t·log|ratioⱼ|) = 0 by Newton's method. It starts where the largest
   * term is 1; g is convex and falls, so the steps then ascend to the root. The slope of g is a
   * mean of the logarithms, so the residual over the flattest of them bounds the error.
   */
  private Ball root(List<Ball> constants, int precision) {
    int working = precision + 32 + 2 * lostBits;
    List<Ball> logs = logRatios(working);
    Ball t =
        IntStream.range(0, size())
            .mapToObj(j -> constants.get(j).divide(logs.get(j)).negate().midpoint())
            .max(Comparator.comparing(Ball::toBigDecimal))
            .orElseThrow()
            .withPrecision(working);
    for (int step = 0; ; step++) {
      Budget.checkInterrupt();
      List<Ball> terms = terms(constants, logs, t, working);
      Ball sum = terms.stream().reduce(Ball.ZERO, Ball::add);
      Ball residual = sum.log();
      if (residual.containsZero()
          || residual.log2Magnitude() < -precision - 8 - lostBits
          || step == MAX_NEWTON_STEPS) {
        return t.widen(logs.stream().map(residual::divide).reduce(Ball.ZERO, Ball::hull));
      }
      t = t.subtract(residual.multiply(sum).divide(dot(terms, logs))).midpoint();
    }
  }
}
