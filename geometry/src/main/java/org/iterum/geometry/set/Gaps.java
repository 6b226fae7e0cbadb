package org.iterum.geometry.set;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import org.iterum.api.Internal;
import org.iterum.api.LimitExceededException;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.number.Budget;

/** Proves that the pieces Sᵢ(A) of an attractor, or parts of them, are apart. */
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
  private record Contact(int[] word, Node cell, List<Node> near) {}

  private Gaps() {}

  /** Returns whether boxes around the pieces come apart within a budget. */
  public static boolean separate(AffineIfs system, Budget budget) {
    Node[] pieces = pieces(system, budget);
    for (int i = 0; i < pieces.length; i++) {
      for (int j = 0; j < i; j++) {
        if (budget.left() < 0 || !areApart(pieces[i], pieces[j], 0, budget)) {
          return false;
        }
      }
    }
    return pieces.length > 0 || system.maps().size() == 1;
  }

  /** None if doubles cannot show them. */
  private static Node[] pieces(AffineIfs system, Budget budget) {
    try {
      return system.isBounded() ? new Attractor(system, budget).root().parts() : new Node[0];
    } catch (LimitExceededException noBox) {
      return new Node[0];
    }
  }

  private static boolean areApart(Node first, Node second, int depth, Budget budget) {
    budget.record(COMPARISON);
    if (first.isApartFrom(second)) {
      return true;
    }
    boolean cutsFirst = first.size() >= second.size();
    Node[] parts = (cutsFirst ? first : second).parts();
    return budget.left() > 0
        && depth < DEEPEST
        && parts.length > 0
        && Arrays.stream(parts)
            .allMatch(part -> areApart(part, cutsFirst ? second : first, depth + 1, budget));
  }

  /**
   * Returns words, by the numbers of their maps, that cover all that a piece may share with an
   * earlier one. Points whose addresses begin with none of them are at least some fixed distance
   * from all earlier pieces. The result is empty if doubles cannot show the pieces.
   *
   * @param mostCuts how many cells may be cut, the largest first
   */
  public static Optional<List<int[]>> overlaps(AffineIfs system, int mostCuts, Budget budget) {
    Node[] pieces = pieces(system, budget);
    if (pieces.length == 0) {
      return Optional.empty();
    }
    List<int[]> words = new ArrayList<>();
    Queue<Contact> open =
        new PriorityQueue<>(Comparator.comparingDouble(contact -> -contact.cell().size()));
    for (int k = 1; k < pieces.length; k++) {
      narrow(new int[] {k}, pieces[k], Arrays.asList(pieces).subList(0, k), budget)
          .ifPresent(open::add);
    }
    for (int cuts = 0; !open.isEmpty(); ) {
      Contact contact = open.remove();
      int length = contact.word().length;
      Node[] parts =
          cuts < mostCuts
                  && budget.left() > 0
                  && length < DEEPEST
                  && contact.near().size() <= MOST_NEAR + pieces.length
              ? contact.cell().parts()
              : new Node[0];
      if (parts.length == 0) {
        words.add(contact.word());
      } else {
        cuts++;
      }
      for (int k = 0; k < parts.length; k++) {
        int[] word = Arrays.copyOf(contact.word(), length + 1);
        word[length] = k;
        narrow(word, parts[k], contact.near(), budget).ifPresent(open::add);
      }
    }
    return Optional.of(words);
  }

  /** Cuts some cells down to the size of one, and keeps those that it may meet, if any. */
  private static Optional<Contact> narrow(int[] word, Node cell, List<Node> others, Budget budget) {
    if (budget.left() < 0) {
      return Optional.of(new Contact(word, cell, others));
    }
    List<Node> near = new ArrayList<>();
    Deque<Node> open = new ArrayDeque<>(others);
    while (!open.isEmpty()) {
      Node other = open.pop();
      budget.record(COMPARISON);
      if (!other.isApartFrom(cell)) {
        Node[] parts =
            other.size() > cell.size() && near.size() <= MOST_NEAR && budget.left() > 0
                ? other.parts()
                : new Node[0];
        if (parts.length == 0) {
          near.add(other);
        }
        open.addAll(Arrays.asList(parts));
      }
    }
    return near.isEmpty() ? Optional.empty() : Optional.of(new Contact(word, cell, near));
  }
}
