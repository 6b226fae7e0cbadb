package org.iterum.random;

import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.core.moments.SpectrumPoint;
import org.iterum.core.value.Value;
import org.iterum.random.law.PowerMean;
import org.iterum.random.law.PowerMean.Part;
import org.iterum.random.law.Root;

/**
 * The dimensions that almost every surviving realisation has, for similarities that satisfy the
 * open set condition (Falconer; Mauldin–Williams; Graf; Arbeiter–Patzschke). Its spectrum serves
 * many threads.
 */
public final class RandomDimensions {
  private static final int BISECTIONS = 36;

  /** The last order, on one side, up to which τ solves φ(q, −τ) = 1; beyond it τ is linear. */
  private record Edge(Root root, double beyond) {}

  private final RandomFractal fractal;
  private final PowerMean phi;

  RandomDimensions(RandomFractal fractal) {
    this.fractal = fractal;
    phi = fractal.phi();
  }

  /** Returns the Hausdorff and box dimension of the support: the s with E Σ rᵢ^s = 1. */
  public Result ofSupport() {
    Value growth = fractal.phi(Part.VALUE, 0, 0);
    if (growth.versusOne() < 0 || growth.subtract(Value.ONE).isZero()) {
      return Result.builder()
          .value(Quantity.exact(0))
          .warning(
              "a node has "
                  + growth
                  + " living children on average, so almost surely the tree dies out or is a single"
                  + " path")
          .build();
    }
    if (collapses() && phi.at(0, 1e-300).get(Part.VALUE) <= 1 + 1e-12) {
      return Result.builder()
          .value(Value.of(0, 1e-9, phi.guarantee()).toQuantity(fractal.accuracy()))
          .warning("so many maps collapse to a point that the support is countable")
          .build();
    }
    return report(
        Root.falling(phi, 0, 0.5)
            .map(root -> root.refined(phi, Scalar.ZERO))
            .orElseThrow(
                () ->
                    new NoResultException(
                        "the mean sum of r^s never falls to 1: the maps do not contract enough")));
  }

  /** Returns the dimension of the measure: E Σ pᵢ log pᵢ / E Σ pᵢ log rᵢ. */
  public Result ofMeasure() {
    requireMeasure();
    return report(fractal.phi(Part.BY_Q, 1, 0).divide(fractal.phi(Part.BY_S, 1, 0)));
  }

  /** Returns the correlation dimension τ(2). */
  public Result correlation() {
    return report(exponent(Scalar.of(2)));
  }

  /** Returns τ(q), the exponent with which Σ μ(cell)^q shrinks. */
  public Result tau(Scalar q) {
    requireSimilarities();
    return withCaveats(Result.builder().value(fractal.quantity(exponent(q)))).build();
  }

  /** Returns the spectrum between two orders. */
  public DoubleFunction<SpectrumPoint> spectrum(double from, double to) {
    requireSimilarities();
    requireMeasure();
    Edge left = edge(Math.min(from, 0));
    Edge right = edge(Math.max(to, 1));
    return q ->
        q < left.root().q()
            ? linear(left, q)
            : q > right.root().q()
                ? linear(right, q)
                : point(
                    Root.falling(phi, q, guess(q))
                        .orElseThrow(() -> new NoResultException("tau was not found at q = " + q)));
  }

  private Value exponent(Scalar q) {
    requireMeasure();
    if (collapses() && q.doubleValue() >= 1) {
      return Value.ZERO;
    }
    Edge edge = edge(q.doubleValue());
    if (edge.root().q() == q.doubleValue()) {
      return Value.ZERO.subtract(edge.root().refined(phi, q));
    }
    SpectrumPoint point = linear(edge, q.doubleValue());
    return Value.of(point.tau(), point.tauError(), phi.guarantee());
  }

  private boolean collapses() {
    return phi.at(1, 0).get(Part.BY_S) == Double.NEGATIVE_INFINITY;
  }

  private double guess(double q) {
    return (1 - q) * fractal.law().dimension() / 2;
  }

