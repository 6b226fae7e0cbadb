package org.iterum.measures.system;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.iterum.api.Internal;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.affine.separation.LineHull;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Exact;
import org.iterum.core.pressure.MoranSum;

/** Linear maps with constant weights, known to any precision. Immutable. */
@Internal
public final class LinearSystemOnLine {
  /** Weights that are powers of a root lose a few of its bits. */
  private static final int SPARE_BITS = 16;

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
    LineHull hull = LineHull.of(maps());
    from = hull.from();
    to = hull.to();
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
        Vectors.combine(branches, ratios, (branch, ratio) -> offset(branch.map(), ratio, inside)),
        given.stream().map(weight -> weight.divide(total)).toList());
  }

  /** A formula that is no polynomial may be another function at 0. */
  private static Scalar offset(Formula map, Scalar ratio, Scalar inside) {
    return map.expression().degree().isPresent()
        ? map.at(Scalar.ZERO)
        : map.at(inside).subtract(ratio.multiply(inside));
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
        : Optional.of(AffineIfs.normalized(maps(), weights));
  }

  /** Returns the maps. */
  public List<AffineMap> maps() {
    return Vectors.combine(ratios, offsets, (ratio, at) -> AffineMap.scaling(ratio, List.of(at)));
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
            Vectors.combine(weights(working), values, (p, x) -> p.multiply(x.toBall(working).re()))
                .stream()
                .reduce(Ball.ZERO, Ball::add);
    return average.apply(offsets).divide(Ball.ONE.subtract(average.apply(ratios)));
  }

  /** Returns where an island starts, as a share of the way across the hull. */
  public Scalar relativeStart(int index) {
    return start(index).subtract(from).divide(to.subtract(from));
  }

  /** Returns the weights |ratio|^α. */
  public List<Ball> naturalWeights(int precision) {
    Ball alpha = similarityDimension(precision);
    return ratios.stream()
        .map(ratio -> ratio.toBall(precision + lostBits).abs().log().multiply(alpha).exp())
        .toList();
  }

  /** Returns the pressure; its root at q = 2 is (6.6). */
  public MoranSum moranSum() {
    return MoranSum.of(weights, ratios.stream().map(Scalar::abs).toList());
  }

  /** Returns the α with Σ |ratio|^α = 1. */
  public Ball similarityDimension(int precision) {
    int bits = precision + SPARE_BITS + lostBits;
    return moranSum().root(Scalar.ZERO, bits).toBall(bits + SPARE_BITS + lostBits);
  }

  /** Returns Σ p·log p / Σ p·log|ratio|, which is (6.3). */
  public Ball entropyDimension(int precision) {
    return moranSum().slope(Scalar.ONE, precision).toBall(precision + lostBits);
  }
}
