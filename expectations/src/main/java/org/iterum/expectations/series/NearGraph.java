package org.iterum.expectations.series;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.iterum.api.LimitExceededException;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Exact;
import org.iterum.core.number.IndeterminateException;
import org.iterum.core.number.LinearSystem;
import org.iterum.core.number.Log2;
import org.iterum.core.number.Numeric;

/**
 * The positions in which the pieces may meet, and the linear equations among their integrals.
 *
 * <p>If these positions are finite in number the graph closes, and its equations continue the
 * integral analytically. Otherwise the most influential are cut first, and the rest stay open.
 */
final class NearGraph {
  /** The most edges that are followed, which bounds the memory. */
  private static final int MAX_EDGES = 600_000;

  /** The most unknowns that are solved for at once. */
  private static final int MAX_COMPONENT = 4000;

  private record Candidate(Position position, double log2Influence, long serial) {}

  private final Position root;
  private final double sigma;
  private final Budget budget;
  private final double reserve;
  private final Set<Position> inner = new LinkedHashSet<>();
  private final Map<Position, Candidate> waiting = new HashMap<>();
  private final NavigableSet<Candidate> queue =
      new TreeSet<>(
          Comparator.comparingDouble(Candidate::log2Influence)
              .reversed()
              .thenComparingLong(Candidate::serial));
  private long edges;
  private boolean stuck;

  /**
   * Starts a graph that may use a tenth of the budget, on which its positions record their work.
   */
  NearGraph(Position root, double sigma, Budget budget) {
    this.budget = budget;
    reserve = 0.9 * budget.left();
    this.root = root;
    this.sigma = sigma;
    offer(root, 0);
  }

  /** Returns the number of positions that were cut. */
  int size() {
    return inner.size();
  }

  boolean isClosed() {
    return waiting.isEmpty() && !stuck;
  }

  /** Whether some position could not be cut for want of precision. */
  boolean isStuck() {
    return stuck;
  }

  /** Cuts positions until the graph closes, has this many, or the budget is used. */
  void tryToClose(int positions) {
    while (inner.size() < positions && canGrow()) {
      cutNext();
    }
  }

  /**
   * Cuts positions until the open ones seem to weigh less than the goal; says whether any was cut.
   */
  boolean grow(double log2Goal) {
    int before = inner.size();
    while (canGrow() && queue.first().log2Influence() + Log2.of(queue.size()) > log2Goal) {
      cutNext();
    }
    return inner.size() > before;
  }

  /** The influence of the open positions, but for what cycles add to it. */
  double log2OpenInfluence() {
    return queue.isEmpty() ? Log2.ZERO : queue.first().log2Influence() + Log2.of(queue.size());
  }

  private boolean canGrow() {
    return !queue.isEmpty() && edges < MAX_EDGES && budget.left() > reserve;
  }

  private void cutNext() {
    Candidate next = queue.first();
    queue.remove(next);
    waiting.remove(next.position());
    inner.add(next.position());
    for (Position.Edge edge : next.position().edges()) {
      edges++;
      offer(
          edge.target(),
          next.log2Influence() + edge.factor().log2Weight() + sigma * edge.factor().log2Ratio());
    }
  }

  private void offer(Position position, double log2Influence) {
    if (position.isApart() || inner.contains(position)) {
      return;
    }
    if (!position.canBeCut) {
      stuck = true;
      return;
    }
    Candidate earlier = waiting.get(position);
    if (earlier != null) {
      queue.remove(earlier);
    }
    Candidate candidate =
        new Candidate(
            position,
            earlier == null ? log2Influence : Log2.sum(log2Influence, earlier.log2Influence()),
            edges);
    waiting.put(position, candidate);
    queue.add(candidate);
  }

