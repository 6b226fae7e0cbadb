package org.iterum.surfaces.complex;

import java.util.List;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.Expression;
import org.iterum.surfaces.graph.FormulaRange;

/**
 * A rectangle of parameters u and v, mapped into space and cut into cells.
 *
 * @param point the formulas of x, y and z
 * @param u the least and greatest u, and likewise {@code v}
 * @param cells their number along u and along v
 */
public record Chart(List<Expression> point, List<Double> u, List<Double> v, List<Integer> cells) {
  /** Checks the parts. */
  public Chart {
    if (point.size() != 3) {
      throw InvalidInputException.at("point", "point must be three formulas in u and v");
    }
    FormulaRange.requireNames("point", point, List.of("u", "v"));
    if (u.size() != 2 || v.size() != 2 || cells.size() != 2) {
      throw new InvalidInputException(
          "u and v must each be two numbers, from and to, and cells a count for each");
    }
    cells.forEach(count -> InvalidInputException.requireRange("cells", count, 1, 1000));
  }
}
