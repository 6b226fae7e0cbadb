package org.iterum.measures.ramp;

import java.io.Serializable;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iterum.api.LimitExceededException;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Halving;

/**
 * Intervals with disjoint interiors, from left to right, each with a mass (Strichartz–Taylor–Zhang
 * §2), and the ramp function that spreads each mass evenly. Immutable.
 */
public final class PartitionData implements Serializable {
  private final double[] starts;
  private final double[] ends;

  /** The mass before each interval, and then the total. */
  private final double[] before;

  /** The first interval that ends in or after each of equal slices of the line. */
  private final int[] guide;

  /** Takes the arrays as they are. */
  PartitionData(double[] starts, double[] ends, double[] masses) {
    this.starts = starts;
    this.ends = ends;
    before = new double[masses.length + 1];
    double lost = 0;
    for (int i = 0; i < masses.length; i++) {
      double term = masses[i] + lost;
      before[i + 1] = before[i] + term;
      lost = term - (before[i + 1] - before[i]);
    }
    guide = new int[masses.length + 2];
    for (int slice = 0, i = 0; slice < guide.length; slice++) {
      while (i < masses.length - 1 && slice(ends[i]) < slice) {
        i++;
      }
      guide[slice] = i;
    }
  }

  private int slice(double x) {
    return (int) ((x - starts[0]) / (ends[size() - 1] - starts[0]) * size());
  }

  /** Returns the number of intervals. */
  public int size() {
    return starts.length;
  }

  /** Returns the left end of an interval. */
  public double start(int index) {
    return starts[index];
  }

  /** Returns the right end of an interval. */
  public double end(int index) {
    return ends[index];
  }

  /** Returns the mass of an interval. */
  public double mass(int index) {
    return before[index + 1] - before[index];
  }

  /** Returns the mass of the intervals before an index. */
  public double before(int index) {
    return before[index];
  }

  /** Returns the largest mass. */
  public double largestMass() {
    return IntStream.range(0, size()).mapToDouble(this::mass).max().orElseThrow();
  }

  /**
   * Returns a bound on how much {@link #ramp} changes when its argument, or every interval's ends,
   * move by a distance. The steepest stretch of that length has an end at the end of an interval.
   */
  public double modulus(double distance) {
    return IntStream.range(0, 2 * size())
        .mapToDouble(k -> k % 2 == 0 ? starts[k / 2] : ends[k / 2])
        .map(x -> ramp(x + 2 * distance) - ramp(x - 2 * distance))
        .max()
        .orElseThrow();
  }

  /** Returns the sum of the lengths. */
  public double totalLength() {
    return IntStream.range(0, size()).mapToDouble(i -> ends[i] - starts[i]).sum();
  }

  /** Returns the first interval that ends at x or later, or else the last. */
  public int indexOf(double x) {
    if (!(x > starts[0] && x < ends[size() - 1])) {
      return x <= starts[0] ? 0 : size() - 1;
    }
    int slice = slice(x);
    return Halving.first(guide[slice], guide[slice + 1], i -> ends[i] >= x);
  }

  /** Returns the ramp function by linear interpolation. */
  public double ramp(double x) {
    int i = indexOf(x);
    return x <= starts[i] || x >= ends[i]
        ? before[x <= starts[i] ? i : i + 1]
        : before[i] + mass(i) * (x - starts[i]) / (ends[i] - starts[i]);
  }

  /** Returns the first interval at whose end the mass reaches a level, or else the last. */
  int reaching(double level) {
    return Halving.first(0, size() - 1, i -> before[i + 1] >= level);
  }

  /** Returns the least x at which {@link #ramp} reaches a level. */
  public double quantile(double level) {
    int low = reaching(level);
    return starts[low]
        + (ends[low] - starts[low])
            * (mass(low) > 0 ? Math.max(0, Math.min(1, (level - before[low]) / mass(low))) : 0);
  }

  /** Joins neighbours as long as their total mass stays within a threshold. */
  public PartitionData consolidated(double threshold) {
    Builder joined = new Builder();
    for (int first = 0, last = 0; first < size(); first = ++last) {
      while (last + 1 < size() && before[last + 2] - before[first] <= threshold) {
        last++;
      }
      joined.add(starts[first], ends[last], before[last + 1] - before[first]);
    }
    return joined.build();
  }

  /** Collects intervals from left to right. */
  static final class Builder {
    static final int MAX_INTERVALS = 1 << 23;

    private final DoubleStream.Builder starts = DoubleStream.builder();
    private final DoubleStream.Builder ends = DoubleStream.builder();
    private final DoubleStream.Builder masses = DoubleStream.builder();
    private double reach = Double.NEGATIVE_INFINITY;
    private int size;

    /** Rounding may put an end a little before the last, and is overruled. */
    void add(double start, double end, double mass) {
      Budget.checkInterrupt();
      if (++size > MAX_INTERVALS) {
        throw new LimitExceededException(
            "the partition has more than "
                + MAX_INTERVALS
                + " intervals; lower level, or raise threshold");
      }
      starts.add(Math.max(reach, start));
      reach = Math.max(reach, Math.max(start, end));
      ends.add(reach);
      masses.add(mass);
    }

    PartitionData build() {
      return new PartitionData(
          starts.build().toArray(), ends.build().toArray(), masses.build().toArray());
    }
  }
}
