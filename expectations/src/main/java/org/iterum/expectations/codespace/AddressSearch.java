package org.iterum.expectations.codespace;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.iterum.api.Guarantee;
import org.iterum.api.LimitExceededException;
import org.iterum.core.affine.AffineCells;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.NumericMap;
import org.iterum.core.cells.Box;
import org.iterum.core.cells.CellTree;
import org.iterum.core.cells.Divisible;
import org.iterum.core.cells.Part;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Interval;

/**
 * Finds the addresses of a point. With exact, invertible affine maps it follows the point's
 * preimages; if those that stay near the attractor are finite in number, their cycles give the
 * whole addresses. Otherwise it finds the words whose cells come as close to the point as doubles
 * can tell. A preimage or a cell is dropped only if it provably misses, so an empty list is as sure
 * as the boxes of the cells. All of this happens in a frame about the attractor.
 */
final class AddressSearch {
  /** Preimages that are more, or have grown by more bits, are taken never to repeat. */
  private static final int MAX_PREIMAGES = 5000;

  private static final int MAX_ADDED_BITS = 2000;

  /** The most linear systems that are solved for them: about a second. */
  private static final int MAX_SOLVED = 100_000;

  /** The share of the budget that they may take, since cells give a result too. */
  private static final double PREIMAGE_SHARE = 0.1;

  /** A search of more cells takes seconds, and finds too many addresses to list. */
  private static final int MAX_CELLS = 2_000_000;

  /** Bounds the recursion. */
  private static final int MAX_DEPTH = 2000;

  private static final int MOST_LISTED = 1000;

  /** The smallest cell's share of the attractor's size, well above the rounding of its place. */
  private static final double RESOLUTION = 1e-11;

  /** The nominal microseconds of the search at a cell, as a multiple of the cell's own cost. */
  private static final double SEARCH_COST = 2;

  /** A point of the attractor of a stage. */
  private record Preimage(int stage, List<Exact> point) {}

  private final CellTree tree;
  private final List<Scalar> point;
  private final Budget budget;
  private final List<Address> found = new ArrayList<>();
  private boolean infinitelyMany;
  private int visited;

  /** The share of the attractor's size below which no cell that reaches the point was cut. */
  private double resolution = RESOLUTION;

  /** Takes a point that may lack the last coordinates, which then are free. */
  AddressSearch(Divisible system, List<Scalar> point, Budget budget) {
    CellTree.Centred frame = system.cellTree(budget).centred();
    tree = frame.tree();
    this.point = frame.moved(point);
    this.budget = budget;
  }

  Addresses find(int length) {
    Optional<Map<Preimage, SortedMap<Integer, Preimage>>> graph = preimagesIfFew();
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
    Part root = tree.root();
    listCells(
        root,
        new ArrayList<>(),
        length,
        point.stream().map(Scalar::toInterval).toList(),
        size(root));
    return new Addresses(List.copyOf(found), tooMany().or(this::caveatOfCells));
  }

