package org.iterum.measures;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.Affine;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.cells.CellTree;
import org.iterum.core.cells.Divisible;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.pressure.Pressure;
import org.iterum.core.pressure.Thermodynamic;
import org.iterum.core.sampling.Sampler;
import org.iterum.measures.ramp.LinearRamp;
import org.iterum.measures.ramp.NonlinearRamp;
import org.iterum.measures.ramp.RampMethod;
import org.iterum.measures.ramp.RampTable;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.system.Lazy;
import org.iterum.measures.system.LinearSystemOnLine;
import org.iterum.measures.system.Verdict;
import org.iterum.measures.transfer.Transfer;

/**
 * The self-similar or self-replicating probability measure of a system on an interval. Immutable;
 * it remembers the tables that it has built.
 *
 * <p>Results are proved bounds or exact for linear maps with constant weights, and estimates
 * otherwise.
 */
public sealed class LineMeasure implements Divisible, Thermodynamic permits AffineLineMeasure {
  /** The exponent of a density must be good to doubles after a product with log(radius). */
  private static final Accuracy EXPONENT_GOAL = Accuracy.digits(20);

  private final IntervalIfs system;
  private final Lazy<Transfer> transfer;
  private final Lazy<Transfer> conformal;
  private final Lazy<RampTable> table;

  LineMeasure(IntervalIfs system) {
    this.system = system;
    Lazy<Transfer> operator =
        new Lazy<>(
            budget -> {
              Optional<String> zero = system.vanishingWeight();
              if (zero.isPresent()) {
                throw new NoResultException(zero.get() + ", so the measure may not be unique");
              }
              return new Transfer(system, budget);
            });
    transfer = operator;
    conformal =
        system.isConformal()
            ? operator
            : new Lazy<>(budget -> new Transfer(system.withHausdorffWeights(), budget));
    table =
        new Lazy<>(
            budget ->
                system.overlaps()
                    ? RampTable.twoSided(system, budget)
                    : RampTable.of(operator.get(budget), budget));
  }

  /** Returns the measure of a system. It is also {@link Affine} if the system is. */
  public static LineMeasure of(IntervalIfs system) {
    return system
        .linear()
        .flatMap(LinearSystemOnLine::toAffine)
        .<LineMeasure>map(affine -> new AffineLineMeasure(system, affine))
        .orElseGet(() -> new LineMeasure(system));
  }

  /** Returns the measure of an affine system on the line. */
  public static LineMeasure of(AffineIfs affine) {
    return new AffineLineMeasure(IntervalIfs.of(affine), affine);
  }

  /** Returns the Bernoulli convolution of ρx and ρx + 1 − ρ, with weight p on the first. */
  public static LineMeasure bernoulli(Scalar ratio, Scalar weight) {
    requireFraction("ratio", ratio);
    requireFraction("weight", weight);
    return of(
        AffineIfs.of(
            List.of(
                AffineMap.scaling(ratio, List.of(Scalar.ZERO)),
                AffineMap.scaling(ratio, List.of(Scalar.ONE.subtract(ratio)))),
            List.of(weight, Scalar.ONE.subtract(weight))));
  }

  private static void requireFraction(String key, Scalar value) {
    if (!value.isReal() || value.signum() <= 0 || value.subtract(Scalar.ONE).signum() >= 0) {
      throw InvalidInputException.at(key, key + " is " + value + ", but must be between 0 and 1");
    }
  }

  @Override
  public Pressure pressure() {
    return LinePressure.of(this);
  }

  /** Returns the system. */
  public IntervalIfs system() {
    return system;
  }

  /** Returns the transfer operator. */
  @Internal
  public Transfer transfer() {
    return transfer.get();
  }

  /** Returns the transfer operator, and charges a budget for it. */
  @Internal
  public Transfer transfer(Budget budget) {
    return transfer.get(budget);
  }

  /** Returns the transfer operator of the same maps with Hausdorff weights. */
  @Internal
  public Transfer conformalTransfer(Budget budget) {
    return conformal.get(budget);
  }

  /** Returns the ramp function to about six digits, for many quick lookups. */
  @Internal
  public RampTable table() {
    return table.get();
  }

  /** Returns the table, and charges a budget for it. */
  @Internal
  public RampTable table(Budget budget) {
    return table.get(budget);
  }

  /** Returns whether the ramp can be had at any scale in a few steps. */
  public boolean isSelfSimilar() {
    return system.linear().isPresent() && !system.overlaps();
  }

  @Override
  public int dimension() {
    return 1;
  }

  @Override
  public CellTree cellTree(Budget budget) {
    return new IslandEvidence(system, () -> transfer(budget));
  }

  @Override
  public Sampler sampler() {
    return new QuantileSampler(
        table().data(),
        system.order().stream().mapToInt(j -> j).toArray(),
        system.order().stream().mapToDouble(j -> system.island(j)[1]).toArray());
  }

  /** Returns the ramp function μ((−∞, x]). */
  public Quantity ramp(Scalar x, Accuracy accuracy, Budget budget) {
    Optional<Exact> exact =
        system
            .linear()
            .flatMap(linear -> new LinearRamp(system, table).exactly(x, budget.share(0.5)));
    if (exact.isPresent()) {
      return exact.get().toQuantity(accuracy).withMethod("descent");
    }
    Ball mass = mass(Optional.empty(), x, accuracy.bits() + 2, budget);
    return Verdict.judge(accuracy, described(mass), 1, shortfall(budget));
  }

