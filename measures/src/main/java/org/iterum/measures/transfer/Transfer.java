package org.iterum.measures.transfer;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.value.SpectrumPoint;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.transfer.RisingOrders.Plan;
import org.iterum.measures.transfer.RisingOrders.Question;

/**
 * The transfer operator f ↦ Σ qⱼ·f∘Sⱼ of a system, by piecewise Chebyshev collocation.
 *
 * <p>If the maps contract and the weights are positive and Hölder continuous, it has a simple
 * leading eigenvalue λ, and the system's measure is the only one with λμ = Σ (qⱼμ)∘Sⱼ⁻¹ (Ruelle).
 * For analytic maps and weights the error falls geometrically with the order. It is estimated from
 * two orders in doubles, and by {@link RisingOrders} beyond.
 */
public final class Transfer {
  /** The name of the method in results. */
  public static final String NAME = "collocation";

  /** The order that results in doubles are compared with. */
  private static final int FINER_ORDER = Mesher.ORDER * 4 / 3;

  /**
   * An error is taken to be this many times the change to the finer order. That is enough even if
   * it only falls like 1/order.
   */
  private static final int CHANGE_FACTOR = 4;

  /** A sum over the nodes has about ten roundings. */
  private static final double SUM_ROUNDING = 2e-15;

  /** The search for a dimension starts in the middle of those that are possible. */
  private static final Exponents FIRST_DIMENSION = new Exponents(0, 0.5, 0);

  /** A central difference keeps two thirds of its values' bits; it solves for three eigenvalues. */
  private static final double DIFFERENCE_PRECISION = 1.7;

  private static final int DIFFERENCE_SOLVES = 3;

  /** The error of a derivative by q is about that of the value, times the depth of a feature. */
  private static final int DEPTH = 64;

  /** The binary logarithm of a bound on τ‴/6, for the error of a central difference. */
  private static final int THIRD_DERIVATIVE_BITS = 10;

  private final IntervalIfs system;
  private final Mesher mesher;
  private final Mesher.Solution solution;
  private final Collocation collocation;
  private final Collocation.Eigen measure;
  private final double[] quadrature;

  /** The mass of exp(−gauge), which the quadrature is divided by. */
  private final double total;

  private final double quadratureError;
  private final double offCentre;
  private final double paperFormula;
  private final double shortest;

  /** Finds the measure of a system, and spends from a budget. */
  public Transfer(IntervalIfs system, Budget budget) {
    this.system = system;
    mesher = new Mesher(system, budget);
    solution =
        mesher.solve(
            system.isConformal() ? FIRST_DIMENSION : Exponents.WEIGHTS,
            direction(),
            Mesher.QUADRATURE_TILT,
            budget);
    measure = solution.eigen();
    collocation = measure.operator();
    double[] unit = constantOne(collocation);
    total = Vectors.dot(measure.left, unit);
    quadrature =
        IntStream.range(0, unit.length)
            .mapToDouble(i -> measure.left[i] * unit[i] / total)
            .toArray();
    if (!Arrays.stream(quadrature).allMatch(Double::isFinite)) {
      throw new NoResultException("the weights vary by more than double precision can hold");
    }
    shortest =
        IntStream.range(0, collocation.grid.panels())
            .mapToDouble(collocation.grid::width)
            .min()
            .orElseThrow();
    Collocation.Eigen finer =
        measure
            .withOrder(system, FINER_ORDER, budget)
            .solve(measure.exponents, direction(), budget);
    quadratureError = compareOrders(finer);
    paperFormula = paperFormula(finer);
    offCentre =
        2
            * CHANGE_FACTOR
            * IntStream.range(0, system.size())
                .mapToDouble(j -> Math.abs(centre(measure, j) - centre(finer, j)))
                .max()
                .orElseThrow();
  }

  /** What is changed to bring the eigenvalue to 1: the dimension, or the weights' divisor. */
  private Exponents direction() {
    return system.isConformal() ? Exponents.SLOPE : Exponents.CONSTANT;
  }

  /** The function 1, as an operator's gauge sees it. */
  private static double[] constantOne(Collocation operator) {
    Grid grid = operator.grid;
    return IntStream.range(0, grid.nodes.length)
        .mapToDouble(i -> StrictMath.exp(-operator.gauge.at(grid, i / grid.order, grid.nodes[i])))
        .toArray();
  }

  /** The mean of the measure, as a share of the way across the hull. */
  private double centre(Collocation.Eigen eigen) {
    return meanShare(eigen, eigen.operator().grid.nodes, system.from(), system.length());
  }

  /** The same for its image under a map, and that map's island. */
  private double centre(Collocation.Eigen eigen, int map) {
    double[] island = system.island(map);
    double[] images = system.branch(map).map().at(eigen.operator().grid.nodes);
    return meanShare(eigen, images, island[0], Math.max(island[1] - island[0], system.rounding()));
  }

