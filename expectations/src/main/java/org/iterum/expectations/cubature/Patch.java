package org.iterum.expectations.cubature;

import java.util.Arrays;
import java.util.List;
import org.iterum.core.affine.Cell;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.Piecewise;

/** A cell of the measure, on which a rule is applied. */
interface Patch {
  /** The map from the rule's nodes to the cell, with a factor for its weights. */
  Cell cell();

  double[] weights(Rule rule);

  /** Returns the parts; the work of finding them goes to the budget. */
  List<Patch> parts(Budget budget);

  /** A cell of an affine system is an image of the whole measure, and has the same weights. */
  record OfAffine(StagedAffine system, Cell cell) implements Patch {
    @Override
    public double[] weights(Rule rule) {
      return rule.weights;
    }

    @Override
    public List<Patch> parts(Budget budget) {
      return system.cellsBelow(cell.depth()).stream()
          .<Patch>map(inner -> new OfAffine(system, cell.then(inner)))
          .toList();
    }
  }

  /** A piece on the line takes the nodes of the unit interval, and integrates their interpolant. */
  record OnLine(Piecewise.Piece piece, Cell cell) implements Patch {
    static OnLine of(Piecewise.Piece piece, int depth) {
      return new OnLine(
          piece, new Cell(DoubleMap.onLine(piece.to() - piece.from(), piece.from()), 1, depth));
    }

    @Override
    public double[] weights(Rule rule) {
      double[] nodes = Arrays.copyOf(rule.nodes[0], rule.weights.length);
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
    public List<Patch> parts(Budget budget) {
      List<Patch> parts =
          piece.parts().stream().<Patch>map(part -> of(part, cell.depth() + 1)).toList();
      budget.record(parts.size() * (20 + 4.0 * cell.depth()));
      return parts;
    }
  }
}
