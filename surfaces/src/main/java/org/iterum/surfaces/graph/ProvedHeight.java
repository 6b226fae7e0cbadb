package org.iterum.surfaces.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.iterum.api.Guarantee;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Refinement;
import org.iterum.core.value.TrackedReal;
import org.jspecify.annotations.Nullable;

/**
 * The detail g over a point, from g(Φᵢp) = Ψᵢ(p, g(p)) along its address. An address that repeats
 * ends the descent; otherwise the rest lies within the graph's bound. An inexact point on an edge
 * follows every cell that may hold it. An instance serves one thread.
 */
final class ProvedHeight {
  private static final int MOST_BRANCHES = 64;
  private static final int LETTERS = 16;
  private static final int REMEMBERED = 2000;

  /** The operations that one step takes, down and up again. */
  private static final int STEP = 40;

  /**
   * A point, reached from the one above through a cell; {@code share} is the log₂ of its influence.
   */
  private record Step(List<TrackedReal> point, int cell, @Nullable Step above, double share) {}

  private final SimplexGraph graph;
  private final int bits;
  private final int precision;
  private final Map<Integer, UnaryOperator<List<TrackedReal>>> inverses = new HashMap<>();
  private boolean ranOutOfBits;

  private ProvedHeight(SimplexGraph graph, int bits, int precision) {
    this.graph = graph;
    this.bits = bits;
    this.precision = precision;
  }

  /** Aims at an error of 2⁻ᵇⁱᵗˢ, or that share of the detail if it is small. */
  static Height of(SimplexGraph graph, List<Scalar> point, int bits, Budget budget) {
    int relative = bits + Math.max(0, Math.getExponent(graph.bound()) + 1);
    Height best = null;
    for (int precision = 4 * relative + 128; ; precision *= 4) {
      ProvedHeight attempt = new ProvedHeight(graph, relative, precision);
      Height height = attempt.descend(point, budget);
      best = best != null && best.value().error() < height.value().error() ? best : height;
      if (!attempt.ranOutOfBits || precision > Refinement.MAX_PRECISION) {
        return best;
      }
    }
  }

  private Height descend(List<Scalar> point, Budget budget) {
    List<Step> branches =
        List.of(
            new Step(point.stream().map(x -> TrackedReal.of(x, precision)).toList(), -1, null, 0));
    Map<List<Exact>, Step> seen = new HashMap<>();
    while (budget.left() > 0 && branches.stream().anyMatch(step -> step.share() > -bits)) {
      Step first = branches.get(0);
      List<Exact> exact = first.point().stream().flatMap(x -> x.exact().stream()).toList();
      if (exact.size() == point.size()
          && branches.size() == 1
          && seen.size() < REMEMBERED
          && graph instanceof AffineGraph) {
        Step earlier = seen.put(exact, first);
        if (earlier != null) {
          TrackedReal constant = climb(first, earlier, TrackedReal.ZERO);
          TrackedReal factor = climb(first, earlier, TrackedReal.ONE).subtract(constant);
          TrackedReal fixed = constant.divide(TrackedReal.ONE.subtract(factor));
          return new Height(climb(earlier, null, fixed), 0, letters(first));
        }
      }
      ranOutOfBits =
          branches.stream()
              .flatMap(step -> step.point().stream())
              .anyMatch(x -> x.error() > CellFinder.BLUR);
      List<Step> next = ranOutOfBits ? List.of() : branches.stream().flatMap(this::below).toList();
      if (next.isEmpty() || next.size() > MOST_BRANCHES) {
        break;
      }
      budget.record(next.size() * STEP * (1 + Budget.ofProduct(precision)));
      branches = next;
    }
    TrackedReal rest = TrackedReal.of(0, graph.bound(), Guarantee.BOUND);
    List<TrackedReal> heights = branches.stream().map(step -> climb(step, null, rest)).toList();
    BinaryOperator<TrackedReal> either =
        (a, b) -> TrackedReal.of(Ball.hull(a.toBall(precision), b.toBall(precision)));
    return new Height(heights.stream().reduce(either).orElseThrow(), 0, letters(branches.get(0)));
  }

  private Stream<Step> below(Step step) {
    List<TrackedReal> point = step.point();
    List<Step> possible = new ArrayList<>();
    double v = point.size() == 1 ? 0 : point.get(1).doubleValue();
    for (int cell : graph.partition().finder().near(point.get(0).doubleValue(), v).toArray()) {
      List<TrackedReal> inner = inverses.computeIfAbsent(cell, this::inverse).apply(point);
      List<TrackedReal> weights = new ArrayList<>(inner);
      weights.add(TrackedReal.ONE.subtract(TrackedReal.sum(inner.stream())));
      Step child =
          new Step(
              inner, cell, step, step.share() + Math.log(graph.contraction(cell)) / Math.log(2));
      if (weights.stream().allMatch(weight -> weight.sign() > 0 || weight.isZero())) {
        return Stream.of(child);
      }
      if (weights.stream().allMatch(weight -> weight.sign() >= 0)) {
        possible.add(child);
      }
    }
    return possible.stream();
  }

  private UnaryOperator<List<TrackedReal>> inverse(int cell) {
    return Vectors.tracked(Vectors.inverse(graph.partition().maps().get(cell)), precision);
  }

  /** Carries the detail at a step up to an earlier one, or to the top. */
  @SuppressWarnings("ReferenceEquality") // Steps are links of a chain.
  private TrackedReal climb(Step from, @Nullable Step to, TrackedReal detail) {
    TrackedReal value = detail;
    for (Step step = from; step != to && step.above() != null; step = step.above()) {
      Budget.checkInterrupt();
      value = graph.apply(step.cell(), step.point(), value, bits + 64);
    }
    return value;
  }

  private static List<Integer> letters(Step last) {
    Deque<Integer> cells = new ArrayDeque<>();
    for (Step step = last; step.above() != null; step = step.above()) {
      cells.push(step.cell());
    }
    return cells.stream().limit(LETTERS).toList();
  }
}
