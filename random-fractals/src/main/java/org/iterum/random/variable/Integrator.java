package org.iterum.random.variable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.iterum.api.Internal;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.expression.Expression;

/** Takes means of functions of some formulas in continuous variables, by quadrature. Immutable. */
@Internal
public final class Integrator {
  private record Group(Distribution law, int axes, int components) {}

  private final List<Axis> axes = new ArrayList<>();
  private final List<Group> groups = new ArrayList<>();
  private final List<BlockFunction> formulas;
  private final int rows;

  private Integrator(Variables variables, List<Expression> expressions) {
    List<String> names = new ArrayList<>();
    variables
        .usedBy(expressions)
        .forEach(
            (variable, used) -> {
              Distribution law = variables.law(variable);
              List<Axis> own =
                  law.axes(used.stream().map(name -> variables.slot(name).component()).toList());
              axes.addAll(own);
              groups.add(new Group(law, own.size(), used.size()));
              names.addAll(used);
            });
    rows = names.size();
    formulas =
        axes.size() > Quadrature.MAX_AXES
            ? List.of()
            : expressions.stream().map(formula -> formula.compile(names::indexOf)).toList();
  }

  /** Returns the integrator of the formulas of a case, unless they vary along too many axes. */
  public static Optional<Integrator> of(Variables variables, List<Expression> formulas) {
    return Optional.of(new Integrator(variables, formulas))
        .filter(integrator -> integrator.axes.size() <= Quadrature.MAX_AXES);
  }

  /** Returns the nominal microseconds that {@link #means} takes. */
  public double nominalCost() {
    return new double[] {2, 100, 1e4, 1e5}[axes.size()];
  }

  /**
   * Returns the means of some functions, and then their estimated errors.
   *
   * @param functions turns rows of values of the formulas into {@code count} rows
   */
  public double[][] means(int count, UnaryOperator<double[][]> functions) {
    int lanes = axes.isEmpty() ? 1 : Quadrature.lanes(axes.size());
    List<BlockFunction.Evaluator> evaluators =
        formulas.stream().map(formula -> formula.evaluator(lanes)).toList();
    double[][] variables = new double[rows][lanes];
    double[][] values = new double[formulas.size()][];
    return new Quadrature(
            axes,
            count,
            points -> {
              place(points, variables);
              Arrays.setAll(values, k -> Program.real(evaluators.get(k).evaluate(variables)));
              return functions.apply(values);
            })
        .means();
  }

  private void place(double[][] points, double[][] variables) {
    int axis = 0;
    int row = 0;
    for (Group group : groups) {
      double[] values = new double[group.components()];
      for (int lane = 0; lane < points[axis].length; lane++) {
        for (int k = 0; k < group.axes(); k++) {
          values[k] = points[axis + k][lane];
        }
        group.law().place(values, group.axes());
        for (int k = 0; k < values.length; k++) {
          variables[row + k][lane] = values[k];
        }
      }
      axis += group.axes();
      row += group.components();
    }
  }
}
