package org.iterum.measures.transfer;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.pressure.collocation.BranchImages;
import org.iterum.measures.system.Branch;
import org.iterum.measures.system.Formula;
import org.iterum.measures.system.IntervalIfs;

/**
 * Halves panels until they resolve a system's formulas, and then the eigenfunction for given
 * exponents. Immutable.
 */
final class Mesher {
  static final int ORDER = 24;

  private static final int MAX_NODES = 60_000;
  private static final int MAX_ROUNDS = 64;

  /** A panel is halved if the gauge is further than this from the eigenfunction's logarithm. */
  private static final double LARGEST_MISFIT = 0.5;

  /** A quadrature must resolve the exponential of the gauge too, which limits its tilt. */
  static final double QUADRATURE_TILT = 2;

  /** A residual between the nodes shows hidden detail if it is above this and above the noise. */
  private static final double LEAST_STRAY = 1e-12;

  /** The noise is up to this many times the last coefficients, or the rounding. */
  private static final double NOISE_MARGIN = 100;

  /** Rounding beyond this share is more likely a zero or a jump of the formula. */
  private static final double NOISIEST = 1e-3;

  /** Last coefficients above this are noise, or the sign of slow convergence. */
  private static final double SETTLED_TAIL = 1e-13;

  /** Where a panel is probed, from its middle: between the nodes of any order. */
  private static final double[] PROBES = {-0.871, 0.013, 0.917};

  /**
   * A solution, with estimates of the error in its pressure.
   *
   * @param error what the grid and doubles leave of it
   * @param floor the part that no order or precision is sure to remove
   * @param isRegular whether the error is seen to fall geometrically with the order
   */
  record Solution(Collocation.Eigen eigen, double error, double floor, boolean isRegular) {}

  private final IntervalIfs system;
  private final HiddenDetail features;
  private final Grid base;

  /** Whether the formulas have detail that nodes missed, or that the grid could not resolve. */
  private final boolean hasFineDetail;

  Mesher(IntervalIfs system, Budget budget) {
    this.system = system;
    features = new HiddenDetail(system, budget);
    Grid grid = new Grid(features.edges(), ORDER);
    boolean detailed = false;
    for (int round = 0; ; round++) {
      BitSet rough = new BitSet();
      for (Formula formula : features.formulas()) {
        budget.spend(grid.nodes.length * (formula.cost() + 0.2));
        rough.or(unresolved(grid, formula));
      }
      if (rough.isEmpty()) {
        rough = features.hiding(grid);
        detailed |= !rough.isEmpty();
      }
      if (rough.isEmpty() || isFull(grid, round)) {
        hasFineDetail = detailed || !rough.isEmpty();
        base = grid;
        return;
      }
      grid = grid.split(rough::get);
    }
  }

  private boolean isFull(Grid grid, int round) {
    return round == MAX_ROUNDS || 2L * grid.nodes.length * system.size() > MAX_NODES;
  }

  /** Last coefficients within the formula's own rounding would not fall on a shorter panel. */
  private BitSet unresolved(Grid grid, Formula formula) {
    double[] values = formula.at(grid.nodes);
    return where(
        grid,
        panel ->
            !grid.resolves(values, panel)
                && !(grid.tail(values, panel)
                    < Math.min(NOISIEST, relativeRounding(formula, grid.point(panel, PROBES[1])))));
  }

  private BitSet where(Grid grid, IntPredicate isRough) {
    BitSet panels = new BitSet();
    IntStream.range(0, grid.panels())
        .filter(panel -> grid.width(panel) > features.shortest && isRough.test(panel))
        .forEach(panels::set);
    return panels;
  }

  /** Finds where the eigenvalue is 1 along a direction, on a grid that suits that place. */
  Solution solve(Exponents start, Exponents direction, double largestTilt, Budget budget) {
    Grid grid = base;
    Pilot pilot = null;
    for (int round = 0; ; round++) {
      NodeImages images = new NodeImages(system, grid, grid.nodes, budget);
      pilot = new Pilot(images, start, direction, pilot, budget);

      Gauge gauge = Gauge.following(grid, pilot.logs);
      BitSet rough = bent(grid, gauge, pilot.logs, largestTilt);
      if (rough.isEmpty() || isFull(grid, round)) {
        Collocation.Eigen eigen =
            new Collocation(images, gauge, gauge.remainder(grid, pilot.logs))
                .solve(pilot.exponents, direction, budget);
        double[] residuals = residuals(eigen, budget);
        double largest = Arrays.stream(pilot.logs).map(Math::abs).max().orElseThrow();
        double noise = eigen.pair.slack() + Math.ulp(largest) + rounding(eigen, budget);
        rough = unresolved(eigen, residuals, NOISE_MARGIN * noise);
        if (rough.isEmpty() || isFull(grid, round)) {
          return judge(eigen, residuals, noise, rough.isEmpty(), budget);
        }
      }
      grid = grid.split(rough::get);
    }
  }

