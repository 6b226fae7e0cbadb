package org.iterum.random.law;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Exact;
import org.iterum.random.variable.Distribution;
import org.iterum.random.variable.Variables;

/**
 * The unit cube cut into {@code base} parts a side, on which laws differ by their weights alone.
 * Cells are numbered with x running fastest, from the origin.
 */
public record Cascade(int dimension, int base) {
  /** Checks that the cells are few enough. */
  public Cascade {
    InvalidInputException.requireRange("dimension", dimension, 1, 3);
    InvalidInputException.requireRange(
        "base", base, 2, Math.round(Math.pow(ScalingLaw.MAX_MAPS, 1.0 / dimension)));
  }

  /** Returns the number of cells. */
  public int cells() {
    return (int) Math.round(Math.pow(base, dimension));
  }

  /** Returns a cell for each weight, to be {@linkplain #law made a law}. */
  public Formulas weighted(Variables variables, List<Expression> weights) {
    requireOneForEach(weights);
    try {
      weights.forEach(variables::requireKnown);
    } catch (InvalidInputException e) {
      throw e.under("weights");
    }
    List<List<Expression>> ratio = List.of(List.of(Expression.of(Scalar.of(Exact.of(1, base)))));
    List<RandomMap> maps = new ArrayList<>();
    for (int cell = 0; cell < cells(); cell++) {
      List<Expression> offset = new ArrayList<>();
      for (int rest = cell; offset.size() < dimension; rest /= base) {
        offset.add(Expression.of(Scalar.of(Exact.of(rest % base, base))));
      }
      maps.add(new RandomMap(weights.get(cell), ratio, offset));
    }
    return Formulas.of(variables, maps);
  }

  /** Returns the law of formulas from {@link #weighted}. */
  public ScalingLaw law(Formulas formulas) {
    return ScalingLaw.onGrid(formulas.surely(), base);
  }

  /** Returns the law that deals these weights to the cells in a fresh random order at each node. */
  public ScalingLaw permuted(List<Scalar> weights) {
    requireOneForEach(weights);
    if (weights.stream().anyMatch(weight -> !weight.isReal() || weight.signum() < 0)) {
      throw InvalidInputException.at("weights", "the weights must be real and not negative");
    }
    Formulas formulas =
        weighted(Variables.of(Map.of("w", Distribution.permutation(weights))), names(Scalar.ONE));
    boolean sumsToOne = Scalar.sum(weights).subtract(Scalar.ONE).signum() == 0;
    return law(new Formulas(formulas.variables(), formulas.maps(), sumsToOne));
  }

  /** Returns cells with independent weights of one law, scaled so that they sum to 1 on average. */
  public Formulas independent(Distribution weight) {
    if (weight.components() > 0 || weight.mean().signum() <= 0) {
      throw InvalidInputException.at(
          "weight",
          "weight must be the law of one number, with a positive mean; a vector belongs under"
              + " variables");
    }
    Map<String, Distribution> laws = new HashMap<>();
    IntStream.rangeClosed(1, cells()).forEach(cell -> laws.put("w" + cell, weight));
    Scalar meanTotal = weight.mean().multiply(Scalar.of(cells()));
    return weighted(Variables.of(laws), names(Scalar.ONE.divide(meanTotal)));
  }

  /**
   * Returns fractal percolation, in which each cell survives with a probability, with its natural
   * measure.
   */
  public ScalingLaw percolation(Scalar probability) {
    if (!probability.isReal()
        || probability.signum() <= 0
        || probability.subtract(Scalar.ONE).signum() > 0) {
      throw InvalidInputException.at(
          "probability", "probability is " + probability + ", but must be above 0 and at most 1");
    }
    return law(independent(Distribution.bernoulli(probability)));
  }

  private List<Expression> names(Scalar factor) {
    return IntStream.rangeClosed(1, cells())
        .mapToObj(cell -> Expression.of(factor).multiply(Expression.parse("w" + cell)))
        .toList();
  }

  private void requireOneForEach(List<?> weights) {
    if (weights.size() != cells()) {
      throw InvalidInputException.at(
          "weights",
          "there are " + weights.size() + " weights for " + cells() + " cells; give one for each");
    }
  }
}
