package org.iterum.measures;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import org.iterum.api.Computation;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.core.number.Budget;
import org.iterum.measures.ramp.LinearCells;
import org.iterum.measures.ramp.PartitionData;
import org.iterum.measures.ramp.Partitions;
import org.iterum.measures.ramp.RampTable;
import org.iterum.measures.system.Formula;
import org.iterum.measures.system.IntervalIfs;
import org.jspecify.annotations.Nullable;

/**
 * Intervals with masses that approximate a measure on the line, as in the analysis {@code
 * partition}. Immutable.
 */
public final class IntervalPartition implements Computation {
  /** A longer table would take more than about 10 MB. */
  private static final int MOST_LISTED = 200_000;

  /** Deep enough for any threshold to end the cutting first, unless a weight is near 1. */
  private static final int DEEPEST = 200;

  /** A gap of less than this share of the hull is the rounding of islands that touch. */
  private static final double LEAST_LAKE = 1e-14;

  /**
   * With u = 2⁻⁵³, this is 16u. A generation adds under 3u to the relative error of a mass, and
   * under 10u of the hull's size to the error of a place. The golden ratio's first generations, the
   * compensated sums and the bounds themselves add no more than {@link #EXTRA_GENERATIONS} do.
   */
  private static final double ROUNDING = 0x1p-49;

  private static final int EXTRA_GENERATIONS = 4;

  /**
   * How far the ramp of the data is from the true one.
   *
   * @param mass what the rounding may add to any sum of masses
   * @param place what it may add to an interval's end
   */
  private record Errors(double largest, double average, double mass, double place) {}

  /** How the intervals are found. */
  public enum Procedure {
    /** The first of islands, second order and splitting that applies. */
    AUTO,
    /** The islands of a generation with their masses, for a system without overlaps. */
    ISLANDS,
    /** For constant weights: where images overlap, each shares its mass by length. */
    SPLITTING,
    /** Exact masses for the Bernoulli convolution of the golden ratio. */
    SECOND_ORDER
  }

  /** How the ramp is filled in within an interval. */
  public enum Interpolation {
    /** By a straight line. */
    LINEAR,
    /** By a copy of the whole, which squares the error; for a linear system without overlaps. */
    SELF_SIMILAR
  }

  private final LineMeasure measure;
  private final int level;
  private final double threshold;
  private final Procedure procedure;
  private final Interpolation interpolation;
  private final @Nullable Double at;

  private IntervalPartition(
      LineMeasure measure,
      int level,
      double threshold,
      Procedure procedure,
      Interpolation interpolation,
      @Nullable Double at) {
    this.measure = measure;
    this.level = level;
    this.threshold = threshold;
    this.procedure = procedure;
    this.interpolation = interpolation;
    this.at = at;
  }

  /** Returns the partition of a generation, from 0 to 200. */
  public static IntervalPartition of(LineMeasure measure, int level) {
    return of(measure, level, 0, Procedure.AUTO, Interpolation.LINEAR);
  }

  /**
   * Returns the same with all choices.
   *
   * @param threshold intervals of at most this mass are not cut, or are joined
   * @throws InvalidInputException if a choice does not apply to the system
   */
  public static IntervalPartition of(
      LineMeasure measure,
      int level,
      double threshold,
      Procedure method,
      Interpolation interpolation) {
    IntervalIfs system = measure.system();
    system.requirePositive();
    InvalidInputException.requireRange("level", level, 0, DEEPEST);
    if (!(threshold >= 0 && threshold < 1)) {
      throw InvalidInputException.at(
          "threshold", "threshold is " + threshold + ", but must be from 0 to below 1");
    }
    Procedure procedure =
        method != Procedure.AUTO
            ? method
            : !system.overlaps()
                ? Procedure.ISLANDS
                : Partitions.isGolden(system) ? Procedure.SECOND_ORDER : Procedure.SPLITTING;
    if (procedure == Procedure.ISLANDS) {
      system.requireNoOverlap("Algorithm 2.2 needs");
    } else if (procedure == Procedure.SECOND_ORDER
        ? !Partitions.isGolden(system)
        : system.isConformal() || !system.weights().stream().allMatch(Formula::isConstant)) {
      throw InvalidInputException.at(
          "method",
          procedure == Procedure.SECOND_ORDER
              ? "the second-order identities hold for the ratio (sqrt(5) - 1)/2 with equal weights"
              : "splitting needs constant weights");
    }
    if (interpolation == Interpolation.SELF_SIMILAR
        && (procedure != Procedure.ISLANDS || !measure.isSelfSimilar())) {
      throw InvalidInputException.at(
          "interpolation",
          "self-similar interpolation needs the islands of a linear system without overlaps");
    }
    return new IntervalPartition(measure, level, threshold, procedure, interpolation, null);
  }

