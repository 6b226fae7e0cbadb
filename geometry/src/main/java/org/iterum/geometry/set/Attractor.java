package org.iterum.geometry.set;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.NoResultException;
import org.iterum.core.affine.Box;
import org.iterum.core.affine.Cell;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.number.Budget;
import org.jspecify.annotations.Nullable;

/** The cells of an affine system, as nodes. It serves one thread. */
final class Attractor {
  private static final int MOST_KEPT = 400_000;
  private static final int LONGEST_WORD = 3000;

  private final StagedAffine system;
  private final List<Box> boxes;
  private final List<double[]> anchors = new ArrayList<>();
  private final Budget budget;
  private double slack;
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
            .mapToObj(stage -> Box.around(system, stage))
            .toList();
    IntStream.range(0, boxes.size()).forEach(stage -> anchors.add(anchor(stage)));
  }

  /** How far a witness may be from the set. */
  double slack() {
    return slack;
  }

  /** Follows the cells nearest to the middle, until one is as small as rounding. */
  private double[] anchor(int stage) {
    double[] middle = centre(boxes.get(stage));
    Cell cell = Cell.whole(system.dimension());
    Function<Cell, Box> around = each -> boxes.get(system.stageAt(stage + each.depth())).in(each);
    while (cell.map().norm() > 1e-16 && cell.depth() < LONGEST_WORD) {
      cell =
          system.cellsBelow(stage + cell.depth()).stream()
              .map(cell::then)
              .min(
                  Comparator.comparingDouble(
                      each ->
                          each.map().norm() > 1e-3
                              ? MathArrays.distance(centre(around.apply(each)), middle)
                                  + around.apply(each).size()
                              : each.map().norm()))
              .orElseThrow();
    }
    slack = Math.max(slack, Math.sqrt(middle.length) * around.apply(cell).size());
    return centre(around.apply(cell));
  }

  private double[] centre(Box box) {
    return IntStream.range(0, system.dimension()).mapToDouble(box::centre).toArray();
  }

  Node root() {
    return node(Cell.whole(system.dimension()));
  }

  Node node(Cell cell) {
    int stage = system.stageAt(cell.depth());
    Box box = boxes.get(stage).in(cell);
    double[] low = new double[system.dimension()];
    double[] high = new double[low.length];
    for (int axis = 0; axis < low.length; axis++) {
      low[axis] = box.centre(axis) - box.halfWidth(axis);
      high[axis] = box.centre(axis) + box.halfWidth(axis);
    }
    return new Node(low, high, cell.map().apply(anchors.get(stage))) {
      private Node @Nullable [] parts;

      @Override
      Node[] parts() {
        if (parts != null) {
          return parts;
        }
        List<Cell> letters = system.cellsBelow(cell.depth());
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
}
