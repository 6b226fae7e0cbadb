package org.iterum.expectations.cubature;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.iterum.core.cells.Part;
import org.iterum.core.cells.Spot;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.expression.Enclosure;
import org.iterum.core.expression.Expression;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.sampling.Integrand;

/**
 * The mean of a smooth, real function on parts that have no rule, to second order in their size.
 *
 * <p>Let the gradient lie within ρ of g on a box that holds a part and a point m. By the mean value
 * theorem, |E f − f(m)| ≤ |g|·|E x − m| + ρ·E|x − m|, and {@link Part#mean} and {@link Part#spread}
 * bound the two means. Each point of the function adds such a term. That costs an enclosure for
 * each variable, and gains nothing on a part whose mean is known only to lie in its box.
 */
final class Slopes {
  /** The mean must be known to this share of the part's size. */
  private static final double SHARP = 0.1;

  /** The mean and the spread of a part are each taken to cost this many parts. */
  private static final double MEAN_IN_PARTS = 3;

  private final BlockFunction function;
  private final Map<Integer, BlockFunction> slopes = new TreeMap<>();

  Slopes(Integrand integrand) {
    function = integrand.compile();
    for (String name : integrand.expression().variables()) {
      // A variable may have two names, such as x and x1.
      List<Expression> terms =
          integrand.expression().variables().stream()
              .filter(other -> integrand.index(other) == integrand.index(name))
              .sorted()
              .map(integrand.expression()::derivative)
              .toList();
      slopes.put(integrand.index(name), Expression.sum(terms).compile(integrand::index));
    }
  }

  /** Returns an interval that holds the mean of the real part, and counts the work. */
  Interval mean(CellProduct product, Enclosure range, Budget budget) {
    if (!range.isReal() || !range.isBounded()) {
      return range.re();
    }
    Interval[] box = product.box();
    Interval[] middle = new Interval[box.length];
    double error = 0;
    int variable = 0;
    for (Panel cell : product.cells()) {
      budget.record(MEAN_IN_PARTS * cell.part.cost());
      Spot mean = cell.part.mean();
      if (!(mean.radius() < SHARP * cell.size)) {
        return range.re();
      }
      double steepness = 0;
      double bend = 0;
      for (double x : mean.point()) {
        if (!box[variable].contains(x)) {
          return range.re();
        }
        middle[variable] = Interval.of(x);
        BlockFunction derivative = slopes.get(variable++);
        if (derivative != null) {
          budget.record(derivative.enclosingCost());
          Interval slope = derivative.enclose(box).re();
          steepness = Math.hypot(steepness, slope.middle());
          bend = Math.hypot(bend, slope.radius());
        }
      }
      budget.record(MEAN_IN_PARTS * cell.part.cost());
      error += steepness * mean.radius() + bend * cell.part.spread(1);
    }
    budget.record(2 * function.enclosingCost());
    // The range of a formula's features does not say whether it jumps.
    return 2 * error < range.width() && function.enclose(box).isAnalytic()
        ? function.enclose(middle).re().widen(error)
        : range.re();
  }
}
