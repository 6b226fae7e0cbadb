package org.iterum.random.tree;

import java.util.ArrayList;
import java.util.List;
import org.iterum.core.number.Budget;
import org.iterum.random.law.Drawer;
import org.iterum.random.law.Draws;

/**
 * Goes through trees depth first, a block of nodes at a time, in memory that grows only with the
 * depth. It serves one thread.
 */
final class Walker {
  /** Sees every level that has living nodes. A block is valid only during the call. */
  @FunctionalInterface
  interface Visitor {
    void visit(int level, Nodes nodes);
  }

  private final Drawer drawer;
  private final Nodes.Detail detail;
  private final Draws draws;
  private final List<Nodes> levels = new ArrayList<>();

  Walker(Drawer drawer, Nodes.Detail detail) {
    this.drawer = drawer;
    this.detail = detail;
    draws = drawer.open(drawer.lanes(), detail != Nodes.Detail.MASSES);
  }

  Nodes roots(long... keys) {
    return Nodes.roots(drawer, detail, keys);
  }

  /** Visits some nodes as level 0, and their descendants down to a depth. */
  void walk(Nodes top, int depth, Visitor visitor) {
    walk(top, 0, depth, visitor);
  }

  private void walk(Nodes nodes, int level, int depth, Visitor visitor) {
    visitor.visit(level, nodes);
    if (level == depth) {
      return;
    }
    int lanes = drawer.lanes();
    if (levels.size() == level) {
      levels.add(new Nodes(drawer, detail, lanes * drawer.size()));
    }
    Nodes children = levels.get(level);
    for (int from = 0; from < nodes.count; from += lanes) {
      Budget.checkInterrupt();
      int count = Math.min(lanes, nodes.count - from);
      draws.fill(nodes.keys, from, count);
      children.count = 0;
      for (int lane = 0; lane < count; lane++) {
        children.addChildren(nodes, from + lane, draws, lane);
      }
      if (children.count > 0) {
        walk(children, level + 1, depth, visitor);
      }
    }
  }

  /** Returns the total mass that each of some trees has at a depth. */
  double[] masses(long[] keys, int depth) {
    double[] masses = new double[keys.length];
    walk(
        roots(keys),
        depth,
        (level, nodes) -> {
          for (int node = 0; level == depth && node < nodes.count; node++) {
            masses[nodes.roots[node]] += nodes.masses[node];
          }
        });
    return masses;
  }
}
