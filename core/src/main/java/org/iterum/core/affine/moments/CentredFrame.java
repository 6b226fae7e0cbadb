package org.iterum.core.affine.moments;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.iterum.api.LimitExceededException;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Exact;
import org.iterum.core.number.IndeterminateException;
import org.iterum.core.number.LinearSystem;
import org.iterum.core.number.Log2;
import org.iterum.core.number.Numeric;

/**
 * Coordinates (x − centre)/unit in which an attractor is near the origin and of ordinary size, so
 * that no accuracy depends on where it lies or how large it is. Centre and unit are exact.
 *
 * <p>The centre is the mean under equal weights, which keeps the symmetries of the maps. If that is
 * inexact or long, it is rounded to a fixed share of the attractor's size; so the centre of a
 * regular polygon about the origin is zero, although that cannot be proved of its mean.
 */
public final class CentredFrame {
  /** The decimal places of a rounded centre, relative to the attractor's size. */
  private static final int CENTRE_PLACES = 24;

  /** An attractor that this cannot resolve may be a point. The rest keeps moved numbers decided. */
  private static final int MAX_PRECISION = Scalar.DECIDING_PRECISION * 3 / 4;

  /** How many bits an exact centre may be longer than twice the longest offset. */
  private static final int SPARE_BITS = 256;

  /** The share of the budget that the exact centre is worth, since a rounded one serves too. */
  private static final double EXACT_SHARE = 0.02;

  /**
   * The bits of the unit's mantissa: it is within 1% of what is needed, and keeps numbers short.
   */
  private static final int UNIT_BITS = 8;

  private final List<Scalar> centre;
  private final Scalar unit;
  private final int cancelledBits;

  private CentredFrame(List<Scalar> centre, Scalar unit) {
    this.centre = centre;
    this.unit = unit;
    double log2Distance =
        centre.stream()
            .mapToDouble(entry -> entry.toBall(64).log2Magnitude())
            .reduce(Log2.ZERO, Math::max);
    cancelledBits = (int) Math.max(0, log2Distance - unit.toBall(64).log2Magnitude());
  }

  /** Returns a frame for a system that has an attractor. */
  public static CentredFrame of(StagedAffine system, Budget budget) {
    return of(system, map -> 1, budget);
  }

  /** Returns a frame in which each map provably moves the origin by at most its positive room. */
  public static CentredFrame of(
      StagedAffine system, ToDoubleFunction<AffineMap> room, Budget budget) {
    List<AffineMap> first = system.stages().get(0).maps();
    List<AffineMap> all =
        system.stages().stream().distinct().flatMap(stage -> stage.maps().stream()).toList();
    for (int precision = MAX_PRECISION / 8; ; precision *= 2) {
      int bits = precision;
      try {
        List<ComplexBall> mean = mean(first, entry -> entry.toBall(bits), budget);
        Ball size = largestStep(all, mean, map -> 1, bits);
        double log2Grid = size.log2Magnitude() - CENTRE_PLACES * Log2.of(10);
        if (precision >= MAX_PRECISION
            || size.isZero()
            || mean.stream().allMatch(entry -> entry.radius().log2Magnitude() < log2Grid - 4)) {
          List<Scalar> centre =
              exactMean(first, budget).orElseGet(() -> rounded(mean, log2Grid)).stream()
                  .map(Scalar::of)
                  .toList();
          List<ComplexBall> point = centre.stream().map(entry -> entry.toBall(bits)).toList();
          return new CentredFrame(centre, shortAbove(largestStep(all, point, room, bits)));
        }
      } catch (IndeterminateException e) {
        if (precision >= MAX_PRECISION) {
          throw new LimitExceededException("the maps contract too little to locate the attractor");
        }
      }
    }
  }

  /** Solves Σ (f(c) − c) = 0. */
  private static <T extends Numeric<T>> List<T> mean(
      List<AffineMap> maps, Function<Scalar, T> convert, Budget budget) {
    List<Map<Integer, T>> rows = new ArrayList<>();
    List<T> offsets = new ArrayList<>();
    for (int row = 0; row < maps.get(0).dimension(); row++) {
      Map<Integer, T> entries = new HashMap<>(Map.of(row, convert.apply(Scalar.of(maps.size()))));
      T offset = convert.apply(Scalar.ZERO);
      for (AffineMap map : maps) {
        for (int column = 0; column < map.dimension(); column++) {
          entries.merge(
              column, convert.apply(map.matrix().get(row).get(column)).negate(), Numeric::add);
        }
        offset = budget.spendOn(offset.add(convert.apply(map.offset().get(row))), 1);
      }
      rows.add(entries);
      offsets.add(offset);
    }
    return LinearSystem.solve(rows, offsets, entry -> budget.spendOn(entry, 1));
  }

