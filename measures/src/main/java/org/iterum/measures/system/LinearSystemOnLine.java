package org.iterum.measures.system;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Internal;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Exact;

/** Linear maps with constant weights, known to any precision. Immutable. */
@Internal
public final class LinearSystemOnLine {
  private final List<Scalar> ratios;
  private final List<Scalar> offsets;

  /** Empty for the weights |ratio|^α, if those are not equal. */
  private final List<Scalar> weights;

  private final Scalar from;
  private final Scalar to;

  private LinearSystemOnLine(List<Scalar> ratios, List<Scalar> offsets, List<Scalar> weights) {
    this.ratios = ratios;
    this.offsets = offsets;
    this.weights = weights;
    List<Scalar> ends = findHull();
    from = ends.get(0);
    to = ends.get(1);
  }

  static LinearSystemOnLine of(List<Branch> branches, List<Formula> weights) {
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
        branches.stream().map(branch -> branch.map().at(Scalar.ZERO)).toList(),
        given.stream().map(weight -> weight.divide(total)).toList());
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

  /** Returns the weights |ratio|^α. */
  public List<Ball> naturalWeights(int precision) {
    Ball alpha = similarityDimension(precision);
    return logRatios(precision).stream().map(log -> log.multiply(alpha).exp()).toList();
  }

  private List<Ball> logRatios(int precision) {
    return ratios.stream().map(ratio -> ratio.toBall(precision).abs().log()).toList();
  }

  /** Returns the α with Σ |ratio|^α = 1. */
  public Ball similarityDimension(int precision) {
    return root(Collections.nCopies(size(), Ball.ZERO), precision);
  }

  /** Returns the τ with Σ pᵠ·|ratio|^−τ = 1; at q = 2 this is (6.6). */
  public Ball spectrum(Scalar q, int precision) {
    return root(
            weights(precision + 32).stream()
                .map(weight -> weight.log().multiply(q.toBall(precision + 32).re()))
                .toList(),
            precision)
        .negate();
  }

  /** Returns Σ p·log p / Σ p·log|ratio|, which is (6.3). */
  public Ball entropyDimension(int precision) {
    List<Ball> p = weights(precision);
    List<Ball> logs = logRatios(precision);
    return p.stream()
        .map(weight -> weight.multiply(weight.log()))
        .reduce(Ball.ZERO, Ball::add)
        .divide(
            IntStream.range(0, size())
                .mapToObj(j -> p.get(j).multiply(logs.get(j)))
                .reduce(Ball.ZERO, Ball::add));
  }

  /**
   * Solves g(t) = log Σ exp(cⱼ + t·log|ratioⱼ|) = 0 by Newton's method. The slope of g is a mean of
   * the logarithms, so the residual over the least of them bounds the error.
   */
  private Ball root(List<Ball> constants, int precision) {
    int working = precision + 32;
    List<Ball> logs = logRatios(working);
    Ball flattest =
        Collections.max(logs, Comparator.comparingDouble(Ball::doubleValue))
            .multiply(Ball.of(0.99));
    Ball t = Ball.ZERO.withPrecision(working);
    for (int step = 0; ; step++) {
      Ball sum = Ball.ZERO;
      Ball slope = Ball.ZERO;
      for (int j = 0; j < size(); j++) {
        Ball term = constants.get(j).add(t.multiply(logs.get(j))).exp();
        sum = sum.add(term);
        slope = slope.add(term.multiply(logs.get(j)));
      }
      Ball residual = sum.log();
      if (residual.containsZero() || residual.log2Magnitude() < -precision - 8 || step == 200) {
        return t.widen(residual.divide(flattest));
      }
      t = t.subtract(residual.multiply(sum).divide(slope)).midpoint();
    }
  }
}