  /**
   * Writes the root's integral as a sum over the positions that were not cut, and returns their
   * coefficients.
   *
   * @throws ArithmeticException at a pole
   */
  <W extends Numeric<W>> Map<Position, W> flow(Function<Position.Factor, W> value, W one) {
    Map<Position, W> coefficients = new LinkedHashMap<>(Map.of(root, one));
    W zero = one.constant(Exact.ZERO);
    for (List<Position> component : components()) {
      List<W> inflow =
          component.stream()
              .map(position -> Objects.requireNonNullElse(coefficients.remove(position), zero))
              .toList();
      List<W> totals = solve(component, value, inflow);
      Set<Position> members = new HashSet<>(component);
      for (int i = 0; i < component.size(); i++) {
        for (Position.Edge edge : component.get(i).edges()) {
          if (!members.contains(edge.target())) {
            coefficients.merge(
                edge.target(), totals.get(i).multiply(value.apply(edge.factor())), Numeric::add);
          }
        }
      }
    }
    return coefficients;
  }

  /** Solves c = inflow + cA for the matrix A of the edges within a component. */
  <W extends Numeric<W>> List<W> solve(
      List<Position> component, Function<Position.Factor, W> value, List<W> inflow) {
    if (component.size() > MAX_COMPONENT) {
      throw new LimitExceededException(
          "the pieces meet in "
              + component.size()
              + " recurring positions; the limit is "
              + MAX_COMPONENT);
    }
    W one = inflow.get(0).constant(Exact.ONE);
    Map<Position, Map<Integer, W>> rows = new LinkedHashMap<>();
    component.forEach(position -> rows.put(position, new HashMap<>(Map.of(rows.size(), one))));
    for (int i = 0; i < component.size(); i++) {
      for (Position.Edge edge : component.get(i).edges()) {
        Map<Integer, W> row = rows.get(edge.target());
        if (row != null) {
          row.merge(i, value.apply(edge.factor()).negate(), Numeric::add);
        }
      }
    }
    return LinearSystem.solve(
        List.copyOf(rows.values()), inflow, entry -> budget.spendOn(entry, 1));
  }

  /** Returns the strongly connected components, each before those it leads to (Kosaraju). */
  List<List<Position>> components() {
    Map<Position, List<Position>> sources = new HashMap<>();
    Deque<Position> finished = finishingOrder(sources);
    Set<Position> placed = new HashSet<>();
    List<List<Position>> components = new ArrayList<>();
    for (Position start : finished) {
      if (placed.add(start)) {
        List<Position> component = new ArrayList<>(List.of(start));
        for (int i = 0; i < component.size(); i++) {
          sources.getOrDefault(component.get(i), List.of()).stream()
              .filter(placed::add)
              .forEach(component::add);
        }
        components.add(component);
      }
    }
    return components;
  }

  /** Searches depth first, noting each position's sources; the last to finish comes first. */
  private Deque<Position> finishingOrder(Map<Position, List<Position>> sources) {
    record Visit(Position position, Iterator<Position.Edge> rest) {}
    Deque<Position> finished = new ArrayDeque<>();
    Deque<Visit> path = new ArrayDeque<>();
    if (inner.contains(root)) {
      sources.put(root, new ArrayList<>());
      path.push(new Visit(root, root.edges().iterator()));
    }
    while (!path.isEmpty()) {
      Visit visit = path.element();
      if (!visit.rest().hasNext()) {
        finished.push(path.pop().position());
        continue;
      }
      Position target = visit.rest().next().target();
      if (inner.contains(target)) {
        if (!sources.containsKey(target)) {
          path.push(new Visit(target, target.edges().iterator()));
        }
        sources.computeIfAbsent(target, key -> new ArrayList<>()).add(visit.position());
      }
    }
    return finished;
  }

  /**
   * Whether the cycles of a component repeat its integrals with a total factor below 1. The matrix
   * is not negative, so that holds just when c = 1 + cA has a positive solution.
   *
   * @throws ArithmeticException if the factor cannot be told from 1
   */
  boolean decays(
      List<Position> component, Function<Position.Factor, ComplexBall> value, int precision) {
    List<ComplexBall> totals =
        solve(
            component,
            value,
            Collections.nCopies(component.size(), ComplexBall.ONE.toBall(precision)));
    if (totals.stream().anyMatch(total -> total.re().certainSign() < 0)) {
      return false;
    }
    if (totals.stream().anyMatch(ComplexBall::containsZero)) {
      throw new IndeterminateException("a factor cannot be told from 1");
    }
    return true;
  }
}
