package org.iterum.expectations.cubature;

import java.util.Arrays;
import java.util.List;
import org.iterum.core.affine.Cell;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.jspecify.annotations.Nullable;

/** A cell of the measure, on which a rule is applied. One thread cuts it, and any may read it. */
abstract class Patch {
  /** A cell must span this many roundings of a node, or its nodes say little. */
  private static final double RESOLVED_SLACKS = 256;

  /** Squares and products of anything smaller may underflow. */
  private static final double SMALLEST = 1e-140;

  /** The map from the rule's nodes to the cell, with a factor for its weights. */
  final Cell cell;

  final double mass;

  /** Holds the cell and its rounded nodes. */
  final Interval[] box;

  /** How far rounding may move a node along each axis. */
  final double[] slack;

  /** The longest side of the box. */
  final double size;

  private @Nullable List<Patch> parts;

  Patch(Cell cell, double mass, Interval[] box, double[] slack) {
    this.cell = cell;
    this.mass = mass;
    this.box = box;
    this.slack = slack;
    double longest = 0;
    for (Interval side : box) {
      longest = Math.max(longest, side.upper() - side.lower());
    }
    size = longest;
  }

  abstract double[] weights(Rule rule);

  /** Finds the parts, and counts that work. */
  abstract List<Patch> cut(Budget budget);

  /** Returns the parts, which all pairs that hold this cell share. */
  final List<Patch> parts(Budget budget) {
    if (parts == null) {
      parts = cut(budget);
    }
    return parts;
  }

  /** Whether doubles can tell the parts apart. */
  final boolean isResolvable() {
    for (int axis = 0; axis < box.length; axis++) {
      if (box[axis].upper() - box[axis].lower() > RESOLVED_SLACKS * slack[axis]) {
        return size > SMALLEST && mass > SMALLEST;
      }
    }
    return false;
  }

  /** Whether the cell is a single point. */
  final boolean isAtom() {
    return Arrays.stream(cell.map().singularValues()).allMatch(value -> value == 0);
  }
}
