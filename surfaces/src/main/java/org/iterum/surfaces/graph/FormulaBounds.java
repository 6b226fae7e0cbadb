package org.iterum.surfaces.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.iterum.core.expression.Expression;
import org.iterum.core.number.Interval;

/**
 * The proof that formulas Ψᵢ are continuous and contract in z.
 *
 * <p>If |∂Ψᵢ/∂z| ≤ sᵢ &lt; 1 for |z| ≤ B, and |Ψᵢ(x, y, 0)| + sᵢB ≤ B, they keep the heights from
 * −B to B. A derivative says nothing across a jump, so none may be possible there. Immutable.
 */
final class FormulaBounds {
  private static final double STEEPEST = 1 - 1e-6;
  private static final double HIGHEST = 1e100;

  /** B is tried this much above what the last slopes called for, at most so many times. */
  private static final double ROOM = 1.05;

  private static final int ROUNDS = 40;

  /** The steps that narrow the range of heights; each one is valid. */
  private static final int NARROWING = 200;

  private final List<Expression> formulas;
  private final List<Expression> distinct;

  /** The range of each formula at z = 0. */
  private final Map<Expression, Interval> offsets = new HashMap<>();

  private final Map<Expression, Interval> slopes = new HashMap<>();
  private double bound;

  /**
   * Takes a formula for each cell.
   *
   * @throws InvalidInputException if the proof fails
   */
  FormulaBounds(List<Expression> formulas) {
    this.formulas = formulas;
    distinct = formulas.stream().distinct().toList();
    double needed = 0;
    for (Expression formula : distinct) {
      FormulaRange flat = FormulaRange.onPrism(formula, Interval.ZERO);
      if (flat.isComplex()) {
        throw broken(formula);
      }
      Interval offset = flat.real(HIGHEST);
      offsets.put(formula, offset);
      needed = Math.max(needed, requireLow(formula, offset.magnitude()));
    }
    for (int round = 0; round < ROUNDS && (round == 0 || needed > bound); round++) {
      bound = ROOM * needed;
      for (Expression formula : distinct) {
        needed = Math.max(needed, requireLow(formula, reach(formula)));
      }
    }
    if (needed > bound) {
      throw InvalidInputException.at(
          "psi", "no range of heights was found that the formulas keep; make them contract more");
    }
    for (Expression formula : distinct) {
      if (!FormulaRange.onPrism(formula, new Interval(-bound, bound)).isContinuous()) {
        throw broken(formula);
      }
    }
  }

  private static InvalidInputException broken(Expression formula) {
    return InvalidInputException.at(
        "psi",
        Names.quote(formula.toString()) + " must be real all over the triangle, and must not jump");
  }

  private double requireLow(Expression formula, double height) {
    if (!(height < HIGHEST)) {
      throw unproved(formula, "be bounded by interval arithmetic; avoid poles");
    }
    return height;
  }

  private InvalidInputException unproved(Expression formula, String what) {
    return InvalidInputException.at(
        "psi", "the formula of cell " + (formulas.indexOf(formula) + 1) + " could not " + what);
  }

  /** Bounds the slope of a formula for the present B, and returns the B that it then needs. */
  private double reach(Expression formula) {
    Interval slope =
        FormulaRange.onPrism(formula.derivative("z"), new Interval(-bound, bound)).real(STEEPEST);
    if (!(slope.magnitude() < STEEPEST)) {
      throw unproved(
          formula,
          String.format(
              Locale.ROOT,
              "be shown to have a slope in z below 1 in modulus, for |z| up to %.3g; scale it down",
              bound));
    }
    slopes.put(formula, slope);
    Interval room = Interval.ONE.subtract(slope.abs());
    return offsets.getOrDefault(formula, Interval.ALL).divide(room).magnitude();
  }

  /** Returns B. */
  double bound() {
    return bound;
  }

  /** Returns the range of ∂Ψᵢ/∂z. */
  Interval slope(int cell) {
    return slopes.getOrDefault(formulas.get(cell), Interval.ALL);
  }

  /** Returns an interval that holds all heights, by the mean value theorem about z = 0. */
  Interval heights() {
    Interval heights = new Interval(-bound, bound);
    for (int step = 0; step < NARROWING; step++) {
      Interval known = heights;
      heights =
          distinct.stream()
              .map(formula -> image(formula, known))
              .reduce(Interval::hull)
              .orElseThrow()
              .intersect(known);
    }
    return heights;
  }

  private Interval image(Expression formula, Interval heights) {
    Interval slope = slopes.getOrDefault(formula, Interval.ALL);
    return slope.multiply(heights).add(offsets.getOrDefault(formula, Interval.ALL));
  }

  /** Returns a Lipschitz constant of all Ψᵢ in the point, which may be infinite. */
  double lipschitz() {
    Interval heights = heights();
    double most = 0;
    for (Expression formula : distinct) {
      Interval alongX =
          FormulaRange.onPrism(formula.derivative("x"), heights).real(Double.MAX_VALUE);
      Interval alongY =
          FormulaRange.onPrism(formula.derivative("y"), heights).real(Double.MAX_VALUE);
      most = Math.max(most, alongX.hypot(alongY).upper());
    }
    return most;
  }
}
