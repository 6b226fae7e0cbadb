package org.iterum.core.cells;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.iterum.api.Internal;
import org.iterum.api.LimitExceededException;
import org.iterum.core.number.Budget;

/**
 * Shows that the pieces Sᵢ(A) of an attractor, or parts of them, are apart, with the {@link
 * CellTree#placeGuarantee} of its cells. Of two cells whose boxes meet, the larger is cut. For
 * disjoint pieces that ends when the cells are smaller than the gap.
 */
@Internal
public final class Gaps {
  /** The most cuts of a pair of cells, or of one word. */
  private static final int DEEPEST = 600;

  /** A cell that is near more cells than this lies deep in an overlap, and is not cut further. */
  private static final int MOST_NEAR = 100;

  /** The nominal microseconds of comparing two boxes. */
  private static final double COMPARISON = 0.05;

  /** A cell, with the cells of earlier pieces that it may meet. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Contact(int[] word, Part cell, List<Part> near) {}

  private final Budget budget;
  private final Cutter cutter;

  private Gaps(Budget budget) {
    this.budget = budget;
    cutter = new Cutter(budget);
  }

  /**
   * Returns whether boxes around the pieces come apart within a budget, in a part of each state.
   */
  public static boolean separate(Divisible system, Budget budget) {
    Gaps gaps = new Gaps(budget);
    Set<Integer> states = new HashSet<>(Set.of(0));
    Queue<List<Part>> open = new ArrayDeque<>(List.of(pieces(system, budget)));
    while (!open.isEmpty()) {
      List<Part> pieces = open.remove();
      if (!gaps.areApart(pieces)) {
        return false;
      }
      pieces.stream()
          .filter(piece -> states.add(piece.state()))
          .map(gaps.cutter::parts)
          .forEach(open::add);
    }
    return true;
  }

  /** The same, for the pieces of the root alone. */
  public static boolean separateFirst(Divisible system, Budget budget) {
    return new Gaps(budget).areApart(pieces(system, budget));
  }

  private boolean areApart(List<Part> pieces) {
    budget.record(COMPARISON);
    for (int i = 0; i < pieces.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (budget.left() < 0 || !areApart(pieces.get(i), pieces.get(j), 0)) {
          return false;
        }
      }
    }
    // A chain of single parts, each with a new state, must end too.
    return pieces.size() > 1 || (pieces.size() == 1 && budget.left() > 0);
  }

  /** None if doubles cannot show them. */
  private static List<Part> pieces(Divisible system, Budget budget) {
    try {
      Part root = system.cellTree(budget).root();
      return Double.isFinite(root.box().size()) ? new Cutter(budget).parts(root) : List.of();
    } catch (LimitExceededException noBox) {
      return List.of();
    }
  }

  private boolean areApart(Part first, Part second, int depth) {
    budget.record(COMPARISON);
    if (!first.box().meets(second.box())) {
      return true;
    }
    boolean cutsFirst = first.box().size() >= second.box().size();
    List<Part> parts = cutter.parts(cutsFirst ? first : second);
    return budget.left() > 0
        && depth < DEEPEST
        && !parts.isEmpty()
        && parts.stream().allMatch(part -> areApart(part, cutsFirst ? second : first, depth + 1));
  }

  /**
   * Returns words, by the numbers of their maps, that cover all that a piece may share with an
   * earlier one. Points whose addresses begin with none of them are at least some fixed distance
   * from all earlier pieces. The result is empty if doubles cannot show the pieces.
   *
   * @param mostCuts how many cells may be cut, the largest first
   */
  public static Optional<List<int[]>> overlaps(Divisible system, int mostCuts, Budget budget) {
    Gaps gaps = new Gaps(budget);
    List<Part> pieces = pieces(system, budget);
    if (pieces.isEmpty()) {
      return Optional.empty();
    }
    List<int[]> words = new ArrayList<>();
    Queue<Contact> open =
        new PriorityQueue<>(Comparator.comparingDouble(contact -> -contact.cell().box().size()));
    for (int k = 1; k < pieces.size(); k++) {
      gaps.narrow(new int[] {k}, pieces.get(k), pieces.subList(0, k)).ifPresent(open::add);
    }
    for (int cuts = 0; !open.isEmpty(); ) {
      Contact contact = open.remove();
      int length = contact.word().length;
      List<Part> parts =
          cuts < mostCuts
                  && budget.left() > 0
                  && length < DEEPEST
                  && contact.near().size() <= MOST_NEAR + pieces.size()
              ? gaps.cutter.parts(contact.cell())
              : List.of();
      if (parts.isEmpty()) {
        words.add(contact.word());
      } else {
        cuts++;
      }
      for (int k = 0; k < parts.size(); k++) {
        int[] word = Arrays.copyOf(contact.word(), length + 1);
        word[length] = k;
        gaps.narrow(word, parts.get(k), contact.near()).ifPresent(open::add);
      }
    }
    return Optional.of(words);
  }

  /** Cuts some cells down to the size of one, and keeps those that it may meet, if any. */
  private Optional<Contact> narrow(int[] word, Part cell, List<Part> others) {
    if (budget.left() < 0) {
      return Optional.of(new Contact(word, cell, others));
    }
    List<Part> near = new ArrayList<>();
    Deque<Part> open = new ArrayDeque<>(others);
    while (!open.isEmpty()) {
      Part other = open.pop();
      budget.record(COMPARISON);
      if (other.box().meets(cell.box())) {
        List<Part> parts =
            other.box().size() > cell.box().size() && near.size() <= MOST_NEAR && budget.left() > 0
                ? cutter.parts(other)
                : List.of();
        if (parts.isEmpty()) {
          near.add(other);
        }
        open.addAll(parts);
      }
    }
    return near.isEmpty() ? Optional.empty() : Optional.of(new Contact(word, cell, near));
  }
}
