package org.iterum.measures.ramp;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Log2;
import org.iterum.core.number.Numeric;
import org.iterum.core.number.Refinement;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.system.Lazy;
import org.iterum.measures.system.LinearSystemOnLine;

/**
 * The ramp of a linear system at any point and scale, from F(x) = Σ pⱼ·F(Sⱼ⁻¹x) with F turned over
 * for a decreasing map. Preimages outside the hull are known; those inside are followed until their
 * weight is small. Exact preimages that coincide are followed once, and if overlaps make them too
 * many, a table of bounds closes the rest.
 */
public final class LinearRamp {
  private static final int MAX_PREIMAGES = 40_000;
  private static final int MAX_EXACT_STEPS = 400;

  private final LinearSystemOnLine system;
  private final IntervalIfs whole;
  private final boolean overlaps;
  private final Lazy<RampTable> table;

  /** Takes a linear system, and the table for its overlaps. */
  public LinearRamp(IntervalIfs system, Lazy<RampTable> table) {
    this.system = system.linear().orElseThrow();
    this.whole = system;
    this.overlaps = system.overlaps();
    this.table = table;
  }

  private static Exact exact(Scalar value) {
    return value.exact().orElseThrow();
  }

  /** It is 0 for a ball that cannot be told from zero. */
  private static int sign(Numeric<?> value) {
    return value instanceof ComplexBall ball ? ball.re().certainSign() : ((Exact) value).signum();
  }

  /** Returns F(x) in closed form, if all is exact and the address of x ends or repeats soon. */
  public Optional<Exact> exactly(Scalar point, Budget budget) {
    if (overlaps || !system.hasExactMaps() || !point.isExact() || system.exactWeights().isEmpty()) {
      return Optional.empty();
    }
    Walk<Exact, Exact> walk = new Walk<>(LinearRamp::exact, system.exactWeights().orElseThrow());
    Map<Exact, List<Exact>> seen = new HashMap<>();
    Map<Exact, Exact> open = Map.of(exact(point), Exact.ONE);
    for (int step = 0;
        step < MAX_EXACT_STEPS
            && !open.isEmpty()
            && walk.sum.bitLength() < 20_000
            && budget.left() > 0;
        step++) {
      budget.record(cost(open.keySet()));
      Map.Entry<Exact, Exact> only = open.entrySet().iterator().next();
      List<Exact> earlier = seen.put(only.getKey(), List.of(walk.sum, only.getValue()));
      if (earlier != null) {
        // Both visits write the same total in terms of F at this preimage.
        Exact rest =
            walk.sum.subtract(earlier.get(0)).divide(earlier.get(1).subtract(only.getValue()));
        return Optional.of(earlier.get(0).add(earlier.get(1).multiply(rest)));
      }
      open = walk.step(open);
    }
    return open.isEmpty() ? Optional.of(walk.sum) : Optional.empty();
  }

  /** The nominal microseconds of a step from some points. Long numbers cost their square. */
  private <T extends Numeric<T>> double cost(Set<T> points) {
    return points.stream()
        .mapToDouble(Numeric::bitLength)
        .map(length -> system.size() * (4 + length / 40 + length * length * 4e-6))
        .sum();
  }

  /**
   * Returns a ball around F(x), of radius about 2^−bits unless the budget or overlaps prevent that.
   */
  public Ball at(Scalar point, int bits, Budget budget) {
    Optional<Ball> quick =
        overlaps
            ? Optional.of(new TailBounds(system).ramp(point, bits))
            : LongRuns.of(whole, bits).map(runs -> runs.ramp(point, budget));
    return improved(quick, bits, () -> byPreimages(point, bits, budget));
  }

  /** Returns a ball that is narrow enough, or else the better of it and that of plain descent. */
  private static Ball improved(Optional<Ball> quick, int bits, Supplier<Ball> descent) {
    return quick
        .map(
            ball ->
                ball.radius().log2Magnitude() < -bits
                    ? ball
                    : TailBounds.narrower(descent.get(), ball))
        .orElseGet(descent);
  }

  private Ball byPreimages(Scalar point, int bits, Budget budget) {
    int precision = bits + 64;
    List<ComplexBall> weights = system.weights(precision).stream().map(ComplexBall::of).toList();
    if (system.hasExactMaps() && point.isExact()) {
      return follow(exact(point), LinearRamp::exact, weights, bits, budget);
    }
    // Each step magnifies the point's error, and gains only by its weight.
    double loss =
        IntStream.range(0, system.size())
            .mapToDouble(
                j ->
                    system.ratios().get(j).toBall(64).log2Magnitude()
                        / Math.min(-1e-3, weights.get(j).log2Magnitude()))
            .max()
            .orElseThrow();
    int working = (int) Math.min(Refinement.MAX_PRECISION, Math.max(1, loss) * bits + 128);
    return follow(point.toBall(working), value -> value.toBall(working), weights, bits, budget);
  }

