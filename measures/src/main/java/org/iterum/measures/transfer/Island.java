package org.iterum.measures.transfer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iterum.api.LimitExceededException;
import org.iterum.core.cells.Box;
import org.iterum.core.cells.Part;
import org.iterum.core.cells.Spot;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;
import org.iterum.measures.system.IntervalIfs;
import org.jspecify.annotations.Nullable;

/**
 * The part of the measure with a given address. It holds the address, and finds the rest when
 * asked. What it then keeps is immutable, so threads that race only repeat work.
 */
public final class Island implements Part {
  /** Even a weight of 0.99 has fallen to 2·10⁻⁹ by then. */
  private static final int MOST_GENERATIONS = 2000;

  /** The nominal microseconds of a part, and of each letter of its address. */
  private static final double LETTER_COST = 1;

  /** Sums over nodes have this many times the quadrature's error, and each letter adds it once. */
  private static final int OWN_ERRORS = 4;

  /** The least error of a mean, as a share of the island, for a map that the nodes hardly fit. */
  private static final double OFF_CENTRE = 1e-9;

  /** The nodes fit no map whose island's mean they miss by more, such as a root at its zero. */
  private static final double FITTED = 1e-11;

  /** What the quadrature gives. */
  private record Moments(double mass, double mean, double variance) {}

  /** Around the images of the least and the greatest point of the attractor. */
  private record Ends(Interval first, Interval last) {}

  private final IslandTree tree;

  /** Outermost first. */
  private final int[] address;

  private @Nullable Ends ends;
  private @Nullable Interval span;
  private @Nullable Moments moments;

  Island(IslandTree tree, int[] address) {
    this.tree = tree;
    this.address = address;
  }

  /** Returns the whole measure. */
  public static Island whole(Transfer transfer) {
    return new IslandTree(transfer.system(), () -> transfer).root();
  }

  /** Returns the images of some points in this island. */
  public double[] map(double[] points) {
    double[] images = points;
    for (int i = address.length - 1; i >= 0; i--) {
      images = tree.system.branch(address[i]).map().at(images);
    }
    return images;
  }

  /** Returns the images of points with masses, and changes the masses to what they become. */
  public double[] push(double[] points, double[] masses) {
    IntervalIfs system = tree.system;
    Transfer transfer = tree.transfer();
    double[] images = points;
    double[] product = DoubleStream.generate(() -> 1).limit(points.length).toArray();
    for (int i = address.length - 1; i >= 0; i--) {
      double[] factors =
          system.isConformal()
              ? system.branch(address[i]).slope().at(images)
              : transfer.probabilities(address[i], images);
      Arrays.setAll(product, k -> product[k] * factors[k]);
      images = system.branch(address[i]).map().at(images);
    }
    Arrays.setAll(
        masses,
        k ->
            masses[k]
                * (system.isConformal()
                    ? Math.pow(Math.abs(product[k]), transfer.exponent())
                    : product[k]));
    return images;
  }

  /** Returns the address, outermost map first. */
  public List<Integer> address() {
    return Arrays.stream(address).boxed().toList();
  }

  private Moments moments() {
    Moments known = moments;
    if (known == null) {
      double[] weights = tree.transfer().quadrature();
      double[] points = push(tree.transfer().nodes(), weights);
      double mass = Arrays.stream(weights).sum();
      double from = from();
      double first = 0;
      double second = 0;
      for (int k = 0; k < points.length && mass > 0; k++) {
        double offset = points[k] - from;
        first += weights[k] / mass * offset;
        second += weights[k] / mass * offset * offset;
      }
      known =
          new Moments(
              mass,
              Math.max(from, Math.min(to(), from + first)),
              Math.max(0, second - first * first));
      moments = known;
    }
    return known;
  }

  /** Returns the mass by the quadrature. */
  public double weight() {
    return moments().mass();
  }

  /** Returns the centre of mass, likewise. */
  public double centroid() {
    return moments().mean();
  }

  private Interval span() {
    Interval known = span;
    if (known == null) {
      double[] images = map(new double[] {tree.system.from(), tree.system.to()});
      known = Interval.of(images[0]).hull(Interval.of(images[1]));
      span = known;
    }
    return known;
  }

  /** Returns the left end as plain doubles find it. */
  public double from() {
    return span().lower();
  }

  /** Returns the right end, likewise. */
  public double to() {
    return span().upper();
  }