  private BitSet bent(Grid grid, Gauge gauge, double[] logs, double largestTilt) {
    return where(
        grid,
        panel ->
            gauge.misfit(grid, panel, logs) > LARGEST_MISFIT
                || Math.abs(gauge.tilt(panel)) > largestTilt);
  }

  /** The panels where the eigenfunction's last coefficients, or the probes, show missing detail. */
  private BitSet unresolved(Collocation.Eigen eigen, double[] residuals, double noise) {
    Grid grid = eigen.operator().grid;
    return where(
        grid,
        panel -> {
          double tail = grid.tail(eigen.right, panel);
          return (NOISE_MARGIN * tail > noise && !grid.resolves(eigen.right, panel))
              || residuals[panel] > LEAST_STRAY + noise + NOISE_MARGIN * tail;
        });
  }

  /**
   * Returns the largest |Lh/h − 1| at the probes of each panel. Detail of the eigenfunction recurs
   * at its preimages, where there may be no node yet, so those of the probes are probed too.
   */
  private double[] residuals(Collocation.Eigen eigen, Budget budget) {
    Grid grid = eigen.operator().grid;
    double[] own =
        IntStream.range(0, grid.panels() * PROBES.length)
            .mapToDouble(k -> grid.point(k / PROBES.length, PROBES[k % PROBES.length]))
            .toArray();
    DoubleStream.Builder probes = DoubleStream.builder();
    Arrays.stream(own).forEach(probes);
    for (int j = 0; j < system.size() && grid.panels() > 1; j++) {
      double[] island = system.island(j);
      double[] inside = Arrays.stream(own).filter(x -> x > island[0] && x < island[1]).toArray();
      if (inside.length > 0) {
        Arrays.stream(system.branch(j).preimages(inside, system.from(), system.to()))
            .forEach(probes);
      }
    }
    NodeImages images = new NodeImages(system, grid, probes.build().toArray(), budget);
    double[] applied = images.branches.apply(eigen.weightsAt(images), eigen.right);
    double[] residuals = new double[grid.panels()];
    for (int i = 0; i < applied.length; i++) {
      double x = images.points[i];
      double residual = Math.abs(applied[i] / grid.interpolate(eigen.right, x) - 1);
      residuals[grid.panelOf(x)] = Math.max(residuals[grid.panelOf(x)], residual);
    }
    return residuals;
  }

  /** The error of the pressure is the mean of the residual in the equilibrium state. */
  private Solution judge(
      Collocation.Eigen eigen,
      double[] residuals,
      double noise,
      boolean isResolved,
      Budget budget) {
    Grid grid = eigen.operator().grid;
    double residual =
        IntStream.range(0, grid.nodes.length)
            .mapToDouble(i -> Math.abs(eigen.left[i] * eigen.right[i]) * residuals[i / grid.order])
            .sum();
    boolean isSmooth = isResolved && !hasFineDetail && !features.breakOnAttractor();
    double floor =
        isSmooth ? 0 : 4 * residual + features.misplacement(eigen, eigen.exponents, budget);
    return new Solution(
        eigen,
        residual + floor + noise + Math.abs(eigen.pair.logValue()),
        floor,
        isSmooth
            && IntStream.range(0, grid.panels())
                .allMatch(panel -> grid.tail(eigen.right, panel) < SETTLED_TAIL));
  }

  /** Returns how much kinks that are placed only to rounding may move the Lyapunov exponent. */
  double misplacedSlopes(Collocation.Eigen eigen, Budget budget) {
    return features.misplacement(eigen, Exponents.SLOPE, budget.withCredit());
  }

  /** The mean, in the equilibrium state, of what doubles lose of the weights and the images. */
  private double rounding(Collocation.Eigen eigen, Budget budget) {
    NodeImages images = eigen.operator().images;
    budget.spend(BranchImages.SETUP_APPLICATIONS * images.branches.cost());
    Exponents exponents = eigen.exponents;
    double sum = Math.ulp(exponents.constant());
    for (int j = 0; j < system.size(); j++) {
      Branch branch = system.branch(j);
      for (int i = 0; i < images.points.length; i++) {
        double x = images.points[i];
        double lost = branch.map().rounding(x) / system.length();
        if (exponents.slope() != 0) {
          lost += Math.abs(exponents.slope()) * relativeRounding(branch.slope(), x);
        }
        if (!system.isConformal()) {
          lost += Math.abs(exponents.weight()) * relativeRounding(system.weights().get(j), x);
        }
        double mass =
            eigen.left[i]
                * eigen.pair.weight(j, i)
                * images.branches.interpolate(j, i, eigen.right);
        sum += Math.abs(mass) * Math.min(1, lost);
      }
    }
    return sum;
  }

  private static double relativeRounding(Formula formula, double x) {
    Interval size = formula.nearly(x).abs();
    return size.lower() > 0 ? size.radius() / size.lower() : 1;
  }
}
