package org.iterum.core.affine.separation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.pressure.Claim;
import org.iterum.core.pressure.EnclosedRoots;
import org.iterum.core.pressure.Hypothesis;
import org.iterum.core.pressure.MoranSum;
import org.iterum.core.pressure.Notion;
import org.iterum.core.pressure.Request;
import org.iterum.core.pressure.Roots;
import org.iterum.core.value.TrackedReal;

/**
 * What can be proved of the dimensions of one list of affine maps (Borwein–Rose, Theorems 1.30 and
 * 1.32).
 *
 * <p>The Hausdorff and box dimensions are at most the affinity dimension of the maps within the
 * {@link AffineHull}, and at most the hull's dimension. If an open set meets the attractor, both
 * are at least the root of Σ rˢ = 1 for the least stretches in any metric, which settles
 * similarities. Without one they are at least the dimension of a {@link SeparatedSubset}, and at
 * least 1 if the attractor is connected.
 *
 * <p>The measure's τ(q)/(q − 1) is at most what the norms give, and from q = 1 at most the {@link
 * LyapunovDimension}. If the pieces are disjoint, it is at least what the least stretches give. On
 * a line, {@link Overlaps} bounds it from below.
 */
final class DimensionProof {
  private static final Evidence UNKNOWN = Evidence.undecided("no open set was found");
  private static final String BOUNDS = "bounds";
  private static final String NOT_SIMILAR = "the maps are not similarities";

  private final AffineIfs system;
  private final Request request;
  private final Accuracy accuracy;
  private final Budget budget;

  /** Makes the result from the formulas, and what they may be said to be. */
  private final BiFunction<Roots, Claim, Result> answer;

  DimensionProof(
      AffineIfs system, Request request, Budget budget, BiFunction<Roots, Claim, Result> answer) {
    this.system = system;
    this.request = request;
    this.budget = budget;
    this.answer = answer;
    accuracy = request.accuracy();
  }

