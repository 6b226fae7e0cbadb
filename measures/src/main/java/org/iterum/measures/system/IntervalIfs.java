package org.iterum.measures.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.separation.LineHull;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Interval;

/**
 * One-to-one maps Sⱼ of an interval into itself, with weights qⱼ(x), and so the probability measure
 * with λμ = Σ (qⱼμ)∘Sⱼ⁻¹ (Strichartz–Taylor–Zhang). Immutable.
 */
public final class IntervalIfs {
  private static final int MAX_MAPS = 1000;

  /** The rounding of a map is looked at in this many places. */
  private static final int ROUNDING_SAMPLES = 16;

  /** The roundings of a composition add up to about this many of one map. */
  private static final int COMPOSED_ROUNDINGS = 8;

  private final Scalar from;
  private final Scalar to;
  private final List<Branch> branches;

  /** Empty for Hausdorff weights. */
  private final List<Formula> weights;

  private final Optional<String> vanishing;
  private final double[] hull;
  private final Optional<LinearSystemOnLine> linear;
  private final Hull ends;
  private final IslandOrder layout;
  private final double rounding;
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
        branches.stream().allMatch(Branch::isLinear)
            && weights.stream().allMatch(Formula::isConstant);
    linear =
        isLinear ? Optional.of(LinearSystemOnLine.of(branches, weights, from)) : Optional.empty();
    ends = new Hull(branches, List.of(from, to), linear);
    double least = ends.rounded(0);
    double most = ends.rounded(1);
    if (!(most - least > 1e-9 * Math.max(Math.abs(least), Math.abs(most)))) {
      throw new InvalidInputException(
          "the attractor is the single point "
              + Branch.place(least)
              + ", or too short to tell from it; the maps need fixed points that differ within nine"
              + " digits");
    }
    layout = new IslandOrder(branches, ends);
    hull = layout.coarse.stream().mapToDouble(Ball::doubleValue).toArray();
    rounding =
        COMPOSED_ROUNDINGS * mapRounding()
            + 2 * Math.max(Math.abs(least - hull[0]), Math.abs(most - hull[1]));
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
    List<Branch> branches = new ArrayList<>();
    for (AffineMap map : affine.maps()) {
      Scalar ratio = map.matrix().get(0).get(0);
      if (affine.dimension() != 1 || ratio.signum() == 0 || !Branch.isContraction(ratio)) {
        throw new InvalidInputException(
            "map "
                + (branches.size() + 1)
                + ", "
                + Names.quote(map.toString())
                + ", must be a one-to-one contraction of the line");
      }
      Formula line =
          new Formula(
              Expression.parse("a*x + b").with(Map.of("a", ratio, "b", map.offset().get(0))));
      branches.add(
          new Branch(line, line.derivative(), ratio.signum() > 0, true, OptionalDouble.empty()));
    }
    requireCount(branches.size());
    List<Formula> weights =
        affine.weights().stream()
            .map(weight -> new Formula(Expression.parse("p").with(Map.of("p", weight))))
            .toList();
    LineHull hull = LineHull.of(affine.maps());
    return new IntervalIfs(hull.from(), hull.to(), branches, weights, Optional.empty());
  }

  /** Returns the value of an option, after checking that it is a point of the line. */
  @Internal
  public static Scalar requireReal(String key, Scalar value) {
    if (!value.isReal() || !Double.isFinite(value.doubleValue())) {
      throw InvalidInputException.at(
          key, key + " is " + Names.quote(value.toString()) + ", but must be real and finite");
    }
    return value;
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
    OptionalDouble wrong = Formula.first(points, i -> !Double.isFinite(values[i]));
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

  private double mapRounding() {
    return branches.stream()
        .flatMapToDouble(
            branch ->
                IntStream.range(0, ROUNDING_SAMPLES)
                    .mapToDouble(i -> hull[0] + length() * (i + 0.5) / ROUNDING_SAMPLES)
                    .map(branch.map()::rounding))
        .filter(Double::isFinite)
        .reduce(Math.ulp(Math.max(Math.abs(hull[0]), Math.abs(hull[1]))), Math::max);
  }

  private Optional<String> findOverlap() {
    for (int k = 1; k < size(); k++) {
      int left = order().get(k - 1);
      int right = order().get(k);
      if (layout.gaps[k - 1] < 0) {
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

  /** Returns the places, in the order of the islands, of those that touch the next. */
  @Internal
  public List<Integer> contacts() {
    return IntStream.range(0, size() - 1).filter(k -> layout.gaps[k] == 0).boxed().toList();
  }

  /**
   * Lowers a proved value to an estimate if it rests on islands that seem to touch, but could not
   * be proved to.
   */
  @Internal
  public Quantity ifContactsHold(Quantity value) {
    if (layout.isProved() || value.guarantee().compareTo(Guarantee.BOUND) > 0) {
      return value;
    }
    Quantity lowered =
        Quantity.of(value.value(), value.error(), Guarantee.ESTIMATE)
            .withMethod(value.method().orElse("formula"))
            .withWarning(
                "the ends of two islands agree to 600 digits and are taken to touch, but that is"
                    + " not proved");
    for (String warning : value.warnings()) {
      lowered = lowered.withWarning(warning);
    }
    return value.shortfall().map(lowered::incomplete).orElse(lowered);
  }

  /** Returns balls around the least and the greatest point of the attractor. */
  @Internal
  public List<Ball> hull(int precision) {
    return precision == IslandOrder.FIRST_PRECISION ? layout.coarse : ends.enclose(precision);
  }

  /** Returns whether it is proved that every map is monotone, and takes the hull into itself. */
  @Internal
  public boolean isHullProved() {
    Interval hull = Interval.of(layout.coarse.get(0)).hull(Interval.of(layout.coarse.get(1)));
    return layout.staysInHull && branches.stream().allMatch(map -> map.isMonotoneOn(hull));
  }

  /** Returns the image of a ball under the maps of an address, whose first is the outermost. */
  @Internal
  public Ball image(List<Integer> address, Ball point) {
    Ball image = point;
    for (int i = address.size() - 1; i >= 0; i--) {
      image = branch(address.get(i)).image(image);
    }
    return image;
  }

  /** Returns an estimate of how far doubles misplace a point under any composition of the maps. */
  @Internal
  public double rounding() {
    return rounding;
  }

  /** Returns the maps' indices by their islands, from left to right. */
  @Internal
  public List<Integer> order() {
    return layout.order;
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
  @Internal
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
  @Internal
  public List<Formula> weights() {
    return weights;
  }

  /** Returns whether each weight is the same everywhere. */
  @Internal
  public boolean hasConstantWeights() {
    return linear.isPresent() || (!isConformal() && weights.stream().allMatch(Formula::isConstant));
  }

  /** Returns the weights divided by their sum, if they are constant. */
  @Internal
  public List<Interval> probabilities() {
    if (linear.isPresent()) {
      return linear.get().weights(128).stream().map(Interval::of).toList();
    }
    List<Scalar> given = weights.stream().map(weight -> weight.at(from)).toList();
    Scalar total = Scalar.sum(given);
    return given.stream().map(weight -> weight.divide(total).toInterval()).toList();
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
  @Internal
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

    return layout.isSolid;
  }

  /** Returns where a weight vanishes, in words, if one does. */
  @Internal
  public Optional<String> vanishingWeight() {
    return vanishing;
  }

  /** Refuses overlaps; {@code need} starts the reason, as in "the formula needs". */
  @Internal
  public void requireNoOverlap(String need) {
    if (overlap.isPresent()) {
      throw new InvalidInputException(
          overlap.get() + ", but " + need + " islands that at most touch");
    }
  }

  /** Refuses a weight that vanishes, since then the measure may not be unique. */
  @Internal
  public void requirePositive() {
    if (vanishing.isPresent()) {
      throw new InvalidInputException(
          vanishing.get()
              + ". The measure may then not be unique; the analysis uniqueness tests that");
    }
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
