package org.iterum.measures.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Exact;

/**
 * One-to-one maps Sⱼ of an interval into itself, with weights qⱼ(x), and so the probability measure
 * with λμ = Σ (qⱼμ)∘Sⱼ⁻¹ (Strichartz–Taylor–Zhang, (3.3)). Immutable.
 */
public final class IntervalIfs {
  private static final int MAX_MAPS = 1000;

  private final Scalar from;
  private final Scalar to;
  private final List<Branch> branches;

  /** Empty for Hausdorff weights. */
  private final List<Formula> weights;

  private final Optional<String> vanishing;
  private final double[] hull;
  private final Optional<LinearSystemOnLine> linear;
  private final List<Integer> order;
  private final Optional<String> overlap;

  private IntervalIfs(
      Scalar from,
      Scalar to,
      List<Branch> branches,
      List<Formula> weights,
      Optional<String> vanishing) {
    this.from = from;
    this.to = to;
    this.branches = branches;
    this.weights = weights;
    this.vanishing = vanishing;
    boolean isLinear =
        branches.stream().allMatch(branch -> branch.slope().isConstant())
            && weights.stream().allMatch(Formula::isConstant);
    double[] ends = isLinear ? new double[0] : findHull();
    linear = isLinear ? Optional.of(LinearSystemOnLine.of(branches, weights)) : Optional.empty();
    hull =
        linear
            .map(system -> new double[] {system.from().doubleValue(), system.to().doubleValue()})
            .orElse(ends);
    if (!(hull[1] - hull[0] > 1e-9 * Math.max(Math.abs(hull[0]), Math.abs(hull[1])))) {
      throw new InvalidInputException(
          "the attractor is the single point "
              + Branch.place(hull[0])
              + ", or too short to tell from it; the maps need fixed points that differ within nine"
              + " digits");
    }
    order =
        IntStream.range(0, size())
            .boxed()
            .sorted(Comparator.comparingDouble(j -> island(j)[0]))
            .toList();
    overlap = findOverlap();
  }

  /**
   * Returns the system with these weights, which must not be negative.
   *
   * @param projective whether they may have any sum; otherwise it must be 1 everywhere
   * @throws InvalidInputException naming the map and the place
   */
  public static IntervalIfs of(
      Scalar from, Scalar to, List<Expression> maps, List<Expression> weights, boolean projective) {
    List<Branch> branches = branches(from, to, maps);
    if (weights.size() != maps.size()) {
      throw InvalidInputException.at(
          "weights",
          "there are "
              + weights.size()
              + " weights for "
              + maps.size()
              + " maps; give one for each");
    }
    List<Formula> formulas =
        IntStream.range(0, maps.size())
            .mapToObj(j -> atMap(j, () -> new Formula(weights.get(j))))
            .toList();
    List<String> zeros = new ArrayList<>();
    for (int j = 0; j < formulas.size(); j++) {
      int index = j;
      atMap(j, () -> checkWeight(index + 1, formulas.get(index), from, to)).ifPresent(zeros::add);
    }
    if (!projective) {
      requireSumOfOne(formulas, from, to);
    }
    IntervalIfs system = new IntervalIfs(from, to, branches, formulas, zeros.stream().findFirst());
    if (!formulas.stream().allMatch(Formula::isConstant)) {
      system.requireNoOverlap("variable weights need");
    }
    return system;
  }

  /**
   * Returns the system with the weights |Sⱼ′|^α, whose measure is a multiple of Hausdorff measure.
   */
  public static IntervalIfs conformal(Scalar from, Scalar to, List<Expression> maps) {
    IntervalIfs system =
        new IntervalIfs(from, to, branches(from, to, maps), List.of(), Optional.empty());
    system.requireNoOverlap("Hausdorff weights need");
    system.requireRegular();
    return system;
  }

