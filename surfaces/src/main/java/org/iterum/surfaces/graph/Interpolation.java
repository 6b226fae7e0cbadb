package org.iterum.surfaces.graph;

import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.points.PointCloud;

/**
 * Heights at the vertices of a partition, which become a graph once each cell has a scaling. They
 * are a plane through the corners plus a detail. Immutable.
 */
public final class Interpolation {
  /** Doubles must tell a scaling from 1. */
  private static final double LARGEST_SCALING = 1 - 0x1p-50;

  /** With more distinct ratios, the scaling for a dimension is too slow as a formula. */
  private static final int FEW_RATIOS = 8;

  /** It is then rounded to these digits, after a computation with these bits. */
  private static final MathContext ROUNDED = new MathContext(34);

  private static final int ROUNDED_BITS = 140;

  private final Partition partition;
  private final Scalar start;
  private final Scalar length;

  /** The constant, and the rise along each axis of the simplex. */
  private final List<Scalar> plane;

  private final List<Scalar> details;

  Interpolation(Partition partition, Scalar start, Scalar length, List<Scalar> heights) {
    this.partition = partition;
    this.start = start;
    this.length = length;
    plane =
        form(
            IntStream.rangeClosed(0, partition.dimension()).map(partition::outerCorner),
            heights::get);
    details =
        IntStream.range(0, heights.size())
            .mapToObj(
                vertex -> heights.get(vertex).subtract(plane(partition.vertices().get(vertex))))
            .map(detail -> detail.signum() == 0 ? Scalar.ZERO : detail)
            .toList();
  }

  /** Returns a height for each vertex of a partition of the triangle. */
  public static Interpolation of(Partition partition, List<Scalar> heights) {
    if (heights.size() != partition.vertices().size()
        || heights.stream()
            .anyMatch(height -> !height.isReal() || !(Math.abs(height.doubleValue()) < 1e100))) {
      throw InvalidInputException.at(
          "heights",
          "each of the "
              + partition.vertices().size()
              + " vertices needs a real height, below 1e100");
    }
    return new Interpolation(partition, Scalar.ZERO, Scalar.ONE, heights);
  }

  /** Returns points (x, y) in any order. */
  public static Interpolation through(List<List<Scalar>> points) {
    return through(points, index -> "point " + (index + 1));
  }

  /** Returns points (x, y) in any order, with what each is called in messages. */
  public static Interpolation through(List<List<Scalar>> given, IntFunction<String> names) {
    List<List<Scalar>> points = given.size() > AffineIfs.MAX_MAPS + 1 ? given : List.copyOf(given);
    if (points.size() < 3 || points.size() > AffineIfs.MAX_MAPS + 1) {
      throw new InvalidInputException(
          "there are "
              + points.size()
              + " points, but there must be from 3 to "
              + (AffineIfs.MAX_MAPS + 1));
    }
    for (int index = 0; index < points.size(); index++) {
      if (points.get(index).size() != 2
          || points.get(index).stream()
              .anyMatch(x -> !x.isReal() || !(Math.abs(x.doubleValue()) < 1e100))) {
        throw new InvalidInputException(
            names.apply(index) + " must be two real numbers below 1e100, x and y");
      }
    }
    List<Integer> order =
        IntStream.range(0, points.size())
            .boxed()
            .sorted(Comparator.comparing(index -> points.get(index).get(0), Vectors.ORDER))
            .toList();
    List<Scalar> xs = order.stream().map(index -> points.get(index).get(0)).toList();
    Scalar length = xs.get(xs.size() - 1).subtract(xs.get(0));
    for (int k = 1; k < xs.size(); k++) {
      if (xs.get(k).subtract(xs.get(k - 1)).doubleValue() <= 1e-13 * length.doubleValue()) {
        throw new InvalidInputException(
            "%s repeats x = %s of %s; a function has one value there, so remove or average them"
                .formatted(names.apply(order.get(k)), xs.get(k), names.apply(order.get(k - 1))));
      }
    }
    return new Interpolation(
        new Partition(
            xs.stream().map(x -> List.of(x.subtract(xs.get(0)).divide(length))).toList(),
            IntStream.range(0, 2 * xs.size() - 2).map(k -> (k + 1) / 2).toArray(),
            0),
        xs.get(0),
        length,
        order.stream().map(index -> points.get(index).get(1)).toList());
  }

