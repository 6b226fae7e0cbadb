package org.iterum.geometry.set;

/** A part of a compact set, with a box around it and a point of it. It serves one thread. */
abstract class Node {
  final double[] low;
  final double[] high;
  final double[] witness;

  Node(double[] low, double[] high, double[] witness) {
    this.low = low;
    this.high = high;
    this.witness = witness;
  }

  /** Smaller parts that make up this one; none if it is a point. */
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

  /** The distance between two boxes. */
  final double gap(Node other) {
    double sum = 0;
    for (int axis = 0; axis < low.length; axis++) {
      double beyond = Math.max(low[axis] - other.high[axis], other.low[axis] - high[axis]);
      sum += beyond > 0 ? beyond * beyond : 0;
    }
    return Math.sqrt(sum);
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