  /** Returns an affine system on the line, whose maps must each contract. */
  public static IntervalIfs of(AffineIfs affine) {
    List<Expression> maps = new ArrayList<>();
    for (AffineMap map : affine.maps()) {
      Scalar ratio = map.matrix().get(0).get(0);
      if (affine.dimension() != 1 || ratio.signum() == 0 || !(Math.abs(ratio.doubleValue()) < 1)) {
        throw new InvalidInputException(
            "map "
                + (maps.size() + 1)
                + ", "
                + Names.quote(map.toString())
                + ", must be a one-to-one contraction of the line");
      }
      maps.add(Expression.parse("a*x + b").with(Map.of("a", ratio, "b", map.offset().get(0))));
    }
    requireCount(maps.size());
    List<Branch> branches =
        maps.stream()
            .map(Formula::new)
            .map(
                map ->
                    new Branch(
                        map,
                        map.derivative(),
                        map.derivative().at(0.0)[0] > 0,
                        OptionalDouble.empty()))
            .toList();
    List<Formula> weights =
        affine.weights().stream()
            .map(weight -> new Formula(Expression.parse("p").with(Map.of("p", weight))))
            .toList();
    LinearSystemOnLine linear = LinearSystemOnLine.of(branches, weights);
    return new IntervalIfs(linear.from(), linear.to(), branches, weights, Optional.empty());
  }

  private static <T> T atMap(int index, Supplier<T> action) {
    return InvalidInputException.within(
        "maps", () -> InvalidInputException.within(Integer.toString(index), action));
  }

  private static void requireCount(int maps) {
    if (maps < 2 || maps > MAX_MAPS) {
      throw InvalidInputException.at(
          "maps", "there are " + maps + " maps, but there must be from 2 to " + MAX_MAPS);
    }
  }

  private static List<Branch> branches(Scalar from, Scalar to, List<Expression> maps) {
    if (!from.isReal()
        || !to.isReal()
        || !(to.doubleValue() > from.doubleValue())
        || !Double.isFinite(to.doubleValue() - from.doubleValue())) {
      throw InvalidInputException.at(
          "domain",
          "domain is [" + from + ", " + to + "], but must be two real numbers, the smaller first");
    }
    requireCount(maps.size());
    return IntStream.range(0, maps.size())
        .mapToObj(j -> atMap(j, () -> Branch.of(j + 1, maps.get(j), from, to)))
        .toList();
  }

  /** Refuses a negative weight, and describes one that vanishes. */
  private static Optional<String> checkWeight(int number, Formula weight, Scalar from, Scalar to) {
    Formula.Signs signs = weight.signs(from.doubleValue(), to.doubleValue());
    double[] points = Formula.grid(from.doubleValue(), to.doubleValue());
    double[] values = weight.at(points);
    OptionalDouble wrong =
        IntStream.range(0, points.length)
            .filter(i -> !Double.isFinite(values[i]))
            .mapToDouble(i -> points[i])
            .findFirst();
    String name =
        "the weight of map " + number + ", " + Names.quote(weight.expression().toString()) + ", ";
    if (wrong.isPresent() || signs.negative().isPresent() || signs.positive().isEmpty()) {
      throw new InvalidInputException(
          name
              + "must be positive and finite, but is not at x = "
              + Branch.place(wrong.orElse(signs.negative().orElse(points[0]))));
    }
    return signs.doubt().stream()
        .mapToObj(x -> name + "must be positive, but vanishes at x = " + Branch.place(x))
        .findFirst();
  }

  private static void requireSumOfOne(List<Formula> weights, Scalar from, Scalar to) {
    for (int i = 0; i <= 7; i++) {
      Scalar x = from.add(to.subtract(from).multiply(Scalar.of(Exact.of((long) i * i, 49))));
      Scalar sum = Scalar.sum(weights.stream().map(weight -> weight.at(x)).toList());
      if (sum.subtract(Scalar.ONE).signum() != 0) {
        throw new InvalidInputException(
            "the weights sum to "
                + (sum.toString().length() < 20 ? sum.toString() : Branch.place(sum.doubleValue()))
                + " at x = "
                + Branch.place(x.doubleValue())
                + ", but must sum to 1; correct them, or add projective: true or normalize: true");
      }
    }
  }

  private double[] findHull() {
    double[] ends = {from.doubleValue(), to.doubleValue()};
    for (int step = 0; step < 20_000; step++) {
      double[] before = ends;
      DoubleSummaryStatistics images =
          branches.stream()
              .flatMapToDouble(branch -> Arrays.stream(branch.map().at(before)))
              .summaryStatistics();
      ends =
          new double[] {Math.max(before[0], images.getMin()), Math.min(before[1], images.getMax())};
      if (Arrays.equals(ends, before)) {
        break;
      }
    }
    return ends;
  }

  private Optional<String> findOverlap() {

    for (int k = 1; k < order.size(); k++) {
      int left = order.get(k - 1);
      int right = order.get(k);
      if (gapSign(left, right) < 0) {
        return Optional.of(
            "maps "
                + (Math.min(left, right) + 1)
                + " and "
                + (Math.max(left, right) + 1)
                + " overlap from "
                + Branch.place(island(right)[0])
                + " to "
                + Branch.place(Math.min(island(left)[1], island(right)[1])));
      }
    }
    return Optional.empty();
  }

