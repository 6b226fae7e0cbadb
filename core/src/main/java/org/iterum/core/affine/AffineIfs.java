package org.iterum.core.affine;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.Scalar;
import org.iterum.core.sampling.Sampler;

/**
 * Affine maps with weights, and so their invariant measure μ = Σ pᵢ·fᵢ(μ). Immutable.
 *
 * <p>The maps need not contract one by one: it is enough that long compositions do, or that they do
 * on average. Maps of weight zero do not shape the measure, and are dropped.
 */
public final class AffineIfs implements Affine {
  /** The most maps. */
  public static final int MAX_MAPS = 100_000;

  private final List<AffineMap> maps;
  private final List<Scalar> weights;
  private final List<Cell> cells;
  private final Contraction contraction;

  private AffineIfs(List<AffineMap> allMaps, List<Scalar> allWeights) {
    int[] kept =
        IntStream.range(0, allMaps.size()).filter(i -> allWeights.get(i).signum() > 0).toArray();
    maps = Arrays.stream(kept).mapToObj(allMaps::get).toList();
    weights = Arrays.stream(kept).mapToObj(allWeights::get).toList();
    cells =
        IntStream.range(0, maps.size())
            .mapToObj(i -> new Cell(maps.get(i).toDoubles(), weights.get(i).doubleValue(), 1))
            .toList();
    contraction = Contraction.of(maps, cells);
  }

  /** Returns the system with equal weights. */
  public static AffineIfs of(List<AffineMap> maps) {
    return normalized(maps, Collections.nCopies(maps.size(), Scalar.ONE));
  }

  /**
   * Returns the system with these weights.
   *
   * @throws InvalidInputException if the weights do not sum to 1, or there is no invariant measure
   */
  public static AffineIfs of(List<AffineMap> maps, List<Scalar> weights) {
    Scalar total = checkedTotal(maps, weights);
    if (total.subtract(Scalar.ONE).signum() != 0) {
      String shown = total.isExact() ? total.toString() : "about " + total.doubleValue();
      throw new InvalidInputException(
          "the weights sum to "
              + shown
              + ", but must sum to 1; correct them, or add normalize: true");
    }
    return normalized(maps, weights);
  }

  /** Returns the system with weights in proportion to the given ones. */
  public static AffineIfs normalized(List<AffineMap> maps, List<Scalar> weights) {
    Scalar total = checkedTotal(maps, weights);
    return new AffineIfs(
        maps,
        total.subtract(Scalar.ONE).isZero()
            ? weights
            : weights.stream().map(weight -> weight.divide(total)).toList());
  }

  private static Scalar checkedTotal(List<AffineMap> maps, List<Scalar> weights) {
    if (maps.isEmpty() || maps.size() > MAX_MAPS) {
      throw InvalidInputException.at(
          "maps", "there are " + maps.size() + " maps, but there must be from 1 to " + MAX_MAPS);
    }
    if (weights.size() != maps.size()) {
      throw InvalidInputException.at(
          "weights",
          "there are %s weights for %s maps; give one for each"
              .formatted(weights.size(), maps.size()));
    }
    for (int i = 0; i < maps.size(); i++) {
      if (maps.get(i).dimension() != maps.get(0).dimension()) {
        throw InvalidInputException.at(
                Integer.toString(i),
                "map %s has dimension %s, but map 1 has dimension %s; all must agree"
                    .formatted(i + 1, maps.get(i).dimension(), maps.get(0).dimension()))
            .under("maps");
      }
      if (!weights.get(i).isReal() || weights.get(i).signum() < 0) {
        throw InvalidInputException.at(
                Integer.toString(i),
                "weight %s is %s, but must be real and not negative"
                    .formatted(i + 1, weights.get(i)))
            .under("maps");
      }
    }
    Scalar total = Scalar.sum(weights);
    if (total.signum() == 0) {
      throw new InvalidInputException("all weights are zero; at least one must be positive");
    }
    return total;
  }

  /** Returns the maps. */
  public List<AffineMap> maps() {
    return maps;
  }

  /** Returns the weights, which are positive and sum to 1. */
  public List<Scalar> weights() {
    return weights;
  }

  /** Returns the cells of depth 1: the maps and weights in doubles. */
  public List<Cell> cells() {
    return cells;
  }

  /** Returns whether all long compositions are known to contract, so that there is an attractor. */
  public boolean isBounded() {
    return contraction.isUniform();
  }

  @Override
  public int dimension() {
    return maps.get(0).dimension();
  }

  @Override
  public AffineIfs affine() {
    return this;
  }

  @Override
  public boolean hasMoments(double order) {
    return contraction.hasMoments(order);
  }

  @Override
  public List<String> warnings() {
    return contraction.warnings();
  }

  @Override
  public Sampler sampler() {
    return AffineSampler.of(List.of(cells));
  }

  @Override
  public Sampler coveringSampler() {
    return isBounded() ? AffineSampler.of(List.of(CoveringWeights.of(cells))) : sampler();
  }

  /** Returns the lines that define this system in an experiment file. */
  public String toYaml() {
    StringBuilder text = new StringBuilder("kind: affine\nmaps:\n");
    for (int i = 0; i < maps.size(); i++) {
      List<List<String>> matrix = maps.get(i).matrix().stream().map(AffineIfs::yaml).toList();
      String weight = yaml(List.of(weights.get(i))).get(0);
      text.append(
          "  - {matrix: %s, offset: %s, weight: %s}\n"
              .formatted(matrix, yaml(maps.get(i).offset()), weight));
    }
    return text.toString();
  }

  private static List<String> yaml(List<Scalar> numbers) {
    return numbers.stream()
        .map(Scalar::toString)
        .map(text -> text.contains(",") ? '"' + text + '"' : text)
        .toList();
  }

  @Override
  public String toString() {
    return "{maps: " + maps + ", weights: " + weights + "}";
  }
}
