package org.iterum.core.affine.separation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.cells.Gaps;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;

/**
 * A lower bound of the Hausdorff dimension that needs no open set.
 *
 * <p>Forbid some words that cover all that a piece may share with an earlier one, and keep the
 * addresses in which none of them occurs anywhere. Two of these that part after a word w give
 * points at least c·r(w) apart, where r(w) is the product of the maps' least stretches. The kept
 * addresses are the paths of an automaton (Aho–Corasick). If its matrix of sums of rˢ has a vector
 * with Mx ≥ x, they carry a measure that gives each word at most C·r(w)ˢ, and so the dimension is
 * at least s. The smaller the overlaps, the nearer this comes to the root of Σ rˢ = 1.
 */
final class SeparatedSubset {
  /** The most edges of the automaton, for each nominal second of the budget. */
  private static final double EDGES_PER_SECOND = 30_000;

  private static final double MOST_EDGES = 2_000_000;

  /** The nominal microseconds that an edge takes in one product. */
  private static final double EDGE_COST = 0.005;

  /** About the least loss in s that outweighs the rounding of a product. */
  private static final double TOLERANCE = 1e-13;

  private static final int NONE = -1;

  private SeparatedSubset() {}

  /**
   * Returns the bound, which is at most {@code most}.
   *
   * @param stretches for each map, a lower bound of what it does to any distance, in one metric
   */
  static double dimension(List<AffineMap> maps, double[] stretches, double most, Budget budget) {
    // The largest pieces come first, since the first of two keeps what they share.
    List<Integer> order =
        IntStream.range(0, maps.size())
            .filter(k -> stretches[k] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -stretches[k]))
            .toList();
    int letters = order.size();
    if (letters < 2) {
      return 0;
    }
    double[] ratios = order.stream().mapToDouble(k -> stretches[k]).toArray();
    int cuts = (int) (Math.min(MOST_EDGES, EDGES_PER_SECOND * budget.left() / 1e6) / letters);
    Optional<List<int[]>> forbidden =
        AffineHull.system(order.stream().map(maps::get).toList())
            .flatMap(system -> Gaps.overlaps(system, cuts, budget.share(0.5)));
    if (forbidden.isEmpty()) {
      return 0;
    }
    int[][] edges = automaton(forbidden.get(), letters);
    double rounding = (letters + 2) * Rounding.UNIT;
    double cost = EDGE_COST * edges.length * (letters + 2);
    MatrixGrowth.Family products =
        new MatrixGrowth.Family(s -> product(edges, ratios, s), edges.length, rounding, cost);
    return new MatrixGrowth(products, TOLERANCE, budget).rootFromBelow(most);
  }

  private static BiConsumer<double[], double[]> product(int[][] edges, double[] ratios, double s) {
    double[] weights =
        Arrays.stream(ratios).map(r -> Interval.of(r).pow(Interval.of(s)).lower()).toArray();
    return (vector, image) -> {
      for (int state = 0; state < edges.length; state++) {
        double sum = 0;
        for (int letter = 0; letter < weights.length; letter++) {
          int next = edges[state][letter];
          sum += next == NONE ? 0 : weights[letter] * vector[next];
        }
        image[state] = sum;
      }
    };
  }

  /**
   * For each state and letter, the next state, or none if a forbidden word ends there. A state is
   * the longest end of what was read that begins such a word.
   */
  private static int[][] automaton(List<int[]> forbidden, int letters) {
    // In the tree of the words' beginnings, the root's number 0 marks a missing edge.
    List<int[]> edges = new ArrayList<>();
    edges.add(new int[letters]);
    for (int[] word : forbidden) {
      int state = 0;
      for (int k = 0; k < word.length - 1; k++) {
        if (edges.get(state)[word[k]] == 0) {
          edges.get(state)[word[k]] = edges.size();
          edges.add(new int[letters]);
        }
        state = edges.get(state)[word[k]];
      }
      edges.get(state)[word[word.length - 1]] = NONE;
    }
    int[] shorter = new int[edges.size()];
    BitSet reached = new BitSet();
    Deque<Integer> open = new ArrayDeque<>(List.of(0));
    while (!open.isEmpty()) {
      int state = open.remove();
      reached.set(state);
      int[] row = edges.get(state);
      for (int letter = 0; letter < letters; letter++) {
        int fallback = state == 0 ? 0 : edges.get(shorter[state])[letter];
        if (row[letter] == 0 || fallback == NONE) {
          row[letter] = fallback;
        } else if (row[letter] != NONE) {
          shorter[row[letter]] = fallback;
          open.add(row[letter]);
        }
      }
    }
    int[] states = reached.stream().toArray();
    return Arrays.stream(states)
        .mapToObj(
            state ->
                Arrays.stream(edges.get(state))
                    .map(next -> next == NONE ? NONE : Arrays.binarySearch(states, next))
                    .toArray())
        .toArray(int[][]::new);
  }
}
