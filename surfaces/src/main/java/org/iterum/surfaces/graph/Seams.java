package org.iterum.surfaces.graph;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.Vectors;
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
      Curve copy = new Curve(number % 3, isReversed, scalings.get(number / 3));
      sides.get(side).add(isReversed ? new Stretch(to, from, copy) : new Stretch(from, to, copy));
    }
    for (int round = 0; round < 9; round++) {
      int side = round % 3;
      List<Stretch> stretches = sides.get(side);
      stretches.sort(Comparator.comparing(stretch -> place(side, stretch.from()), Vectors.ORDER));
      vanishes[side] =
          stretches.stream()
              .allMatch(each -> data.details().get(each.to()).signum() == 0 && isZero(each.copy()));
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
    for (int one : topology.seams()) {
      int other = topology.twin(one);
      Curve first = new Curve(one % 3, false, scalings.get(one / 3));
      Curve second = new Curve(other % 3, topology.isReversed(one), scalings.get(other / 3));
      if (!areEqual(first, second, 0)) {
        throw new InvalidInputException(
            String.format(
                "the surface would tear along %s, where cells %s and %s carry different copies of"
                    + " the boundary; put the boundary's heights in one plane, or use kind:"
                    + " scattered-surface",
                topology.edgeName(one, partition::name), one / 3 + 1, other / 3 + 1));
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
      if (!Vectors.coincide(
              List.of(along(first, one.to()), data.details().get(one.to())),
              List.of(along(second, other.to()), ratio.multiply(data.details().get(other.to()))))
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
    List<Integer> vertices = new ArrayList<>(List.of(stretches.get(0).from()));
    IntStream.Builder corners = IntStream.builder();
    List<Scalar> factors = new ArrayList<>();
    for (int k = 0; k < stretches.size(); k++) {
      Curve copy = stretches.get(k).copy();
      boolean isForward = copy.isReversed() == whole.isReversed();
      vertices.add(stretches.get(k).to());
      corners.add(isForward ? k : k + 1).add(isForward ? k + 1 : k);
      factors.add(copy.side() == whole.side() ? copy.factor() : Scalar.ZERO);
    }
    List<List<Scalar>> places =
        vertices.stream().map(vertex -> List.of(along(whole, vertex))).toList();
    Partition cells = new Partition(places, corners.build().toArray(), 0);
    List<Scalar> heights = vertices.stream().map(data::height).toList();
    return new Interpolation(cells, Scalar.ZERO, Scalar.ONE, heights).scaled(factors);
  }
}
