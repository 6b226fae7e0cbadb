package org.iterum.core.affine.separation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;

/** Exact geometry of polygons, whose vertices run anticlockwise. */
final class Polygons {
  private Polygons() {}

  /** 1 for a turn to the left, −1 to the right. */
  private static int turn(List<Scalar> a, List<Scalar> b, List<Scalar> c) {
    return Vectors.determinant(List.of(Vectors.minus(b, a), Vectors.minus(c, a))).signum();
  }

  private static List<Scalar> at(List<List<Scalar>> ring, int index) {
    return ring.get(Math.floorMod(index, ring.size()));
  }

  /** Drops vertices that make no corner, and turns the ring anticlockwise. */
  private static List<List<Scalar>> tidy(List<List<Scalar>> given) {
    List<List<Scalar>> ring = new ArrayList<>(given);
    for (int k = 0; k < ring.size(); k++) {
      if (turn(at(ring, k - 1), at(ring, k), at(ring, k + 1)) == 0) {
        ring.remove(k);
        k = -1;
      }
    }
    IntFunction<Scalar> sweep = k -> Vectors.determinant(List.of(at(ring, k), at(ring, k + 1)));
    if (Scalar.sum(IntStream.range(0, ring.size()).mapToObj(sweep).toList()).signum() < 0) {
      Collections.reverse(ring);
    }
    return ring;
  }

  static List<List<Scalar>> simple(List<List<Scalar>> given) {
    List<List<Scalar>> ring = tidy(given);
    boolean meets = false;
    for (int i = 0; i < ring.size(); i++) {
      for (int j = i + 2; j < ring.size() - (i == 0 ? 1 : 0); j++) {
        meets = meets || meet(at(ring, i), at(ring, i + 1), at(ring, j), at(ring, j + 1));
      }
    }
    if (ring.size() < 3 || meets) {
      throw new InvalidInputException(
          "the polygon must have an area, and its sides must not cross or touch");
    }
    return ring;
  }

  private static boolean meet(List<Scalar> a, List<Scalar> b, List<Scalar> c, List<Scalar> d) {
    if (turn(a, b, c) == 0 && turn(a, b, d) == 0) {
      return Stream.of(List.of(c, a, b), List.of(d, a, b), List.of(a, c, d))
          .map(Vectors::edges)
          .anyMatch(toEnds -> Vectors.dot(toEnds.get(0), toEnds.get(1)).signum() <= 0);
    }
    return turn(a, b, c) * turn(a, b, d) <= 0 && turn(c, d, a) * turn(c, d, b) <= 0;
  }

  /** Andrew's monotone chain. */
  static List<List<Scalar>> hull(List<List<Scalar>> points) {
    List<List<Scalar>> sorted = new ArrayList<>(points);
    Comparator<List<Scalar>> byX = Comparator.comparing(point -> point.get(0), Vectors.ORDER);
    sorted.sort(byX.thenComparing(point -> point.get(1), Vectors.ORDER));
    List<List<Scalar>> hull = new ArrayList<>();
    for (int half = 0; half < 2; half++) {
      int start = hull.size();
      for (List<Scalar> point : sorted) {
        while (hull.size() >= start + 2 && turn(at(hull, -2), at(hull, -1), point) <= 0) {
          hull.remove(hull.size() - 1);
        }
        hull.add(point);
      }
      hull.remove(hull.size() - 1);
      Collections.reverse(sorted);
    }
    return hull;
  }

  /** The regions between a ring and its hull, cut wherever the ring touches the hull's boundary. */
  static List<List<List<Scalar>>> pockets(List<List<Scalar>> ring, List<List<Scalar>> hull) {
    int[] touching =
        IntStream.range(0, ring.size())
            .filter(
                k ->
                    IntStream.range(0, hull.size())
                        .anyMatch(
                            side -> turn(at(hull, side), at(hull, side + 1), ring.get(k)) == 0))
            .toArray();
    List<List<List<Scalar>>> pockets = new ArrayList<>();
    for (int k = 0; k < touching.length; k++) {
      int end = k + 1 < touching.length ? touching[k + 1] : touching[0] + ring.size();
      pockets.add(
          tidy(IntStream.rangeClosed(touching[k], end).mapToObj(i -> at(ring, i)).toList()));
    }
    return pockets;
  }

  /** Cuts off ears. */
  static List<Convex> triangles(List<List<Scalar>> polygon) {
    List<Convex> triangles = new ArrayList<>();
    for (List<List<Scalar>> rest = polygon; rest.size() >= 3; ) {
      List<List<Scalar>> ring = rest;
      int tip =
          IntStream.range(0, ring.size()).filter(k -> isEar(ring, k)).findFirst().orElseThrow();
      triangles.add(Convex.of(List.of(at(ring, tip - 1), at(ring, tip), at(ring, tip + 1))));
      rest = tidy(Vectors.without(ring, tip));
    }
    return triangles;
  }

  private static boolean isEar(List<List<Scalar>> ring, int tip) {
    List<Scalar> a = at(ring, tip - 1);
    List<Scalar> b = at(ring, tip);
    List<Scalar> c = at(ring, tip + 1);
    return turn(a, b, c) > 0
        && IntStream.range(tip + 2, tip + ring.size() - 1)
            .mapToObj(other -> at(ring, other))
            .noneMatch(p -> turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0);
  }
}
