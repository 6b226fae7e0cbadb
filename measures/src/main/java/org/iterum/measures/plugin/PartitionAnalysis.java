package org.iterum.measures.plugin;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import org.iterum.api.Computation;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.core.number.Budget;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.ramp.LinearCells;
import org.iterum.measures.ramp.PartitionData;
import org.iterum.measures.ramp.Partitions;
import org.iterum.measures.ramp.RampTable;
import org.iterum.measures.system.Formula;
import org.iterum.measures.system.IntervalIfs;
import org.jspecify.annotations.Nullable;

/** {@code type: partition}. */
public final class PartitionAnalysis extends LineAnalysis<PartitionAnalysis.Options> {
  private static final int MOST_LISTED = 200_000;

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

  /** The paper's procedures. */
  public enum Procedure {
    AUTO,
    ISLANDS,
    SPLITTING,
    SECOND_ORDER
  }

  /** How the ramp is filled in within an interval. */
  public enum Interpolation {
    LINEAR,
    SELF_SIMILAR
  }

  /** The options. */
  public record Options(
      @Option(value = "The generation, up to 200.", byDefault = "10") int level,
      @Option(value = "Intervals of at most this mass are not cut, or are joined.", byDefault = "0")
          double threshold,
      @Option(
              value =
                  "Algorithm 2.2; the splitting procedure for overlaps; or the identities (2.5) for"
                      + " the golden ratio.",
              byDefault = "auto")
          Procedure method,
      @Option("A point at which to interpolate the ramp function from the data.")
          @Nullable Double at,
      @Option(
              value = "Equation (2.1) or, for a linear system without overlaps, (2.4).",
              byDefault = "linear")
          Interpolation interpolation) {}

  /** Creates the analysis. */
  public PartitionAnalysis() {
    super(
        "partition",
        "Interval partition data: islands and lakes with their masses, and the bounds they give.",
        Options.class);
  }

  @Override
  Computation study(LineMeasure measure, Options options) {
    IntervalIfs system = measure.system();
    InvalidInputException.requireRange("level", options.level(), 0, 200);
    if (!(options.threshold() >= 0 && options.threshold() < 1)) {
      throw InvalidInputException.at(
          "threshold", "threshold is " + options.threshold() + ", but must be from 0 to below 1");
    }
    Procedure procedure =
        options.method() != Procedure.AUTO
            ? options.method()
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
    if (options.interpolation() == Interpolation.SELF_SIMILAR
        && (procedure != Procedure.ISLANDS || !measure.isSelfSimilar())) {
      throw InvalidInputException.at(
          "interpolation",
          "self-similar interpolation needs the islands of a linear system without overlaps");
    }
    return context ->
        report(
            measure,
            procedure,
            options,
            switch (procedure) {
              case SPLITTING -> Partitions.splitting(system, options.level(), options.threshold());
              case SECOND_ORDER ->
                  Partitions.secondOrder(system, options.level(), options.threshold());
              default -> measure.islands(options.level(), options.threshold());
            });
  }

  /** Lemma 2.3, with what moving the ends and the masses by their rounding adds to it. */
  private static Errors errors(
      LineMeasure measure, Procedure procedure, int level, PartitionData data) {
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

  private static Result report(
      LineMeasure measure, Procedure procedure, Options options, PartitionData data) {
    IntervalIfs system = measure.system();
    Guarantee guarantee = system.linear().isPresent() ? Guarantee.BOUND : Guarantee.ESTIMATE;
    Errors errors = errors(measure, procedure, options.level(), data);
    double maxError = errors.largest();
    double averageError = errors.average();
    Result.Builder result =
        Result.builder().method(procedure.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    Double at = options.at();
    if (at != null) {
      double slack = 2 * errors.place();
      DoubleUnaryOperator ramp =
          options.interpolation() == Interpolation.LINEAR
              ? data::ramp
              : x -> selfSimilar(system, data, options, x);
      double error =
          options.interpolation() == Interpolation.LINEAR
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
      if (i > 0 && data.start(i) - data.end(i - 1) > 1e-14 * system.length()) {
        rows.add(
            List.of("lake", Double.toString(data.end(i - 1)), Double.toString(data.start(i)), "0"));
      }
      rows.add(
          List.of(
              "island",
              Double.toString(data.start(i)),
              Double.toString(data.end(i)),
              Double.toString(data.mass(i))));
    }
    return result
        .table("intervals", new Table(List.of("kind", "from", "to", "mass"), rows))
        .build();
  }

  /** Equation (2.4), with the ramp turned over in an island that is a mirror image. */
  private static double selfSimilar(
      IntervalIfs system, PartitionData data, Options options, double x) {
    int index = data.indexOf(x);
    BitSet mirrored = new BitSet();
    AtomicInteger count = new AtomicInteger();
    new LinearCells(system)
        .visit(
            options.level(),
            options.threshold(),
            (from, to, mass, reversed) -> mirrored.set(count.getAndIncrement(), reversed));
    double place =
        Math.max(
            0,
            Math.min(
                1,
                (x - data.start(index))
                    / Math.max(Double.MIN_NORMAL, data.end(index) - data.start(index))));
    double inner =
        data.ramp(system.from() + system.length() * (mirrored.get(index) ? 1 - place : place));
    return data.before(index) + data.mass(index) * (mirrored.get(index) ? 1 - inner : inner);
  }
}
