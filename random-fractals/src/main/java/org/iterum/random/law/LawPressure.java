package org.iterum.random.law;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.pressure.Claim;
import org.iterum.core.pressure.Hypothesis;
import org.iterum.core.pressure.Pressure;
import org.iterum.core.pressure.Request;
import org.iterum.core.pressure.Roots;
import org.iterum.core.pressure.Spectrum;
import org.iterum.core.value.Assumption;
import org.iterum.core.value.SpectrumPoint;
import org.iterum.core.value.TrackedReal;
import org.iterum.random.law.PowerMean.Part;
import org.iterum.random.variable.Effort;
import org.jspecify.annotations.Nullable;

/**
 * The dimensions that almost every surviving realisation has. An instance serves one thread.
 *
 * <p>The formulas hold for similarities that satisfy the open set condition (Falconer;
 * Mauldin–Williams; Graf; Arbeiter–Patzschke). Where that is not proved, they only bound a
 * dimension from above, as that of the affine hull does, and a value spans all that is possible.
 */
@Internal
public final class LawPressure implements Roots {
  private final LawMeans means;
  private final PowerMean phi;
  private final @Nullable Assumption assumed;
  private final boolean hasSimilarities;
  private final InvariantHull hull;
  private final RandomSpectrum formula;
  private RandomOpenSet.@Nullable Finding finding;
  private @Nullable Hypothesis hypothesis;
  private @Nullable Boolean isLebesgue;

  /** Takes a law, and the caller's word that the open set condition holds, if that is given. */
  public LawPressure(LawMeans means, @Nullable Assumption assumed) {
    this.means = means;
    this.assumed = assumed;
    phi = means.phi();
    hasSimilarities = means.bounds().areSimilarities();
    hull = InvariantHull.of(means.law(), means.allowance());
    formula = new RandomSpectrum(means, this::isLebesgue);
  }

  static Pressure of(ScalingLaw law) {
    return Pressure.of(
        Pressure.OF_SET_AND_MEASURE,
        Set.of("assume", "samples"),
        request -> {
          int samples = Objects.requireNonNullElse(request.hints().samples(), Effort.SAMPLES);
          InvalidInputException.requireRange("samples", samples, 2, Effort.MAX_SAMPLES);
          Accuracy accuracy = request.accuracy();
          return context -> {
            Effort effort = Effort.of(accuracy, samples, context.seed());
            Budget budget = request.budgets().apply(Budget.NUMERICAL_SECONDS);
            LawMeans means = new LawMeans(law, accuracy, effort, budget);
            return new LawPressure(means, request.hints().assume()).answer(request, context);
          };
        });
  }

  /** Answers a request. One thread takes a plot's orders, since they start from each other. */
  public Result answer(Request request, Context context) {
    Optional<Result> trivial = request.isOfSet() ? ofFiniteSupport() : Optional.empty();
    if (trivial.isPresent()) {
      return trivial.get();
    }
    if (request.spectrum() != null) {
      requireSpectrum(request.leastOrder());
    } else if (!request.isOfSet()) {
      requireMeasure();
    }
    Result.Builder result = claim(request.isOfSet()).answer(this, request, context.withThreads(1));
    means.averages().caveats().forEach(result::warning);
    if (!hypothesis().assumptions().isEmpty() && !means.bounds().haveNormsUpTo(Scalar.ONE)) {
      result.warning("some maps may expand, and the formula is proved only for contractions");
    }
    if (!holds() && hull.dimension() == 0) {
      result.warning("all maps keep one point, which is the whole support");
    }
    formula.shortfall().ifPresent(result::incomplete);
    return result.build();
  }

  private Claim claim(boolean isOfSet) {
    return new Claim(
        hypothesis(),
        isOfSet ? this::ofSeparatedPart : () -> TrackedReal.ZERO,
        TrackedReal.of(hull.dimension()),
        method());
  }

  @Override
  public String method() {
    return phi.isFinite()
        ? Roots.super.method()
        : phi.guarantee() == Guarantee.ESTIMATE ? "quadrature" : "sampling";
  }

