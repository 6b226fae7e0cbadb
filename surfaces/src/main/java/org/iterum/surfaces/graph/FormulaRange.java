package org.iterum.surfaces.graph;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.iterum.api.Internal;
import org.iterum.api.Names;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.expression.Enclosure;
import org.iterum.core.expression.Expression;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;

/** What enclosures prove about a formula on a region, from boxes of which the worst is cut. */
@Internal
public final class FormulaRange {
  /** The variables of a Ψᵢ. */
  static final List<String> NAMES = List.of("x", "y", "z");

  /** The cuts that sharpen a bound which is already good enough, and those that try for one. */
  private static final int USUAL_CUTS = 600;

  private static final int MOST_CUTS = 20_000;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Box(Interval[] sides, int depth, double score) {}

  private final BlockFunction function;
  private final Interval[] whole;
  private final int[] axes;
  private final boolean isTriangle;

  private FormulaRange(
      Expression formula, List<String> names, boolean isTriangle, Interval... whole) {
    function = formula.compile(names::indexOf);
    this.whole = whole;
    this.isTriangle = isTriangle;
    axes =
        formula.variables().stream()
            .mapToInt(names::indexOf)
            .filter(axis -> !whole[axis].isPoint())
            .toArray();
  }

  /** Refuses the formulas of an option if one has a variable that is not among some names. */
  public static void requireNames(String key, List<Expression> formulas, List<String> names) {
    for (String name : formulas.stream().flatMap(each -> each.variables().stream()).toList()) {
      if (!names.contains(name)) {
        throw Names.unknown("name", name, names).under(key);
      }
    }
  }

  /** Returns the range on a box, with a side for each name. */
  public static FormulaRange onBox(Expression formula, List<String> names, Interval... box) {
    return new FormulaRange(formula, names, false, box);
  }

  /** Returns the range for (x, y) in the standard triangle and z in an interval. */
  static FormulaRange onPrism(Expression formula, Interval heights) {
    return new FormulaRange(formula, NAMES, true, new Interval(0, 1), new Interval(0, 1), heights);
  }

  /** Returns an interval that holds the real part, trying hard to keep it within ± a goal. */
  Interval real(double goal) {
    return new Interval(
        -worst(value -> -value.re().lower(), goal).score(),
        worst(value -> value.re().upper(), goal).score());
  }

  /** Returns whether the formula is proved to be continuous. */
  public boolean isContinuous() {
    return holdsEverywhere(value -> value.regularity() != Enclosure.Regularity.BROKEN);
  }

  /** Returns whether the real part is proved to be bounded. */
  public boolean isBounded() {
    return holdsEverywhere(value -> value.re().isBounded());
  }

  private boolean holdsEverywhere(Predicate<Enclosure> test) {
    return worst(value -> test.test(value) ? Double.NEGATIVE_INFINITY : 1, 1).score() < 1;
  }

  /** Returns whether a box was found on which the formula is nowhere real. */
  boolean isComplex() {
    Interval[] sides = worst(value -> value.im().magnitude(), Double.MAX_VALUE).sides();
    return function.enclose(sides).im().certainSign() != 0
        && (!isTriangle || sides[0].upper() + sides[1].upper() <= 1);
  }

  /** Returns the first coordinate of a place where the real part may be largest in modulus. */
  double peak() {
    return worst(value -> value.re().magnitude(), Double.MAX_VALUE).sides()[0].middle();
  }

  /** Returns the box of the highest score in a cover of the region. */
  private Box worst(ToDoubleFunction<Enclosure> score, double goal) {
    Queue<Box> boxes =
        new PriorityQueue<>(
            Comparator.comparingDouble((Box box) -> -box.score()).thenComparingInt(Box::depth));
    boxes.add(new Box(whole, 0, score.applyAsDouble(function.enclose(whole))));
    for (int cut = 0;
        axes.length > 0
            && boxes.element().score() > Double.NEGATIVE_INFINITY
            && cut < (boxes.element().score() < goal ? USUAL_CUTS : MOST_CUTS);
        cut++) {
      Budget.checkInterrupt();
      Box box = boxes.remove();
      int axis = axes[box.depth() % axes.length];
      Interval side = box.sides()[axis];
      for (double end : new double[] {side.lower(), side.upper()}) {
        Interval[] sides = box.sides().clone();
        sides[axis] = Interval.of(end).hull(Interval.of(side.middle()));
        // Rounding cannot take a sum from at most 1 to above it.
        if (!isTriangle || sides[0].lower() + sides[1].lower() <= 1) {
          double own = score.applyAsDouble(function.enclose(sides));
          boxes.add(new Box(sides, box.depth() + 1, Math.min(box.score(), own)));
        }
      }
    }
    return boxes.element();
  }
}