  private static Optional<List<Exact>> exactMean(List<AffineMap> maps, Budget budget) {
    if (!maps.stream().allMatch(AffineMap::isExact)) {
      return Optional.empty();
    }
    int longest =
        maps.stream()
            .flatMap(map -> map.offset().stream())
            .mapToInt(entry -> entry.exact().orElseThrow().bitLength())
            .max()
            .orElseThrow();
    try {
      return Optional.of(
              mean(maps, entry -> entry.exact().orElseThrow(), budget.share(EXACT_SHARE)))
          .filter(
              mean ->
                  mean.stream().allMatch(entry -> entry.bitLength() < 2 * longest + SPARE_BITS));
    } catch (LimitExceededException e) {
      return Optional.empty();
    }
  }

  private static List<Exact> rounded(List<ComplexBall> point, double log2Grid) {
    int places = (int) Math.min(Scalar.DECIDING_PRECISION, -log2Grid / Log2.of(10));
    return point.stream()
        .map(entry -> Exact.of(entry.re().toBigDecimal().setScale(places, RoundingMode.HALF_EVEN)))
        .toList();
  }

  /** An exact upper bound of each |f(c) − c|/room(f). */
  private static Ball largestStep(
      List<AffineMap> maps, List<ComplexBall> point, ToDoubleFunction<AffineMap> room, int bits) {
    Function<List<Scalar>, List<ComplexBall>> balls =
        entries -> entries.stream().map(entry -> entry.toBall(bits)).toList();
    Ball largest = Ball.ZERO;
    for (AffineMap map : maps) {
      Budget.checkInterrupt();
      List<ComplexBall> offset = balls.apply(map.offset());
      Ball square = Ball.ZERO;
      for (int row = 0; row < point.size(); row++) {
        ComplexBall image = offset.get(row).addProducts(balls.apply(map.matrix().get(row)), point);
        square = square.add(image.subtract(point.get(row)).re().magnitude().square());
      }
      Ball step = square.sqrt().divide(Ball.of(room.applyAsDouble(map))).magnitude();
      // Both have 31 bits at most, so the sign of their difference is certain.
      largest = step.subtract(largest).certainSign() > 0 ? step : largest;
    }
    return largest;
  }

  private static Scalar shortAbove(Ball size) {
    if (size.isZero()) {
      return Scalar.ONE;
    }
    int exponent = (int) Math.floor(size.log2Magnitude()) + 1 - UNIT_BITS;
    return Scalar.of(
        Exact.of(size.toFixedPoint(-exponent).add(BigInteger.ONE), BigInteger.ONE)
            .multiply(Exact.of(2).pow(exponent)));
  }

  /** Returns the origin of this frame, in the original space. */
  public List<Scalar> centre() {
    return centre;
  }

  /** Returns the length, in the original space, of one unit here. */
  public Scalar unit() {
    return unit;
  }

  /** Returns the bits that an inexact coordinate loses when it is moved into this frame. */
  public int cancelledBits() {
    return cancelledBits;
  }

  /** Returns whether the unit is only the rounding of the centre, as for a one-point attractor. */
  public boolean isUnresolved() {
    return cancelledBits > MAX_PRECISION - SPARE_BITS;
  }

  /** Returns a point of the original space in this frame. */
  public List<Scalar> moved(List<Scalar> point) {
    return IntStream.range(0, point.size())
        .mapToObj(axis -> point.get(axis).subtract(centre.get(axis)).divide(unit))
        .toList();
  }

  /** Returns a system in this frame. */
  public StagedAffine moved(StagedAffine system) {
    Map<AffineIfs, AffineIfs> moved = new HashMap<>();
    List<AffineIfs> stages =
        system.stages().stream().map(stage -> moved.computeIfAbsent(stage, this::moved)).toList();
    return stages.size() == 1 ? stages.get(0) : StagedAffine.of(stages, system.opening());
  }

  /** Returns one stage in this frame. */
  public AffineIfs moved(AffineIfs stage) {
    return AffineIfs.normalized(
        stage.maps().stream()
            .map(map -> AffineMap.of(map.matrix(), moved(map.apply(centre))))
            .toList(),
        stage.weights());
  }
}
