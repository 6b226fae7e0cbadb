package org.iterum.random;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Interval;
import org.iterum.core.value.Assumption;
import org.iterum.core.value.DimensionRange;
import org.iterum.core.value.SpectrumPoint;
import org.iterum.core.value.TrackedReal;
import org.iterum.random.law.InvariantHull;
import org.iterum.random.law.PowerMean;
import org.iterum.random.law.PowerMean.Part;
import org.iterum.random.law.RandomOpenSet;
import org.iterum.random.law.Root;
import org.jspecify.annotations.Nullable;

/**
 * The dimensions that almost every surviving realisation has. An instance serves one thread.
 *
 * <p>The formulas hold for similarities that satisfy the open set condition (Falconer;
 * Mauldin–Williams; Graf; Arbeiter–Patzschke). Where that is not proved, they only bound a
 * dimension from above, as that of the affine hull does, and a value spans all that is possible.
 */
public final class RandomDimensions {
  private static final String LOWER_BOUND = "lower-bound";

  private final RandomFractal fractal;
  private final PowerMean phi;
  private final boolean assumesOpenSet;
  private final boolean hasSimilarities;
  private final InvariantHull hull;
  private final RandomSpectrum formula;
  private RandomOpenSet.@Nullable Finding finding;
  private @Nullable Boolean isLebesgue;

  RandomDimensions(RandomFractal fractal, boolean assumesOpenSet) {
    this.fractal = fractal;
    this.assumesOpenSet = assumesOpenSet;
    phi = fractal.phi();
    hasSimilarities = fractal.bounds().areSimilarities();
    hull = InvariantHull.of(fractal.law(), fractal.allowance());
    formula = new RandomSpectrum(fractal, this::isLebesgue);
  }

  /**
   * Returns the dimensions on the caller's word that a hypothesis holds, if one is given. They are
   * refused if it cannot.
   */
  @Internal
  public RandomDimensions assuming(@Nullable Assumption assumption) {
    return assumption == null ? this : new RandomDimensions(fractal, true);
  }

  /** Returns the Hausdorff and box dimension of the support: the s with E Σ rᵢ^s = 1. */
  public Result ofSupport() {
    TrackedReal growth = fractal.phi(Part.VALUE, 0, 0);
    if (diesOut(growth)) {
      return Result.builder()
          .value(fractal.quantity(TrackedReal.ZERO.restingOn(growth)))
          .warning(
              "a node has "
                  + growth
                  + " living children on average, so almost surely the tree dies out or is a single"
                  + " path")
          .build();
    }
    TrackedReal branching = phi.branching();
    if (diesOut(branching)) {
      return Result.builder()
          .value(fractal.quantity(TrackedReal.ZERO.restingOn(branching)))
          .warning("so many maps collapse to a point that the support is finite")
          .build();
    }
    TrackedReal root =
        supportFormula(phi)
            .orElseThrow(
                () ->
                    new NoResultException(
                        "the mean sum of r^s never falls to 1: the maps do not contract enough"));
    return holds()
        ? asFormula(root)
        : asRange(ofSeparatedPart(), isCompact() ? root : TrackedReal.INFINITY, Bound.UPPER);
  }

  private static boolean diesOut(TrackedReal growth) {
    return growth.versusOne() < 0 || growth.subtract(TrackedReal.ONE).isZero();
  }

  /** The root of φ(0, s) = 1, which is 0 unless the tree can keep branching. */
  private static Optional<TrackedReal> supportFormula(PowerMean phi) {
    TrackedReal branching = phi.branching();
    if (diesOut(branching)) {
      return Optional.of(TrackedReal.ZERO.restingOn(branching));
    }
    Optional<TrackedReal> root =
        Root.falling(phi, 0, 0.5).map(found -> found.refined(phi, Scalar.ZERO));
    if (root.isPresent() || branching.versusOne() > 0) {
      return root;
    }
    // φ is convex and starts at 1 within its error, so it may pass 1 just above 0.
    return DoubleStream.of(1e-9, 1e-6, 1e-3)
        .filter(s -> phi.of(Part.VALUE, Scalar.ZERO, Scalar.of(s)).versusOne() < 0)
        .mapToObj(s -> TrackedReal.of(0, s, phi.guarantee()))
        .findFirst();
  }

