package org.iterum.geometry.set;

/**
 * A part of a compact set, with a box around it and a point of or near it. It serves one thread.
 */
abstract class Node {
  final double[] low;
  final double[] high;
  final double[] witness;

  /** How far the witness may be from the part. */
  final double blur;

  Node(double[] low, double[] high, double[] witness, double blur) {
    this.low = low;
    this.high = high;
    this.witness = witness;
    this.blur = blur;
  }

  /** Smaller parts that make up this one; none if it is a point, as far as doubles tell. */
  abstract Node[] parts();

  /** The distance from a point to the box. */
  final double gap(double[] point) {
    double sum = 0;
    for (int axis = 0; axis < point.length; axis++) {
      double beyond = Math.max(low[axis] - point[axis], point[axis] - high[axis]);
      sum += beyond > 0 ? beyond * beyond : 0;
    }
    return Math.sqrt(sum);
  }

  /** Whether the two boxes have no common point. */
  final boolean isApartFrom(Node other) {
    for (int axis = 0; axis < low.length; axis++) {
      if (low[axis] > other.high[axis] || other.low[axis] > high[axis]) {
        return true;
      }
    }
    return false;
  }

  /** The longest side of the box. */
  final double size() {
    double longest = 0;
    for (int axis = 0; axis < low.length; axis++) {
      longest = Math.max(longest, high[axis] - low[axis]);
    }
    return longest;
  }

  /** The distance from a point to the farthest corner. */
  final double reach(double[] point) {
    double sum = 0;
    for (int axis = 0; axis < point.length; axis++) {
      double far = Math.max(point[axis] - low[axis], high[axis] - point[axis]);
      sum += far * far;
    }
    return Math.sqrt(sum);
  }
}
