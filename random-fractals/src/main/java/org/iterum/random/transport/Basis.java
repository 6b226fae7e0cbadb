package org.iterum.random.transport;

import java.util.Arrays;

/**
 * A strongly feasible spanning tree of a transport problem, with its flows and potentials.
 *
 * <p>Nodes are the sources, then the targets, then a root that takes no flow. An arc's reduced cost
 * is c − π(source) + π(target). Costs lie in [0, 1] and are cut into two limbs so short that every
 * sum along a path is exact in doubles. So potentials never drift, however long the run.
 */
final class Basis {
  private final int sources;
  private final int root;
  private final double coarseUnit;
  private final double fineUnit;
  private final int[] parent;
  private final int[] size;

  /** The cyclic preorder, forward and backward, and the last node of each subtree in it. */
  private final int[] next;

  private final int[] previous;
  private final int[] last;

  /** The coarse limb of each node, then its fine limb. */
  private final double[] potentials;

  /** The flow between each node and its parent; the root's entry is working space. */
  private final WideIntegers flows;

  private final WideIntegers carried = new WideIntegers(2);
  private final int[] stem;
  private long steps;

  /**
   * Starts from a feasible plan.
   *
   * @param forest positive flows that form no cycle and reach every node
   * @param costs the cost of each flow
   * @param guesses potentials of the sources; one in each tree of the forest is kept
   */
  Basis(int sources, int targets, Flows forest, double[] costs, double[] guesses) {
    this.sources = sources;
    root = sources + targets;
    int bits = 48 - (Integer.SIZE - Integer.numberOfLeadingZeros(root));
    coarseUnit = Math.scalb(1.0, -bits);
    fineUnit = coarseUnit * coarseUnit;
    parent = new int[root + 1];
    size = new int[root + 1];
    next = new int[root + 1];
    previous = new int[root + 1];
    last = new int[root + 1];
    stem = new int[root + 1];
    potentials = new double[2 * (root + 1)];
    flows = new WideIntegers(root + 1);
    grow(forest, costs, guesses);
  }

  private void grow(Flows forest, double[] costs, double[] guesses) {
    // Each node has a linked list of the ends of its flows: 2k at the source, 2k + 1 at the target.
    int[] firstEnd = new int[root];
    int[] nextEnd = new int[2 * forest.size()];
    Arrays.fill(firstEnd, -1);
    for (int end = 0; end < nextEnd.length; end++) {
      nextEnd[end] = firstEnd[node(forest, end)];
      firstEnd[node(forest, end)] = end;
    }
    Arrays.fill(parent, -1);
    int tail = root;
    for (int top = 0; top < sources; top++) {
      int open = parent[top] < 0 ? 1 : 0;
      if (open == 1) {
        parent[top] = root;
        potentials[2 * top] = coarse(Math.max(-2, Math.min(2, guesses[top])));
        stem[0] = top;
      }
      while (open > 0) {
        int node = stem[--open];
        link(tail, node);
        tail = node;
        for (int end = firstEnd[node]; end >= 0; end = nextEnd[end]) {
          int child = node(forest, end ^ 1);
          if (child != parent[node]) {
            double sign = child < sources ? 1 : -1;
            parent[child] = node;
            flows.set(child, forest.amounts(), end / 2);
            potentials[2 * child] = potentials[2 * node] + sign * coarse(costs[end / 2]);
            potentials[2 * child + 1] = potentials[2 * node + 1] + sign * fine(costs[end / 2]);
            stem[open++] = child;
          }
        }
      }
    }
    link(tail, root);
    for (int node = tail; ; node = previous[node]) {
      last[node] = size[node]++ == 0 ? node : last[node];
      if (node == root) {
        return;
      }
      last[parent[node]] = size[parent[node]] == 0 ? last[node] : last[parent[node]];
      size[parent[node]] += size[node];
    }
  }

  private int node(Flows forest, int end) {
    return end % 2 == 0 ? forest.source(end / 2) : sources + forest.target(end / 2);
  }

  private void link(int before, int after) {
    next[before] = after;
    previous[after] = before;
  }

  double coarse(double cost) {
    return Math.rint(cost / coarseUnit) * coarseUnit;
  }

  double fine(double cost) {
    return Math.rint((cost - coarse(cost)) / fineUnit) * fineUnit;
  }

  /** Returns the most by which the two limbs of a cost may miss it. */
  double resolution() {
    return fineUnit;
  }

  /** Returns the nodes visited so far, a measure of work. */
  long steps() {
    return steps;
  }

  /** Returns the reduced cost of an arc, rounded once. */
  double reducedCost(int source, int target, double coarse, double fine) {
    int from = 2 * source;
    int to = 2 * (sources + target);
    return (coarse - potentials[from] + potentials[to])
        + (fine - potentials[from + 1] + potentials[to + 1]);
  }

