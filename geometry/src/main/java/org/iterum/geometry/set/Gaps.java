package org.iterum.geometry.set;

import java.util.Arrays;
import org.iterum.api.Internal;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.number.Budget;

/** Proves that the pieces Sᵢ(A) of an attractor are apart. */
@Internal
public final class Gaps {
  private Gaps() {}

  /** Returns whether boxes around the pieces come apart within a budget. */
  public static boolean separate(AffineIfs system, Budget budget) {
    Node root = new Attractor(system, budget).root();
    double tiny = 1e-11 * root.reach(new double[system.dimension()]);
    Node[] pieces = root.parts();
    for (int i = 0; i < pieces.length; i++) {
      for (int j = 0; j < i; j++) {
        if (!areApart(pieces[i], pieces[j], tiny, 0, budget)) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean areApart(Node first, Node second, double tiny, int depth, Budget budget) {
    budget.record(0.05);
    if (first.gap(second) > tiny / 100) {
      return true;
    }
    boolean cutsFirst = first.reach(first.witness) >= second.reach(second.witness);
    Node larger = cutsFirst ? first : second;
    return budget.left() > 0
        && depth < 600
        && larger.reach(larger.witness) > tiny
        && Arrays.stream(larger.parts())
            .allMatch(part -> areApart(part, cutsFirst ? second : first, tiny, depth + 1, budget));
  }
}
