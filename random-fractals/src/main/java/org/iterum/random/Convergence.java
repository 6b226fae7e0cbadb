package org.iterum.random;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.api.Plot;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.value.Samples;
import org.iterum.core.value.Value;
import org.iterum.random.tree.ConstructionTree;
import org.iterum.random.tree.Ensemble;
import org.iterum.random.tree.Realisation;

/**
 * Measures how fast μₙ settles, beside the theorems' bounds.
 *
 * <p>With random mass, ℓp* is between reweighted measures (4.12), in which the mass at the deepest
 * level stands for X*. That leaves (4.14) true, because only the mean of X* enters it.
 */
public final class Convergence {
  private static final int TREES_FOR_CONSTANTS = 8;

  private final RandomFractal fractal;
  private final Scalar p;
  private final List<Scalar> start;
  private final Realisation deepest;
  private final int trees;

  /**
   * Compares each level with level {@code depth} on some trees, starting from a unit mass at a
   * point.
   */
  public Convergence(
      RandomFractal fractal, Scalar p, List<Scalar> start, int depth, int trees, long seed) {
    this.fractal = fractal;
    this.p = p;
    this.start = start;
    this.trees = fractal.isRandom() ? trees : 2;
    deepest =
        ConstructionTree.of(fractal.law(), seed)
            .at(depth)
            .from(PointCloud.of(List.of(new PointCloud.Atom(start, Scalar.ONE))));
  }

  /**
   * Returns the plots {@code distance} and {@code function}; a Lipschitz constant that is not given
   * is estimated.
   */
  public Result measure(Expression function, OptionalDouble lipschitz, Context context) {
    Theorems theorems = fractal.theorems(p, start);
    List<Value> distances = distances(context);
    int depth = deepest.depth();
    Result.Builder result =
        fractal
            .result()
            .method("simulate")
            .value("rate", fractal.quantity(theorems.rate()))
            .value("first", fractal.quantity(distances.get(0)))
            .value("last", fractal.quantity(distances.get(depth - 1)))
            .value("depth", Quantity.exact(depth))
            .plot(
                "distance",
                plot(
                    (fractal.averages().keepsMass() ? "Distance" : "Reweighted distance")
                        + " from level "
                        + depth
                        + ", p = "
                        + p,
                    "ℓp*(μn, μm)",
                    distances,
                    theorems::bound));
    if (!Double.isFinite(theorems.bound(0))) {
      result.warning("no theorem bounds the distance for p = " + p + "; see type: contraction");
    }
    double[][] integrals = Ensemble.integrals(deepest, 0, function, trees, context);
    List<Value> gaps =
        IntStream.range(0, depth)
            .mapToObj(
                n ->
                    Samples.mean(
                        IntStream.range(0, trees)
                            .mapToDouble(k -> Math.abs(integrals[n][k] - integrals[depth][k]))
                            .toArray()))
            .toList();
    return result
        .plot(
            "function",
            plot(
                "Integrals of f = " + function + " against level " + depth,
                "E|μn(f) − μm(f)|",
                gaps,
                functionBound(function, lipschitz, result)))
        .build();
  }

  private List<Value> distances(Context context) {
    Realisation last = deepest;
    double exponent = p.doubleValue();
    double[][] distances =
        Ensemble.of(
            trees,
            Double.POSITIVE_INFINITY,
            context,
            index -> {
              Realisation fine = last.on(last.tree().sample(index));
              Optional<PointCloud> atoms = fine.atoms();
              return IntStream.range(0, fine.depth())
                  .mapToDouble(
                      n ->
                          RandomDistances.between(
                              exponent, fine.at(n).reweighted(fine.depth() - n).atoms(), atoms))
                  .toArray();
            });
    return Arrays.stream(distances).map(samples -> RandomDistances.compound(p, samples)).toList();
  }

  /**
   * Lip f times the bound in ℓ1*, which is the best of all p ≥ 1, and the mass still to come
   * (Theorem 4.3).
   */
  private IntToDoubleFunction functionBound(
      Expression function, OptionalDouble lipschitz, Result.Builder result) {
    Theorems theorems = fractal.theorems(Scalar.ONE, start);
    boolean keepsMass = fractal.averages().keepsMass();
    double spread =
        keepsMass
            ? 0
            : fractal.averages().weightPower(2).versusOne() >= 0
                ? Double.POSITIVE_INFINITY
                : Math.sqrt(fractal.mass().moments(2).get(1).upper() - 1);
    if (!Double.isFinite(theorems.bound(0) + spread)) {
      result.warning(
          "no bound is drawn for the function: that needs lambda below 1 at p = 1 and, with random"
              + " mass, nu below 1");
      return n -> Double.POSITIVE_INFINITY;
    }
    if (lipschitz.isEmpty() && function.degree().orElse(2) > 1) {
      result.warning(
          "the function's bound uses the steepest slope seen on the atoms, and is not proved; give"
              + " lipschitz");
    }
    if (!keepsMass) {
      result.warning(
          "the function's bound uses the largest |f| seen on the atoms, and is not proved");
    }
    Integrand integrand = Integrand.of(function, deepest.dimension());
    double slope =
        lipschitz.orElseGet(
            () ->
                Math.sqrt(
                    largest(
                        Expression.sum(
                            function.variables().stream()
                                .collect(
                                    Collectors.groupingBy(
                                        integrand::index,
                                        TreeMap::new,
                                        Collectors.mapping(
                                            function::derivative, Collectors.toList())))
                                .values()
                                .stream()
                                .map(Expression::sum)
                                .map(partial -> partial.multiply(partial))
                                .toList()))));
    double height = keepsMass ? 0 : largest(function);
    double nu = fractal.averages().weightPower(2).upper();
    return n -> slope * theorems.bound(n) + height * spread * Math.pow(nu, n / 2.0);
  }

  private double largest(Expression formula) {
    BlockFunction.Evaluator evaluator = Ensemble.compile(formula, deepest.dimension()).evaluator(1);
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    for (int k = 0; k < Math.min(trees, TREES_FOR_CONSTANTS) * (deepest.depth() + 1); k++) {
      deepest
          .on(deepest.tree().sample(k / (deepest.depth() + 1)))
          .at(k % (deepest.depth() + 1))
          .forEachAtom(
              (point, mass) -> {
                double value =
                    evaluator.evaluate(
                            Arrays.stream(point)
                                .mapToObj(x -> new double[] {x})
                                .toArray(double[][]::new))
                        .re()[0];
                values.accept(Double.isNaN(value) ? 0 : Math.abs(value));
              });
    }
    return values.getMax();
  }

  private static Plot plot(
      String title, String label, List<Value> measured, IntToDoubleFunction bound) {
    boolean isPositive = measured.stream().anyMatch(value -> value.doubleValue() > 0);
    Plot plot =
        Plot.of(
                title,
                Plot.Axis.of("n"),
                isPositive ? Plot.Axis.of(label).logarithmic() : Plot.Axis.of(label))
            .with(
                "measured",
                Plot.Style.POINTS,
                IntStream.range(0, measured.size())
                    .mapToObj(
                        n ->
                            new Plot.Point(
                                n, measured.get(n).doubleValue(), measured.get(n).error()))
                    .toList());
    return !Double.isFinite(bound.applyAsDouble(0))
        ? plot
        : plot.with(
            "bound",
            Plot.Style.LINE,
            IntStream.range(0, measured.size())
                .mapToObj(n -> new Plot.Point(n, bound.applyAsDouble(n), 0))
                .toList());
  }
}
