package org.iterum.measures.transfer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iterum.api.LimitExceededException;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.Piecewise;
import org.iterum.measures.system.IntervalIfs;

/**
 * The part of the measure with a given address. It holds only the address, and computes the rest.
 */
public final class Island implements Piecewise.Piece {
  private final Transfer transfer;

  /** Outermost first. */
  private final int[] address;

  private final double from;
  private final double to;
  private final double mass;
  private final double centroid;
  private final boolean reversed;

  private Island(Transfer transfer, int[] address) {
    this.transfer = transfer;
    this.address = address;
    double[] ends = map(new double[] {transfer.system().from(), transfer.system().to()});
    from = Math.min(ends[0], ends[1]);
    to = Math.max(ends[0], ends[1]);
    reversed =
        Arrays.stream(address).filter(j -> !transfer.system().branch(j).isIncreasing()).count() % 2
            == 1;
    double[] weights = transfer.quadrature();
    double[] points = push(transfer.nodes(), weights);
    mass = Arrays.stream(weights).sum();
    centroid = Math.max(from, Math.min(to, Collocation.dot(points, weights) / mass));
  }

  /** Returns the whole measure. */
  public static Island whole(Transfer transfer) {
    return new Island(transfer, new int[0]);
  }

  /** Returns the images of some points in this island. */
  public double[] map(double[] points) {
    double[] images = points;
    for (int i = address.length - 1; i >= 0; i--) {
      images = transfer.system().branch(address[i]).map().at(images);
    }
    return images;
  }

  /** Returns the images of points with masses, and changes the masses to what they become. */
  public double[] push(double[] points, double[] masses) {
    IntervalIfs system = transfer.system();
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

  /** Returns the measure. */
  public double mass() {
    return mass;
  }

  /** Returns the centre of mass. */
  public double centroid() {
    return centroid;
  }

  /** Returns whether the island is a mirror image of the whole. */
  public boolean isReversed() {
    return reversed;
  }

  /** Returns the islands of the next generation in this one, from left to right. */
  public List<Island> children() {
    List<Integer> order = transfer.system().order();
    return IntStream.range(0, order.size())
        .mapToObj(
            k -> {
              int[] longer = Arrays.copyOf(address, address.length + 1);
              longer[address.length] = order.get(reversed ? order.size() - 1 - k : k);
              return new Island(transfer, longer);
            })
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
      } else if (next.address.length >= 2000) {
        throw new LimitExceededException(
            "the islands do not get small within 2000 generations; a weight is too close to 1");
      } else {
        List<Island> children = next.children();
        IntStream.range(0, children.size())
            .forEach(k -> open.push(children.get(children.size() - 1 - k)));
      }
    }
    return found;
  }

  @Override
  public double from() {
    return from;
  }

  @Override
  public double to() {
    return to;
  }

  @Override
  public double[] points() {
    return map(transfer.nodes());
  }

  @Override
  public double[] weights() {
    double[] weights = transfer.quadrature();
    push(transfer.nodes(), weights);
    return weights;
  }

  @Override
  public List<Piecewise.Piece> parts() {
    return List.copyOf(children());
  }
}