  /** Returns μ([from, to])/(to − from)^α, at any scale for a linear system. */
  public Quantity density(Scalar from, Scalar to, Scalar alpha, Accuracy accuracy, Budget budget) {
    return density(from, to, bits -> alpha.toBall(bits).re(), accuracy, budget);
  }

  /**
   * Returns the density in the entropy dimension, which is the local dimension almost everywhere.
   *
   * @throws InvalidInputException if islands overlap, so that the dimension is not known
   */
  public Quantity density(Scalar from, Scalar to, Accuracy accuracy, Budget budget) {
    system.requireNoOverlap("the entropy dimension, as the exponent of a density, needs");
    if (system.linear().isPresent()) {
      return system.ifContactsHold(
          density(from, to, system.linear().get()::entropyDimension, accuracy, budget));
    }
    system.requireRegular();
    Ball alpha = ball(transfer(budget).entropyDimension(EXPONENT_GOAL, budget.share(0.5)));
    return density(from, to, bits -> alpha, accuracy, budget);
  }

  static Ball ball(Quantity value) {
    return Exact.of(value.value()).toBall(128).re().widen(Exact.of(value.error()).toBall(64).re());
  }

  private Quantity density(
      Scalar from, Scalar to, IntFunction<Ball> alpha, Accuracy accuracy, Budget budget) {
    Scalar length = to.subtract(from);
    double log2Length = length.toBall(Scalar.DECIDING_PRECISION).log2Magnitude();
    int smallness = (int) Math.max(0, -alpha.apply(64).doubleValue() * log2Length);
    int bits = Math.max(RampMethod.FEWEST_BITS, accuracy.bits()) + 3 + smallness;
    Ball size = length.toBall(Math.max(Scalar.DECIDING_PRECISION, 4 * bits)).re();
    Ball scale = size.withPrecision(bits + 64).log().multiply(alpha.apply(bits + 64)).exp();
    Ball mass = mass(Optional.of(from), to, bits, budget);
    return accuracy.judge(described(mass.divide(scale)), shortfall(budget));
  }

  private Ball mass(Optional<Scalar> from, Scalar to, int bits, Budget budget) {
    int wanted = Math.max(RampMethod.FEWEST_BITS, bits);
    if (system.linear().isPresent()) {
      LinearRamp ramp = new LinearRamp(system, table);
      return ramp.at(to, wanted + 1, budget.share(from.isPresent() ? 0.5 : 1))
          .subtract(from.map(x -> ramp.at(x, wanted + 1, budget)).orElse(Ball.ZERO));
    }
    if (!system.overlaps()) {
      return new NonlinearRamp(transfer(budget), budget).between(from, to, Math.min(wanted, 1000));
    }
    RampTable lookup = table.get(budget);
    Function<Scalar, Ball> ramp = x -> lookup.ramp(x.doubleValue());
    return ramp.apply(to).subtract(from.map(ramp).orElse(Ball.ZERO));
  }

  private Quantity described(Ball value) {
    return value
        .toQuantity(system.linear().isPresent() ? Guarantee.BOUND : Guarantee.ESTIMATE)
        .withMethod(system.overlaps() ? "two-sided" : "descent");
  }

  private String shortfall(Budget budget) {
    if (system.overlaps()) {
      return "with overlaps, only so many preimages can be followed";
    }
    if (system.linear().isPresent()) {
      return "x is too close to the ends of islands for the working precision, or "
          + budget.exhausted();
    }
    return budget.left() > 0
        ? "the masses of a nonlinear system are found in double precision"
        : budget.exhausted();
  }

  /** Returns the least x at which the ramp reaches a level from 0 to 1. */
  public Quantity quantile(Scalar level, Accuracy accuracy) {
    return quantile(level, accuracy, Budget.ofSeconds(Budget.NUMERICAL_SECONDS));
  }

  /** Returns the same, within a budget. */
  public Quantity quantile(Scalar level, Accuracy accuracy, Budget budget) {
    int bits =
        Math.max(RampMethod.FEWEST_BITS, Verdict.relativeTo(system.length(), accuracy).bits()) + 2;
    Ball x =
        system.linear().isPresent()
            ? new LinearRamp(system, table).quantile(level, bits, budget)
            : system.overlaps()
                ? table.get(budget).quantile(level.toInterval())
                : new NonlinearRamp(transfer(budget), budget).quantile(level.toInterval());
    return Verdict.judge(
        accuracy,
        system.ifContactsHold(described(x)),
        system.length(),
        budget.left() > 0
            ? "the ramp is not known well enough where it reaches this level; it may be flat there"
            : budget.exhausted());
  }

  /**
   * Returns the Lᵖ distance between two ramp functions for p ≥ 1 or, without p, the largest
   * difference.
   */
  public Quantity distanceTo(
      LineMeasure other, Optional<Scalar> p, Accuracy accuracy, Budget budget) {
    return Ramp.of(rampMethod()).distanceTo(Ramp.of(other.rampMethod()), p, accuracy, budget);
  }

  RampMethod rampMethod() {
    return new SystemRamp(this, table);
  }
}
