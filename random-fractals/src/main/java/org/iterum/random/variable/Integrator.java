package org.iterum.random.variable;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.iterum.api.Internal;
import org.iterum.core.expression.Expression;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;

/**
 * Takes means of functions of some formulas in continuous variables, by quadrature. An instance
 * serves one thread.
 */
@Internal
public final class Integrator {
  /** Some functions of the formulas. */
  public interface Functions {
    /** Returns their number. */
    int count();

    /** Returns a new row of values for each, from the prepared rows of the formulas' values. */
    double[][] at(double[][] prepared);

    /** Returns at least how much each varies while the formulas stay in some ranges. */
    double[] spread(Interval[] ranges);
  }

  /** The one formula itself. */
  static final Functions ITSELF =
      new Functions() {
        @Override
        public int count() {
          return 1;
        }

        @Override
        public double[][] at(double[][] prepared) {
          return new double[][] {prepared[0].clone()};
        }

        @Override
        public double[] spread(Interval[] ranges) {
          return new double[] {ranges[0].width()};
        }
      };

  /** By the number of axes: the nominal microseconds of the means of smooth formulas. */
  private static final double[] USUAL_COSTS = {2, 100, 1e4, 1e5};

  /** A polynomial up to this degree has no narrow feature. */
  private static final int PLAIN_DEGREE = 8;

  private final Quadrature quadrature;
  private final int axes;

  private Integrator(Quadrature quadrature, int axes) {
    this.quadrature = quadrature;
    this.axes = axes;
  }

  /**
   * Returns the integrator of the formulas of a case, unless they vary along too many axes.
   *
   * @param preparation turns rows of values of the formulas into new rows, which are kept
   * @param budget records the work; once it is used up, means are no longer refined
   */
  public static Optional<Integrator> of(
      Variables variables,
      List<Expression> formulas,
      UnaryOperator<double[][]> preparation,
      Budget budget) {
    List<Axis> axes = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (Map.Entry<Integer, List<String>> used : variables.usedBy(formulas).entrySet()) {
      List<Integer> components =
          used.getValue().stream().map(name -> variables.slot(name).component()).toList();
      List<Axis> own = variables.law(used.getKey()).axes(components);
      axes.addAll(own);
      names.addAll(used.getValue().subList(0, own.size()));
    }
    if (axes.size() > Quadrature.MAX_AXES) {
      return Optional.empty();
    }
    Terrain terrain = new Terrain(axes, names, variables.free(formulas), budget);
    return Optional.of(new Integrator(new Quadrature(terrain, preparation), axes.size()));
  }

  /** Returns whether a formula is known to have no feature that nodes or samples could miss. */
  public static boolean isPlain(Expression formula) {
    return formula.degree().orElse(Long.MAX_VALUE) <= PLAIN_DEGREE;
  }

  /** Returns the nominal microseconds that {@link #means} usually takes. */
  public double nominalCost() {
    return USUAL_COSTS[axes];
  }

  /** Returns the means of some functions, and then their estimated errors. */
  public double[][] means(Functions functions) {
    return quadrature.means(functions);
  }
}
