package org.iterum.random.variable;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.expression.Enclosure;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Outline;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.jspecify.annotations.Nullable;

/** Formulas on some axes, compiled for values and for enclosures. An instance serves one thread. */
final class Terrain {
  /** The relative rounding of a formula in which nothing cancels. */
  private static final double USUAL_ROUNDING = 1e-14;

  private final List<Axis> axes;
  private final List<Expression> expressions;
  private final List<String> names;
  private final List<BlockFunction> formulas;
  private final Budget budget;
  private final Map<Integer, List<BlockFunction.Evaluator>> evaluators = new HashMap<>();
  private final Map<List<Integer>, BlockFunction> slopes = new HashMap<>();
  private final double valueCost;
  private final double enclosingCost;

  /** The mean modulus of each formula, roughly. */
  private final double[] sizes;

  private boolean cancels;
  private @Nullable List<Terrain> strands;

  /** Takes formulas in one name for each axis. */
  Terrain(List<Axis> axes, List<String> names, List<Expression> expressions, Budget budget) {
    this(axes, names, expressions, budget, axes.size() == Quadrature.MAX_AXES);
  }

  private Terrain(
      List<Axis> axes,
      List<String> names,
      List<Expression> expressions,
      Budget budget,
      boolean simplifies) {
    this.names = names;
    this.expressions = expressions;
    this.budget = budget;
    formulas = expressions.stream().map(formula -> formula.compile(names::indexOf)).toList();
    this.axes = simplifies ? simplest(axes, formulas) : axes;
    valueCost = formulas.stream().mapToDouble(BlockFunction::nominalCost).sum();
    enclosingCost = formulas.stream().mapToDouble(BlockFunction::enclosingCost).sum();
    sizes = new double[formulas.size()];
    double[] roundings = new double[sizes.length];
    measure(0, new double[axes.size()], 1, roundings);
    for (int k = 0; k < sizes.length; k++) {
      cancels |= !(roundings[k] <= USUAL_ROUNDING * sizes[k]);
    }
  }

  /** Plain axes serve if no formula has a fault or a zero, even at the ends. */
  private static List<Axis> simplest(List<Axis> axes, List<BlockFunction> formulas) {
    Interval[] box = axes.stream().map(Axis::support).toArray(Interval[]::new);
    return formulas.stream()
            .map(formula -> formula.enclose(box))
            .allMatch(all -> all.isAnalytic() && (all.re().isZero() || !all.re().contains(0)))
        ? axes.stream().map(axis -> Objects.requireNonNullElse(axis.plain(), axis)).toList()
        : axes;
  }

  /** Adds up the moduli and the roundings of the formulas in the middles of the first panels. */
  private void measure(int level, double[] point, double mass, double[] roundings) {
    if (level == axes.size()) {
      Enclosure[] values = enclose(around(point));
      for (int k = 0; k < sizes.length; k++) {
        sizes[k] += mass * values[k].re().abs().lower();
        roundings[k] += mass * values[k].width();
      }
      return;
    }
    Axis axis = axes.get(level);
    double[] cuts = axis.firstCuts();
    for (int i = 1; i < cuts.length; i++) {
      double middle = (cuts[i - 1] + cuts[i]) / 2;
      point[level] = axis.pointAt(middle);
      measure(level + 1, point, mass * (cuts[i] - cuts[i - 1]) * axis.densityAt(middle), roundings);
    }
  }

  List<Axis> axes() {
    return axes;
  }

  Budget budget() {
    return budget;
  }

  /** Whether the formulas are known to have no narrow feature. */
  boolean isPlain() {
    return expressions.stream().allMatch(Integrator::isPlain);
  }

  /** The strands of the formulas, each by itself, if there are several and one may have a fault. */
  List<Terrain> strands() {
    if (strands == null) {
      Interval[] box = axes.stream().map(Axis::support).toArray(Interval[]::new);
      List<Expression> all =
          expressions.stream().flatMap(each -> Outline.strands(each).stream()).distinct().toList();
      strands =
          all.size() < 2 || Arrays.stream(enclose(box)).allMatch(Enclosure::isAnalytic)
              ? List.of()
              : all.stream()
                  .map(each -> new Terrain(axes, names, List.of(each), budget, false))
                  .toList();
    }
    return strands;
  }

  /** Whether a formula loses digits to cancellation, as it does with a far offset. */
  boolean cancels() {
    return cancels;
  }

  /** The size against which a change of a formula is judged. */
  double size(int formula) {
    return Math.max(sizes[formula], Double.MIN_NORMAL);
  }

  /** Notes that the mean modulus of a formula is at least this. */
  void raiseSize(int formula, double size) {
    sizes[formula] = Math.max(sizes[formula], size);
  }

  /** Each formula at some points, given by axis and lane; valid until the next call. */
  double[][] values(double[][] points, int lanes) {
    budget.record(lanes * valueCost);
    List<BlockFunction.Evaluator> own =
        evaluators.computeIfAbsent(
            lanes, size -> formulas.stream().map(formula -> formula.evaluator(size)).toList());
    double[][] values = new double[own.size()][];
    Arrays.setAll(values, k -> Program.real(own.get(k).evaluate(points)));
    return values;
  }

  Enclosure[] enclose(Interval[] box) {
    budget.record(enclosingCost);
    Enclosure[] values = new Enclosure[formulas.size()];
    Arrays.setAll(values, k -> formulas.get(k).enclose(box));
    return values;
  }

  /** At most how much a formula that is smooth on a box changes along one axis. */
  double change(int formula, int axis, Interval[] box) {
    BlockFunction slope =
        slopes.computeIfAbsent(
            List.of(formula, axis),
            unused -> expressions.get(formula).derivative(names.get(axis)).compile(names::indexOf));
    budget.record(slope.enclosingCost());
    return slope.enclose(box).magnitude() * box[axis].width();
  }

  /** The box of all for which a point of doubles may stand. */
  static Interval[] around(double[] point) {
    return Arrays.stream(point).mapToObj(x -> Axis.around(x, x)).toArray(Interval[]::new);
  }
}