  private Optional<String> caveatOfCells() {
    if (found.isEmpty()) {
      return tree.placeGuarantee() == Guarantee.BOUND
          ? Optional.empty()
          : Optional.of("no cell holds the point, but this system's cells are not proved");
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "these are the starts of the addresses of points within about %.1E of this one,"
                + " relative to the attractor's size; they end early where a cell is that small",
            resolution));
  }

  private Optional<String> tooMany() {
    return found.size() >= MOST_LISTED
        ? Optional.of("only the first " + MOST_LISTED + " addresses are listed")
        : Optional.empty();
  }

  private static boolean mayHold(Box box, List<Interval> point) {
    return IntStream.range(0, point.size()).allMatch(axis -> box.side(axis).meets(point.get(axis)));
  }

  /** The longest side of a part, along the axes that the point has. */
  private double size(Part part) {
    return Box.of(Arrays.copyOf(part.box().sides(), point.size())).size();
  }

  private Optional<Map<Preimage, SortedMap<Integer, Preimage>>> preimagesIfFew() {
    if (!(tree instanceof AffineCells cells)
        || point.size() < cells.system().dimension()
        || !point.stream().allMatch(Scalar::isExact)
        || !cells.system().stages().stream()
            .distinct()
            .allMatch(stage -> stage.maps().stream().allMatch(AffineMap::isExact))) {
      return Optional.empty();
    }
    try {
      return preimages(cells, budget.share(PREIMAGE_SHARE));
    } catch (ArithmeticException | LimitExceededException e) {
      // A map is not invertible, or the numbers are too long.
      return Optional.empty();
    }
  }

  /**
   * The preimages that lie on the attractor, each with its own by letter; the point comes first.
   */
  private Optional<Map<Preimage, SortedMap<Integer, Preimage>>> preimages(
      AffineCells cells, Budget work) {
    Function<Scalar, Exact> exactly = value -> value.exact().orElseThrow();
    IdentityHashMap<AffineMap, NumericMap<Exact>> converted = new IdentityHashMap<>();
    Map<Preimage, SortedMap<Integer, Preimage>> graph = new LinkedHashMap<>();
    Queue<Preimage> open =
        new ArrayDeque<>(List.of(new Preimage(0, point.stream().map(exactly).toList())));
    int mostBits = bitLength(open.element()) + MAX_ADDED_BITS;
    while (!open.isEmpty()) {
      Preimage next = open.remove();
      SortedMap<Integer, Preimage> edges = new TreeMap<>();
      if (graph.putIfAbsent(next, edges) != null) {
        continue;
      }
      List<AffineMap> maps = cells.system().stages().get(next.stage()).maps();
      if (graph.size() > MAX_PREIMAGES
          || (long) graph.size() * maps.size() > MAX_SOLVED
          || bitLength(next) > mostBits) {
        return Optional.empty();
      }
      int stage = cells.system().stageAt(next.stage() + 1);
      Box box = cells.hull(stage);
      for (int letter = 1; letter <= maps.size(); letter++) {
        List<Exact> preimage =
            converted
                .computeIfAbsent(
                    maps.get(letter - 1), map -> NumericMap.of(map, exactly, work::spendOn))
                .preimage(next.point());
        if (mayHold(
            box, preimage.stream().map(value -> Interval.of(value.toBall(64).re())).toList())) {
          edges.put(letter, new Preimage(stage, preimage));
          open.add(edges.get(letter));
        }
      }
    }
    while (graph.values().removeIf(Map::isEmpty)) {
      work.spend(0.1 * graph.size());
      graph.values().forEach(edges -> edges.values().retainAll(graph.keySet()));
    }
    return Optional.of(graph);
  }

  private static int bitLength(Preimage preimage) {
    return preimage.point().stream().mapToInt(Exact::bitLength).sum();
  }

  /** Follows every path until it first returns to a preimage that it has passed. */
  private void listPaths(Map<Preimage, SortedMap<Integer, Preimage>> graph, Preimage start) {
    record Visit(Preimage point, Iterator<Map.Entry<Integer, Preimage>> rest, int branches) {}
    Function<Preimage, Visit> visit =
        at -> {
          SortedMap<Integer, Preimage> edges = graph.getOrDefault(at, new TreeMap<>());
          return new Visit(at, edges.entrySet().iterator(), edges.size());
        };
    List<Visit> path = new ArrayList<>(List.of(visit.apply(start)));
    Map<Preimage, Integer> depths = new HashMap<>(Map.of(start, 0));
    List<Integer> word = new ArrayList<>();
    while (!path.isEmpty() && found.size() < MOST_LISTED) {
      Visit last = path.get(path.size() - 1);
      word.subList(path.size() - 1, word.size()).clear();
      if (!last.rest().hasNext()) {
        depths.remove(path.remove(path.size() - 1).point());
        continue;
      }
      Map.Entry<Integer, Preimage> edge = last.rest().next();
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
  private boolean listCells(
      Part cell, List<Integer> word, int length, List<Interval> target, double whole) {
    budget.spend(SEARCH_COST * cell.cost());
    if (++visited > MAX_CELLS || word.size() > MAX_DEPTH) {
      throw new LimitExceededException(
          "the search gave up: the pieces overlap too much at this point, or shrink too slowly");
    }
    if (!mayHold(cell.box(), target) || found.size() >= MOST_LISTED) {
      return false;
    }
    List<Part> parts = size(cell) < RESOLUTION * whole ? List.of() : cell.parts();
    boolean smallest = parts.isEmpty();
    boolean reaches = smallest;
    if (smallest && size(cell) < whole) {
      resolution = Math.max(resolution, size(cell) / whole);
    }
    for (int letter = 1; letter <= parts.size() && !(reaches && word.size() >= length); letter++) {
      word.add(letter);
      reaches |= listCells(parts.get(letter - 1), word, length, target, whole);
      word.remove(word.size() - 1);
    }
    if (reaches && (word.size() == length || (smallest && word.size() < length))) {
      found.add(new Address(word, List.of()));
    }
    return reaches;
  }
}