  private static double meanShare(
      Collocation.Eigen eigen, double[] values, double from, double length) {
    double[] unit = constantOne(eigen.operator());
    return IntStream.range(0, unit.length)
            .mapToDouble(i -> eigen.left[i] * unit[i] * (values[i] - from))
            .sum()
        / (Vectors.dot(eigen.left, unit) * length);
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
    return quadrature.clone();
  }

  /** Returns an estimate of the relative error of the quadrature. */
  public double accuracy() {
    return quadratureError;
  }

  /** Returns an estimate of the error of an island's mean, as a share of its length. */
  double offCentre() {
    return offCentre;
  }

  private double compareOrders(Collocation.Eigen other) {
    return SUM_ROUNDING
        + solution.error() / Math.min(1, Math.abs(measure.derivative(direction())))
        + CHANGE_FACTOR
            * (Math.abs(centre(measure) - centre(other))
                + Math.abs(other.exponents.constant() - measure.exponents.constant())
                + Math.abs(other.exponents.slope() - measure.exponents.slope()));
  }

  private double logEigenvalue() {
    return measure.pair.logValue() - measure.exponents.constant();
  }

  /** Returns the exponent α of a conformal system, in doubles. */
  public double exponent() {
    return measure.exponents.slope();
  }

  /**
   * Returns the weights pⱼ = qⱼ/λ of one map at some points, for a system that is not conformal.
   */
  double[] probabilities(int map, double[] points) {
    double eigenvalue = Math.exp(logEigenvalue());
    return Arrays.stream(system.weights().get(map).at(points)).map(q -> q / eigenvalue).toArray();
  }

  /** Returns the eigenfunction, whose mean is 1, at a point. */
  public double eigenfunction(double x) {
    Grid grid = collocation.grid;
    return grid.interpolate(measure.right, x)
        * Math.exp(collocation.gauge.at(grid, grid.panelOf(x), x))
        * total;
  }

