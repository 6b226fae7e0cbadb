package org.iterum.expectations.cubature;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.iterum.core.affine.Cell;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.expression.Block;
import org.iterum.core.expression.BlockFunction;
import org.jspecify.annotations.Nullable;

/** Applies rules to a function on regions. It serves one thread. */
final class RuleEvaluator {
  /** A few roundings in the nodes, the function and the sum. */
  private static final double ROUNDING = 0x1p-49;

  private final BlockFunction function;
  private final @Nullable PreciseFunction precise;
  private final Map<Integer, BlockFunction.Evaluator> evaluators = new HashMap<>();

  /** If {@code precise} is given, it has the last word on each value. */
  RuleEvaluator(BlockFunction function, @Nullable PreciseFunction precise) {
    this.function = function;
    this.precise = precise;
  }

  /** The nominal microseconds of one application. */
  static double cost(List<Rule> rules, BlockFunction function) {
    return 2
        + rules.stream()
            .mapToDouble(Rule::size)
            .reduce(0.003 + function.nominalCost(), (a, b) -> a * b)
        + rules.stream().mapToDouble(Rule::costOfError).sum();
  }

  /**
   * For two points, the error of the product rule is that of each rule on the function integrated
   * over the other point.
   */
  Region apply(List<Patch> patches, List<Rule> rules) {
    List<Cell> cells = patches.stream().map(Patch::cell).toList();
    Rule inner = rules.get(0);
    double[] innerWeights = patches.get(0).weights(inner);
    int dimension = inner.nodes.length;
    double[][] variables = new double[cells.size() * dimension][inner.size()];
    cells.get(0).map().apply(inner.nodes, variables);
    BlockFunction.Evaluator evaluator =
        evaluators.computeIfAbsent(inner.size(), function::evaluator);
    boolean isPair = cells.size() == 2;
    double[] outerWeights = isPair ? patches.get(1).weights(rules.get(1)) : new double[] {1};
    double[][] others = new double[dimension][isPair ? rules.get(1).size() : 1];
    if (isPair) {
      cells.get(1).map().apply(rules.get(1).nodes, others);
    }
    double[][] byInner = new double[2][inner.size()];
    double[][] byOuter = new double[2][others[0].length];
    boolean complex = false;
    for (int j = 0; j < others[0].length; j++) {
      for (int axis = 0; isPair && axis < dimension; axis++) {
        Arrays.fill(variables[dimension + axis], others[axis][j]);
      }
      Block values = evaluator.evaluate(variables);
      if (precise != null) {
        precise.correct(variables, values);
      }
      complex |= values.isComplex();
      for (int part = 0; part < (values.isComplex() ? 2 : 1); part++) {
        double[] row = part == 0 ? values.re() : values.im();
        byOuter[part][j] = Orthonormal.dot(innerWeights, row);
        if (j < outerWeights.length) {
          DoubleMap.addMultiple(byInner[part], outerWeights[j], row);
        }
      }
    }
    double weight = cells.get(0).weight() * (isPair ? cells.get(1).weight() : 1);
    double re = weight * Orthonormal.dot(outerWeights, byOuter[0]);
    double im = weight * Orthonormal.dot(outerWeights, byOuter[1]);
    double rounding =
        ROUNDING
            * weight
            * (size(innerWeights, byInner) + (isPair ? size(outerWeights, byOuter) : 0));
    double first = Arrays.stream(innerWeights).sum() * error(inner, byInner, complex && im != 0);
    double second =
        isPair
            ? Arrays.stream(outerWeights).sum() * error(rules.get(1), byOuter, complex && im != 0)
            : 0;
    return new Region(
        patches,
        re,
        im,
        weight * (first + second),
        weight * (first + second),
        rounding,
        second > first ? 1 : 0,
        null,
        1);
  }

  private static double error(Rule rule, double[][] values, boolean complex) {
    return rule.error(values[0]) + (complex ? rule.error(values[1]) : 0);
  }

  private static double size(double[] weights, double[][] values) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += Math.abs(weights[i]) * (Math.abs(values[0][i]) + Math.abs(values[1][i]));
    }
    return sum;
  }
}
