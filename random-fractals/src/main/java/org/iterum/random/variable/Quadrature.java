package org.iterum.random.variable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.number.Interval;
import org.iterum.random.variable.NodePlacement.Patch;
import org.jspecify.annotations.Nullable;

/**
 * The means of functions of some formulas over up to three {@link Axis axes}, by nested adaptive
 * Clenshaw–Curtis rules, whose first panels follow a {@link NodePlacement}.
 *
 * <p>Beyond the ends of an axis the integrand is continued as an exponential; if that does not
 * decay, the mean is infinite. Surveys and values at nodes are kept for the next functions. An
 * instance serves one thread.
 */
final class Quadrature {
  static final int MAX_AXES = 3;

  /** By the number of axes: the relative error that is aimed for. */
  private static final double[] TOLERANCES = {0, 2e-14, 1e-11, 1e-6};

  /** By the number of axes: a relative error that means a singularity, which may diverge. */
  private static final double[] UNSETTLED = {0, 2e-2, 2e-2, 5e-2};

  /** By the number of axes: the halvings along one, and again for each of a few faults. */
  private static final int[] MOST_HALVINGS = {0, 300, 36, 5};

  private static final int FEW_FAULTS = 4;

  /** By the number of axes: the relative rounding of functions of formulas that do not cancel. */
  private static final double[] ROUNDINGS = {1e-15, 0, 1e-13, 1e-13};

  /** The share of the tolerance that one cell of a survey may take. */
  private static final double CELL_SHARE = 0.01;

  /** A line is faint if it has less than this share of what the greatest contributes. */
  private static final double FAINT = 0.3;

  private static final double NARROWEST_PANEL = 1e-13;

  /** A gap around a pole of order up to 0.96 holds at most this many times what its faces show. */
  private static final double POLE_MARGIN = 30;

  /** A pole is of a higher order if a gap this much wider shows less than 1.3 times as much. */
  private static final double POLE_REACH = 1024;

  private static final double POLE_GROWTH = 1.3;

  /** The nodes whose values are kept, in some 60 MB. */
  private static final int MOST_KEPT = 1 << 21;

  /** Nominal microseconds to place a node, and to add one function's value there. */
  private static final double NODE_COST = 0.04;

  private static final double TERM_COST = 0.01;

  private static final ClenshawCurtis FINE = new ClenshawCurtis(32);
  private static final ClenshawCurtis COARSE = new ClenshawCurtis(16);

  /** For each function: the integral, its error, and the integral of the modulus. */
  private static final class Sums {
    final double[] values;
    final double[] errors;
    final double[] sizes;

    /** The share of the error that halving this panel would shrink. */
    final double[] own;

    Sums(int count) {
      values = new double[count];
      errors = new double[count];
      sizes = new double[count];
      own = new double[count];
    }
  }

  /** Places on an axis, with their points and what the integrand there is multiplied by. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Nodes(double[] places, double[] points, double[] factors) {}

  /** What lies at some nodes: the lines of the next axis, or else the formulas' values. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Contents(Nodes nodes, Line[] lines, double[][] values, Interval[] atMiddle) {}

  private static final class Panel {
    final double from;
    final double to;

    /** Whether only the two ends may be looked at. */
    final boolean isGap;

    @Nullable Contents contents;

    /** The two halves or, for a gap, a wider one around it. */
    @Nullable List<Panel> next;

    Panel(double from, double to, boolean isGap) {
      this.from = from;
      this.to = to;
      this.isGap = isGap;
    }