  /** Returns this partition with a main value: the ramp that it interpolates at a point. */
  public IntervalPartition withRampAt(double x) {
    return new IntervalPartition(measure, level, threshold, procedure, interpolation, x);
  }

  /**
   * Two ramps that agree at the ends of the intervals differ by at most the largest mass, and only
   * within the intervals. Moving the ends and the masses by their rounding adds to that.
   */
  private Errors errors(PartitionData data) {
    IntervalIfs system = measure.system();
    boolean isLinear = system.linear().isPresent();
    int generations = level + EXTRA_GENERATIONS;
    double mass = ROUNDING * generations;
    double place =
        mass * (Math.abs(system.from()) + Math.abs(system.to()))
            + (isLinear ? 0 : system.rounding());
    if (procedure == Procedure.SPLITTING) {
      RampTable table =
          measure.isSelfSimilar()
              ? RampTable.twoSided(system, Budget.ofSeconds(Budget.NUMERICAL_SECONDS))
              : measure.table();
      double largest = table.distanceFrom(data);
      return new Errors(largest, largest * (system.length() + 4 * place), mass, place);
    }
    mass += isLinear ? 0 : generations * measure.transfer().accuracy();
    return new Errors(
        data.largestMass() + data.modulus(place) + 2 * mass,
        data.largestMass() * data.totalLength() + 3 * (place + mass * system.length()),
        mass,
        place);
  }

  /** Returns the table {@code intervals}, their number, and the two errors of their ramp. */
  @Override
  public Result run(Context context) {
    IntervalIfs system = measure.system();
    PartitionData data =
        switch (procedure) {
          case SPLITTING -> Partitions.splitting(system, level, threshold);
          case SECOND_ORDER -> Partitions.secondOrder(system, level, threshold);
          default -> Partitions.islands(system, measure::transfer, level, threshold);
        };
    Guarantee guarantee = system.linear().isPresent() ? Guarantee.BOUND : Guarantee.ESTIMATE;
    Errors errors = errors(data);
    double maxError = errors.largest();
    double averageError = errors.average();
    Result.Builder result =
        Result.builder().method(procedure.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    if (at != null) {
      double slack = 2 * errors.place();
      DoubleUnaryOperator ramp =
          interpolation == Interpolation.LINEAR ? data::ramp : x -> selfSimilar(data, x);
      double error =
          interpolation == Interpolation.LINEAR
              ? maxError
              : maxError * maxError + 2 * errors.mass();
      result.value(
          Quantity.of(
              ramp.applyAsDouble(at),
              error
                  + Math.abs(ramp.applyAsDouble(at + slack) - ramp.applyAsDouble(at - slack))
                  + errors.mass(),
              guarantee));
    }
    result
        .value("intervals", Quantity.exact(data.size()))
        .value("max-error", Quantity.of(maxError / 2, maxError / 2, guarantee))
        .value("average-error", Quantity.of(averageError / 2, averageError / 2, guarantee));
    if (data.size() > MOST_LISTED) {
      return result
          .warning("the intervals are not listed, since there are more than " + MOST_LISTED)
          .build();
    }
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < data.size(); i++) {
      if (i > 0 && data.start(i) - data.end(i - 1) > LEAST_LAKE * system.length()) {
        rows.add(row("lake", data.end(i - 1), data.start(i), "0"));
      }
      rows.add(row("island", data.start(i), data.end(i), Double.toString(data.mass(i))));
    }
    return result
        .table("intervals", new Table(List.of("kind", "from", "to", "mass"), rows))
        .build();
  }

  private static List<String> row(String kind, double from, double to, String mass) {
    return List.of(kind, Double.toString(from), Double.toString(to), mass);
  }

  /** Puts a copy of the data's ramp in each island, turned over in one that is a mirror image. */
  private double selfSimilar(PartitionData data, double x) {
    IntervalIfs system = measure.system();
    int index = data.indexOf(x);
    BitSet mirrored = new BitSet();
    AtomicInteger count = new AtomicInteger();
    new LinearCells(system)
        .visit(
            level,
            threshold,
            (from, to, mass, reversed) -> mirrored.set(count.getAndIncrement(), reversed));
    double length = Math.max(Double.MIN_NORMAL, data.end(index) - data.start(index));
    double place = Math.max(0, Math.min(1, (x - data.start(index)) / length));
    double inner =
        data.ramp(system.from() + system.length() * (mirrored.get(index) ? 1 - place : place));
    return data.before(index) + data.mass(index) * (mirrored.get(index) ? 1 - inner : inner);
  }
}
