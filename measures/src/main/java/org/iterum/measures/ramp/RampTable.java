package org.iterum.measures.ramp;

import java.util.stream.IntStream;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.system.Lazy;
import org.iterum.measures.transfer.Transfer;

/**
 * A ramp function to about six digits, with quick lookup. Immutable.
 *
 * <p>Let u = 2⁻⁵³, and let M be the sum of the sizes of the hull's ends. A grid point is the left
 * end plus a share of the length, and is off by under 7uM; a query adds 3uM. So places are given
 * the slack 16uM. An interpolated mass takes under eight roundings, and an area one more for each
 * interval.
 */
public final class RampTable implements RampBounds {
  /** The 16u above. */
  private static final double ROUNDING = 0x1p-49;

  /** The nominal microseconds of one lookup. */
  private static final double LOOKUP_COST = 3;

  /** The masses of a table may be off by this many times the error of the quadrature. */
  private static final int GENERATIONS = 100;

  private final PartitionData data;

  /** How far the ramp at an interval's end may be from the data's. */
  private final double uncertainty;

  /** How far an interval's end may be from its true place. */
  private final double slack;

  private final double resolution;
  private final boolean proved;

  /** The integral of the interpolated ramp up to the start of each interval. */
  private final Lazy<double[]> areas;

  private final double areaError;

  private RampTable(PartitionData data, double uncertainty, double misplacement, boolean proved) {
    this.data = data;
    this.uncertainty = uncertainty;
    this.proved = proved;
    double length = data.end(data.size() - 1) - data.start(0);
    slack =
        misplacement + ROUNDING * (Math.abs(data.start(0)) + Math.abs(data.end(data.size() - 1)));
    resolution = data.largestMass() + uncertainty;
    areaError =
        IntStream.range(0, data.size())
                .mapToDouble(i -> data.mass(i) * (data.end(i) - data.start(i)) / 2)
                .sum()
            + (uncertainty + ROUNDING * data.size()) * length
            + 2 * slack;
    areas =
        new Lazy<>(
            unused -> {
              double[] sums = new double[data.size()];
              for (int i = 1; i < sums.length; i++) {
                sums[i] = sums[i - 1] + area(i - 1, data.start(i));
              }
              return sums;
            });
  }

  /** Returns the table of any system with constant weights. It is proved if the maps are linear. */
  public static RampTable twoSided(IntervalIfs system, Budget budget) {
    GridBounds bounds = new GridBounds(system, budget);
    PartitionData.Builder builder = new PartitionData.Builder();
    double reached = 0;
    for (int i = 1; i <= bounds.cells(); i++) {
      double middle = Math.max(reached, (bounds.lower(i) + bounds.upper(i)) / 2);
      builder.add(bounds.point(i - 1), bounds.point(i), middle - reached);
      reached = middle;
    }
    PartitionData data = builder.build();
    double uncertainty =
        IntStream.rangeClosed(1, bounds.cells())
            .mapToDouble(
                i -> Math.max(data.before(i) - bounds.lower(i), bounds.upper(i) - data.before(i)))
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

  @Override
  public Ball from() {
    return Ball.of(data.start(0) - slack);
  }

  @Override
  public Ball to() {
    return Ball.of(data.end(data.size() - 1) + slack);
  }

  @Override
  public double resolution() {
    return resolution;
  }

  @Override
  public boolean isProved() {
    return proved;
  }

  /** Returns a lower bound of the ramp at x. */
  double below(double x) {
    int i = data.indexOf(x - slack);
    return x - slack >= data.end(i) && i == data.size() - 1
        ? 1
        : Math.max(0, data.before(i) - uncertainty);
  }

  /** Returns an upper bound of the ramp at x. */
  double above(double x) {
    int i = data.indexOf(x + slack);
    return x + slack <= data.start(0)
        ? 0
        : Math.min(1, data.before(x + slack <= data.start(i) ? i : i + 1) + uncertainty);
  }

  /** Returns a ball that contains the ramp at x, and at the numbers that round to it. */
  public Ball ramp(double x) {
    return Ball.hull(Ball.of(below(x)), Ball.of(above(x)));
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
  @Override
  public Value at(Ball point, Budget budget) {
    budget.record(LOOKUP_COST);
    double x = point.doubleValue();
    double inside = Math.max(data.start(0), Math.min(x, data.end(data.size() - 1)));
    int i = data.indexOf(inside);
    Ball area = Ball.of(areas.get()[i] + area(i, inside)).widen(Ball.of(areaError));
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
