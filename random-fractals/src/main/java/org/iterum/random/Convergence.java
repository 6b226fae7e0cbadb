package org.iterum.random;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Plot;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.expression.Enclosure;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Interval;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.value.TrackedReal;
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
  private final RandomFractal fractal;
  private final Scalar p;
  private final List<Scalar> start;
  private final Realisation deepest;
  private final int trees;
  private final TreeSamples sampled;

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
    sampled = new TreeSamples(List.of(fractal.law()));
    deepest =
        ConstructionTree.of(fractal.law(), seed)
            .at(depth)
            .from(PointCloud.of(List.of(new PointCloud.Atom(start, Scalar.ONE))));
  }

  /**
   * Returns the plots {@code distance} and {@code function}. A Lipschitz constant that is not given
   * is taken from the function's enclosure on a box that holds all atoms.
   */
  public Result measure(Expression function, OptionalDouble lipschitz, Context context) {
    Theorems theorems = fractal.theorems(p, start);
    List<TrackedReal> distances = distances(context);
    int depth = deepest.depth();
    String distance = fractal.averages().keepsMass() ? "Distance" : "Reweighted distance";
    String title = distance + " from level " + depth + ", p = " + p;
    Result.Builder result = fractal.means().result().method("simulate");
    result
        .value("rate", fractal.quantity(theorems.rate()))
        .value("first", fractal.quantity(distances.get(0)))
        .value("last", fractal.quantity(distances.get(depth - 1)))
        .value("depth", Quantity.exact(depth))
        .plot("distance", plot(title, "ℓp*(μn, μm)", distances, theorems::bound));
    if (!Double.isFinite(theorems.bound(0))) {
      result.warning("no theorem bounds the distance for p = " + p + "; see type: contraction");
    }
    double[][] integrals = Ensemble.integrals(deepest, 0, function, trees, context);

    List<TrackedReal> gaps = new ArrayList<>();
    for (int n = 0; n < depth; n++) {
      double[] differences = MathArrays.ebeSubtract(integrals[n], integrals[depth]);
      gaps.add(sampled.mean(Arrays.stream(differences).map(Math::abs).toArray()));
    }
    IntToDoubleFunction bound = functionBound(function, lipschitz, result);
    String ofFunction = "Integrals of f = " + function + " against level " + depth;
    return result.plot("function", plot(ofFunction, "E|μn(f) − μm(f)|", gaps, bound)).build();
  }

  private List<TrackedReal> distances(Context context) {
    Realisation last = deepest;
    double exponent = p.doubleValue();
    Ensemble.Statistic byLevel =
        index -> {
          Realisation fine = last.on(last.tree().sample(index));
          Optional<PointCloud> atoms = fine.atoms();
          return IntStream.range(0, fine.depth())
              .mapToObj(n -> fine.at(n).reweighted(fine.depth() - n).atoms())
              .mapToDouble(coarse -> RandomDistances.between(exponent, coarse, atoms))
              .toArray();
        };

    double rounding = 2 * RandomDistances.rounding(p, deepest);
    return Arrays.stream(Ensemble.of(trees, context, byLevel))
        .map(samples -> RandomDistances.compound(p, samples, sampled))
        .map(distance -> distance.widen(rounding, Guarantee.ESTIMATE))
        .toList();
  }

  /**
   * Lip f times the bound in ℓ1*, which is the best of all p ≥ 1, and the mass still to come
   * (Theorem 4.3).
   */
  private IntToDoubleFunction functionBound(
      Expression function, OptionalDouble lipschitz, Result.Builder result) {
    Theorems theorems = fractal.theorems(Scalar.ONE, start);
    boolean keepsMass = fractal.averages().provesMass();
    double spread =
        keepsMass
            ? 0
            : fractal.averages().weightPower(2).versusOne() >= 0
                ? Double.POSITIVE_INFINITY
                : Math.sqrt(fractal.mass().moments(2).get(1).subtract(TrackedReal.ONE).upper());
    if (!Double.isFinite(theorems.bound(0) + spread)) {
      result.warning(
          "no bound is drawn for the function: that needs lambda below 1 at p = 1 and, with random"
              + " mass, nu below 1");
      return n -> Double.POSITIVE_INFINITY;
    }
    Interval[] box = fractal.means().bounds().reach(start).sides();
    double slope = lipschitz.orElseGet(() -> steepest(function, box));
    double height = keepsMass ? 0 : enclose(function, box).magnitude();
    if (!Double.isFinite(slope + height)) {
      result.warning(
          "no bound is drawn for the function: "
              + (Double.isFinite(slope)
                  ? "with random mass it must be proved bounded on the atoms"
                  : "its slope is not proved bounded on the atoms; give lipschitz"));
      return n -> Double.POSITIVE_INFINITY;
    }
    Interval nu = Interval.of(keepsMass ? 0 : fractal.averages().weightPower(2).upper()).sqrt();
    return n ->
        Interval.of(theorems.bound(n))
            .multiply(slope)
            .add(nu.pow(n).multiply(height).multiply(spread))
            .upper();
  }

  /** An upper bound of the function's Lipschitz constant on a box. */
  private double steepest(Expression function, Interval[] box) {
    if (enclose(function, box).regularity() == Enclosure.Regularity.BROKEN
        && function.degree().isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    Integrand integrand = Integrand.of(function, deepest.dimension());
    Map<Integer, Expression> slopes = new TreeMap<>();
    for (String name : function.variables()) {
      slopes.merge(integrand.index(name), function.derivative(name), Expression::add);
    }
    return slopes.values().stream()
        .map(slope -> Interval.of(enclose(slope, box).magnitude()))
        .reduce(Interval.ZERO, Interval::hypot)
        .upper();
  }

  private Enclosure enclose(Expression formula, Interval[] box) {
    return Ensemble.compile(formula, deepest.dimension()).enclose(box);
  }

  private static Plot plot(
      String title, String label, List<TrackedReal> measured, IntToDoubleFunction bound) {
    boolean isPositive = measured.stream().anyMatch(value -> value.doubleValue() > 0);
    Plot.Axis up = isPositive ? Plot.Axis.of(label).logarithmic() : Plot.Axis.of(label);
    List<Plot.Point> points = new ArrayList<>();
    List<Plot.Point> bounds = new ArrayList<>();
    for (int n = 0; n < measured.size(); n++) {
      bounds.add(new Plot.Point(n, bound.applyAsDouble(n), 0));
      if (!measured.get(n).isDoubtful()) {
        points.add(new Plot.Point(n, measured.get(n).doubleValue(), measured.get(n).error()));
      }
    }
    Plot plot = Plot.of(title, Plot.Axis.of("n"), up).with("measured", Plot.Style.POINTS, points);
    return Double.isFinite(bound.applyAsDouble(0))
        ? plot.with("bound", Plot.Style.LINE, bounds)
        : plot;
  }
}
