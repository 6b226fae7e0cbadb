package org.iterum.core.affine.separation;

import java.util.List;
import java.util.Optional;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.value.Assumption;
import org.iterum.core.value.DimensionRange;
import org.iterum.core.value.TrackedReal;
import org.jspecify.annotations.Nullable;

/**
 * What can be proved of an attractor's Hausdorff and box dimensions.
 *
 * <p>Both are at most the affinity dimension of the maps within the {@link AffineHull}, and at most
 * the hull's dimension. If an open set meets the attractor, both are at least the root of Σ rˢ = 1
 * for the least stretches in any metric, which settles similarities. Without one they are at least
 * the dimension of a {@link SeparatedSubset}, and at least 1 if the attractor is connected.
 */
final class DimensionProof {
  private static final Evidence UNKNOWN =
      new Evidence(Evidence.Meeting.UNDECIDED, false, false, List.of("no open set was found"));

  private final AffineIfs system;
  private final Accuracy accuracy;
  private final @Nullable Assumption assumed;
  private final Budget budget;

  DimensionProof(AffineIfs system, Accuracy accuracy, @Nullable Assumption assumed, Budget budget) {
    this.system = system;
    this.accuracy = accuracy;
    this.assumed = assumed;
    this.budget = budget;
  }

  Result result(List<OpenShape> given) {
    Evidence separation = separation(system, given);
    Optional<List<Scalar>> plain = Similarities.plainRatios(system.maps());
    if (plain.isPresent() && separation.hasOpenSet()) {
      return Result.of(formula(moran(plain.get(), system.dimension())));
    }
    List<AffineMap> different = system.maps().stream().distinct().toList();
    Optional<AffineHull> hull = AffineHull.of(different, budget.share(0.5));
    int size = hull.map(AffineHull::dimension).orElse(system.dimension());
    if (size == 0) {
      return Result.of(formula(TrackedReal.ZERO));
    }
    List<AffineMap> fitted = Balance.of(hull.map(AffineHull::maps).orElse(different), budget);
    if ((size == 1
            && Attempt.of(() -> new Candidates(fitted, budget).fillAnInterval()).orElse(false))
        || isTile(separation)) {
      return Result.of(formula(TrackedReal.of(size)));
    }
    boolean isReduced =
        different.size() < system.maps().size() || (size < system.dimension() && plain.isEmpty());
    Evidence within =
        isReduced && !separation.isStrong()
            ? AffineHull.system(fitted).map(maps -> separation(maps, List.of())).orElse(UNKNOWN)
            : separation;
    Optional<List<Scalar>> ratios =
        plain.isPresent()
            ? Similarities.plainRatios(different)
            : Similarities.ratios(fitted, budget.share(0.3));
    Shape shape = new Shape(different, fitted, hull.isPresent(), within);
    return ratios.isPresent() ? ofSimilarities(shape, ratios.get()) : ofAffineMaps(shape);
  }

  /**
   * The different maps, as given and in fitted coordinates.
   *
   * @param isHull whether those are known to span no more than the attractor does
   */
  private record Shape(
      List<AffineMap> given, List<AffineMap> fitted, boolean isHull, Evidence separation) {
    int dimension() {
      return fitted.get(0).dimension();
    }

    String doubt() {
      return "the open set condition "
          + (separation.kind() == Evidence.Meeting.OVERLAPPING ? "fails" : "is not established")
          + " ("
          + String.join("; ", separation.evidence())
          + ")";
    }
  }

  private Evidence separation(AffineIfs maps, List<OpenShape> given) {
    Evidence separation = Evidence.of(maps, given, budget.share(0.6));
    if (assumed != null && separation.kind() == Evidence.Meeting.OVERLAPPING) {
      throw new NoResultException(
          "the open set condition cannot be assumed, since it fails ("
              + String.join("; ", separation.evidence())
              + "); remove assume");
    }
    return separation;
  }

  /** Images that have all the volume of an open set fill it, so the attractor is its closure. */
  private boolean isTile(Evidence separation) {
    return separation.hasOpenSet() && Volumes.totalVersusOne(system.maps(), budget).orElse(-1) == 0;
  }

  private TrackedReal moran(List<Scalar> ratios, int most) {
    return capped(Moran.root(ratios, AttractorDimensions.bits(accuracy)), most);
  }

  private static TrackedReal capped(TrackedReal value, int most) {
    return value.subtract(TrackedReal.of(most)).sign() > 0 ? TrackedReal.of(most) : value;
  }

