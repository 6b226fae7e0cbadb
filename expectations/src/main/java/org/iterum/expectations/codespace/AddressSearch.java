package org.iterum.expectations.codespace;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.iterum.api.LimitExceededException;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.AttractorBox;
import org.iterum.core.affine.Cell;
import org.iterum.core.affine.moments.CentredFrame;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Interval;

/**
 * Finds the addresses of a point. With exact, invertible maps it follows the point's preimages; if
 * those that stay near the attractor are finite in number, their cycles give the whole addresses.
 * Otherwise it finds the words whose cells come as close to the point as doubles can tell. A
 * preimage or a cell is dropped only if it provably misses, so an empty list is a proof too. All of
 * this happens in a frame about the attractor.
 */
final class AddressSearch {
  /** Preimages that are more, or have grown by more bits, are taken never to repeat. */
  private static final int MAX_PREIMAGES = 5000;

  private static final int MAX_ADDED_BITS = 2000;

  /** The share of the budget that they may take, since cells give a result too. */
  private static final double PREIMAGE_SHARE = 0.1;

  private static final int MAX_CELLS = 2_000_000;

  /** Bounds the recursion. */
  private static final int MAX_DEPTH = 2000;

  private static final int MOST_LISTED = 1000;

  /** The smallest cell, which is well above the rounding of its position. */
  private static final double RESOLUTION = 1e-11;

  private final AffineIfs system;
  private final List<Scalar> point;
  private final AttractorBox box;
  private final Budget budget;
  private final List<Address> found = new ArrayList<>();
  private boolean infinitelyMany;
  private int visited;

  AddressSearch(AffineIfs original, List<Scalar> point, Budget budget) {
    CentredFrame frame = CentredFrame.of(original, budget);
    system = frame.moved(original);
    this.point = frame.moved(point);
    this.budget = budget;
    box = AttractorBox.around(system, 0);
  }

  Addresses find(int length) {
    Optional<Map<List<Exact>, SortedMap<Integer, List<Exact>>>> graph = preimagesIfFew();
    if (graph.isPresent()) {
      graph.get().keySet().stream().findFirst().ifPresent(start -> listPaths(graph.get(), start));
      return new Addresses(
          List.copyOf(found),
          infinitelyMany
              ? Optional.of(
                  "the point has infinitely many addresses; those listed never meet a preimage"
                      + " twice before their period")
              : tooMany());
    }
    listCells(
        Cell.whole(system.dimension()),
        new ArrayList<>(),
        length,
        point.stream().map(Scalar::toInterval).toList());
    return new Addresses(
        List.copyOf(found),
        tooMany()
            .or(
                () ->
                    found.isEmpty()
                        ? Optional.empty()
                        : Optional.of(
                            "these are the starts of the addresses of points within about "
                                + RESOLUTION
                                + " of this one, relative to the attractor's size; they end early"
                                + " where a cell is that small")));
  }

  private Optional<String> tooMany() {
    return found.size() >= MOST_LISTED
        ? Optional.of("only the first " + MOST_LISTED + " addresses are listed")
        : Optional.empty();
  }

  private static boolean mayHold(AttractorBox box, List<Interval> point) {
    return IntStream.range(0, point.size())
        .allMatch(
            axis -> Interval.around(box.centre(axis), box.halfWidth(axis)).meets(point.get(axis)));
  }

  private Optional<Map<List<Exact>, SortedMap<Integer, List<Exact>>>> preimagesIfFew() {
    if (!system.maps().stream().allMatch(AffineMap::isExact)
        || !point.stream().allMatch(Scalar::isExact)) {
      return Optional.empty();
    }
    try {
      return preimages(budget.share(PREIMAGE_SHARE));
    } catch (ArithmeticException | LimitExceededException e) {
      // A map is not invertible, or the numbers are too long.
      return Optional.empty();
    }
  }

