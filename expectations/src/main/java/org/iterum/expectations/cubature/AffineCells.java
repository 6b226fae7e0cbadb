package org.iterum.expectations.cubature;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.iterum.core.affine.AttractorBox;
import org.iterum.core.affine.Cell;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;

/** The cells of a bounded affine system: images of the whole measure, with the same weights. */
final class AffineCells {
  /** The nominal microseconds of one product in a composition, and of making a cell. */
  private static final double PRODUCT_MICROSECONDS = 0.01;

  private static final double CELL_MICROSECONDS = 0.3;

  /** Only a jump or a singularity on the edge of a cell needs a tighter box than this. */
  private static final double LOOSE_BOX = 1e-3;

  private final StagedAffine system;
  private final double tolerance;
  private final Map<Integer, AttractorBox> boxes = new HashMap<>();
  private final Map<Integer, List<FineMap>> letters = new HashMap<>();

  AffineCells(StagedAffine system, boolean isForContinuous) {
    this.system = system;
    tolerance = isForContinuous ? LOOSE_BOX : 0;
  }

  Patch whole() {
    return patch(FineMap.identity(system.dimension()), 1, 0);
  }

  private Patch patch(FineMap fine, double weight, int depth) {
    AttractorBox whole =
        boxes.computeIfAbsent(
            system.stageAt(depth), stage -> AttractorBox.around(system, stage, tolerance));
    DoubleMap map = fine.rounded();
    int size = map.dimension();
    Interval[] box = new Interval[size];
    double[] slack = new double[size];
    for (int row = 0; row < size; row++) {
      double centre = map.offset(row);
      double reach = 0;
      double terms = 0;
      for (int column = 0; column < size; column++) {
        double entry = map.entry(row, column);
        centre += entry * whole.centre(column);
        reach += Math.abs(entry) * whole.halfWidth(column);
        terms += Math.abs(entry) * (Math.abs(whole.centre(column)) + whole.halfWidth(column));
      }
      // Entries, products and partial sums are rounded once each, and so is the rule's own node.
      slack[row] =
          Rounding.UNIT * ((size + 1) * Math.abs(map.offset(row)) + (size + 3) * terms)
              + fine.drift(row);
      box[row] = Interval.around(centre, reach + 2 * slack[row]);
    }
    return new Image(fine, new Cell(map, weight, depth), box, slack);
  }

  private final class Image extends Patch {
    private final FineMap map;

    Image(FineMap map, Cell cell, Interval[] box, double[] slack) {
      super(cell, cell.weight(), box, slack);
      this.map = map;
    }

    @Override
    double[] weights(Rule rule) {
      return rule.weights;
    }

    @Override
    List<Patch> cut(Budget budget) {
      List<Cell> cells = system.cellsBelow(cell.depth());
      List<FineMap> maps =
          letters.computeIfAbsent(
              system.stageAt(cell.depth()),
              stage -> system.stages().get(stage).maps().stream().map(FineMap::of).toList());
      List<Patch> parts = new ArrayList<>(cells.size());
      for (int i = 0; i < cells.size(); i++) {
        parts.add(patch(map.after(maps.get(i)), mass * cells.get(i).weight(), cell.depth() + 1));
      }
      int size = box.length;
      budget.record(
          parts.size() * (CELL_MICROSECONDS + PRODUCT_MICROSECONDS * size * size * (size + 1)));
      return parts;
    }
  }
}