  /** The dimension 0, if the tree cannot keep branching. */
  private Optional<Result> ofFiniteSupport() {
    TrackedReal growth = means.phi(Part.VALUE, 0, 0);
    TrackedReal branching = diesOut(growth) ? growth : phi.branching();
    if (!diesOut(branching)) {
      return Optional.empty();
    }
    String reason =
        diesOut(growth)
            ? "a node has "
                + growth
                + " living children on average, so almost surely the tree dies out or is a single"
                + " path"
            : "so many maps collapse to a point that the support is finite";
    Quantity zero = TrackedReal.ZERO.restingOn(branching).toQuantity(means.accuracy());
    return Optional.of(Result.builder().value(zero).warning(reason).build());
  }

  /** Returns the s with E Σ rᵢ^s = 1, or infinity if that is not known to be a bound. */
  @Override
  public Quantity support(Accuracy accuracy) {
    String failure = "the mean sum of r^s never falls to 1: the maps do not contract enough";
    TrackedReal root = supportFormula(phi).orElseThrow(() -> new NoResultException(failure));
    return (holds() || isCompact() ? root : TrackedReal.INFINITY).toQuantity(accuracy);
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
    return PowerMean.ofPart(finding().part(), means.effort(), means.budget())
        .flatMap(LawPressure::supportFormula)
        .filter(root -> root.sign() > 0)
        .orElse(TrackedReal.ZERO);
  }

  /** Cells cover the support only if offsets have a moment of its dimension, or of the hull's. */
  private boolean isCompact() {
    TrackedReal moment = means.averages().offsetMoment(Math.max(1, hull.dimension()));
    return moment.isFinite() && !moment.isDoubtful();
  }

  /** Returns E Σ pᵢ log pᵢ / E Σ pᵢ log rᵢ. */
  @Override
  public Quantity entropy(Accuracy accuracy) {
    return means.phi(Part.BY_Q, 1, 0).divide(means.phi(Part.BY_S, 1, 0)).toQuantity(accuracy);
  }

  @Override
  public Quantity tau(Scalar q, Accuracy accuracy) {
    return formula.tau(q).toQuantity(accuracy);
  }

  @Override
  public DoubleFunction<SpectrumPoint> curve(double from, double to, int points) {
    DoubleFunction<SpectrumPoint> curve = formula.between(from, to);
    return q -> {
      synchronized (formula) {
        return curve.apply(q);
      }
    };
  }

  /** Returns the spectrum between two orders, with errors that allow for overlaps. */
  public DoubleFunction<SpectrumPoint> spectrum(double from, double to) {
    requireSpectrum(from);
    return claim(false).curve(this, new Spectrum(null, from, to, 1));
  }

  private void requireMeasure() {
    if (means.isDegenerate()) {
      throw new NoResultException(
          "the mass tends to 0 almost surely, since E sum p log p is not below 0; there is no"
              + " measure");
    }
    if (means.phi(Part.BY_S, 1, 0).sign() >= 0) {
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
              ? RandomOpenSet.of(means.law(), hull, means.allowance())
              : RandomOpenSet.Finding.NOTHING;
    }
    return finding;
  }

  private Hypothesis hypothesis() {
    if (hypothesis == null) {
      Hypothesis found =
          !hasSimilarities
              ? Hypothesis.onlyBounds("the maps are not known to be similarities")
              : finding().holds()
                  ? Hypothesis.proved()
                  : Hypothesis.undecided("the pieces may overlap");
      hypothesis =
          found.assuming(
              assumed, () -> supportFormula(phi).orElse(TrackedReal.ZERO), hull.dimension());
    }
    return hypothesis;
  }

  /** Whether the formulas hold, by a proof or on the caller's word. */
  private boolean holds() {
    return hypothesis().holdsAt(0);
  }

  /** Pieces that do not overlap, and whose weights are their volumes, fill the open set evenly. */
  private boolean isLebesgue() {
    if (isLebesgue == null) {
      isLebesgue =
          holds()
              && means.averages().provesMass()
              && means.bounds().weighByVolume(hull.dimension());
    }
    return isLebesgue;
  }
}