  /**
   * The preimages that lie on the attractor, each with its own by letter; the point comes first.
   */
  private Optional<Map<List<Exact>, SortedMap<Integer, List<Exact>>>> preimages(Budget work) {
    List<NumericMap<Exact>> maps =
        system.maps().stream()
            .map(map -> NumericMap.of(map, value -> value.exact().orElseThrow(), work))
            .toList();
    Map<List<Exact>, SortedMap<Integer, List<Exact>>> graph = new LinkedHashMap<>();
    Queue<List<Exact>> open =
        new ArrayDeque<>(
            List.of(point.stream().map(value -> value.exact().orElseThrow()).toList()));
    int mostBits = bitLength(open.element()) + MAX_ADDED_BITS;
    while (!open.isEmpty()) {
      List<Exact> next = open.remove();
      if (graph.putIfAbsent(next, new TreeMap<>()) != null) {
        continue;
      }
      if (graph.size() > MAX_PREIMAGES
          || (long) graph.size() * maps.size() > 20L * MAX_PREIMAGES
          || bitLength(next) > mostBits) {
        return Optional.empty();
      }
      for (int letter = 1; letter <= maps.size(); letter++) {
        List<Exact> preimage = maps.get(letter - 1).preimage(next);
        if (mayHold(
            box, preimage.stream().map(value -> Interval.of(value.toBall(64).re())).toList())) {
          graph.getOrDefault(next, new TreeMap<>()).put(letter, preimage);
          open.add(preimage);
        }
      }
    }
    while (graph.values().removeIf(Map::isEmpty)) {
      work.spend(0.1 * graph.size());
      graph.values().forEach(edges -> edges.values().retainAll(graph.keySet()));
    }
    return Optional.of(graph);
  }

  private static int bitLength(List<Exact> point) {
    return point.stream().mapToInt(Exact::bitLength).sum();
  }

  /** Follows every path until it first returns to a preimage that it has passed. */
  private void listPaths(
      Map<List<Exact>, SortedMap<Integer, List<Exact>>> graph, List<Exact> start) {
    record Visit(List<Exact> point, Iterator<Map.Entry<Integer, List<Exact>>> rest, int branches) {}
    Function<List<Exact>, Visit> visit =
        at -> {
          SortedMap<Integer, List<Exact>> edges = graph.getOrDefault(at, new TreeMap<>());
          return new Visit(at, edges.entrySet().iterator(), edges.size());
        };
    List<Visit> path = new ArrayList<>(List.of(visit.apply(start)));
    Map<List<Exact>, Integer> depths = new HashMap<>(Map.of(start, 0));
    List<Integer> word = new ArrayList<>();
    while (!path.isEmpty() && found.size() < MOST_LISTED) {
      Visit last = path.get(path.size() - 1);
      word.subList(path.size() - 1, word.size()).clear();
      if (!last.rest().hasNext()) {
        depths.remove(path.remove(path.size() - 1).point());
        continue;
      }
      Map.Entry<Integer, List<Exact>> edge = last.rest().next();
      word.add(edge.getKey());
      Integer depth = depths.putIfAbsent(edge.getValue(), path.size());
      if (depth == null) {
        path.add(visit.apply(edge.getValue()));
      } else {
        found.add(new Address(word.subList(0, depth), word.subList(depth, word.size())));
        infinitelyMany |=
            path.subList(depth, path.size()).stream().anyMatch(onCycle -> onCycle.branches() > 1);
      }
    }
  }

  /**
   * Lists the words of the wanted length below a cell, and says whether the cell reaches the point.
   */
  private boolean listCells(Cell cell, List<Integer> word, int length, List<Interval> target) {
    budget.spend(0.1 * system.dimension() * (system.dimension() + 1));
    if (++visited > MAX_CELLS || cell.depth() > MAX_DEPTH) {
      throw new LimitExceededException(
          "the search gave up: the pieces overlap too much at this point, or shrink too slowly");
    }
    if (!mayHold(box.in(cell), target) || found.size() >= MOST_LISTED) {
      return false;
    }
    boolean reaches = cell.map().norm() < RESOLUTION;
    boolean smallest = reaches;
    for (int letter = 1;
        letter <= system.cells().size() && !smallest && !(reaches && word.size() >= length);
        letter++) {
      word.add(letter);
      reaches |= listCells(cell.then(system.cells().get(letter - 1)), word, length, target);
      word.remove(word.size() - 1);
    }
    if (reaches && (word.size() == length || (smallest && word.size() < length))) {
      found.add(new Address(word, List.of()));
    }
    return reaches;
  }
}
