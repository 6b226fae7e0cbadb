package org.iterum.measures.transfer;

import java.util.List;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Log2;
import org.iterum.measures.system.IntervalIfs;

/** Finds a number to any digits, by collocation of rising orders. Their changes give its error. */
record RisingOrders(IntervalIfs system, Plan plan) {
  /** Finds one number with long-precision solvers, one for each grid. */
  @FunctionalInterface
  interface Question {
    Ball answer(List<DefectCorrection> solvers, int places);
  }

  /**
   * What a question takes.
   *
   * @param solves the eigenvalue problems that it solves
   * @param extraPrecision the bits that it needs for each bit of the answer
   * @param floor the error that no order removes
   */
  record Plan(List<Mesher.Solution> grids, int solves, double extraPrecision, double floor) {}

  /** The last places hold the final residual; the sums over nodes lose another bit for so many. */
  private static final int RESERVED_PLACES =
      DefectCorrection.LAST_RESIDUAL_BITS + DefectCorrection.LEAST_GAIN;

  private static final int NODES_PER_BIT = 32;

  /** The mesher's order resolves a double, and the bits grow in proportion to the order. */
  private static final int DOUBLE_BITS = 52;

  /** The first order aims beyond the goal, so that the second confirms it. */
  private static final int SPARE_BITS = 6;

  /** Nine digits cost hardly more than fewer, and this order has them. */
  private static final int FEWEST_BITS = 30;

  private static final int LEAST_ORDER = Mesher.ORDER * 2 / 3;

  /** More bits than this below the floor would not show in the error. */
  private static final int BELOW_FLOOR_BITS = 4;

  /** The budget must cover about this many times the first order; else the aim falls by a tenth. */
  private static final int EXPECTED_ORDERS = 3;

  private static final double RETREAT = 0.9;

  /** Each order is a fifth above the last, which takes under twice the work. */
  private static final int GROWTH_DIVISOR = 5;

  /** Changes that fall geometrically gain at least this many bits from one order to the next. */
  private static final int GEOMETRIC_BITS = 4;

  private int placesFor(int bits, int order) {
    return (int) (plan.extraPrecision() * (bits + DefectCorrection.LEAST_GAIN))
        + RESERVED_PLACES
        + order / NODES_PER_BIT;
  }

  private static int orderFor(int bits) {
    return Math.max(LEAST_ORDER, Mesher.ORDER * (bits + SPARE_BITS) / DOUBLE_BITS);
  }

  /**
   * Returns the bits to aim for: fewer than the goal's, if the floor or the budget forbids them.
   */
  private int attainableBits(double sizeBits, Accuracy accuracy, Budget budget) {
    int wanted = (int) Math.min(accuracy.bits(), BELOW_FLOOR_BITS - Log2.of(plan.floor()));
    int bits = Math.max(FEWEST_BITS, wanted + (int) sizeBits);
    while (bits > FEWEST_BITS
        && EXPECTED_ORDERS * cost(orderFor(bits), placesFor(bits, 0)) > budget.left()) {
      bits = (int) (bits * RETREAT);
    }
    return bits;
  }

  /**
   * Raises the order until two orders agree, or three where the eigenfunction does not show that
   * the error falls geometrically.
   *
   * @param sizeBits those of the answer before the point
   */
  Quantity answer(Question question, double sizeBits, Accuracy accuracy, Budget budget) {
    if (!Double.isFinite(plan.floor())) {
      throw new NoResultException("the maps or weights have more detail than collocation resolves");
    }
    int bits = attainableBits(sizeBits, accuracy, budget);
    boolean isRegular = plan.grids().stream().allMatch(Mesher.Solution::isRegular);
    Ball previous = null;
    Ball earlierChange = null;
    for (int order = orderFor(bits); ; order += order / GROWTH_DIVISOR + 2) {
      int places = placesFor(bits, order);
      budget.record(cost(order, places));
      Ball value = question.answer(solvers(order, places, budget), places);
      if (previous != null) {
        Ball change = value.midpoint().subtract(previous.midpoint());
        // Without geometric convergence, the changes to come add up to more than the last ones.
        boolean slow =
            earlierChange != null
                && change.log2Magnitude() > earlierChange.log2Magnitude() - GEOMETRIC_BITS;
        Ball error =
            earlierChange == null || (isRegular && !slow)
                ? change.scaleByTwo(1)
                : change.abs().add(earlierChange.abs()).scaleByTwo(slow ? GEOMETRIC_BITS : 0);
        Quantity estimate =
            value
                .widen(error)
                .widen(Ball.of(plan.floor()))
                .toQuantity(Guarantee.ESTIMATE)
                .withMethod(Transfer.NAME);
        boolean isDone =
            accuracy.isMetBy(estimate)
                || slow
                || error.log2Magnitude() < -bits - SPARE_BITS / 2
                || 2 * cost(order, places) > budget.left();
        if (isDone && (isRegular || earlierChange != null)) {
          return accuracy.judge(
              estimate,
              slow || plan.floor() > 0
                  ? "a map or a weight has a kink, a jump or fine detail, which limits collocation"
                  : budget.exhausted());
        }
        earlierChange = change;
      }
      previous = value;
    }
  }

  private List<DefectCorrection> solvers(int order, int places, Budget budget) {
    return plan.grids().stream()
        .map(grid -> grid.eigen().withOrder(system, order, budget.withCredit()))
        .map(operator -> new DefectCorrection(system, operator, places, budget))
        .toList();
  }

  private double cost(int order, int places) {
    int panels =
        plan.grids().stream().mapToInt(grid -> grid.eigen().operator().grid.panels()).sum();
    return plan.solves() * DefectCorrection.cost(system.size(), panels, order, places);
  }
}