  /**
   * Returns the graph with a scaling for each cell, or one for all.
   *
   * @throws InvalidInputException if a scaling is not below 1 in modulus, or the surface would tear
   */
  public AffineGraph scaled(List<Scalar> scalings) {
    List<Scalar> all = partition.forCells("scalings", "scalings", scalings);
    requireScalings(scalings);
    if (partition.dimension() == 2) {
      new Seams(this, all).requireClosed();
    }
    return new AffineGraph(this, all, partition.shares(), Optional.empty());
  }

  /** Refuses a scaling that is not below 1 in modulus. */
  @Internal
  public static void requireScalings(List<Scalar> scalings) {
    for (int cell = 0; cell < scalings.size(); cell++) {
      if (!scalings.get(cell).isReal()
          || !(scalings.get(cell).toInterval().magnitude() <= LARGEST_SCALING)) {
        throw InvalidInputException.at(
                Integer.toString(cell),
                "the scaling"
                    + (scalings.size() > 1 ? " of cell " + (cell + 1) : "")
                    + " is "
                    + scalings.get(cell)
                    + ", but must lie strictly between -1 and 1, and no nearer to them than 1e-15")
            .under("scalings");
      }
    }
  }

  /** Returns the one scaling that gives a box dimension, where the data are not flat. */
  public Scalar scalingFor(Scalar dimension) {
    int least = partition.dimension();
    if (!dimension.isReal()
        || dimension.doubleValue() < least
        || dimension.doubleValue() > least + 1 - 1e-6) {
      throw InvalidInputException.at(
          "dimension",
          "dimension is %s, but must be at least %s and below %s"
              .formatted(dimension, least, least + 1));
    }
    Optional<List<Scalar>> ratios = partition.ratios();
    if (ratios.isEmpty()) {
      throw InvalidInputException.at(
          "dimension",
          "the dimension has a formula only if every triangle is similar to the whole; give"
              + " scalings");
    }
    Map<Scalar, Long> counts = new LinkedHashMap<>();
    ratios.get().forEach(ratio -> counts.merge(ratio, 1L, Long::sum));
    Scalar power = dimension.subtract(Scalar.ONE);
    if (counts.size() <= FEW_RATIOS) {
      List<Scalar> terms = new ArrayList<>();
      counts.forEach((ratio, count) -> terms.add(Scalar.of(count).multiply(ratio.pow(power))));
      return Scalar.ONE.divide(Scalar.sum(terms));
    }
    Ball exponent = power.toBall(ROUNDED_BITS).re();
    Ball sum = Ball.ZERO;
    for (Map.Entry<Scalar, Long> entry : counts.entrySet()) {
      Budget.checkInterrupt();
      Ball term = entry.getKey().toBall(ROUNDED_BITS).re().log().multiply(exponent).exp();
      sum = sum.add(term.multiply(Ball.of(entry.getValue().longValue())));
    }
    return Scalar.of(Exact.of(Ball.ONE.divide(sum).toBigDecimal().round(ROUNDED)));
  }

  /**
   * Returns the graph that is nearest to denser data. It has one scaling if several could tear it.
   */
  public AffineGraph fitted(PointCloud data) {
    AffineGraph plain = scaled(List.of(Scalar.ZERO));
    boolean isFree =
        partition.dimension() == 1
            || new Seams(this, Collections.nCopies(partition.size(), Scalar.ONE)).hasFlatRim();
    Fit fit = Fit.of(plain, data, isFree ? partition.size() : 1, plain.expansions(isFree));
    List<Scalar> scalings = scaled(fit.scalings()).scalings().orElseThrow();
    return new AffineGraph(this, scalings, partition.shares(), Optional.of(fit));
  }

  /**
   * The affine form with the values of some vertices at the corners: its constant and its rises.
   */
  static List<Scalar> form(IntStream vertices, IntFunction<Scalar> value) {
    List<Scalar> form = new ArrayList<>(vertices.mapToObj(value).toList());
    Scalar first = form.get(0);
    form.subList(1, form.size()).replaceAll(other -> other.subtract(first));
    return form;
  }

  /** The plane over a point of the simplex. */
  Scalar plane(List<Scalar> point) {
    return plane.get(0).add(Vectors.dot(plane.subList(1, plane.size()), point));
  }

  Scalar height(int vertex) {
    return details.get(vertex).add(plane(partition.vertices().get(vertex)));
  }

  Partition partition() {
    return partition;
  }

  Scalar start() {
    return start;
  }

  Scalar length() {
    return length;
  }

  List<Scalar> plane() {
    return plane;
  }

  List<Scalar> details() {
    return details;
  }

  /** The affine form that a cell adds to its scaled copy of the detail. */
  List<Scalar> lift(int cell) {
    return form(partition.corners(cell), details::get);
  }
}