    List<Panel> next() {
      double middle = (from + to) / 2;
      double reach = POLE_REACH / 2 * (to - from);
      if (next == null) {
        next =
            isGap
                ? List.of(new Panel(middle - reach, middle + reach, true))
                : List.of(new Panel(from, middle, false), new Panel(middle, to, false));
      }
      return next;
    }
  }

  private record Summed(Panel panel, Sums sums) {}

  /** An axis, with the earlier ones fixed at points of some density. */
  private final class Line {
    final int level;
    final double[] pinned;
    final double weight;
    final @Nullable NodePlacement survey;
    final FirstPanels layout;
    List<Panel> panels = new ArrayList<>();
    final Panel ends = new Panel(0, 0, false);

    Line(int level, double[] pinned, double weight, boolean isEventful) {
      this.level = level;
      this.pinned = pinned;
      this.weight = weight;
      double negligible = CELL_SHARE * TOLERANCES[axes.size()];
      NodePlacement found =
          isEventful ? new NodePlacement(terrain, level, pinned, weight, negligible) : null;
      layout =
          found == null ? plain.get(level) : FirstPanels.of(axes.get(level), axes.size(), found);
      survey = level < axes.size() - 1 ? found : null;
      double from = layout.cuts().first();
      for (double to : layout.cuts().tailSet(from, false)) {
        panels.add(new Panel(from, to, layout.gaps().containsKey(from)));
        from = to;
      }
      panels = inOrder(panels.stream());
    }
  }

  private final Terrain terrain;
  private final List<Axis> axes;
  private final UnaryOperator<double[][]> preparation;
  private final ClenshawCurtis rule;
  private final int lanes;
  private final List<FirstPanels> plain;
  private final Map<List<Double>, Nodes> commonNodes = new HashMap<>();
  private @Nullable Line outermost;
  private int kept;

  /** By axis and function: the greatest weighted size of a line in the current means. */
  private double[][] greatest = new double[0][];

  Quadrature(Terrain terrain, UnaryOperator<double[][]> preparation) {
    this.terrain = terrain;
    this.preparation = preparation;
    axes = terrain.axes();
    lanes = lanes(axes.size());
    rule = axes.size() == MAX_AXES ? COARSE : FINE;
    plain = axes.stream().map(FirstPanels::plain).toList();
  }

  static int lanes(int axes) {
    return axes == MAX_AXES ? 17 : 33;
  }

  /** The width in t of a cell in which even the longest first panel has nodes. */
  static double finestSeen(int axes) {
    return 9.0 / lanes(axes);
  }

  /** Returns the means, then their errors. */
  double[][] means(Integrator.Functions functions) {
    Sums sums = new Sums(functions.count());
    if (axes.isEmpty()) {
      double[][] values = functions.at(preparation.apply(terrain.values(new double[0][], 1)));
      Arrays.setAll(sums.values, k -> values[k][0]);
      Arrays.setAll(sums.sizes, k -> Math.abs(values[k][0]));
      addFinite(sums, 1, functions.spread(NodePlacement.ranges(terrain.enclose(new Interval[0]))));
    } else {
      outermost =
          outermost != null
              ? outermost
              : new Line(0, new double[axes.size()], 1, !terrain.isPlain());
      greatest = new double[axes.size()][functions.count()];
      sums = along(outermost, functions);
      for (Patch patch : terrain.isPlain() ? List.<Patch>of() : FirstPanels.beyondEnds(terrain)) {
        addFinite(sums, patch.mass(), functions.spread(patch.ranges()));
      }
    }
    DoubleMap.addMultiple(sums.errors, ROUNDINGS[axes.size()], sums.sizes);
    return new double[][] {sums.values, sums.errors};
  }

  private static void addFinite(Sums sums, double mass, double[] spreads) {
    for (int k = 0; k < spreads.length; k++) {
      sums.errors[k] += Double.isFinite(spreads[k]) ? mass * spreads[k] : 0;
    }
  }

  private Sums along(Line line, Integrator.Functions functions) {
    List<Summed> panels = new ArrayList<>();
    line.panels.forEach(panel -> panels.add(new Summed(panel, sum(line, panel, functions))));
    Sums total = total(panels);
    int most =
        line.layout.cuts().size()
            - 1
            + MOST_HALVINGS[axes.size()] * (1 + Math.min(FEW_FAULTS, line.layout.faults()));
    // Half of the halvings are kept for the next functions, which mostly need the same.
    int mostKept = (most + line.layout.cuts().size()) / 2;
    while (panels.size() < most && terrain.budget().left() > 0) {
      Summed worst = null;
      double bar = TOLERANCES[axes.size()];
      for (Summed each : panels) {
        double shortfall = shortfall(each, total, line);
        worst = shortfall > bar ? each : worst;
        bar = Math.max(bar, shortfall);
      }
      if (worst == null) {
        break;
      }
      panels.remove(worst);
      worst
          .panel()
          .next()
          .forEach(half -> panels.add(new Summed(half, sum(line, half, functions))));
      total = total(panels);
      if (panels.size() <= mostKept) {
        line.panels = inOrder(panels.stream().map(Summed::panel));
        worst.panel().contents = null;
      }
    }
    return withRemainders(line, total, functions);
  }

  /** The likeliest panels come first, so that the faint lines of the others are known as such. */
  private static List<Panel> inOrder(Stream<Panel> panels) {
    return panels
        .sorted(Comparator.comparingDouble(each -> Math.abs(each.from + each.to)))
        .toList();
  }

  /** Adds what lies between or beyond the panels, and the rounding of the density. */
  private Sums withRemainders(Line line, Sums total, Integrator.Functions functions) {
    for (Patch patch : line.layout.unseen()) {
      terrain.budget().record(1);
      DoubleMap.addMultiple(total.errors, patch.mass(), functions.spread(patch.ranges()));
    }
    Axis axis = axes.get(line.level);
    double[][] ends =
        axis.hasTails()
            ? integrands(contents(line, line.ends), functions)[0]
            : new double[total.values.length][0];
    if (line.level > 0 && !line.layout.gaps().isEmpty()) {
      leaveOutPoles(ends);
    }
    for (int k = 0; k < ends.length; k++) {
      double[] tails = ExponentialTails.beyond(ends[k], total.sizes[k], line.level == 0);
      total.values[k] += tails[0];
      total.errors[k] += tails[1] + (axis.rounding() + line.layout.neglected()) * total.sizes[k];
      double size = total.sizes[k] + Math.abs(tails[0]);
      if (Double.isFinite(size)) {
        greatest[line.level][k] = Math.max(greatest[line.level][k], size * line.weight);
      }
      if (line.level == 0 && !(total.errors[k] <= UNSETTLED[axes.size()] * size) && size > 0) {
        total.errors[k] = Double.POSITIVE_INFINITY;
      }
    }
    return total;
  }

  /** A pole that moves with the earlier axes meets the end of this one on a null set. */
  private static void leaveOutPoles(double[][] rows) {
    for (double[] row : rows) {
      Arrays.setAll(row, j -> Double.isInfinite(row[j]) ? 0 : row[j]);
    }
  }

  /**
   * A panel's error, against the size of its line or, if that is faint, a share of the greatest.
   */
  private double shortfall(Summed part, Sums whole, Line line) {
    double worst = 0;
    for (int k = 0; k < whole.sizes.length; k++) {
      if (whole.sizes[k] > 0 && Double.isFinite(whole.sizes[k])) {
        double size = Math.max(whole.sizes[k], FAINT * greatest[line.level][k] / line.weight);
        worst = Math.max(worst, part.sums().own[k] / size);
      }
    }
    return part.panel().to - part.panel().from > NARROWEST_PANEL ? worst : 0;
  }

  private static Sums total(List<Summed> panels) {
    Sums total = new Sums(panels.get(0).sums().values.length);
    for (Summed panel : panels) {
      DoubleMap.addMultiple(total.values, 1, panel.sums().values);
      DoubleMap.addMultiple(total.errors, 1, panel.sums().errors);
      DoubleMap.addMultiple(total.sizes, 1, panel.sums().sizes);
    }
    return total;
  }

  private Sums sum(Line line, Panel panel, Integrator.Functions functions) {
    Contents contents = contents(line, panel);
    double[][][] integrands = integrands(contents, functions);
    if (panel.isGap && line.level > 0) {
      leaveOutPoles(integrands[0]);
      leaveOutPoles(integrands[integrands.length - 1]);
    }
    Sums sums = new Sums(functions.count());
    for (int k = 0; k < sums.values.length; k++) {
      double own = rule.error(integrands[0][k]);
      double inherited = integrands.length > 1 ? rule.integral(integrands[1][k]) : 0;
      sums.values[k] = rule.integral(integrands[0][k]);
      sums.sizes[k] = size(integrands, k);
      sums.errors[k] = own + inherited;
      sums.own[k] = own < inherited ? 0 : own;
    }
    if (panel.isGap) {
      addGap(sums, line, panel, functions);
    } else if (contents.atMiddle().length > 0) {
      // The rounding of nodes and formulas, by the midpoint rule.
      double[] spreads = functions.spread(contents.atMiddle());
      addFinite(sums, 2 * contents.nodes().factors()[lanes / 2], spreads);
      // A weight that underflows is taken for 0, which matters to its powers of order 0 or less.
      double mass = rule.integral(contents.nodes().factors());
      double size = contents.atMiddle()[0].magnitude();
      if (size > 0 && size < Double.MIN_NORMAL && mass * line.weight > TOLERANCES[axes.size()]) {
        sums.errors[0] += mass * spreads[0];
      }
    }
    return sums;
  }

  /** A gap has its mass times the enclosure's width as error, unless its faces tell more. */
  private void addGap(Sums sums, Line line, Panel gap, Integrator.Functions functions) {
    boolean[] restsOnFaces = new boolean[sums.values.length];
    for (Patch fault : line.layout.gaps().getOrDefault(gap.from, List.of())) {
      double[] spreads = functions.spread(fault.ranges());
      for (int k = 0; k < spreads.length; k++) {
        double error = fault.mass() * spreads[k];
        boolean isLoose =
            !Double.isFinite(error) || (fault.isExplained() && error > POLE_MARGIN * sums.sizes[k]);
        sums.errors[k] += isLoose ? 0 : error;
        restsOnFaces[k] |= isLoose;
      }
    }
    for (int k = 0; k < restsOnFaces.length; k++) {
      sums.own[k] = 0;
      if (restsOnFaces[k] && sums.sizes[k] > 0) {
        Panel wider = gap.next().get(0);
        boolean mayDiverge =
            line.layout.cuts().first() < wider.from
                && wider.to < line.layout.cuts().last()
                && size(integrands(contents(line, wider), functions), k)
                    < POLE_GROWTH * sums.sizes[k];
        sums.errors[k] += mayDiverge ? Double.POSITIVE_INFINITY : POLE_MARGIN * sums.sizes[k];
      }
    }
  }

  /** The integral of a function's modulus, in which nothing cancels along the later axes. */
  private double size(double[][][] integrands, int function) {
    return rule.integralOfModulus(integrands[integrands.length - 1][function]);
  }

  /** By function and node: the integrands and, before the last axis, their errors and sizes. */
  private double[][][] integrands(Contents contents, Integrator.Functions functions) {
    double[] factors = contents.nodes().factors();
    terrain.budget().record(TERM_COST * factors.length * functions.count());
    if (contents.lines().length == 0) {
      double[][] values = functions.at(contents.values());
      for (double[] row : values) {
        for (int j = 0; j < factors.length; j++) {
          row[j] = factors[j] > 0 ? factors[j] * row[j] : 0;
        }
      }
      return new double[][][] {values};
    }
    double[][][] inner = new double[3][functions.count()][factors.length];
    Sums sums = null;
    for (int j = 0; j < factors.length; j++) {
      if (factors[j] > 0) {
        Line line = contents.lines()[j];
        sums = sums != null && line.equals(contents.lines()[j - 1]) ? sums : along(line, functions);
        for (int k = 0; k < sums.values.length; k++) {
          inner[0][k][j] = factors[j] * sums.values[k];
          inner[1][k][j] = factors[j] * sums.errors[k];
          inner[2][k][j] = factors[j] * Math.max(sums.sizes[k], Math.abs(sums.values[k]));
        }
      }
    }
    return inner;
  }

  private Contents contents(Line line, Panel panel) {
    if (panel.contents != null) {
      return panel.contents;
    }
    Nodes nodes = nodes(line, panel);
    int count = nodes.points().length;
    terrain.budget().record(NODE_COST * count);
    Contents contents;
    if (line.level == axes.size() - 1) {
      double[][] points = new double[axes.size()][count];
      IntStream.range(0, line.level).forEach(k -> Arrays.fill(points[k], line.pinned[k]));
      points[line.level] = nodes.points();
      Interval[] atMiddle =
          axes.size() == 1 || terrain.cancels()
              ? NodePlacement.ranges(terrain.enclose(Terrain.around(pin(line, nodes, count / 2))))
              : new Interval[0];
      contents =
          new Contents(
              nodes, new Line[0], preparation.apply(terrain.values(points, count)), atMiddle);
    } else {
      Line[] lines = new Line[count];
      for (int j = 0; j < count; j++) {
        double place = nodes.places()[j];
        lines[j] =
            j > 0 && place == nodes.places()[j - 1]
                ? lines[j - 1]
                : new Line(
                    line.level + 1,
                    pin(line, nodes, j),
                    line.weight * axes.get(line.level).densityAt(place),
                    line.survey != null && line.survey.isEventful(place));
      }
      contents = new Contents(nodes, lines, new double[0][], new Interval[0]);
    }
    if (kept < MOST_KEPT) {
      kept += line.survey == null && line.layout.gaps().isEmpty() ? count : 3 * count;
      panel.contents = contents;
    }
    return contents;
  }

  private static double[] pin(Line line, Nodes nodes, int node) {
    double[] pinned = line.pinned.clone();
    pinned[line.level] = nodes.points()[node];
    return pinned;
  }

  private Nodes nodes(Line line, Panel panel) {
    Axis axis = axes.get(line.level);
    boolean isEnds = panel.equals(line.ends);
    if (panel.isGap) {
      return nodes(axis, panel, j -> j < lanes / 2 ? panel.to : panel.from);
    }
    if (commonNodes.size() > MOST_KEPT >> 8) {
      commonNodes.clear();
    }
    return commonNodes.computeIfAbsent(
        List.of((double) line.level, panel.from, panel.to),
        unused -> {
          if (isEnds) {
            double[] places = ExponentialTails.places(axis);
            return new Nodes(
                Arrays.stream(places).map(axis::toT).toArray(),
                Arrays.stream(places).map(axis.point()).toArray(),
                Arrays.stream(places).map(axis.density()).toArray());
          }
          double half = (panel.to - panel.from) / 2;
          return nodes(
              axis, panel, j -> j == 0 ? panel.to : panel.from + half * (1 + rule.node(j)));
        });
  }

  private Nodes nodes(Axis axis, Panel panel, IntToDoubleFunction place) {
    terrain.budget().record(4 * NODE_COST * lanes);
    Nodes nodes = new Nodes(new double[lanes], new double[lanes], new double[lanes]);
    for (int j = 0; j < lanes; j++) {
      nodes.places()[j] = place.applyAsDouble(j);
      nodes.points()[j] = axis.pointAt(nodes.places()[j]);
      nodes.factors()[j] = (panel.to - panel.from) / 2 * axis.densityAt(nodes.places()[j]);
    }
    return nodes;
  }
}
