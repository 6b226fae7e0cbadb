package org.iterum.expectations.cubature;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.expression.Block;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.expression.Enclosure;
import org.iterum.core.expression.Features;
import org.iterum.core.number.Interval;
import org.iterum.expectations.cubature.Panel.Weights;
import org.jspecify.annotations.Nullable;

/** Applies rules to a function on regions. It serves one thread. */
final class RuleEvaluator {
  /** A few roundings in the rule's weights and in the sum. */
  private static final double ROUNDING = 0x1p-50;

  /** The rounding of the values is enclosed at this many nodes. */
  private static final int PROBED_NODES = 3;

  /** The defect of a singular region without a value, in units of its typical size. */
  private static final double UNSEEN_SINGULARITY = 4;

  /** No enclosure backs the null rules on code, so they count this many times. */
  private static final double OPAQUE_SAFETY = 8;

  /** Stands for an error that overflows, so that sums and differences of errors stay numbers. */
  private static final double HUGE = 1e290;

  /** The weight of the second point of a function that has only one. */
  private static final Weights ALONE = new Weights(new double[] {1}, 1, 0);

  /** A product of cells, with its features, what they hide, and a rule for each cell. */
  record Job(CellProduct product, Features features, double hidden, List<Rule> rules) {
    double nodes() {
      return rules.stream().mapToDouble(Rule::size).reduce(1, (a, b) -> a * b);
    }

    /** Returns one of the nodes at which the rounding is looked at. */
    double[] probe(int number) {
      int dimension = rules.get(0).nodes.length;
      double[] point = new double[rules.size() * dimension];
      for (int side = 0; side < rules.size(); side++) {
        Rule rule = rules.get(side);
        int node = (PROBED_NODES - number) * (rule.weights.length - 1) / PROBED_NODES;
        double[] local = new double[dimension];
        Arrays.setAll(local, axis -> rule.nodes[axis][node]);
        double[] image = product.cells().get(side).map.apply(local);
        System.arraycopy(image, 0, point, side * dimension, dimension);
      }
      return point;
    }

    /** Returns how far rounding may move a node along each variable. */
    double[] slack() {
      int dimension = rules.get(0).nodes.length;
      double[] slack = new double[rules.size() * dimension];
      Arrays.setAll(slack, i -> product.cells().get(i / dimension).slack[i % dimension]);
      return slack;
    }
  }

  private final BlockFunction function;
  private final double safety;
  private final Map<Integer, BlockFunction.Evaluator> evaluators = new HashMap<>();

  RuleEvaluator(BlockFunction function, boolean isOpaque) {
    this.function = function;
    safety = isOpaque ? OPAQUE_SAFETY : 1;
  }

  /** The nominal microseconds of one application. */
  static double cost(Job job, BlockFunction function) {
    return 2
        + PROBED_NODES * function.enclosingCost()
        + job.nodes() * (0.003 + function.nominalCost())
        + job.rules().stream().mapToDouble(Rule::costOfError).sum();
  }

  /** Whether no rule would give a smaller error than the enclosure alone. */
  static boolean needsNoRule(Features features) {
    Enclosure range = features.range();
    return range.isBounded()
        && range.width() / 2 <= Math.max(features.hidden(), ROUNDING * features.size());
  }

  /**
   * Returns the region whose mean is known only from the enclosure.
   *
   * @param re holds the mean of the real part, if the function is bounded
   */
  static Region enclose(Job job, Interval re) {
    CellProduct product = job.product();
    Features features = job.features();
    if (!features.range().isBounded()) {
      // A part of the box may be all that is singular or overflows.
      double hidden = product.mass() * (UNSEEN_SINGULARITY * features.size() + job.hidden());
      double capped = hidden < HUGE ? hidden : HUGE;
      int side = product.largest(features);
      return product.cells().get(side).isAtom()
              || !(hidden < HUGE || product.cells().get(side).isResolvable())
          ? withoutValue(job, features.size())
          : new Region(product, 0, 0, 0, capped, 0, 0, side, features.isSingular(), 1);
    }
    Interval im = features.range().im();
    // A box reaches beyond the attractor, where a real function may turn complex.
    boolean mayBeReal = im.contains(0);
    double mass = product.mass();
    return new Region(
        product,
        mass * re.middle(),
        mayBeReal ? 0 : mass * im.middle(),
        0,
        Math.min(HUGE, mass * Math.max(re.radius(), mayBeReal ? im.magnitude() : im.radius())),
        0,
        (ROUNDING + product.massError()) * mass * features.size(),
        product.largest(features),
        false,
        1);
  }

  /** Applies the rules in doubles. */
  Region apply(Job job) {
    return apply(job, null, noise(job));
  }

