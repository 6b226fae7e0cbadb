package org.iterum.expectations.series;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Log2;
import org.iterum.core.number.Numeric;
import org.jspecify.annotations.Nullable;

/**
 * The positions that one integral reaches, each made once.
 *
 * @param <T> the arithmetic
 */
final class Positions<T extends Numeric<T>> {
  /** An offset with fewer good bits is not cut, since its parts could not be told apart. */
  private static final int LEAST_SHARP_BITS = 24;

  private final Coordinates<T> coordinates;
  private final Budget budget;
  private final int maxBits;
  private final Map<List<?>, Node> nodes = new HashMap<>();
  private final Node root;

  /** The maps that provably lead from the root back to it, which balls alone could not show. */
  private final IntPredicate fixesRoot;

  private Positions(
      UnitSystem system,
      Optional<List<Scalar>> point,
      Coordinates<T> coordinates,
      int maxBits,
      Budget budget) {
    this.coordinates = coordinates;
    this.budget = budget;
    this.maxBits = maxBits;
    Shapes<T> shapes = new Shapes<>(system, coordinates, budget);
    List<Scalar> offset =
        point
            .map(about -> system.moved(about).stream().map(Scalar::negate).toList())
            .orElse(Collections.nCopies(system.dimension(), Scalar.ZERO));
    root =
        node(point.isPresent() ? shapes.ofPoint(0) : shapes.ofEqualPieces(), shapes.vector(offset));
    List<AffineMap> maps = system.original().stages().get(0).maps();
    boolean inBalls = root.exactOffset().isEmpty();
    fixesRoot =
        map ->
            map >= 0
                && inBalls
                && system.stages().size() == 1
                && point.map(about -> fixes(maps.get(map), about)).orElse(true);
  }

  /**
   * Returns the position of the whole measure to a point or, without one, to itself.
   *
   * @param maxBits the longest offset that is cut further
   */
  static <T extends Numeric<T>> Position root(
      UnitSystem system,
      Optional<List<Scalar>> point,
      Coordinates<T> coordinates,
      int maxBits,
      Budget budget) {
    return new Positions<>(system, point, coordinates, maxBits, budget).root;
  }

  private static boolean fixes(AffineMap map, List<Scalar> point) {
    List<Scalar> image = map.apply(point);
    return IntStream.range(0, point.size())
        .allMatch(axis -> image.get(axis).subtract(point.get(axis)).isZero());
  }

  private Node node(Shapes<T>.Shape shape, List<T> offset) {
    List<T> canonical = shape.canonical(offset);
    return nodes.computeIfAbsent(
        List.of(shape, coordinates.key(canonical)), key -> new Node(shape, canonical));
  }

  private final class Node implements Position {
    private final Shapes<T>.Shape shape;
    private final List<T> offset;
    private final double log2Least;
    private final double log2Most;
    private final double log2Closeness;
    private final boolean sharp;
    private @Nullable List<Edge> edges;

    Node(Shapes<T>.Shape shape, List<T> offset) {
      this.shape = shape;
      this.offset = offset;
      Ball square = NumericVectors.norm(offset(64));
      log2Most = square.log2Magnitude() / 2;
      log2Least =
          square.certainSign() > 0
              ? -Ball.ONE.divide(square.lower()).log2Magnitude() / 2
              : Log2.ZERO;
      log2Closeness = Position.super.log2Closeness();
      sharp = square.radius().log2Magnitude() < 2 * Math.max(0, log2Most) - LEAST_SHARP_BITS;
    }

    @Override
    public Shape shape() {
      return shape;
    }

    @Override
    public List<Ball> offset(int precision) {
      return offset.stream().map(entry -> entry.toBall(precision).re()).toList();
    }

    @Override
    public Optional<List<Exact>> exactOffset() {
      return coordinates.exact(offset);
    }

    @Override
    public double log2Least() {
      return log2Least;
    }

    @Override
    public double log2Most() {
      return log2Most;
    }

    @Override
    public double log2Closeness() {
      return log2Closeness;
    }

    @Override
    public boolean canBeCut() {
      return sharp && bitLength() <= maxBits;
    }

    private int bitLength() {
      return offset.stream().mapToInt(Numeric::bitLength).max().orElse(0);
    }

    @Override
    public List<Edge> edges() {
      if (edges == null) {
        IdentityHashMap<List<List<T>>, List<T>> images = new IdentityHashMap<>();
        List<Edge> found = new ArrayList<>();
        int before = nodes.size();
        for (Shapes.Cut<T> cut : shape.cuts()) {
          List<T> image =
              images.computeIfAbsent(
                  cut.inverse(), inverse -> NumericVectors.apply(inverse, offset));
          found.add(
              new Edge(
                  cut.factor(),
                  equals(root) && fixesRoot.test(cut.map())
                      ? root
                      : node(cut.shape(), NumericVectors.sum(image, cut.shift()))));
        }
        budget.record(
            found.size() * offset.size() * (1 + bitLength() / 30.0)
                + 10.0 * (nodes.size() - before));
        edges = found;
      }
      return edges;
    }
  }
}
