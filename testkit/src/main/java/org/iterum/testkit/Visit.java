package org.iterum.testkit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.iterum.core.cells.Part;
import org.jspecify.annotations.Nullable;

/** A part that knows its address and keeps its own parts, and the walks that checks take. */
final class Visit {
  /** Boxes that overlap much leave a search open. It then gives up, after so many parts. */
  private static final int MOST_SEARCHED = 200;

  private final Part part;
  private final @Nullable Visit parent;
  private final int letter;
  private @Nullable List<Visit> below;

  Visit(Part root) {
    this(root, null, 0);
  }

  private Visit(Part part, @Nullable Visit parent, int letter) {
    this.part = part;
    this.parent = parent;
    this.letter = letter;
  }

  Part part() {
    return part;
  }

  List<Visit> below() {
    if (below == null) {
      List<Part> parts = part.parts();
      below =
          IntStream.range(0, parts.size()).mapToObj(k -> new Visit(parts.get(k), this, k)).toList();
    }
    return below;
  }

  /** Returns the parts from the root down to this one. */
  List<Visit> path() {
    Deque<Visit> path = new ArrayDeque<>();
    for (Visit visit = this; visit != null; visit = visit.parent) {
      path.addFirst(visit);
    }
    return List.copyOf(path);
  }

  List<Integer> address() {
    return path().stream().skip(1).map(visit -> visit.letter).toList();
  }

  /** Follows an address, as far as there are parts. */
  Visit at(List<Integer> address) {
    Visit visit = this;
    for (int next : address) {
      if (next >= visit.below().size()) {
        break;
      }
      visit = visit.below().get(next);
    }
    return visit;
  }

  /** Cuts the heaviest part until there are about so many, which together make up this one. */
  List<Part> cover(int count) {
    Queue<Visit> open =
        new PriorityQueue<>(Comparator.comparingDouble(visit -> -visit.part.mass().upper()));
    List<Part> cover = new ArrayList<>();
    open.add(this);
    for (int cuts = 0; cuts < count && !open.isEmpty() && open.size() < count; cuts++) {
      Visit heaviest = open.remove();
      if (heaviest.below().isEmpty()) {
        cover.add(heaviest.part);
      }
      open.addAll(heaviest.below());
    }
    open.forEach(visit -> cover.add(visit.part));
    return cover;
  }

  /**
   * Returns whether every chain of parts from here ends with a box that is farther than a distance
   * from a point, before its boxes are as small as a size. The point is then not in the support.
   */
  boolean excludes(double[] point, double distance, double size) {
    Predicate<Visit> isNear = visit -> visit.part.box().gap(point) <= distance;
    Deque<Visit> open = new ArrayDeque<>(isNear.test(this) ? List.of(this) : List.of());
    for (int searched = 0; !open.isEmpty(); searched++) {
      Visit visit = open.pop();
      if (searched == MOST_SEARCHED || visit.part.box().size() <= size || visit.below().isEmpty()) {
        return false;
      }
      visit.below().stream().filter(isNear).forEach(open::push);
    }
    return true;
  }

  @Override
  public String toString() {
    return parent == null ? "the root" : "the part at " + address();
  }
}