  /**
   * For two points, the error of the product rule is that of each rule on the function integrated
   * over the other point.
   *
   * @param precise if given, it has the last word on each value
   * @param noise how far rounding moves one value
   */
  Region apply(Job job, @Nullable PreciseFunction precise, double noise) {
    List<Panel> panels = job.product().cells();
    boolean isPair = panels.size() == 2;
    Rule inner = job.rules().get(0);
    Weights ofInner = panels.get(0).weights(inner).orElse(null);
    Weights ofOuter = isPair ? panels.get(1).weights(job.rules().get(1)).orElse(null) : ALONE;
    if (ofInner == null || ofOuter == null) {
      return enclose(job, job.features().range().re());
    }
    double[] innerWeights = ofInner.each();
    double[] outerWeights = ofOuter.each();
    double[][] byInner = new double[2][inner.size()];
    double[][] byOuter = new double[2][isPair ? job.rules().get(1).size() : 1];
    sum(job, precise, innerWeights, outerWeights, byInner, byOuter);
    double weight = ofInner.factor() * ofOuter.factor();
    double re = weight * Orthonormal.dot(outerWeights, byOuter[0]);
    double im = weight * Orthonormal.dot(outerWeights, byOuter[1]);
    double size =
        Math.max(size(innerWeights, byInner), isPair ? size(outerWeights, byOuter) : 0) * weight;
    double first = safety * weight * total(innerWeights) * error(inner, byInner, im != 0);
    double second =
        isPair
            ? safety * weight * total(outerWeights) * error(job.rules().get(1), byOuter, im != 0)
            : 0;
    CellProduct product = job.product();
    Features features = job.features();
    if (!Double.isFinite(re + im + first + second)) {
      // Of code, the other nodes are all that is known.
      return withoutValue(
          job, Double.isNaN(features.size()) ? largest(byInner[0]) : features.size());
    }
    double hidden = Math.min(HUGE, product.mass() * job.hidden());
    return new Region(
        product,
        re,
        im,
        first + second,
        hidden,
        first + second,
        (ROUNDING + ofInner.error() + ofOuter.error()) * size + product.mass() * noise,
        hidden > first + second ? product.largest(features) : second > first ? 1 : 0,
        features.isSingular(),
        1);
  }

  /** Fills in the values at the nodes of each point, integrated over the other point. */
  private void sum(
      Job job,
      @Nullable PreciseFunction precise,
      double[] innerWeights,
      double[] outerWeights,
      double[][] byInner,
      double[][] byOuter) {
    List<Panel> panels = job.product().cells();
    Rule inner = job.rules().get(0);
    int dimension = inner.nodes.length;
    double[][] variables = new double[panels.size() * dimension][inner.size()];
    panels.get(0).map.apply(inner.nodes, variables);
    BlockFunction.Evaluator evaluator =
        evaluators.computeIfAbsent(inner.size(), function::evaluator);
    boolean isPair = panels.size() == 2;
    double[][] others = new double[dimension][byOuter[0].length];
    if (isPair) {
      panels.get(1).map.apply(job.rules().get(1).nodes, others);
    }
    for (int j = 0; j < others[0].length; j++) {
      for (int axis = 0; isPair && axis < dimension; axis++) {
        Arrays.fill(variables[dimension + axis], others[axis][j]);
      }
      Block values = evaluator.evaluate(variables);
      if (precise != null) {
        precise.correct(variables, values);
      }
      for (int part = 0; part < (values.isComplex() ? 2 : 1); part++) {
        double[] row = part == 0 ? values.re() : values.im();
        byOuter[part][j] = Orthonormal.dot(innerWeights, row);
        if (j < outerWeights.length) {
          DoubleMap.addMultiple(byInner[part], outerWeights[j], row);
        }
      }
    }
  }

  /** A node has overflowed, or has been rounded onto a singularity. */
  private static Region withoutValue(Job job, double size) {
    CellProduct product = job.product();
    Features features = job.features();
    if (features.range().isBounded()) {
      return enclose(job, features.range().re());
    }
    int side = product.largest(features);
    double defect =
        features.isSingular() && !product.cells().get(side).isAtom()
            ? UNSEEN_SINGULARITY * product.mass() * size
            : Double.POSITIVE_INFINITY;
    return new Region(product, 0, 0, defect, defect, defect, 0, side, features.isSingular(), 1);
  }

  /**
   * How far the rounding of a node and of the formula moves a value. Nodes beside a singularity or
   * on a jump are no guide to that, and the defect or the hidden error has them.
   */
  private double noise(Job job) {
    double[] slack = job.slack();
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int number = 0; number < PROBED_NODES; number++) {
      double[] point = job.probe(number);
      Interval[] box = new Interval[point.length];
      Arrays.setAll(box, i -> Interval.around(point[i], slack[i]));
      Enclosure value = function.enclose(box);
      if (value.isBounded() && value.regularity() != Enclosure.Regularity.BROKEN) {
        least = Math.min(least, value.width() / 2);
        most = Math.max(most, value.width() / 2);
      }
    }
    return job.features().isSingular() ? Math.min(least, most) : most;
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).filter(Double::isFinite).max().orElse(Double.NaN);
  }

  private static double total(double[] weights) {
    double sum = 0;
    for (double weight : weights) {
      sum += weight;
    }
    return Math.abs(sum);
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
