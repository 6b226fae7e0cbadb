package org.iterum.measures.ramp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.measures.ramp.RampBounds.Value;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.transfer.Transfer;

/**
 * A ramp function to about six digits, with quick lookup. Immutable.
 *
 * <p>Let u = 2⁻⁵³, and let M be the sum of the sizes of the hull's ends. A grid point is the left
 * end plus a share of the length, and is off by under 7uM; a query adds 3uM. So places are given
 * the slack 16uM. An interpolated mass takes under eight roundings, and an area one more for each
 * interval.
 */
public final class RampTable {
  /** The 16u above. */
  private static final double ROUNDING = 0x1p-49;

  /** The nominal microseconds of one lookup. */
  private static final double LOOKUP_COST = 3;

  /** The masses of a table may be off by this many times the error of the quadrature. */
  private static final int GENERATIONS = 100;

  private final PartitionData data;
  private final double start;
  private final double end;

  /** How far the ramp at an interval's end may be from the data's. */
  private final double uncertainty;

  /** How far an interval's end may be from its true place. */
  private final double slack;

  private final double resolution;
  private final boolean proved;

  private RampTable(PartitionData data, double uncertainty, double misplacement, boolean proved) {
    this.data = data;
    this.uncertainty = uncertainty;
    this.proved = proved;
    start = data.start(0);
    end = data.end(data.size() - 1);
    slack = misplacement + ROUNDING * (Math.abs(start) + Math.abs(end));
    resolution = data.largestMass() + uncertainty;
  }

  /** Returns the table of any system with constant weights. It is proved if the maps are linear. */
  public static RampTable twoSided(IntervalIfs system, Budget budget) {
    GridBounds bounds = new GridBounds(system, budget);
    PartitionData.Builder builder = new PartitionData.Builder();
    double reached = 0;
    for (int i = 1; i <= bounds.cells(); i++) {
      double middle = Math.max(reached, (bounds.lower[i] + bounds.upper[i]) / 2);
      builder.add(bounds.point(i - 1), bounds.point(i), middle - reached);
      reached = middle;
    }
    PartitionData data = builder.build();
    double uncertainty =
        IntStream.rangeClosed(1, bounds.cells())
            .mapToDouble(
                i -> Math.max(data.before(i) - bounds.lower[i], bounds.upper[i] - data.before(i)))
            .max()
            .orElseThrow();
    boolean linear = system.linear().isPresent();
    return new RampTable(data, uncertainty + ROUNDING, linear ? 0 : system.rounding(), linear);
  }

  /** Returns the table of a system without overlaps. */
  public static RampTable of(Transfer transfer, Budget budget) {
    Partitions.Fine fine = Partitions.fine(transfer, budget);
    // The masses err at second order in the coarse islands' size, as a rule well below one fine
    // island's mass. Where they do not, the coarse islands' totals show it.
    return new RampTable(
        fine.data(),
        Math.max(fine.data().largestMass() / 4, 4 * fine.discrepancy())
            + GENERATIONS * transfer.accuracy(),
        transfer.system().rounding(),
        false);
  }

  /** Returns how far a place in the table may be from the true one. */
  public double slack() {
    return slack;
  }

  /** Returns the data. */
  public PartitionData data() {
    return data;
  }

  /** Returns the width that an enclosure of the ramp may have at best. */
  public double resolution() {
    return resolution;
  }

  /** Returns the enclosures of the ramp and of its integral. */
  public RampBounds bounds() {
    // The integral of the interpolated ramp up to the start of each interval.
    double[] areas = new double[data.size()];
    Arrays.setAll(areas, i -> i == 0 ? 0 : areas[i - 1] + area(i - 1, data.start(i)));
    double areaError =
        IntStream.range(0, data.size())
                .mapToDouble(i -> data.mass(i) * (data.end(i) - data.start(i)) / 2)
                .sum()
            + (uncertainty + ROUNDING * data.size()) * (end - start)
            + 2 * slack;
    return new RampBounds(
        Ball.of(start - slack),
        Ball.of(end + slack),
        resolution,
        proved,
        (x, budget) -> value(x, areas, areaError, budget));
  }

  /** Returns a ball that contains the ramp at x, and at the numbers that round to it. */
  public Ball ramp(double x) {
    int last = data.indexOf(x + slack);
    double below = x - slack >= end ? 1 : data.before(data.indexOf(x - slack)) - uncertainty;
    double above =
        x + slack <= start
            ? 0
            : data.before(x + slack <= data.start(last) ? last : last + 1) + uncertainty;
    return Ball.hull(Ball.of(Math.max(0, below)), Ball.of(Math.min(1, above)));
  }

  /** Returns a ball that contains the least x where the ramp reaches a level. */
  public Ball quantile(Interval level) {
    Interval levels = level.widen(uncertainty);
    return Ball.hull(
        Ball.of(data.start(data.reaching(levels.lower())) - slack),
        Ball.of(data.end(data.reaching(levels.upper())) + slack));
  }

  /** The integral of the interpolated ramp from the start of an interval to x. */
  private double area(int i, double x) {
    double inside = Math.max(0, Math.min(x, data.end(i)) - data.start(i));
    return data.before(i) * (x - data.start(i))
        + (data.ramp(data.start(i) + inside) - data.before(i)) * inside / 2
        + data.mass(i) * Math.max(0, x - data.end(i));
  }

  /** Beyond the table the ramp is 1, and its integral is taken in balls, however far that is. */
  private Value value(Ball point, double[] areas, double areaError, Budget budget) {
    budget.record(LOOKUP_COST);
    double x = point.doubleValue();
    double inside = Math.max(start, Math.min(x, end));
    int i = data.indexOf(inside);
    Ball area = Ball.of(areas[i] + area(i, inside)).widen(Ball.of(areaError));
    return new Value(ramp(x), x > inside ? area.add(point.subtract(Ball.of(inside))) : area);
  }

  /** Returns a bound on the distance from the ramp of some data to this one. */
  public double distanceFrom(PartitionData other) {
    return IntStream.range(0, data.size())
            .mapToDouble(
                i ->
                    Math.max(
                        other.ramp(data.end(i) + slack) - data.before(i),
                        data.before(i + 1) - other.ramp(data.start(i) - slack)))
            .max()
            .orElseThrow()
        + uncertainty
        + ROUNDING;
  }
}