  /** Returns whether the island is a mirror image of the whole. */
  public boolean isReversed() {
    return Arrays.stream(address).filter(j -> !tree.system.branch(j).isIncreasing()).count() % 2
        == 1;
  }

  private Island child(int map) {
    int[] longer = Arrays.copyOf(address, address.length + 1);
    longer[address.length] = map;
    return new Island(tree, longer);
  }

  /** Returns the islands of the next generation in this one, from left to right. */
  public List<Island> children() {
    List<Integer> order = tree.system.order();
    boolean reversed = isReversed();
    return IntStream.range(0, order.size())
        .mapToObj(k -> child(order.get(reversed ? order.size() - 1 - k : k)))
        .toList();
  }

  /** Returns the largest islands in this one that pass a test, from left to right. */
  public List<Island> cutUntil(Predicate<Island> isSmall) {
    List<Island> found = new ArrayList<>();
    Deque<Island> open = new ArrayDeque<>(List.of(this));
    while (!open.isEmpty()) {
      Budget.checkInterrupt();
      Island next = open.pop();
      if (isSmall.test(next)) {
        found.add(next);
      } else if (next.address.length >= MOST_GENERATIONS) {
        throw new LimitExceededException(
            "the islands do not get small within "
                + MOST_GENERATIONS
                + " generations; a weight is too close to 1");
      } else {
        List<Island> children = next.children();
        IntStream.range(0, children.size())
            .forEach(k -> open.push(children.get(children.size() - 1 - k)));
      }
    }
    return found;
  }

  private Ends ends() {
    Ends known = ends;
    if (known == null) {
      known = new Ends(image(tree.hull.get(0)), image(tree.hull.get(1)));
      ends = known;
    }
    return known;
  }

  private Interval image(Interval point) {
    Interval hull = tree.hull.get(0).hull(tree.hull.get(1));
    Interval image = point;
    for (int i = address.length - 1; i >= 0; i--) {
      image =
          tree.system
              .branch(address[i])
              .image(image)
              .max(Interval.of(hull.lower()))
              .min(Interval.of(hull.upper()));
    }
    return image;
  }

  @Override
  public Box box() {
    return Box.of(ends().first().hull(ends().last()));
  }

  @Override
  public Spot witness() {
    return new Spot(new double[] {ends().first().middle()}, ends().first().radius());
  }

  @Override
  public List<Part> parts() {
    return address.length > 0 && ends().first().meets(ends().last())
        ? List.of()
        : IntStream.range(0, tree.system.size()).<Part>mapToObj(this::child).toList();
  }

  @Override
  public double cost() {
    return LETTER_COST * (1 + address.length);
  }

  private double relativeError() {
    return (OWN_ERRORS + address.length) * tree.transfer().accuracy();
  }

  @Override
  public Interval mass() {
    if (address.length == 0 || !tree.probabilities.isEmpty()) {
      return Arrays.stream(address)
          .mapToObj(tree.probabilities::get)
          .reduce(Interval.ONE, Interval::multiply);
    }
    return Interval.around(weight(), relativeError() * Math.abs(weight()) + Double.MIN_NORMAL)
        .max(Interval.ZERO);
  }

  /** How far doubles misplace a node. */
  private double rounding() {
    return ends().first().width() + ends().last().width() + Math.ulp(centroid());
  }

  @Override
  public Spot mean() {
    double error =
        weight() >= Double.MIN_NORMAL
            ? OFF_CENTRE + tree.transfer().offCentre() + relativeError()
            : 1;
    return new Spot(new double[] {centroid()}, error * box().size() + rounding());
  }

  /** Above p = 2, the mean of dᵖ is at most that of d² times the largest dᵖ⁻². */
  @Override
  public double spread(double p) {
    Spot mean = mean();
    double reach = box().reach(mean.point()) * Rounding.slack(3);
    double deviation =
        Math.sqrt(moments().variance() + mean.radius() * box().size()) + mean.radius();
    return deviation < reach ? reach * Math.pow(deviation / reach, Math.min(1, 2 / p)) : reach;
  }

  @Override
  public Optional<Quadrature> quadrature() {
    if (tree.transfer().offCentre() > FITTED + OWN_ERRORS * tree.transfer().accuracy()) {
      return Optional.empty();
    }
    double[] weights = tree.transfer().quadrature();
    double[] points = push(tree.transfer().nodes(), weights);
    return Optional.of(
        new Quadrature(new double[][] {points}, weights, relativeError() / OWN_ERRORS));
  }
}
