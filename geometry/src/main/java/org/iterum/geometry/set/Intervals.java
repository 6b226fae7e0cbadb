package org.iterum.geometry.set;

import org.iterum.core.number.Budget;
import org.iterum.core.sampling.Piecewise;
import org.jspecify.annotations.Nullable;

/**
 * The pieces of a measure on the line, as nodes. However little mass a piece has, it is seen. Its
 * ends come from formulas in doubles, and are not proved. It serves one thread.
 */
final class Intervals {
  /** How far the ends of a piece are taken to be right, as a share of the whole's coordinates. */
  private static final double ROUNDING = 1e-13;

  /** The nominal microseconds of making a piece, for each map of its address. */
  private static final double STEP_COST = 2;

  private final Piecewise.Piece whole;
  private final Budget budget;

  Intervals(Piecewise system, Budget budget) {
    whole = system.whole();
    this.budget = budget;
  }

  double slack() {
    return ROUNDING * Math.max(Math.abs(whole.from()), Math.abs(whole.to()));
  }

  Node root() {
    return node(whole, 0);
  }

  private Node node(Piecewise.Piece piece, int depth) {
    double half = (piece.to() - piece.from()) / 2;
    return new Node(
        new double[] {piece.from()},
        new double[] {piece.to()},
        new double[] {piece.from() + half},
        half) {
      private Node @Nullable [] parts;

      @Override
      Node[] parts() {
        if (parts == null) {
          parts =
              half <= slack() / 4
                  ? new Node[0]
                  : piece.parts().stream().map(part -> node(part, depth + 1)).toArray(Node[]::new);
          budget.record(STEP_COST * (depth + 1) * parts.length);
        }
        return parts;
      }
    };
  }
}
