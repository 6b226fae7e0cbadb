package org.iterum.measures.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.measures.system.Formula;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.system.Lazy;

/**
 * The transfer operator f ↦ Σ qⱼ·f∘Sⱼ of a system, by piecewise Chebyshev collocation. For analytic
 * maps and weights the error falls geometrically with the order; it is estimated from two orders.
 */
public final class Transfer {
  /** The name of the method in results. */
  public static final String NAME = "collocation";

  private static final int ORDER = 24;
  private static final int MAX_NODES = 60_000;
  private static final int MAX_ROUNDS = 48;

  /** Evenly spaced points, shared among the maps, that find a peak between the nodes. */
  private static final int PROBES = 32_768;

  /** Finds one number with a long-precision solver. */
  @FunctionalInterface
  private interface Question {
    Ball answer(DefectCorrection solver, int places);
  }

  /**
   * A point of the multifractal spectrum.
   *
   * @param alpha τ′(q), the local dimension that this q picks out
   * @param error an estimate for both numbers
   */
  public record SpectrumPoint(double q, double tau, double alpha, double error) {}

  private final IntervalIfs system;
  private final Collocation collocation;
  private final Collocation.Eigen measure;
  private final Lazy<Collocation> finer;
  private final Lazy<Double> quadratureError = new Lazy<>(this::compareOrders);
  private final double shortest;

  /** Halves the panels until they resolve the maps, the weights and the eigenfunction. */
  public Transfer(IntervalIfs system) {
    this.system = system;
    Grid grid = new Grid(new double[] {system.from(), system.to()}, ORDER);
    List<Formula> formulas =
        Stream.concat(
                IntStream.range(0, system.size()).mapToObj(j -> system.branch(j).slope()),
                system.weights().stream())
            .filter(formula -> !formula.isConstant())
            .toList();
    int count = Math.max(256, PROBES / system.size());
    double[] probes =
        IntStream.range(0, count)
            .mapToDouble(i -> system.from() + system.length() * (i + 0.5) / count)
            .toArray();
    for (int round = 0; ; round++) {
      Grid current = grid;
      List<double[]> functions = new ArrayList<>();
      formulas.forEach(formula -> functions.add(formula.at(current.nodes)));
      BitSet strays = new BitSet();
      IntPredicate rough =
          panel ->
              (strays.get(panel)
                      || !functions.stream().allMatch(values -> current.resolves(values, panel)))
                  && current.edges[panel + 1] - current.edges[panel] > 1e-12 * system.length();
      if (IntStream.range(0, grid.panels()).noneMatch(rough)) {
        formulas.forEach(formula -> strays.or(current.strays(formula::at, probes)));
      }
      boolean last = round == MAX_ROUNDS || 2L * grid.nodes.length * system.size() > MAX_NODES;
      if (last || IntStream.range(0, grid.panels()).noneMatch(rough)) {
        Collocation candidate = new Collocation(system, grid);
        Collocation.Eigen eigen = measure(candidate);
        functions.add(eigen.right);
        // A peak of the eigenfunction recurs at its preimages, where there may be no node yet.
        for (int j = 0; j < system.size() && current.panels() > 1; j++) {
          Formula map = system.branch(j).map();
          strays.or(
              current.strays(
                  points ->
                      Arrays.stream(map.at(points))
                          .map(x -> current.interpolate(eigen.right, x))
                          .toArray(),
                  probes));
        }
        if (last || IntStream.range(0, grid.panels()).noneMatch(rough)) {
          collocation = candidate;
          measure = eigen;
          break;
        }
      }
      grid = grid.split(rough);
    }
    double[] edges = collocation.grid.edges;
    shortest =
        IntStream.range(1, edges.length)
            .mapToDouble(i -> edges[i] - edges[i - 1])
            .min()
            .orElseThrow();
    finer = new Lazy<>(() -> withOrder(ORDER * 4 / 3));
  }

  private Collocation withOrder(int order) {
    return new Collocation(system, new Grid(collocation.grid.edges, order));
  }

  private Collocation.Eigen measure(Collocation operator) {
    return system.isConformal() ? conformal(operator) : operator.eigen(Exponents.WEIGHTS);
  }

  private static Collocation.Eigen conformal(Collocation operator) {
    return operator.solve(new Exponents(0, 0.5, 0), Exponents.SLOPE);
  }

  /** Returns the system. */
  public IntervalIfs system() {
    return system;
  }