  /** Where f = qα − τ turns negative, cells of that kind are no longer found in a single tree. */
  private Edge edge(double order) {
    if (collapses()) {
      throw new NoResultException(
          "a map can collapse to a point, so the measure is all atoms: tau is 0 from q = 1, and not"
              + " known below");
    }
    Function<Double, Optional<Root>> admissible =
        q ->
            Root.falling(phi, q, guess(q))
                .filter(
                    root -> {
                      SpectrumPoint point = point(root);
                      return q * point.alpha() - point.tau() >= -Math.min(1e-10, point.error())
                          && Double.isFinite(point.error());
                    });
    Optional<Root> whole = admissible.apply(order);
    if (whole.isPresent()) {
      return new Edge(whole.get(), order);
    }
    Root inside =
        admissible
            .apply(order > 1 ? 1.0 : 0.0)
            .orElseThrow(
                () -> new NoResultException("tau was not found: the maps do not contract enough"));
    double outside = order;
    for (int step = 0;
        step < (phi.guarantee() == Guarantee.CONFIDENCE ? BISECTIONS / 3 : BISECTIONS);
        step++) {
      double middle = (inside.q() + outside) / 2;
      Optional<Root> root = admissible.apply(middle);
      inside = root.orElse(inside);
      outside = root.isPresent() ? outside : middle;
    }
    if (inside.q() == 0) {
      throw new NoResultException("the weights have no moments of negative order; take q from 0");
    }
    SpectrumPoint last = point(inside);
    if (last.f() > 3 * last.error() + (phi.guarantee() == Guarantee.CONFIDENCE ? 0.05 : 1e-4)) {
      throw new NoResultException(
          String.format(
              Locale.ROOT, "tau was not found beyond q = %.4g; keep q within that", last.q()));
    }
    return new Edge(inside, outside);
  }

  /** τ(q)/q is stationary at the edge, so the edge's place hardly matters. */
  private static SpectrumPoint linear(Edge edge, double q) {
    SpectrumPoint last = point(edge.root());
    double slope = last.tau() / last.q();
    double error =
        (last.tauError()
                    + (Math.abs(last.alpha() - slope) + last.error())
                        * Math.abs(edge.beyond() - last.q()))
                / Math.abs(last.q())
            + 1e-15 * Math.abs(slope);
    return new SpectrumPoint(q, q * slope, slope, Math.abs(q) * error, (1 + Math.abs(q)) * error);
  }

  private static SpectrumPoint point(Root root) {
    PowerMean.Sums sums = root.sums();
    double alpha = sums.get(Part.BY_Q) / sums.get(Part.BY_S);
    double alphaError =
        (sums.error(Part.BY_Q) + Math.abs(alpha) * sums.error(Part.BY_S))
                / Math.abs(sums.get(Part.BY_S))
            + (1 + Math.abs(alpha)) * root.error();
    return new SpectrumPoint(
        root.q(),
        -root.s(),
        alpha,
        root.error(),
        root.error() + (1 + Math.abs(root.q())) * alphaError);
  }

  private void requireMeasure() {
    if (fractal.isDegenerate()) {
      throw new NoResultException(
          "the mass tends to 0 almost surely, since E sum p log p is not below 0; there is no"
              + " measure");
    }
    if (fractal.phi(Part.BY_S, 1, 0).sign() >= 0) {
      throw new NoResultException(
          "the maps are not found to contract on average: E sum p log r must be below 0");
    }
  }

  private void requireSimilarities() {
    if (!fractal.law().probe().hasSimilarities()) {
      throw new NoResultException(
          "the spectrum is known only for similarities, and these maps are not known to be");
    }
  }

  private Result report(Value value) {
    int space = fractal.law().dimension();
    boolean exceeds = value.subtract(Value.of(space)).sign() > 0;
    Quantity capped = fractal.quantity(exceeds ? Value.of(space) : value);
    if (exceeds || !fractal.law().probe().hasSimilarities()) {
      return Result.builder()
          .value("upper-bound", capped)
          .warning(
              exceeds
                  ? "the formula gives "
                      + value
                      + ", more than the space holds, so the pieces overlap and only a bound is"
                      + " known"
                  : "the maps are not known to be similarities, so their Lipschitz constants give"
                      + " only an upper bound")
          .build();
    }
    return withCaveats(Result.builder().value(capped)).build();
  }

  /** Adds the hypotheses that the formulas need and that are not established. */
  @Internal
  public Result.Builder withCaveats(Result.Builder result) {
    if (fractal.law().base().isEmpty()) {
      result.warning(
          "this assumes that the pieces do not overlap (the open set condition), which is not"
              + " checked; with overlaps, dimensions can be lower");
    }
    if (fractal.law().probe().largestRatio() >= 1) {
      result.warning("some maps do not contract, and the formula is proved only for contractions");
    }
    return result;
  }
}