  /** Every surviving tree holds a surviving one of any part of the law that can survive. */
  private TrackedReal ofSeparatedPart() {
    return PowerMean.ofPart(finding().part(), fractal.effort(), fractal.budget())
        .flatMap(RandomDimensions::supportFormula)
        .filter(root -> root.sign() > 0)
        .orElse(TrackedReal.ZERO);
  }

  /** Cells cover the support only if offsets have a moment of its dimension, or of the hull's. */
  private boolean isCompact() {
    TrackedReal moment = fractal.averages().offsetMoment(Math.max(1, hull.dimension()));
    return moment.isFinite() && !moment.isDoubtful();
  }

  /** Returns the dimension of the measure: E Σ pᵢ log pᵢ / E Σ pᵢ log rᵢ. */
  public Result ofMeasure() {
    requireMeasure();
    return ofMeasure(fractal.phi(Part.BY_Q, 1, 0).divide(fractal.phi(Part.BY_S, 1, 0)));
  }

  /** Returns the correlation dimension τ(2). */
  public Result correlation() {
    requireMeasure();
    return ofMeasure(formula.tau(Scalar.of(2)));
  }

  private Result ofMeasure(TrackedReal value) {
    return holds() ? asFormula(value) : asRange(TrackedReal.ZERO, value, Bound.UPPER);
  }

  /** Returns τ(q), the exponent with which Σ μ(cell)^q shrinks. */
  public Result tau(Scalar q) {
    requireSpectrum(q.doubleValue());
    TrackedReal tau = formula.tau(q);
    if (holds()) {
      return asFormula(tau);
    }
    TrackedReal excess = TrackedReal.of(q.subtract(Scalar.ONE), phi.bits());
    TrackedReal ofHull = excess.multiply(TrackedReal.of(hull.dimension()));
    return excess.sign() >= 0
        ? asRange(TrackedReal.ZERO, tau, ofHull, Bound.UPPER)
        : asRange(TrackedReal.ZERO, tau, q.signum() < 0 ? tau : ofHull, Bound.LOWER);
  }

  /** Returns the spectrum between two orders, as a function that serves many threads. */
  public DoubleFunction<SpectrumPoint> spectrum(double from, double to) {
    requireSpectrum(from);
    boolean holds = holds();
    DoubleFunction<SpectrumPoint> curve = formula.between(holds ? from : from - 1, to);
    return q -> {
      synchronized (formula) {
        return holds ? curve.apply(q) : withOverlaps(curve, q);
      }
    };
  }

  /**
   * Overlaps move τ toward 0. It stays concave and rising, so α is at most the slope of a chord
   * that ends at q.
   */
  private SpectrumPoint withOverlaps(DoubleFunction<SpectrumPoint> curve, double q) {
    Interval tau = possible(curve.apply(q));
    double rise = tau.subtract(possible(curve.apply(q - 1))).upper();
    double steepest = q >= 2 ? Math.min(rise, Math.nextUp(tau.upper() / (q - 1))) : rise;
    return RandomSpectrum.enclosing(q, tau, new Interval(0, steepest));
  }

