package org.iterum.expectations.cubature;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.iterum.core.affine.Cell;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.sampling.Piecewise;

/** A piece on the line takes the nodes of the unit interval, and integrates their interpolant. */
final class LinePatch extends Patch {
  /**
   * The maps of a piece contract each other's roundings, which leaves those of a formula or two.
   */
  private static final double RELATIVE_SLACK = 0x1p-50;

  private final Piecewise.Piece piece;

  /** By rule; they are kept, since a piece is in many pairs. */
  private final Map<Rule, double[]> known = new ConcurrentHashMap<>(2);

  private LinePatch(Piecewise.Piece piece, int depth, double slack) {
    super(
        new Cell(DoubleMap.onLine(piece.to() - piece.from(), piece.from()), 1, depth),
        Math.abs(Arrays.stream(piece.weights()).sum()),
        new Interval[] {Interval.of(piece.from()).hull(Interval.of(piece.to())).widen(slack)},
        new double[] {slack});
    this.piece = piece;
  }

  static Patch whole(Piecewise.Piece piece) {
    return new LinePatch(piece, 0, ownSlack(piece));
  }

  private static double ownSlack(Piecewise.Piece piece) {
    return RELATIVE_SLACK * Math.max(Math.abs(piece.from()), Math.abs(piece.to()));
  }

  /**
   * A map may cancel digits, so a part is placed no better than this piece, unless it ends at 0.
   */
  private Patch part(Piecewise.Piece part) {
    boolean endsAtZero = part.from() == 0 || part.to() == 0;
    return new LinePatch(part, cell.depth() + 1, endsAtZero ? ownSlack(part) : slack[0]);
  }

  @Override
  double[] weights(Rule rule) {
    return known.computeIfAbsent(
        rule, key -> interpolate(Arrays.copyOf(key.nodes[0], key.weights.length)));
  }

  private double[] interpolate(double[] nodes) {
    double[] factors = new double[nodes.length];
    Arrays.setAll(
        factors,
        i ->
            1
                / Arrays.stream(nodes)
                    .filter(node -> node != nodes[i])
                    .map(node -> nodes[i] - node)
                    .reduce(1, (a, b) -> a * b));
    double[] points = piece.points();
    double[] masses = piece.weights();
    double[] weights = new double[nodes.length];
    double[] terms = new double[nodes.length];
    for (int k = 0; k < points.length; k++) {
      double t =
          piece.to() > piece.from()
              ? Math.max(0, Math.min(1, (points[k] - piece.from()) / (piece.to() - piece.from())))
              : 0.5;
      double sum = 0;
      for (int i = 0; i < nodes.length; i++) {
        terms[i] = factors[i] / (t == nodes[i] ? 1e-100 : t - nodes[i]);
        sum += terms[i];
      }
      DoubleMap.addMultiple(weights, masses[k] / sum, terms);
    }
    return weights;
  }

  @Override
  List<Patch> cut(Budget budget) {
    List<Patch> parts = piece.parts().stream().map(this::part).toList();
    budget.record(parts.size() * (20 + 4.0 * cell.depth()));
    return parts;
  }
}