  /** Returns nodes that, with {@link #quadrature()}, integrate against the measure. */
  public double[] nodes() {
    return collocation.grid.nodes.clone();
  }

  /** Returns the weights of the nodes, which sum to 1. */
  public double[] quadrature() {
    return measure.left.clone();
  }

  /** Returns an estimate of the relative error of the quadrature. */
  public double accuracy() {
    return quadratureError.get();
  }

  private double compareOrders() {
    Collocation.Eigen other = measure(finer.get());
    double mean =
        Collocation.dot(measure.left, collocation.grid.nodes)
            - Collocation.dot(other.left, finer.get().grid.nodes);
    return 2e-15
        + measure.slack
        + 4
            * (Math.abs(mean) / system.length()
                + Math.abs(other.logValue - measure.logValue)
                + Math.abs(other.exponents.slope() - measure.exponents.slope()));
  }

  /** Returns the exponent α of a conformal system, in doubles. */
  public double exponent() {
    return measure.exponents.slope();
  }

  /** Returns the weights pⱼ = qⱼ/λ of one map at some points. */
  public double[] probabilities(int map, double[] points) {
    double[] values =
        (system.isConformal() ? system.branch(map).slope() : system.weights().get(map)).at(points);
    double eigenvalue = Math.exp(measure.logValue);
    Arrays.setAll(
        values,
        i ->
            system.isConformal()
                ? Math.pow(Math.abs(values[i]), exponent())
                : values[i] / eigenvalue);
    return values;
  }

  /** Returns the eigenfunction, whose mean is 1, at a point. */
  public double eigenfunction(double x) {
    return collocation.grid.interpolate(measure.right, x);
  }

  /**
   * Returns a length over which compositions of the maps are smooth near a point: that of its
   * panel.
   */
  public double smoothLength(double x) {
    return collocation.grid.edges[collocation.grid.panelOf(x) + 1]
        - collocation.grid.edges[collocation.grid.panelOf(x)];
  }

  /** Returns the least such length. */
  public double shortestSmoothLength() {
    return shortest;
  }

  /** Returns the number of a point's panel, plus its share of the way across. */
  public double panelCoordinate(double x) {
    return collocation.grid.panelOf(x)
        + (x - collocation.grid.edges[collocation.grid.panelOf(x)]) / smoothLength(x);
  }

  /** Returns the mean of −log|S′| in the equilibrium state. */
  public double lyapunovExponent() {
    return -measure.derivative(Exponents.SLOPE);
  }

  /** Returns the quotient (6.4), which takes its means in μ and not in the equilibrium state. */
  public Quantity paperEntropyFormula() {
    double[] ones = DoubleStream.generate(() -> 1).limit(measure.left.length).toArray();
    double entropy =
        Collocation.dot(
            measure.left,
            measure.differentiated(
                measure.exponents.plus(-measure.logValue, Exponents.CONSTANT), ones));
    return Quantity.of(
        entropy / Collocation.dot(measure.left, measure.differentiated(Exponents.SLOPE, ones)),
        50 * accuracy(),
        Guarantee.ESTIMATE);
  }

  /** Returns τ(q) and its slope, in doubles. */
  public SpectrumPoint spectrumPoint(double q) {
    SpectrumPoint coarse = spectrumPoint(q, collocation);
    SpectrumPoint fine = spectrumPoint(q, finer.get());
    return new SpectrumPoint(
        q,
        fine.tau(),
        fine.alpha(),
        4 * (Math.abs(fine.tau() - coarse.tau()) + Math.abs(fine.alpha() - coarse.alpha()))
            + 10 * (1 + Math.abs(q)) * accuracy());
  }

  private SpectrumPoint spectrumPoint(double q, Collocation operator) {
    Exponents probabilities = measure.exponents.plus(-measure.logValue, Exponents.CONSTANT);
    Exponents start = new Exponents(0, 0, 0).plus(q, probabilities);
    Collocation.Eigen eigen = operator.solve(start, Exponents.SLOPE);
    return new SpectrumPoint(
        q,
        start.slope() - eigen.exponents.slope(),
        eigen.derivative(probabilities) / eigen.derivative(Exponents.SLOPE),
        0);
  }

  /** Returns the eigenvalue λ of (3.3). */
  public Quantity eigenvalue(Accuracy accuracy, Budget budget) {
    return answer((solver, places) -> constant(solver).negate().exp(), 1, 1, accuracy, budget);
  }