  private Interval possible(SpectrumPoint point) {
    Interval tau = Interval.around(point.tau(), point.tauError()).hull(Interval.ZERO);
    Interval ofHull = Interval.of(point.q()).subtract(Interval.ONE).multiply(hull.dimension());
    return point.q() < 0 && hull.dimension() > 0 ? tau : tau.intersect(ofHull.hull(Interval.ZERO));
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

  private void requireSpectrum(double least) {
    if (!hasSimilarities) {
      throw new NoResultException(
          "the spectrum is known only for similarities, and these maps are not known to be");
    }
    requireMeasure();
    if (least < 1 && !holds() && !(isCompact() && supportFormula(phi).isPresent())) {
      throw new NoResultException(
          "the support is not known to be bounded, so tau may be infinite; take q from 1");
    }
  }

  private RandomOpenSet.Finding finding() {
    if (finding == null) {
      finding =
          hasSimilarities
              ? RandomOpenSet.of(fractal.law(), hull, fractal.allowance())
              : RandomOpenSet.Finding.NOTHING;
    }
    return finding;
  }

  /** Whether the formulas hold, by a proof or on the caller's word. */
  private boolean holds() {
    if (finding().holds() || !assumesOpenSet || !hasSimilarities) {
      return finding().holds();
    }
    Optional<TrackedReal> root = supportFormula(phi);
    if (root.filter(s -> s.subtract(TrackedReal.of(hull.dimension())).sign() > 0).isPresent()) {
      throw new NoResultException(
          "the open set condition cannot hold: the formula gives "
              + root.get()
              + ", but the support lies in a space of dimension "
              + hull.dimension()
              + "; remove assume");
    }
    return true;
  }

  /** Pieces that do not overlap, and whose weights are their volumes, fill the open set evenly. */
  private boolean isLebesgue() {
    if (isLebesgue == null) {
      isLebesgue =
          holds()
              && fractal.averages().provesMass()
              && fractal.bounds().weighByVolume(hull.dimension());
    }
    return isLebesgue;
  }

  /** Which side of a number the formula bounds. */
  private enum Bound {
    UPPER,
    LOWER
  }

  private Result asFormula(TrackedReal value) {
    return withCaveats(Result.builder().value(fractal.quantity(value))).build();
  }

  private Result asRange(TrackedReal proved, TrackedReal formulaValue, Bound side) {
    return asRange(proved, formulaValue, TrackedReal.of(hull.dimension()), side);
  }

  /** The range from a proved end to the nearer of the formula and what the hull allows. */
  private Result asRange(
      TrackedReal proved, TrackedReal formulaValue, TrackedReal ofHull, Bound side) {
    if (hull.dimension() == 0) {
      return fractal
          .result()
          .value(fractal.quantity(TrackedReal.ZERO))
          .value(side == Bound.UPPER ? DimensionRange.UPPER_BOUND : LOWER_BOUND, Quantity.exact(0))
          .warning("all maps keep one point, which is the whole support")
          .build();
    }
    boolean isCapped =
        formulaValue.isDoubtful()
            || (side == Bound.UPPER
                ? formulaValue.upper() > ofHull.upper()
                : formulaValue.lower() < ofHull.lower());
    TrackedReal end = isCapped ? ofHull : formulaValue;
    Quantity range =
        end.isDoubtful()
            ? fractal.quantity(end)
            : DimensionRange.between(
                proved.toBall(phi.bits()),
                end.toBall(phi.bits()),
                Collections.max(List.of(proved.guarantee(), end.guarantee(), Guarantee.BOUND)),
                fractal.accuracy(),
                doubt());
    return fractal
        .result()
        .value(range)
        .value(
            side == Bound.UPPER ? DimensionRange.UPPER_BOUND : LOWER_BOUND, fractal.quantity(end))
        .build();
  }

  private String doubt() {
    return hasSimilarities
        ? "the pieces may overlap, since the open set condition is not proved, so the formula is"
            + " only a bound; if you know that it holds, add assume: open-set"
        : "the maps are not known to be similarities, so their Lipschitz constants give only an"
            + " upper bound";
  }

  /** Adds what the values so far rest on, and why any of them is only a range. */
  @Internal
  public Result.Builder withCaveats(Result.Builder result) {
    fractal.averages().caveats().forEach(result::warning);
    if (!holds()) {
      result.warning(doubt());
    } else if (!finding().holds()) {
      result.warning(Assumption.OPEN_SET.warning());
      if (!fractal.bounds().haveNormsUpTo(Scalar.ONE)) {
        result.warning("some maps may expand, and the formula is proved only for contractions");
      }
    }
    formula.shortfall().ifPresent(result::incomplete);
    return result;
  }
}