  private Quantity formula(TrackedReal value) {
    return value.toQuantity(accuracy).withMethod("formula");
  }

  private Result ofSimilarities(Shape shape, List<Scalar> ratios) {
    TrackedReal upper = moran(ratios, shape.dimension());
    if (shape.separation().hasOpenSet()) {
      return Result.of(formula(upper));
    }
    if (assumed != null) {
      return Result.of(formula(upper).withWarning(assumed.warning()));
    }
    double[] stretches = ratios.stream().mapToDouble(r -> r.toInterval().lower()).toArray();
    boolean fails = shape.separation().kind() == Evidence.Meeting.OVERLAPPING;
    return range(
            withoutOpenSet(shape, stretches),
            upper,
            shape.doubt()
                + ", so only bounds are proved"
                + (fails
                    ? ", and assume: open-set cannot be used"
                    : "; assume: open-set gives the upper one as the value"))
        .build();
  }

  private Result ofAffineMaps(Shape shape) {
    boolean isWhole = shape.given().equals(system.maps());
    boolean isFull = shape.dimension() == system.dimension();
    Affinity affinity = Affinity.of(system.maps(), Accuracy.byDefault(), budget);
    Affinity within =
        isWhole && isFull ? affinity : Affinity.of(shape.fitted(), Accuracy.byDefault(), budget);
    double[] asGiven = leastStretches(shape.given());
    double[] asFitted = leastStretches(shape.fitted());
    Interval root = Moran.root(asGiven);
    Interval fittedRoot = Moran.root(asFitted);
    double conditional = Math.min(shape.dimension(), Math.max(0, root.max(fittedRoot).lower()));
    boolean isStrong = shape.separation().isStrong();
    double lower =
        isStrong
            ? Math.max(conditional, byConnection(shape, conditional))
            : withoutOpenSet(shape, root.lower() > fittedRoot.lower() ? asGiven : asFitted);
    Result.Builder result =
        range(
            lower,
            capped(within.upperBound(), shape.dimension()),
            "the maps are not similarities, so only bounds are proved, with or without assume:"
                + " open-set; for almost all offsets the dimension is the affinity dimension, if"
                + " the norms are below 1/2");
    if (!isStrong) {
      result
          .value("conditional-bound", printed(conditional))
          .warning(
              (shape.separation().hasOpenSet()
                      ? "the open set is not known to meet the attractor"
                      : shape.doubt())
                  + ", so conditional-bound may not be a lower bound");
    }
    result.value("affinity", affinity.toQuantity(Accuracy.byDefault()));
    List<Interval> norms =
        system.maps().stream().map(map -> Volumes.stretches(map, budget).get(0)).toList();
    if (norms.stream().allMatch(norm -> norm.upper() < 1)) {
      result.value("lipschitz-bound", Moran.root(norms).toQuantity(Guarantee.BOUND));
    }
    return result.build();
  }

  private double[] leastStretches(List<AffineMap> maps) {
    return maps.stream()
        .mapToDouble(map -> Volumes.stretches(map, budget).get(map.dimension() - 1).lower())
        .toArray();
  }

  private double withoutOpenSet(Shape shape, double[] stretches) {
    double subset =
        SeparatedSubset.dimension(shape.fitted(), stretches, shape.dimension(), budget.share(0.8));
    return Math.max(subset, byConnection(shape, subset));
  }

  /** A connected set of more than one point has at least the dimension 1. */
  private double byConnection(Shape shape, double known) {
    return known < 1
            && shape.isHull()
            && shape.separation().kind() != Evidence.Meeting.DISCONNECTED
            && budget.left() > 0
            && Attempt.of(() -> new Candidates(shape.fitted(), budget).areConnected()).orElse(false)
        ? 1
        : 0;
  }

  private Result.Builder range(double lower, TrackedReal upper, String reason) {
    Ball top = upper.toBall(AttractorDimensions.bits(accuracy) + 64);
    return Result.builder()
        .method("bounds")
        .value(DimensionRange.between(Ball.of(lower), top, accuracy, reason))
        .value("lower-bound", printed(lower))
        .value(
            DimensionRange.UPPER_BOUND,
            upper.exact().isEmpty() && upper.error() == 0
                ? printed(upper.doubleValue())
                : upper.toQuantity(Accuracy.aimingFor(accuracy.goal())));
  }

  /** The error spares the reader the fifty decimals of a double. */
  private static Quantity printed(double bound) {
    return Interval.around(bound, bound == Math.rint(bound) ? 0 : Math.ulp(bound))
        .toQuantity(Guarantee.BOUND);
  }
}
