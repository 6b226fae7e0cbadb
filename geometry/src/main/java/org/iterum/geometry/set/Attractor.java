package org.iterum.geometry.set;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.NoResultException;
import org.iterum.core.affine.AttractorBox;
import org.iterum.core.affine.Cell;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Rounding;
import org.jspecify.annotations.Nullable;

/** The cells of an affine system, as nodes. It serves one thread. */
final class Attractor {
  private static final int MOST_KEPT = 400_000;
  private static final int LONGEST_WORD = 3000;

  /** An anchor is steered towards the middle until its cell is this share of the whole. */
  private static final double STEERED = 1e-3;

  /** Makes up for the rounding of the error terms themselves, which are short positive sums. */
  private static final double UPWARD = 1 + 0x1p-40;

  /** A point that is within an error of a stage's attractor, along each axis. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Anchor(double[] point, double error) {}

  private final StagedAffine system;
  private final List<AttractorBox> boxes;
  private final List<Anchor> anchors;
  private final Budget budget;
  private int kept;

  Attractor(StagedAffine system, Budget budget) {
    if (!system.hasMoments(Double.POSITIVE_INFINITY)) {
      throw new NoResultException(
          "the maps contract only on average, so there may be no bounded attractor");
    }
    this.system = system;
    this.budget = budget;
    boxes =
        IntStream.range(0, system.stages().size())
            .mapToObj(stage -> AttractorBox.around(system, stage))
            .toList();
    anchors = IntStream.range(0, boxes.size()).mapToObj(this::anchor).toList();
  }

  /** Follows the cells nearest to the middle, until one is as small as rounding. */
  private Anchor anchor(int stage) {
    double[] middle = centre(boxes.get(stage));
    double steered = STEERED * boxes.get(stage).size();
    Cell cell = Cell.whole(system.dimension());
    Function<Cell, AttractorBox> around =
        each -> boxes.get(system.stageAt(stage + each.depth())).in(each);
    while (!isRounding(around.apply(cell), cell) && cell.depth() < LONGEST_WORD) {
      List<Cell> letters = system.cellsBelow(stage + cell.depth());
      budget.record(0.25 * letters.size());
      cell =
          letters.stream()
              .map(cell::then)
              .min(
                  Comparator.comparingDouble(
                      each -> {
                        AttractorBox box = around.apply(each);
                        return box.size()
                            + (box.size() > steered ? MathArrays.distance(centre(box), middle) : 0);
                      }))
              .orElseThrow();
    }
    return new Anchor(centre(around.apply(cell)), around.apply(cell).size());
  }

  /** Whether a cell's box is mostly rounding, so that those of its parts would be no smaller. */
  private static boolean isRounding(AttractorBox box, Cell cell) {
    return box.size() <= 2 * box.drift(cell);
  }

  private double[] centre(AttractorBox box) {
    return IntStream.range(0, system.dimension()).mapToDouble(box::centre).toArray();
  }

  Node root() {
    return node(Cell.whole(system.dimension()));
  }

  private Node node(Cell cell) {
    int stage = system.stageAt(cell.depth());
    AttractorBox box = boxes.get(stage).in(cell);
    double[] low = new double[system.dimension()];
    double[] high = new double[low.length];
    for (int axis = 0; axis < low.length; axis++) {
      low[axis] = Rounding.sumDown(box.centre(axis), -box.halfWidth(axis));
      high[axis] = Rounding.sumUp(box.centre(axis), box.halfWidth(axis));
    }
    Anchor anchor = anchors.get(stage);
    boolean isRounding = cell.depth() > 0 && isRounding(box, cell);
    return new Node(low, high, cell.map().apply(anchor.point()), blur(cell, box, anchor)) {
      private Node @Nullable [] parts;

      @Override
      Node[] parts() {
        if (parts != null) {
          return parts;
        }
        List<Cell> letters = isRounding ? List.of() : system.cellsBelow(cell.depth());
        Node[] made = new Node[letters.size()];
        Arrays.setAll(made, k -> node(cell.then(letters.get(k))));
        budget.record(0.25 * made.length);
        if (kept < MOST_KEPT) {
          kept += made.length;
          parts = made;
        }
        return made;
      }
    };
  }

  /** The drift of the cell's map, what it makes of the anchor's error, and its own rounding. */
  private static double blur(Cell cell, AttractorBox box, Anchor anchor) {
    int size = anchor.point().length;
    double worst = 0;
    for (int row = 0; row < size; row++) {
      double stretch = 0;
      double terms = Math.abs(cell.map().offset(row));
      for (int column = 0; column < size; column++) {
        stretch += Math.abs(cell.map().entry(row, column));
        terms += Math.abs(cell.map().entry(row, column) * anchor.point()[column]);
      }
      worst = Math.max(worst, stretch * anchor.error() + (size + 1) * Rounding.UNIT * terms);
    }
    return Math.sqrt(size) * (box.drift(cell) + worst) * UPWARD;
  }
}
