package org.iterum.geometry.set;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.core.cells.Box;
import org.iterum.core.cells.Part;
import org.iterum.core.cells.Spot;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.points.PointCloud;
import org.iterum.core.points.SpatialOrder;

/**
 * Points in a k-d tree: the middle entry of each range splits it. Its searches serve many threads.
 */
final class PointTree {
  private static final int LEAF = 8;

  private final int dimension;
  private final double[] coordinates;
  private final int[] numbers;
  private final byte[] axes;

  /** Takes the points one after the other, and keeps the array. */
  PointTree(int dimension, double[] coordinates) {
    this.dimension = dimension;
    this.coordinates = coordinates;
    numbers = IntStream.range(0, coordinates.length / dimension).toArray();
    axes = new byte[numbers.length];
    split(0, numbers.length, new SpatialOrder(dimension, coordinates, numbers));
  }

  /** The tree of these points and some more. */
  PointTree with(double[] more) {
    return new PointTree(dimension, MathArrays.concatenate(coordinates, more));
  }

  /** The points that have mass, one after the other. */
  static double[] support(PointCloud cloud) {
    int[] kept = IntStream.range(0, cloud.size()).filter(point -> cloud.mass(point) > 0).toArray();
    double[] coordinates = new double[kept.length * cloud.dimension()];
    Arrays.setAll(
        coordinates, k -> cloud.coordinate(kept[k / cloud.dimension()], k % cloud.dimension()));
    return coordinates;
  }

  private double[][] box(int from, int to) {
    double[][] box = {point(from), point(from)};
    for (int entry = from + 1; entry < to; entry++) {
      for (int axis = 0; axis < dimension; axis++) {
        double x = coordinates[entry * dimension + axis];
        box[0][axis] = x < box[0][axis] ? x : box[0][axis];
        box[1][axis] = x > box[1][axis] ? x : box[1][axis];
      }
    }
    return box;
  }

  private void split(int from, int to, SpatialOrder order) {
    if (to - from > LEAF) {
      Budget.checkInterrupt();
      int middle = (from + to) >>> 1;
      axes[middle] = (byte) order.split(from, to, middle);
      split(from, middle, order);
      split(middle + 1, to, order);
    }
  }

  private double[] point(int entry) {
    return Arrays.copyOfRange(coordinates, entry * dimension, (entry + 1) * dimension);
  }

  /** The search for the nearest point, which stops at one that is near enough. */
  final class Search {
    private final double[] point;
    private final double enough;
    private final double[] offsets = new double[dimension];
    private double best = Double.POSITIVE_INFINITY;
    private int entry;
    int visits;

    Search(double[] point, double enough) {
      this.point = point;
      this.enough = enough > 0 ? enough * enough : 0;
      visit(0, numbers.length, 0);
    }

    private void visit(int from, int to, double gap) {
      if (gap >= best || best <= enough) {
        return;
      }
      int middle = (from + to) >>> 1;
      boolean isLeaf = to - from <= LEAF;
      for (int k = isLeaf ? from : middle; k < (isLeaf ? to : middle + 1); k++, visits++) {
        double square = 0;
        for (int axis = 0; axis < dimension; axis++) {
          square +=
              (coordinates[k * dimension + axis] - point[axis])
                  * (coordinates[k * dimension + axis] - point[axis]);
        }
        entry = square < best ? k : entry;
        best = Math.min(best, square);
      }
      if (!isLeaf) {
        int axis = axes[middle];
        double beyond = point[axis] - coordinates[middle * dimension + axis];
        visit(beyond < 0 ? from : middle + 1, beyond < 0 ? middle : to, gap);
        double before = offsets[axis];
        offsets[axis] = beyond * beyond;
        visit(
            beyond < 0 ? middle + 1 : from, beyond < 0 ? to : middle, gap - before + offsets[axis]);
        offsets[axis] = before;
      }
    }

    double distance() {
      return Math.sqrt(best);
    }

    double[] nearest() {
      return point(entry);
    }

    /** The place of that point in the original list. */
    int number() {
      return numbers[entry];
    }
  }

  /** The points as a tree of parts, whose masses are not known. */
  Part root() {
    return part(0, numbers.length);
  }

  private Part part(int from, int to) {
    double[][] ends = box(from, to);
    Interval[] sides = new Interval[dimension];
    Arrays.setAll(sides, axis -> new Interval(ends[0][axis], ends[1][axis]));
    return new Range(this, from, to, Box.of(sides), new Spot(point((from + to) >>> 1), 0));
  }

  private record Range(PointTree tree, int from, int to, Box box, Spot witness) implements Part {
    @Override
    public Interval mass() {
      return new Interval(0, 1);
    }

    @Override
    public List<Part> parts() {
      int middle = (from + to) >>> 1;
      if (box.size() == 0) {
        return List.of();
      }
      return to - from <= 2
          ? List.of(tree.part(from, middle), tree.part(middle, to))
          : List.of(
              tree.part(from, middle), tree.part(middle, middle + 1), tree.part(middle + 1, to));
    }

    /** It is small beside the search that follows. */
    @Override
    public double cost() {
      return 0;
    }
  }
}