  /**
   * Returns the sign of the lake between two islands. Nonlinear ones touch if they are within
   * rounding.
   */
  @Internal
  public int gapSign(int left, int right) {
    double gap = island(right)[0] - island(left)[1];
    return linear
        .map(system -> system.start(right).subtract(system.end(left)).signum())
        .orElse(Math.abs(gap) < 1e-13 * length() ? 0 : (int) Math.signum(gap));
  }

  /** Returns the maps' indices by their islands, from left to right. */
  @Internal
  public List<Integer> order() {
    return order;
  }

  /** Returns the ends of the image of the attractor's hull under a map. */
  @Internal
  public double[] island(int index) {
    return Arrays.stream(branches.get(index).map().at(hull)).sorted().toArray();
  }

  /** Returns the number of maps. */
  public int size() {
    return branches.size();
  }

  /** Returns a map by its index from zero. */
  public Branch branch(int index) {
    return branches.get(index);
  }

  /** Returns whether the weights are |Sⱼ′|^α by definition. */
  public boolean isConformal() {
    return weights.isEmpty();
  }

  /** Returns whether the weights are |Sⱼ′|^α, by definition or to 13 digits. */
  public boolean hasHausdorffWeights() {
    return isConformal()
        || linear
            .filter(
                system -> {
                  List<Ball> given = system.weights(128);
                  List<Ball> needed = system.naturalWeights(128);
                  return IntStream.range(0, size())
                      .allMatch(j -> given.get(j).subtract(needed.get(j)).log2Magnitude() < -45);
                })
            .isPresent();
  }

  /** Returns the same maps with Hausdorff weights. */
  public IntervalIfs withHausdorffWeights() {
    return new IntervalIfs(from, to, branches, List.of(), Optional.empty());
  }

  /** Returns the weights as they were given; none if the system is conformal. */
  public List<Formula> weights() {
    return weights;
  }

  /** Returns the ends of the domain. */
  public List<Scalar> domain() {
    return List.of(from, to);
  }

  /** Returns the least point of the attractor. */
  public double from() {
    return hull[0];
  }

  /** Returns the greatest point of the attractor. */
  public double to() {
    return hull[1];
  }

  /** Returns the attractor's diameter. */
  public double length() {
    return hull[1] - hull[0];
  }

  /** Returns the exact description, if the maps are linear and the weights constant. */
  public Optional<LinearSystemOnLine> linear() {
    return linear;
  }

  /** Returns whether the interiors of two islands meet. */
  public boolean overlaps() {
    return overlap.isPresent();
  }

  /** Returns whether the islands cover the hull, so that the attractor is an interval. */
  @Internal
  public boolean isSolid() {

    int reach = order.get(0);
    for (int next : order.subList(1, size())) {
      if (gapSign(reach, next) > 0) {
        return false;
      }
      reach = island(next)[1] > island(reach)[1] ? next : reach;
    }
    return true;
  }

  /** Returns where a weight vanishes, in words, if one does. */
  @Internal
  public Optional<String> vanishingWeight() {
    return vanishing;
  }

  /** Refuses overlaps; {@code need} starts the reason, as in "the formula needs". */
  @Internal
  public void requireNoOverlap(String need) {
    overlap.ifPresent(
        where -> {
          throw new InvalidInputException(where + ", but " + need + " islands that at most touch");
        });
  }

  /** Refuses a weight that vanishes, since then the measure may not be unique. */
  @Internal
  public void requirePositive() {
    vanishing.ifPresent(
        where -> {
          throw new InvalidInputException(
              where + ". The measure may then not be unique; the analysis uniqueness tests that");
        });
  }

  /** Refuses a map whose derivative is zero or unbounded somewhere on the attractor's hull. */
  @Internal
  public void requireRegular() {
    for (int j = 0; j < size(); j++) {
      OptionalDouble place =
          branch(j).flat().isEmpty()
              ? OptionalDouble.empty()
              : branch(j).slope().signs(hull[0], hull[1]).doubt();
      if (place.isPresent()) {
        throw new InvalidInputException(
            "the derivative of map "
                + (j + 1)
                + " is zero or unbounded at x = "
                + Branch.place(place.getAsDouble())
                + ", so dimensions and Hausdorff weights are not defined");
      }
    }
  }
}