  private <T extends Numeric<T>> Ball follow(
      T point, Function<Scalar, T> convert, List<ComplexBall> weights, int bits, Budget budget) {

    Walk<T, ComplexBall> walk = new Walk<>(convert, weights);
    Map<T, ComplexBall> open = Map.of(point, ComplexBall.ONE);
    double log2Open = 0;
    RampTable lookup = null;
    while (log2Open > -bits && open.size() < MAX_PREIMAGES) {
      double cost = cost(open.keySet());
      if (cost > budget.left()) {
        break;
      }
      budget.record(cost);
      open = walk.step(open);
      log2Open =
          open.values().stream()
              .mapToDouble(ComplexBall::log2Magnitude)
              .reduce(Log2.ZERO, Log2::sum);
      // The table gains five digits for about the cost of this many preimages.
      if (open.size() > MAX_PREIMAGES / 20) {
        lookup = lookup == null ? table.get(budget) : lookup;
        if (log2Open + Log2.of(lookup.resolution()) < -bits) {
          break;
        }
      }
    }
    if (lookup == null && overlaps && log2Open > -bits) {
      lookup = table.get(budget);
    }
    Ball sum = walk.sum.re();

    for (Map.Entry<T, ComplexBall> rest : open.entrySet()) {
      Ball x = rest.getKey().toBall(64).re();

      Ball ramp =
          lookup == null
              ? Ball.hull(Ball.ZERO, Ball.ONE)
              : Ball.hull(
                  lookup.ramp(x.lower().doubleValue()), lookup.ramp(x.upper().doubleValue()));
      sum = sum.add(rest.getValue().re().multiply(ramp));
    }
    return sum;
  }

  /** Positions are in the arithmetic T, and masses in W. */
  private final class Walk<T extends Numeric<T>, W extends Numeric<W>> {
    private final List<T> inverses;
    private final List<T> offsets;
    private final List<W> weights;
    private final T from;
    private final T to;

    W sum;

    Walk(Function<Scalar, T> convert, List<W> weights) {
      inverses =
          system.ratios().stream().map(ratio -> convert.apply(Scalar.ONE.divide(ratio))).toList();
      offsets = system.offsets().stream().map(convert).toList();
      from = convert.apply(system.from());
      to = convert.apply(system.to());
      this.weights = weights;

      sum = weights.get(0).constant(Exact.ZERO);
    }

    /** Rewrites Σ c·F(x) over the open points in terms of their preimages. */
    Map<T, W> step(Map<T, W> open) {
      Map<T, W> next = new LinkedHashMap<>();
      open.forEach(
          (x, coefficient) -> {
            Budget.checkInterrupt();
            for (int j = 0; j < inverses.size(); j++) {
              T preimage = x.subtract(offsets.get(j)).multiply(inverses.get(j));
              W share = coefficient.multiply(weights.get(j));
              boolean reversing = sign(inverses.get(j)) < 0;
              T pastStart = preimage.subtract(from);
              T pastEnd = preimage.subtract(to);
              boolean beyond = pastEnd.isZero() || sign(pastEnd) > 0;
              sum = reversing != beyond ? sum.add(share) : sum;
              if (!beyond && !pastStart.isZero() && sign(pastStart) >= 0) {
                next.merge(preimage, reversing ? share.negate() : share, Numeric::add);
              }
            }
          });
      return next;
    }
  }

  /** Returns the least x with F(x) ≥ level. */
  public Ball quantile(Scalar level, int bits, Budget budget) {
    if (overlaps) {
      Ball tabulated = table.get(budget).quantile(level.toInterval());
      return new TailBounds(system)
          .quantile(level)
          .map(x -> TailBounds.narrower(tabulated, x))
          .orElse(tabulated);
    }
    return improved(
        LongRuns.of(whole, bits).map(runs -> runs.quantile(level, budget)),
        bits,
        () -> byIslands(level, bits, budget));
  }

  private Ball byIslands(Scalar level, int bits, Budget budget) {
    if (level.isExact() && system.exactWeights().isPresent()) {
      return descend(exact(level), system.exactWeights().orElseThrow(), bits, budget);
    }
    int precision = 8 * bits + 256;
    List<ComplexBall> weights = system.weights(precision).stream().map(ComplexBall::of).toList();
    return descend(level.toBall(precision), weights, bits, budget);
  }

  private <W extends Numeric<W>> Ball descend(W level, List<W> weights, int bits, Budget budget) {
    List<Integer> order = whole.order();
    int precision = bits + 128;
    Ball scale = Ball.ONE;
    Ball shift = Ball.ZERO;
    Ball hull = Ball.hull(system.from().toBall(precision).re(), system.to().toBall(precision).re());
    W rest = level;
    while (budget.left() > 0 && scale.multiply(hull).radius().log2Magnitude() > -bits) {
      budget.record(cost(Set.of(rest)) / system.size() + 4 * Budget.ofProduct(precision));
      int chosen = -1;
      for (int k = 0; chosen < 0; k++) {
        int j = order.get(scale.certainSign() > 0 ? k : order.size() - 1 - k);
        budget.record(Budget.ofProduct(rest.bitLength()));
        W beyond = rest.subtract(weights.get(j));
        if (k == order.size() - 1 || beyond.isZero() || sign(beyond) < 0) {
          chosen = j;
        } else if (sign(beyond) == 0) {
          return shift.add(scale.multiply(hull));
        } else {
          rest = beyond;
        }
      }
      rest = rest.divide(weights.get(chosen));
      shift = shift.add(scale.multiply(system.offsets().get(chosen).toBall(precision).re()));
      scale = scale.multiply(system.ratios().get(chosen).toBall(precision).re());
    }
    return shift.add(scale.multiply(hull));
  }
}
