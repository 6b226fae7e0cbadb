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
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Log2;
import org.iterum.core.sampling.Piecewise;
import org.iterum.core.sampling.Sampler;
import org.iterum.measures.ramp.Distribution;
import org.iterum.measures.ramp.LinearDistribution;
import org.iterum.measures.ramp.LinearRamp;
import org.iterum.measures.ramp.NonlinearRamp;
import org.iterum.measures.ramp.RampDistance;
import org.iterum.measures.ramp.RampTable;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.system.Lazy;
import org.iterum.measures.system.LinearSystemOnLine;
import org.iterum.measures.transfer.Island;
import org.iterum.measures.transfer.Transfer;

/**
 * The self-similar or self-replicating probability measure of a system on an interval. Immutable;
 * it remembers the tables that it has built.
 *
 * <p>Results are proved bounds or exact for linear maps with constant weights, and estimates
 * otherwise.
 */
public sealed class LineMeasure implements Piecewise permits AffineLineMeasure {
  private final IntervalIfs system;
  private final Lazy<Transfer> transfer;
  private final Lazy<RampTable> table;

  LineMeasure(IntervalIfs system) {
    this.system = system;
    Lazy<Transfer> operator =
        new Lazy<>(
            () -> {
              system
                  .vanishingWeight()
                  .ifPresent(
                      where -> {
                        throw new NoResultException(where + ", so the measure may not be unique");
                      });
              return new Transfer(system);
            });
    transfer = operator;
    table =
        new Lazy<>(
            () ->
                system.overlaps() ? RampTable.ofOverlapping(system) : RampTable.of(operator.get()));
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
    if (!value.isReal() || !(value.doubleValue() > 0 && value.doubleValue() < 1)) {
      throw InvalidInputException.at(key, key + " is " + value + ", but must be between 0 and 1");
    }
  }

  /** Returns the system. */
  public IntervalIfs system() {
    return system;
  }

  /** Returns the transfer operator. */
  public Transfer transfer() {
    return transfer.get();
  }

  /** Returns the ramp function to about six digits, for many quick lookups. */
  public RampTable table() {
    return table.get();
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
  public Piece whole() {
    return Island.whole(transfer());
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
        system.linear().flatMap(linear -> new LinearRamp(system, table).exactly(x));
    return exact
        .map(value -> value.toQuantity(accuracy).withMethod("descent"))
        .orElseGet(
            () -> judged(mass(Optional.empty(), x, accuracy.bits() + 2, budget), accuracy, budget));
  }

  /** Returns μ([from, to])/(to − from)^α, at any scale for a linear system. */
  public Quantity density(Scalar from, Scalar to, Scalar alpha, Accuracy accuracy, Budget budget) {
    return density(from, to, bits -> alpha.toBall(bits).re(), accuracy, budget);
  }

  /** Returns the density in the entropy dimension, which is the paper's choice (4.4). */
  public Quantity density(Scalar from, Scalar to, Accuracy accuracy, Budget budget) {
    return density(
        from,
        to,
        bits ->
            system
                .linear()
                .map(linear -> linear.entropyDimension(bits))
                .orElseGet(() -> ball(Dimensions.of(this).entropy(Accuracy.digits(20)))),
        accuracy,
        budget);
  }

  private static Ball ball(Quantity value) {
    return Exact.of(value.value()).toBall(128).re().widen(Exact.of(value.error()).toBall(64).re());
  }

  private Quantity density(
      Scalar from, Scalar to, IntFunction<Ball> alpha, Accuracy accuracy, Budget budget) {
    Scalar length = to.subtract(from);
    int bits =
        Math.max(8, accuracy.bits())
            + 3
            + (int)
                Math.max(
                    0,
                    -alpha.apply(64).doubleValue()
                        * length.toBall(Scalar.DECIDING_PRECISION).log2Magnitude());
    Ball scale =
        length
            .toBall(Math.max(Scalar.DECIDING_PRECISION, 4 * bits))
            .re()
            .withPrecision(bits + 64)
            .log()
            .multiply(alpha.apply(bits + 64))
            .exp();
    return judged(mass(Optional.of(from), to, bits, budget).divide(scale), accuracy, budget);
  }

  private Ball mass(Optional<Scalar> from, Scalar to, int bits, Budget budget) {
    int wanted = Math.max(8, bits);
    if (system.linear().isPresent()) {
      LinearRamp ramp = new LinearRamp(system, table);
      return ramp.at(to, wanted + 1, budget.share(from.isPresent() ? 0.5 : 1))
          .subtract(from.map(x -> ramp.at(x, wanted + 1, budget)).orElse(Ball.ZERO));
    }
    Function<Scalar, Ball> lookUp = x -> table().at(Ball.of(x.doubleValue())).ramp();
    return system.overlaps()
        ? lookUp.apply(to).subtract(from.map(lookUp).orElse(Ball.ZERO))
        : new NonlinearRamp(transfer()).between(from, to, Math.min(wanted, 1000));
  }

  private Quantity judged(Ball value, Accuracy accuracy, Budget budget) {
    String reason =
        system.overlaps()
            ? "with overlaps, only so many preimages can be followed"
            : system.linear().isPresent()
                ? "x is too close to the ends of islands for the working precision, or "
                    + budget.exhausted()
                : "the masses of a nonlinear system are found in double precision";
    return accuracy.judge(
        value
            .toQuantity(system.linear().isPresent() ? Guarantee.BOUND : Guarantee.ESTIMATE)
            .withMethod(system.overlaps() ? "two-sided" : "descent"),
        reason);
  }

  /** Returns the least x at which the ramp reaches a level from 0 to 1. */
  public Quantity quantile(Scalar level, Accuracy accuracy) {
    Ball x =
        isSelfSimilar()
            ? new LinearRamp(system, table)
                .quantile(level, system.order(), Math.max(8, accuracy.bits()) + 2)
            : system.overlaps()
                ? table().quantile(level.doubleValue())
                : new NonlinearRamp(transfer()).quantile(level.doubleValue());
    return accuracy.judge(
        x.toQuantity(system.linear().isPresent() ? Guarantee.BOUND : Guarantee.ESTIMATE)
            .withMethod(system.overlaps() ? "two-sided" : "descent"),
        "the ramp is not known well enough where it reaches this level; it may be flat there");
  }

  @Override
  @Internal
  public double quadratureError() {
    return transfer().accuracy();
  }

  /**
   * Returns the Lᵖ distance between two ramp functions for p ≥ 1 or, without p, the largest
   * difference.
   */
  public Quantity distanceTo(
      LineMeasure other, Optional<Scalar> p, Accuracy accuracy, Budget budget) {
    if (system.equals(other.system)
        || (this instanceof Affine a
            && other instanceof Affine b
            && a.affine().maps().equals(b.affine().maps())
            && a.affine().weights().equals(b.affine().weights()))) {
      return Quantity.exact(0).withMethod("formula");
    }
    int bits =
        Math.max(8, accuracy.bits())
            + 10
            + (int)
                Math.max(
                    0,
                    Log2.of(
                        Math.max(system.to(), other.system.to())
                            - Math.min(system.from(), other.system.from())));
    RampDistance distance =
        new RampDistance(distribution(bits), other.distribution(bits), bits, budget);
    return p.map(exponent -> distance.norm(exponent, accuracy))
        .orElseGet(() -> distance.maximum(accuracy));
  }

  private Distribution distribution(int bits) {
    return isSelfSimilar() ? new LinearDistribution(system.linear().orElseThrow(), bits) : table();
  }
}