  /** Returns the dual values u of the sources, with u + v ≤ c, measured from the first source. */
  double[] sourceDuals() {
    return duals(0, sources, 1);
  }

  /** Returns the dual values v of the targets. */
  double[] targetDuals() {
    return duals(sources, root, -1);
  }

  private double[] duals(int from, int to, double sign) {
    double[] duals = new double[to - from];
    for (int node = from; node < to; node++) {
      duals[node - from] =
          sign
              * ((potentials[2 * node] - potentials[0])
                  + (potentials[2 * node + 1] - potentials[1]));
    }
    return duals;
  }

  /** Returns the positive flows. */
  Flows plan() {
    Flows plan = new Flows(root);
    for (int node = 0; node < root; node++) {
      if (!flows.isZero(node)) {
        plan.add(Math.min(node, parent[node]), Math.max(node, parent[node]) - sources, flows, node);
      }
    }
    return plan;
  }

  /** Brings in an arc of negative reduced cost. Cunningham's rule picks the one that leaves. */
  void pivot(int source, int target, double coarse, double fine) {
    int head = sources + target;
    int tailBlock = -1;
    int headBlock = -1;
    int a = source;
    int b = head;
    while (a != b) {
      if (size[a] < size[b]) {
        if (a < sources && (tailBlock < 0 || flows.isLess(a, flows, tailBlock))) {
          tailBlock = a;
        }
        a = parent[a];
      } else {
        if (b >= sources && (headBlock < 0 || !flows.isLess(headBlock, flows, b))) {
          headBlock = b;
        }
        b = parent[b];
      }
      steps += 3;
    }
    boolean atHead =
        tailBlock < 0 || (headBlock >= 0 && !flows.isLess(tailBlock, flows, headBlock));
    int top = atHead ? headBlock : tailBlock;
    int moved = size[top];
    carried.set(0, flows, top);
    push(source, a, true, atHead ? moved : 0, top);
    push(head, a, false, atHead ? 0 : moved, top);
    double sign = atHead ? -1 : 1;
    double coarseShift = sign * (coarse - potentials[2 * source] + potentials[2 * head]);
    double fineShift = sign * (fine - potentials[2 * source + 1] + potentials[2 * head + 1]);
    int inner = atHead ? head : source;
    rehang(top, inner, atHead ? source : head);
    if (2 * moved <= root) {
      shift(inner, last[inner], coarseShift, fineShift);
    } else {
      shift(next[last[inner]], previous[inner], -coarseShift, -fineShift);
      if (Math.abs(potentials[2 * root]) > root
          || Math.abs(potentials[2 * root + 1]) > root * coarseUnit) {
        shift(root, previous[root], -potentials[2 * root], -potentials[2 * root + 1]);
      }
    }
  }

  /**
   * Sends the carried flow along one side of the cycle. Its nodes gain some descendants, or, above
   * {@code top}, lose that subtree.
   */
  private void push(int from, int apex, boolean isTailSide, int gain, int top) {
    int change = gain;
    for (int node = from; node != apex; node = parent[node]) {
      if ((node < sources) == isTailSide) {
        flows.subtract(node, carried, 0);
      } else {
        flows.add(node, carried, 0);
      }
      size[node] += change;
      if (node == top) {
        change = -size[top];
      }
    }
  }

  /**
   * Cuts off the subtree at {@code top}, makes {@code inner} its root, and hangs that elsewhere.
   */
  private void rehang(int top, int inner, int outer) {
    int length = 0;
    for (int node = inner; node != top; node = parent[node]) {
      stem[length++] = node;
    }
    detach(top);
    int moved = size[top];
    for (int above = top; length > 0; ) {
      int below = stem[--length];
      detach(below);
      size[above] = moved - size[below];
      size[below] = moved;
      flows.set(above, flows, below);
      attach(above, below);
      above = below;
    }
    flows.set(inner, carried, 0);
    attach(inner, outer);
  }

  private void detach(int node) {
    int end = last[node];
    int before = previous[node];
    link(before, next[end]);
    link(end, node);
    for (int above = parent[node]; above >= 0 && last[above] == end; above = parent[above]) {
      last[above] = before;
    }
    parent[node] = -1;
  }

  private void attach(int node, int below) {
    int end = last[node];
    link(end, next[below]);
    link(below, node);
    parent[node] = below;
    for (int above = below; above >= 0 && last[above] == below; above = parent[above]) {
      last[above] = end;
    }
  }

  private void shift(int first, int end, double coarse, double fine) {
    int count = 1;
    for (int node = first; ; node = next[node], count++) {
      potentials[2 * node] += coarse;
      potentials[2 * node + 1] += fine;
      if (node == end) {
        steps += count;
        return;
      }
    }
  }
}