  /** Answers the request, trying some open sets before others. */
  Result result(List<OpenShape> given) {
    Optional<List<Scalar>> plain = Similarities.plainRatios(system.maps());
    if (request.notion() == Notion.SIMILARITY || request.notion() == Notion.LYAPUNOV) {
      return ofMaps(plain);
    }
    if (!system.isBounded()) {
      if (request.notion() != Notion.AFFINITY && request.leastOrder() >= 1 && !request.isPlot()) {
        TrackedReal most = lyapunov(system.maps(), system.weights()).upper();
        Hypothesis hypothesis = Hypothesis.onlyBounds("the maps contract only on average");
        return answer.apply(
            cube(system.dimension()), new Claim(hypothesis, () -> TrackedReal.ZERO, most, BOUNDS));
      }
      throw new NoResultException(
          "the maps contract only on average, so there may be no bounded attractor");
    }
    if (request.notion() == Notion.AFFINITY) {
      return Result.of(Affinity.of(system.maps(), accuracy, budget).toQuantity(accuracy));
    }
    Evidence separation = separation(system, given);
    if (plain.isPresent() && separation.hasOpenSet()) {
      return proved(MoranSum.of(system.weights(), plain.get()), system.dimension());
    }
    Map<AffineMap, Scalar> masses = new LinkedHashMap<>();
    for (int i = 0; i < system.maps().size(); i++) {
      masses.merge(system.maps().get(i), system.weights().get(i), Scalar::add);
    }
    List<AffineMap> different = List.copyOf(masses.keySet());
    Optional<AffineHull> hull = AffineHull.of(different, budget.share(0.5));
    int size = hull.map(AffineHull::dimension).orElse(system.dimension());
    if (size == 0) {
      return proved(cube(0), 0);
    }
    List<AffineMap> fitted = Balance.of(hull.map(AffineHull::maps).orElse(different), budget);
    if (request.isOfSet()
        ? (size == 1 && fillsAnInterval(fitted)) || isTile(separation)
        : request.leastOrder() >= 0 && isTile(separation) && weighsByVolume()) {
      return proved(cube(size), size);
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
    Shape shape =
        new Shape(different, fitted, List.copyOf(masses.values()), hull.isPresent(), within);
    return ratios.isPresent()
        ? ofSimilarities(shape, ratios.get())
        : request.isOfSet() ? ofAffineSet(shape) : ofAffineMeasure(shape);
  }

  /**
   * The different maps, as given and in fitted coordinates, with their weights.
   *
   * @param isHull whether those are known to span no more than the attractor does
   */
  private record Shape(
      List<AffineMap> given,
      List<AffineMap> fitted,
      List<Scalar> weights,
      boolean isHull,
      Evidence separation) {
    int dimension() {
      return fitted.get(0).dimension();
    }
  }

  private Result ofMaps(Optional<List<Scalar>> plain) {
    boolean isLyapunov = request.notion() == Notion.LYAPUNOV;
    Optional<List<Scalar>> ratios =
        plain.or(() -> Similarities.ratios(Balance.of(system.maps(), budget), budget));
    if (ratios.isPresent() && (system.isBounded() || !isLyapunov)) {
      return proved(MoranSum.of(system.weights(), ratios.get()), system.dimension());
    }
    if (!isLyapunov) {
      throw new NoResultException(
          "the maps are not all provably similarities; use notion: affinity or hausdorff");
    }
    return lyapunov(system.maps(), system.weights()).toResult(accuracy);
  }

  private LyapunovDimension lyapunov(List<AffineMap> maps, List<Scalar> weights) {
    return LyapunovDimension.of(maps, weights, EnclosedRoots.bits(accuracy), budget);
  }

  private Result proved(MoranSum sum, int space) {
    return answer.apply(sum, Claim.inSpace(Hypothesis.proved(), space));
  }

  /** The formulas of the even measure on a cube, which bound those of any in its space. */
  private static MoranSum cube(int size) {
    return MoranSum.uniform(Scalar.of(2).pow(Scalar.of(size)), Scalar.of(0.5));
  }

  private Evidence separation(AffineIfs maps, List<OpenShape> given) {
    Evidence separation = Evidence.of(maps, withHull(maps, given), budget.share(0.6));
    hypothesis(separation).requirePossible(request.hints().assume());
    return separation;
  }

  /** On the line, the hull is the usual open set, also where many maps reverse. */
  private static List<OpenShape> withHull(AffineIfs maps, List<OpenShape> given) {
    Optional<OpenShape> hull =
        maps.dimension() > 1 || maps.maps().size() > Overlaps.MOST_MAPS
            ? Optional.empty()
            : Attempt.of(() -> LineHull.of(maps.maps()).toShape());
    return Stream.concat(given.stream(), hull.stream()).toList();
  }

  static Hypothesis hypothesis(Evidence separation) {
    String reason = String.join("; ", separation.evidence());
    return separation.hasOpenSet()
        ? Hypothesis.proved()
        : separation.kind() == Evidence.Meeting.OVERLAPPING
            ? Hypothesis.refuted(reason)
            : Hypothesis.undecided(reason);
  }

  private boolean fillsAnInterval(List<AffineMap> maps) {
    return Attempt.of(() -> new Candidates(maps, budget).fillAnInterval()).orElse(false);
  }

  private boolean weighsByVolume() {
    return system.dimension() <= Vectors.MOST_AXES
        && IntStream.range(0, system.maps().size())
            .allMatch(
                i ->
                    Vectors.volume(system.maps().get(i).matrix())
                        .subtract(system.weights().get(i))
                        .isZero());
  }

  /** Images that have all the volume of an open set fill it, so the attractor is its closure. */
  private boolean isTile(Evidence separation) {
    return separation.hasOpenSet() && Volumes.totalVersusOne(system.maps(), budget).orElse(-1) == 0;
  }

  private Result ofSimilarities(Shape shape, List<Scalar> ratios) {
    MoranSum sum = MoranSum.of(shape.weights(), ratios);
    // Constant maps have no open set, but disjoint pieces serve as well: they only add atoms.
    Hypothesis found =
        shape.separation().kind() == Evidence.Meeting.DISCONNECTED
            ? Hypothesis.proved()
            : hypothesis(shape.separation());
    Optional<Overlaps> islands = found.holdsAt(0) ? Optional.empty() : islands(shape, ratios);
    Hypothesis hypothesis =
        islands
            .map(Overlaps::hypothesis)
            .map(found::orElse)
            .orElse(found)
            .assuming(request.hints().assume(), sum::support, shape.dimension());
    Supplier<TrackedReal> least =
        () -> {
          double[] stretches = ratios.stream().mapToDouble(r -> r.toInterval().lower()).toArray();
          return Claim.bound(
              Math.max(
                  islands.map(small -> small.least(request)).orElse(0.0),
                  request.isOfSet() ? withoutOpenSet(shape, stretches) : 0));
        };
    String method = islands.isPresent() && !request.isOfSet() ? Overlaps.METHOD : BOUNDS;
    return answer.apply(
        sum, new Claim(hypothesis, least, TrackedReal.of(shape.dimension()), method));
  }

  private static Optional<Overlaps> islands(Shape shape, List<Scalar> ratios) {
    List<AffineMap> maps = shape.fitted();
    return shape.dimension() > 1
            || maps.size() < 2
            || maps.size() > Overlaps.MOST_MAPS
            || ratios.stream().anyMatch(ratio -> ratio.signum() == 0)
        ? Optional.empty()
        : Attempt.of(
            () -> Overlaps.of(maps, shape.weights().stream().map(Scalar::toInterval).toList()));
  }

  private Result ofAffineMeasure(Shape shape) {
    Optional<MoranSum> byNorms =
        Stream.of(shape.given(), shape.fitted())
            .map(maps -> maps.stream().mapToDouble(map -> stretches(map).get(0).upper()).toArray())
            .filter(norms -> Arrays.stream(norms).allMatch(norm -> norm < 1))
            .map(norms -> MoranSum.of(shape.weights(), MoranSum.exactly(norms)))
            .min(Comparator.comparingDouble(sum -> sum.support().upper()));
    // A plot bounds each slope by a chord that starts one order earlier.
    double first = request.leastOrder() - (request.isPlot() ? 1 : 0);
    if (byNorms.isEmpty() && first < 0) {
      throw new NoResultException(
          NOT_SIMILAR
              + ", and not all norms are below 1, so tau has no bound at q below 0, nor its slope"
              + " at q below 1; take q from 0, or a plot from 1");
    }
    TrackedReal most =
        first >= 1
            ? lyapunov(shape.fitted(), shape.weights()).upper()
            : request.greatestOrder() < 0
                ? TrackedReal.of(shape.dimension())
                : Affinity.of(shape.fitted(), Accuracy.byDefault(), budget).upperBound();
    Scalar last = Scalar.of(request.greatestOrder());
    double lower =
        shape.separation().kind() != Evidence.Meeting.DISCONNECTED
            ? 0
            : Stream.of(shape.given(), shape.fitted())
                .map(this::leastStretches)
                .filter(ratios -> Arrays.stream(ratios).allMatch(ratio -> ratio > 0))
                .map(ratios -> MoranSum.of(shape.weights(), MoranSum.exactly(ratios)))
                .mapToDouble(sum -> sum.dimension(last).lower())
                .reduce(0, Math::max);
    return answer.apply(
        byNorms.orElseGet(() -> cube(shape.dimension())),
        new Claim(
            Hypothesis.onlyBounds(NOT_SIMILAR),
            () -> Claim.bound(lower),
            most.min(TrackedReal.of(shape.dimension())),
            BOUNDS));
  }

  private Result ofAffineSet(Shape shape) {
    boolean isWhole = shape.given().equals(system.maps());
    boolean isFull = shape.dimension() == system.dimension();
    Affinity affinity = Affinity.of(system.maps(), Accuracy.byDefault(), budget);
    Affinity within =
        isWhole && isFull ? affinity : Affinity.of(shape.fitted(), Accuracy.byDefault(), budget);
    double[] asGiven = leastStretches(shape.given());
    double[] asFitted = leastStretches(shape.fitted());
    Interval root = MoranSum.solve(asGiven);
    Interval fittedRoot = MoranSum.solve(asFitted);
    double conditional = Math.min(shape.dimension(), Math.max(0, root.max(fittedRoot).lower()));
    boolean isStrong = shape.separation().isStrong();
    double lower =
        isStrong
            ? Math.max(conditional, byConnection(shape, conditional))
            : withoutOpenSet(shape, root.lower() > fittedRoot.lower() ? asGiven : asFitted);
    TrackedReal upper = within.upperBound().min(TrackedReal.of(shape.dimension()));
    Result.Builder result =
        Claim.range(
            printed(lower),
            Claim.asEnd(upper, accuracy),
            accuracy,
            Hypothesis.onlyBounds(NOT_SIMILAR)
                + "; for almost all offsets the dimension is the affinity dimension, if the norms"
                + " are below 1/2",
            BOUNDS);
    if (!isStrong) {
      result
          .value("conditional-bound", printed(conditional))
          .warning(
              (shape.separation().hasOpenSet()
                      ? "the open set is not known to meet the attractor"
                      : hypothesis(shape.separation()).finding())
                  + ", so conditional-bound may not be a lower bound");
    }
    result.value("affinity", affinity.toQuantity(Accuracy.byDefault()));
    List<Interval> norms = system.maps().stream().map(map -> stretches(map).get(0)).toList();
    if (norms.stream().allMatch(norm -> norm.upper() < 1)) {
      result.value("lipschitz-bound", MoranSum.solve(norms).toQuantity(Guarantee.BOUND));
    }
    return result.build();
  }

  private List<Interval> stretches(AffineMap map) {
    return Volumes.stretches(map, budget);
  }

  private double[] leastStretches(List<AffineMap> maps) {
    return maps.stream()
        .mapToDouble(map -> stretches(map).get(map.dimension() - 1).lower())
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

  private Quantity printed(double bound) {
    return Claim.asEnd(Claim.bound(bound), accuracy);
  }
}