  /** Returns the root α of λ(α) = 1 in (3.8). */
  public Quantity hausdorffDimension(Accuracy accuracy, Budget budget) {
    return answer((solver, places) -> dimension(solver), 1, 1, accuracy, budget);
  }

  /** Returns τ(q), for which the weights pⱼᵠ·|Sⱼ′|^−τ have the eigenvalue 1. */
  public Quantity spectrum(Scalar q, Accuracy accuracy, Budget budget) {
    return answer(
        (solver, places) -> {
          Ball power = q.toBall(places + 32).re();
          return system.isConformal()
              ? dimension(solver).multiply(power.subtract(Ball.ONE))
              : tau(solver, power, constant(solver));
        },
        2,
        1,
        accuracy,
        budget);
  }

  /** Returns τ′(1), from a central difference at a higher precision. */
  public Quantity entropyDimension(Accuracy accuracy, Budget budget) {
    return system.isConformal()
        ? hausdorffDimension(accuracy, budget)
        : answer(
            (solver, places) -> {
              int step = (places - 48) / 3;
              Ball constant = constant(solver);
              Ball h = Ball.ONE.withPrecision(places + 32).scaleByTwo(-step);
              return tau(solver, Ball.ONE.add(h), constant)
                  .subtract(tau(solver, Ball.ONE.subtract(h), constant))
                  .scaleByTwo(step - 1)
                  .widen(Ball.error(4 - 2.0 * step));
            },
            3,
            1.7,
            accuracy,
            budget);
  }

  private static Ball constant(DefectCorrection solver) {
    return solver.solve(List.of(Ball.ONE, Ball.ZERO, Ball.ZERO), Exponents.CONSTANT);
  }

  private static Ball dimension(DefectCorrection solver) {
    return solver.solve(List.of(Ball.ZERO, Ball.of(0.5), Ball.ZERO), Exponents.SLOPE);
  }

  private static Ball tau(DefectCorrection solver, Ball q, Ball constant) {
    return solver
        .solve(List.of(q, Ball.ZERO, q.multiply(constant)), Exponents.SLOPE)
        .negate()
        .widen(constant.radius().multiply(q).scaleByTwo(4));
  }

  /** Raises the order until two orders agree. If the budget is short, the goal is lowered first. */
  private Quantity answer(
      Question question, int solves, double extraPrecision, Accuracy accuracy, Budget budget) {
    int bits = Math.max(30, accuracy.bits() + (int) Math.max(0, measure.logValue / Math.log(2)));
    IntBinaryOperator placesFor =
        (goal, order) -> (int) (extraPrecision * (goal + 8)) + 56 + order / 32;
    IntUnaryOperator orderFor = goal -> Math.max(ORDER * 2 / 3, ORDER * (goal + 6) / 52);
    while (bits > 30
        && 3 * cost(orderFor.applyAsInt(bits), placesFor.applyAsInt(bits, 0)) * solves
            > budget.left()) {
      bits = bits * 9 / 10;
    }
    Ball previous = null;
    double previousChange = Double.POSITIVE_INFINITY;
    for (int order = orderFor.applyAsInt(bits); ; order = order * 6 / 5 + 2) {
      int places = placesFor.applyAsInt(bits, order);
      budget.record(solves * cost(order, places));
      Ball value = question.answer(new DefectCorrection(system, withOrder(order), places), places);
      if (previous != null) {
        Ball change = value.midpoint().subtract(previous.midpoint());
        // Without geometric convergence, as for weights with a kink, the changes to come add up to
        // more.
        boolean slow = change.log2Magnitude() > previousChange - 4;
        Quantity estimate =
            value
                .widen(change.scaleByTwo(slow ? 5 : 1))
                .toQuantity(Guarantee.ESTIMATE)
                .withMethod(NAME);
        if (accuracy.isMetBy(estimate)
            || slow
            || change.log2Magnitude() < -bits - 4
            || 2 * solves * cost(order, places) > budget.left()) {
          return accuracy.judge(
              estimate,
              slow
                  ? "collocation converges slowly, because a map or a weight is not analytic"
                  : budget.exhausted());
        }
        previousChange = change.log2Magnitude();
      }
      previous = value;
    }
  }

  private double cost(int order, int places) {
    return DefectCorrection.cost(system.size(), collocation.grid.panels(), order, places);
  }
}
