package org.iterum.expectations.series;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BinaryOperator;
import org.iterum.api.Context;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Progress;
import org.iterum.core.affine.Vectors;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Log2;
import org.iterum.expectations.series.FarPositions.Leaf;

/**
 * The sum of the integrals of positions that are apart. A higher order costs more moments and a
 * lower one more cuts, so it tries falling orders and takes the cheapest.
 */
final class FarSum {
  private record Plan(FarPositions partition, int bits, double cost) {}

  private static final double ORDER_STEP = 0.84;

  private final FarField field;
  private final SeriesExponent exponent;
  private final FactorValues values;
  private final Budget budget;
  private boolean limited;

  FarSum(FarField field, SeriesExponent exponent, FactorValues values, Budget budget) {
    this.field = field;
    this.exponent = exponent;
    this.values = values;
    this.budget = budget;
  }

  /** Whether the budget or the memory kept the last sum from its goal. */
  boolean wasLimited() {
    return limited;
  }

  /** Returns Σ coefficient·I(position), within about 2<sup>log2Goal</sup> if the budget allows. */
  ComplexBall of(Map<Position, ComplexBall> coefficients, double log2Goal, Context context) {
    FarPositions start = FarPositions.of(coefficients, exponent);
    for (double goal = log2Goal;
        goal < start.log2Weight() + 8 || goal == log2Goal;
        goal += Math.max(3, 0.2 * (start.log2Weight() - goal))) {
      Optional<Plan> plan = cheapest(start, goal);
      if (plan.isPresent()) {
        budget.record(plan.get().cost());
        return sum(plan.get(), context);
      }
      limited = true;
    }
    throw new LimitExceededException(budget.exhausted());
  }

  private Optional<Plan> cheapest(FarPositions start, double log2Goal) {
    int bits = (int) Math.ceil(Math.max(8, start.log2Weight() - log2Goal));
    double allowed = 0.75 * budget.left();
    double reserve = allowed;
    Optional<Plan> best = Optional.empty();
    FarPositions partition = start;
    for (int order = Math.min(field.maxOrder(bits), bits + 8 + (int) exponent.modulus);
        order >= 2;
        order = (int) (order * ORDER_STEP)) {
      if (field.costOfMoments(order, bits) > allowed) {
        continue;
      }
      double maxLeaves = 4 * allowed / costOfLeaf(order / 2, bits / 2) + start.leaves.size();
      Optional<FarPositions> finer =
          partition.refined(order, log2Goal, maxLeaves, values, budget, reserve);
      if (finer.isEmpty()) {
        break;
      }
      partition = finer.get();
      Plan plan = plan(partition, log2Goal);
      if (plan.cost() < allowed) {
        best = Optional.of(plan);
        allowed = plan.cost();
        // Looking for a better plan must not cost more than it can save.
        reserve = Math.max(reserve, budget.left() - 0.4 * allowed);
      } else if (best.isPresent() && plan.cost() > 1.15 * allowed) {
        break;
      }
    }
    return best;
  }

  private Plan plan(FarPositions partition, double log2Goal) {
    int order = partition.order;
    double needed = Math.max(8, partition.log2Weight() - log2Goal);
    int bits = (int) Math.ceil(needed + partition.log2Growth() + 2 * Log2.of(order + 1));
    double cost = field.costOfMoments(order, bits);
    for (Leaf leaf : partition.leaves) {
      cost += costOfLeaf(leaf.degree(), places(leaf, partition));
    }
    for (List<Leaf> group : byShape(partition, 40)) {
      cost +=
          field.costOfPairing(highestDegree(group), bits, group.get(0).position().shape.ratio == 0);
    }
    return new Plan(partition, bits, cost);
  }

  private double costOfLeaf(int degree, int places) {
    return 25
        + (20 + 6 * Math.sqrt(places)) * Budget.ofProduct(places)
        + field.costOfSum(degree, places);
  }

  private static int places(Leaf leaf, FarPositions partition) {
    return (int) Math.ceil(Math.max(0, leaf.log2Weight() - partition.log2Share)) + 4;
  }

  private static int highestDegree(List<Leaf> group) {
    return group.stream().mapToInt(Leaf::degree).max().orElse(0);
  }

  /**
   * Groups leaves whose linear parts agree to this many places, so that they share their moments.
   */
  private static List<List<Leaf>> byShape(FarPositions partition, int places) {
    Map<Shapes<?>.Shape, List<?>> keys = new HashMap<>();
    Map<List<?>, List<Leaf>> groups = new LinkedHashMap<>();
    for (Leaf leaf : partition.leaves) {
      List<?> key = keys.computeIfAbsent(leaf.position().shape, shape -> shape.roundedKey(places));
      groups.computeIfAbsent(key, added -> new ArrayList<>()).add(leaf);
    }
    return List.copyOf(groups.values());
  }

  private ComplexBall sum(Plan plan, Context context) {
    FarPositions partition = plan.partition();
    FarField.Maker maker = field.prepare(highestDegree(partition.leaves), plan.bits(), context);
    List<List<Leaf>> groups = byShape(partition, plan.bits() + partition.order);
    // The threads go to the shapes if those are many, and otherwise to the leaves of each.
    boolean many = groups.size() > 16;
    Context alone = context.withThreads(1).withProgress(Progress.NONE);
    Context inner = many ? alone : context;
    List<ComplexBall> sums = new ArrayList<>();
    Context outer = many ? context : alone;
    outer.executeLocally(
        "series",
        groups.size(),
        index -> {
          List<Leaf> group = groups.get(index);
          FarField.Series series =
              maker.series(
                  pairing(group, plan.bits() + 4 * partition.order + 64),
                  highestDegree(group),
                  inner);
          AtomicReference<ComplexBall> sum = new AtomicReference<>(ComplexBall.ZERO);
          inner.executeLocally(
              "series",
              group.size(),
              leaf -> term(group.get(leaf), partition, series),
              term -> sum.set(term.add(Objects.requireNonNull(sum.get()))));
          return Objects.requireNonNull(sum.get());
        },
        sums::add);
    return exponent.widen(
        sums.stream().reduce(ComplexBall.ZERO, ComplexBall::add), partition.log2Error());
  }

  /** The hull of a group's linear parts, so that its series holds for each of them. */
  private static FarField.Pairing pairing(List<Leaf> group, int precision) {
    Shapes<?>.Shape any = group.get(0).position().shape;
    BinaryOperator<ComplexBall> hullOfTwo = (a, b) -> ComplexBall.of(Ball.hull(a.re(), b.re()));
    List<List<ComplexBall>> hull =
        group.stream()
            .map(leaf -> leaf.position().shape)
            .distinct()
            .map(shape -> shape.matrix(precision))
            .reduce(
                (a, b) ->
                    Vectors.combine(a, b, (row, other) -> Vectors.combine(row, other, hullOfTwo)))
            .orElseThrow();
    return new FarField.Pairing(any.first, any.second, hull);
  }

  private ComplexBall term(Leaf leaf, FarPositions partition, FarField.Series series) {
    int places = places(leaf, partition);
    List<Ball> offset = leaf.position().offset(places + (int) partition.log2Growth() + 48);
    Ball square = Position.squareLength(offset);
    List<Ball> inverted = offset.stream().map(entry -> entry.divide(square)).toList();
    return series
        .sum(inverted, leaf.degree(), places)
        .multiply(exponent.raiseRootOf(square))
        .multiply(leaf.coefficient());
  }
}
