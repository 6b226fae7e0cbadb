package org.iterum.core.affine.separation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.cells.Box;
import org.iterum.core.cells.Cutter;
import org.iterum.core.cells.Part;
import org.iterum.core.number.Budget;

/**
 * Looks for a cell of one copy of an attractor that is apart from all other copies. Near it the
 * measure is an image of the attractor's alone. The cells that are tried have seeded addresses.
 */
final class LoneCopy {
  /** A copy that has a tenth of its mass apart from the others is missed once in a thousand. */
  private static final int TRIES = 64;

  /** A cell is cut until it is this share of its copy. */
  private static final double SMALL = 1e-4;

  /** Enough for ratios up to 0.99. */
  private static final int DEEPEST = 1000;

  private final Budget budget;
  private final Cutter cutter;

  private LoneCopy(Budget budget) {
    this.budget = budget;
    cutter = new Cutter(budget);
  }

  /** Takes a system with stages that come once. */
  static boolean isFound(StagedAffine system, Budget budget) {
    LoneCopy search = new LoneCopy(budget);
    SplittableRandom random = new SplittableRandom(0);
    return Attempt.of(
            () -> {
              Part root = system.cellTree(budget).root();
              return IntStream.range(0, TRIES)
                  .anyMatch(unused -> search.isAlone(root, system.opening(), random));
            })
        .orElse(false);
  }

  private boolean isAlone(Part root, int opening, SplittableRandom random) {
    List<Part> others = new ArrayList<>();
    Part cell = root;
    double size = 0;
    for (int depth = 0; depth < opening + DEEPEST && cell.box().size() > size; depth++) {
      List<Part> parts = new ArrayList<>(cutter.parts(cell));
      if (parts.isEmpty() || budget.left() < 0) {
        return false;
      }
      cell = parts.remove(random.nextInt(parts.size()));
      others.addAll(depth < opening ? parts : List.of());
      size = depth == opening - 1 ? SMALL * cell.box().size() : size;
    }
    Box box = cell.box();
    return size > 0 && others.stream().allMatch(other -> avoids(other, box, 0));
  }

  private boolean avoids(Part part, Box box, int depth) {
    if (!part.box().meets(box)) {
      return true;
    }
    List<Part> parts =
        part.box().size() > box.size() && depth < DEEPEST && budget.left() > 0
            ? cutter.parts(part)
            : List.of();
    return !parts.isEmpty() && parts.stream().allMatch(child -> avoids(child, box, depth + 1));
  }
}
