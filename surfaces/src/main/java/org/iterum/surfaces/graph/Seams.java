package org.iterum.surfaces.graph;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.Scalar;
import org.iterum.surfaces.mesh.Topology;

/**
 * Decides whether neighbouring cells agree on their common edge. Each carries there a scaled copy
 * of the detail along one side of the whole, so the two copies must be equal.
 */
final class Seams {
  private static final int MOST_COMPARISONS = 2000;

  /** The detail along a side of the whole, in either direction, times a factor. */
  private record Curve(int side, boolean isReversed, Scalar factor) {}

  /** A stretch of a side: where it ends, the detail there, and the copy that it carries. */
  private record Stretch(int from, int to, Curve copy) {}

  private final Interpolation data;
  private final Partition partition;
  private final List<Scalar> scalings;
  private final Topology topology;
  private final List<List<Stretch>> sides =
      Stream.<List<Stretch>>generate(ArrayList::new).limit(3).toList();
  private final boolean[] vanishes = {true, true, true};
  private final Set<List<Curve>> assumed = new HashSet<>();

  Seams(Interpolation data, List<Scalar> scalings) {
    this.data = data;
    this.scalings = scalings;
    partition = data.partition();
    topology = partition.topology();
    for (int number : topology.boundary()) {
      int from = topology.from(number);
      int to = topology.to(number);
      int side =
          Triangulations.outerSide(partition.vertices().get(from), partition.vertices().get(to));
      boolean isReversed = place(side, to).subtract(place(side, from)).signum() < 0;
      sides
          .get(side)
          .add(
              new Stretch(
                  isReversed ? to : from,
                  isReversed ? from : to,
                  new Curve(number % 3, isReversed, scalings.get(number / 3))));
    }
    for (int round = 0; round < 9; round++) {
      int side = round % 3;
      sides
          .get(side)
          .sort((a, b) -> place(side, a.from()).subtract(place(side, b.from())).signum());
      vanishes[side] =
          sides.get(side).stream()
              .allMatch(
                  stretch ->
                      data.details().get(stretch.to()).signum() == 0 && isZero(stretch.copy()));
    }
  }

  /** How far along a side of the whole a vertex lies. */
  private Scalar place(int side, int vertex) {
    return Partition.barycentric(partition.vertices().get(vertex)).get((side + 1) % 3);
  }

  private boolean isZero(Curve curve) {
    return vanishes[curve.side()] || curve.factor().signum() == 0;
  }

  boolean hasFlatRim() {
    return vanishes[0] && vanishes[1] && vanishes[2];
  }

  void requireClosed() {
    for (int edge = 0; edge < topology.edgeCount(); edge++) {
      int one = topology.side(edge);
      int other = topology.twin(one);
      if (other >= 0
          && !areEqual(
              new Curve(one % 3, false, scalings.get(one / 3)),
              new Curve(
                  other % 3, topology.from(one) != topology.from(other), scalings.get(other / 3)),
              0)) {
        throw new InvalidInputException(
            "the surface would tear along the edge from "
                + partition.name(topology.from(one))
                + " to "
                + partition.name(topology.to(one))
                + ", where cells "
                + (one / 3 + 1)
                + " and "
                + (other / 3 + 1)
                + " carry different copies of the boundary; put the boundary's heights in one"
                + " plane, or use kind: scattered-surface");
      }
    }
  }

  /**
   * Curves are equal if their vertices are, and their stretches in turn: a pair that recurs may be
   * assumed equal.
   */
  private boolean areEqual(Curve first, Curve second, int depth) {
    if (isZero(first) || isZero(second)) {
      return isZero(first) && isZero(second);
    }
    Scalar ratio =
        second.factor().equals(first.factor())
            ? Scalar.ONE
            : second.factor().divide(first.factor());
    if (!assumed.add(
        List.of(
            new Curve(first.side(), first.isReversed(), Scalar.ONE),
            new Curve(second.side(), second.isReversed(), ratio)))) {
      return true;
    }
    int count = sides.get(first.side()).size();
    if (count != sides.get(second.side()).size()
        || assumed.size() > MOST_COMPARISONS
        || depth > 100) {
      return false;
    }
    for (int k = 0; k < count; k++) {
      Stretch one = stretch(first, k, Scalar.ONE);
      Stretch other = stretch(second, k, ratio);
      if (along(first, one.to()).subtract(along(second, other.to())).signum() != 0
          || data.details()
                  .get(one.to())
                  .subtract(ratio.multiply(data.details().get(other.to())))
                  .signum()
              != 0
          || !areEqual(one.copy(), other.copy(), depth + 1)) {
        return false;
      }
    }
    return true;
  }

  private Scalar along(Curve curve, int vertex) {
    return curve.isReversed()
        ? Scalar.ONE.subtract(place(curve.side(), vertex))
        : place(curve.side(), vertex);
  }

  private Stretch stretch(Curve curve, int k, Scalar factor) {
    List<Stretch> all = sides.get(curve.side());
    Stretch found = all.get(curve.isReversed() ? all.size() - 1 - k : k);
    Curve copy =
        new Curve(
            found.copy().side(),
            found.copy().isReversed() != curve.isReversed(),
            found.copy().factor().multiply(factor));
    return curve.isReversed()
        ? new Stretch(found.to(), found.from(), copy)
        : new Stretch(found.from(), found.to(), copy);
  }

  /** The heights along the x axis (0) or the y axis (1) as a function of that coordinate. */
  AffineGraph section(int axis) {
    Curve whole = new Curve(2 * axis, axis == 1, Scalar.ONE);
    List<Stretch> stretches =
        IntStream.range(0, sides.get(whole.side()).size())
            .mapToObj(k -> stretch(whole, k, Scalar.ONE))
            .toList();
    if (stretches.size() < 2
        || stretches.stream()
            .anyMatch(
                stretch -> stretch.copy().side() != whole.side() && !isZero(stretch.copy()))) {
      throw InvalidInputException.at(
          "axis", "this section is not made of smaller copies of itself; use type: profile");
    }
    List<Integer> vertices =
        Stream.concat(Stream.of(stretches.get(0).from()), stretches.stream().map(Stretch::to))
            .toList();
    int[] corners =
        IntStream.range(0, 2 * stretches.size())
            .map(
                k ->
                    k / 2
                        + (stretches.get(k / 2).copy().isReversed() == whole.isReversed()
                            ? k % 2
                            : 1 - k % 2))
            .toArray();
    return new Interpolation(
            new Partition(
                vertices.stream().map(vertex -> List.of(along(whole, vertex))).toList(),
                corners,
                0),
            Scalar.ZERO,
            Scalar.ONE,
            vertices.stream()
                .map(
                    vertex ->
                        data.details()
                            .get(vertex)
                            .add(
                                Interpolation.apply(
                                    data.plane(), partition.vertices().get(vertex))))
                .toList())
        .scaled(
            stretches.stream()
                .map(
                    stretch ->
                        stretch.copy().side() == whole.side()
                            ? stretch.copy().factor()
                            : Scalar.ZERO)
                .toList());
  }
}
