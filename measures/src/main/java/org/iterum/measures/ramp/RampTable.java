package org.iterum.measures.ramp;

import java.util.stream.IntStream;
import org.iterum.core.number.Ball;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.system.Lazy;
import org.iterum.measures.transfer.Transfer;

/** A ramp function to about six digits, with quick lookup. Immutable. */
public final class RampTable implements Distribution {
  private final PartitionData data;

  /** How far the ramp at an interval's end may be from the data's. */
  private final double uncertainty;

  private final double slack;
  private final double resolution;
  private final boolean proved;

  /** The integral of the interpolated ramp up to the start of each interval. */
  private final Lazy<double[]> areas;

  private final double areaError;

  private RampTable(PartitionData data, double uncertainty, boolean proved) {
    this.data = data;
    this.uncertainty = uncertainty;
    this.proved = proved;
    slack = 1e-14 * (Math.abs(data.start(0)) + Math.abs(data.end(data.size() - 1)));
    resolution = data.largestMass() + uncertainty;
    areaError =
        IntStream.range(0, data.size())
                .mapToDouble(i -> data.mass(i) * (data.end(i) - data.start(i)) / 2)
                .sum()
            + (uncertainty + 1e-9) * (data.end(data.size() - 1) - data.start(0));
    areas =
        new Lazy<>(
            () -> {
              double[] sums = new double[data.size()];
              for (int i = 1; i < sums.length; i++) {
                sums[i] = sums[i - 1] + area(i - 1, data.start(i));
              }
              return sums;
            });
  }

  /** Returns the table of a system with overlaps. It is proved if the maps are linear. */
  public static RampTable ofOverlapping(IntervalIfs system) {
    GridBounds bounds = new GridBounds(system);
    PartitionData.Builder data = new PartitionData.Builder();
    double reached = 0;
    double uncertainty = 0;
    for (int i = 1; i <= bounds.cells(); i++) {
      double middle = Math.max(reached, (bounds.lower(i) + bounds.upper(i)) / 2);
      uncertainty =
          Math.max(uncertainty, Math.max(middle - bounds.lower(i), bounds.upper(i) - middle));
      data.add(bounds.point(i - 1), bounds.point(i), middle - reached);
      reached = middle;
    }
    return new RampTable(data.build(), uncertainty + 1e-14, system.linear().isPresent());
  }

  /** Returns the table of a system without overlaps. */
  public static RampTable of(Transfer transfer) {
    PartitionData data = Partitions.fine(transfer);
    // The masses err at second order in the coarse islands' size, well below one fine island's
    // mass.
    return new RampTable(data, data.largestMass() / 4 + 100 * transfer.accuracy(), false);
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

  @Override
  public double cost() {
    return 3;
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

  Ball ramp(double x) {
    return Ball.hull(Ball.of(below(x)), Ball.of(above(x)));
  }

  /** Returns a ball that contains the least x where the ramp reaches a level. */
  public Ball quantile(double level) {
    return Ball.hull(
        Ball.of(data.quantile(level - resolution) - slack),
        Ball.of(data.quantile(level + resolution) + slack));
  }

  /** The integral of the interpolated ramp from the start of an interval to x. */
  private double area(int i, double x) {
    double inside = Math.max(0, Math.min(x, data.end(i)) - data.start(i));
    return data.before(i) * (x - data.start(i))
        + (data.ramp(data.start(i) + inside) - data.before(i)) * inside / 2
        + data.mass(i) * Math.max(0, x - data.end(i));
  }

  @Override
  public Value at(Ball point) {
    double x = point.doubleValue();
    int i = data.indexOf(x);
    return new Value(ramp(x), Ball.of(areas.get()[i] + area(i, x)).widen(Ball.of(areaError)));
  }

  /** Returns a bound on the distance from the ramp of some data to this one. */
  public double distanceFrom(PartitionData other) {
    return IntStream.range(0, data.size())
            .mapToDouble(
                i ->
                    Math.max(
                        other.ramp(data.end(i)) - data.before(i),
                        data.before(i + 1) - other.ramp(data.start(i))))
            .max()
            .orElseThrow()
        + uncertainty
        + 1e-12;
  }
}