  /**
   * Returns a length over which compositions of the maps are smooth near a point: that of its
   * panel.
   */
  public double smoothLength(double x) {
    return collocation.grid.width(collocation.grid.panelOf(x));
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

  /**
   * Returns ∫ Σ pⱼ·log pⱼ dμ over ∫ Σ pⱼ·log|Sⱼ′| dμ, which Strichartz, Taylor and Zhang give as
   * the entropy dimension. It is that if the pⱼ sum to 1, so that μ is the equilibrium state.
   */
  public Quantity paperEntropyFormula() {
    // The panels resolve the weights, but perhaps not their logarithms.
    return Quantity.of(
        paperFormula,
        CHANGE_FACTOR * Math.abs(paperFormula - paperFormula(measure))
            + DEPTH * accuracy() / Math.min(1, lyapunovExponent()),
        Guarantee.ESTIMATE);
  }

  private static double paperFormula(Collocation.Eigen eigen) {
    double[] ones = constantOne(eigen.operator());
    Exponents weights = eigen.exponents.plus(-eigen.pair.logValue(), Exponents.CONSTANT);
    return Vectors.dot(eigen.left, eigen.differentiated(weights, ones))
        / Vectors.dot(eigen.left, eigen.differentiated(Exponents.SLOPE, ones));
  }

  /** Returns τ(q) and its slope, in doubles. */
  public SpectrumPoint spectrumPoint(double q, Budget budget) {
    if (system.isConformal()) {
      return point(q, (q - 1) * exponent(), exponent(), (1 + Math.abs(q)) * accuracy());
    }
    Mesher.Solution tilted = tilted(q, budget);
    Collocation.Eigen eigen = tilted.eigen();
    Budget allowed = budget.withCredit();
    Collocation.Eigen finer =
        eigen
            .withOrder(system, FINER_ORDER, allowed)
            .solve(eigen.exponents, Exponents.SLOPE, allowed);
    double alpha = localDimension(finer);
    double change =
        Math.abs(finer.exponents.slope() - eigen.exponents.slope())
            + Math.abs(alpha - localDimension(eigen));
    double own =
        CHANGE_FACTOR * tilted.error() + DEPTH * tilted.floor() + (1 + Math.abs(q)) * accuracy();
    return point(
        q,
        -finer.exponents.slope(),
        alpha,
        CHANGE_FACTOR
            * (change + own * (1 + alpha) / Math.min(1, -finer.derivative(Exponents.SLOPE))));
  }

  /** The error is an estimate for both τ and α. */
  private static SpectrumPoint point(double q, double tau, double alpha, double error) {
    return new SpectrumPoint(q, tau, alpha, error, (2 + Math.abs(q)) * error);
  }

  private double localDimension(Collocation.Eigen eigen) {
    return eigen.derivative(measure.exponents) / eigen.derivative(Exponents.SLOPE);
  }

  /** Solves for τ(q) in doubles. */
  private Mesher.Solution tilted(double q, Budget budget) {
    return mesher.solve(
        new Exponents(q, 0, -q * logEigenvalue()),
        Exponents.SLOPE,
        Double.POSITIVE_INFINITY,
        budget.withCredit());
  }

  /** Returns the leading eigenvalue λ, for a system that is not conformal. */
  public Quantity eigenvalue(Accuracy accuracy, Budget budget) {
    double floor = Math.exp(logEigenvalue()) * Math.expm1(solution.floor());
    return answer(
        (solvers, places) -> root(solvers.get(0)).negate().exp(),
        new Plan(List.of(solution), 1, 1, floor),
        accuracy,
        budget);
  }

  /**
   * Returns the α for which the weights |Sⱼ′|^α have the eigenvalue 1, for a conformal system.
   * Without overlaps that is the Hausdorff dimension (Bowen).
   */
  public Quantity hausdorffDimension(Accuracy accuracy, Budget budget) {
    return answer(
        (solvers, places) -> root(solvers.get(0)),
        new Plan(List.of(solution), 1, 1, solution.floor() / lyapunovExponent()),
        accuracy,
        budget);
  }

  /** Returns τ(q), for which the weights pⱼᵠ·|Sⱼ′|^−τ have the eigenvalue 1. */
  public Quantity spectrum(Scalar q, Accuracy accuracy, Budget budget) {
    double order = q.doubleValue();
    if (system.isConformal()) {
      return answer(
          (solvers, places) ->
              root(solvers.get(0))
                  .multiply(q.toBall(places + DefectCorrection.GUARD_BITS).re().subtract(Ball.ONE)),
          new Plan(
              List.of(solution), 1, 1, Math.abs(order - 1) * solution.floor() / lyapunovExponent()),
          accuracy,
          budget);
    }
    Mesher.Solution tilted = tilted(order, budget);
    double floor =
        (tilted.floor() + Math.abs(order) * solution.floor())
            / -tilted.eigen().derivative(Exponents.SLOPE);
    return answer(
        (solvers, places) ->
            tau(
                solvers.get(1),
                tilted.eigen(),
                q.toBall(places + DefectCorrection.GUARD_BITS).re(),
                root(solvers.get(0))),
        new Plan(List.of(solution, tilted), 1, 1, floor),
        accuracy,
        budget);
  }

  /** Returns τ′(1), from a central difference at a higher precision. */
  public Quantity entropyDimension(Accuracy accuracy, Budget budget) {
    if (system.isConformal()) {
      return hausdorffDimension(accuracy, budget);
    }

    return answer(
        (solvers, places) -> {
          DefectCorrection solver = solvers.get(0);
          // The step h balances the error h² of the difference against that of its values over h.
          int step = (places - DefectCorrection.LAST_RESIDUAL_BITS) / 3;
          Ball constant = root(solver);
          Ball h = Ball.ONE.withPrecision(places + DefectCorrection.GUARD_BITS).scaleByTwo(-step);
          return tau(solver, measure, Ball.ONE.add(h), constant)
              .subtract(tau(solver, measure, Ball.ONE.subtract(h), constant))
              .scaleByTwo(step - 1)
              .widen(Ball.error(THIRD_DERIVATIVE_BITS - 2.0 * step));
        },
        new Plan(
            List.of(solution),
            DIFFERENCE_SOLVES,
            DIFFERENCE_PRECISION,
            (DEPTH * solution.floor() + 2 * mesher.misplacedSlopes(measure, budget))
                / lyapunovExponent()),
        accuracy,
        budget);
  }

  /** Returns the dimension of a conformal system, and otherwise −log λ. */
  private Ball root(DefectCorrection solver) {
    Exponents near = measure.exponents;
    return solver.solve(
        DoubleStream.of(near.weight(), near.slope(), near.constant()).mapToObj(Ball::of).toList(),
        direction());
  }

  private static Ball tau(DefectCorrection solver, Collocation.Eigen near, Ball q, Ball constant) {
    return solver
        .solve(List.of(q, Ball.of(near.exponents.slope()), q.multiply(constant)), Exponents.SLOPE)
        .negate()
        .widen(
            constant.radius().multiply(q).multiply(Ball.of(2 / near.derivative(Exponents.SLOPE))));
  }

  private Quantity answer(Question question, Plan plan, Accuracy accuracy, Budget budget) {
    return new RisingOrders(system, plan)
        .answer(question, Math.max(0, logEigenvalue() / Math.log(2)), accuracy, budget);
  }
}
