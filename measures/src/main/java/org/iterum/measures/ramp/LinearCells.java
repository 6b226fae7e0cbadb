package org.iterum.measures.ramp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.iterum.core.number.Ball;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.system.LinearSystemOnLine;

/**
 * A linear system without overlaps, in doubles, on the unit interval with its islands from left to
 * right.
 */
public final class LinearCells {
  /** Receives an island. */
  @FunctionalInterface
  public interface Visitor {
    /** Takes its ends and mass, and whether it is a mirror image of the whole. */
    void visit(double from, double to, double mass, boolean reversed);
  }

  private final IntervalIfs system;
  private final double[] starts;
  private final double[] lengths;
  private final double[] masses;
  private final double[] before;
  private final boolean[] reversing;

  /** Takes a linear system. */
  public LinearCells(IntervalIfs system) {
    this.system = system;
    LinearSystemOnLine linear = system.linear().orElseThrow();
    List<Integer> order = system.order();
    List<Ball> weights = linear.weights(80);
    starts = order.stream().mapToDouble(j -> linear.relativeStart(j).doubleValue()).toArray();
    lengths =
        order.stream().mapToDouble(j -> Math.abs(linear.ratios().get(j).doubleValue())).toArray();
    masses = order.stream().mapToDouble(j -> weights.get(j).doubleValue()).toArray();
    before = new double[masses.length];
    reversing = new boolean[masses.length];
    for (int k = 0; k < masses.length; k++) {
      before[k] = k == 0 ? 0 : before[k - 1] + masses[k - 1];
      reversing[k] = !system.branch(order.get(k)).isIncreasing();
    }
  }

  /** Returns the number of islands. */
  public int size() {
    return starts.length;
  }

  /** Returns the left end of an island. */
  public double start(int k) {
    return starts[k];
  }

  /** Returns the length of an island. */
  public double length(int k) {
    return lengths[k];
  }

  /** Returns the mass of an island. */
  public double mass(int k) {
    return masses[k];
  }

  /** Returns the mass to the left of an island. */
  public double before(int k) {
    return before[k];
  }

  /** Returns whether an island's map is decreasing. */
  public boolean reverses(int k) {
    return reversing[k];
  }

  /** Returns the ramp function on the unit interval, to within {@code tolerance} and rounding. */
  public double ramp(double point, double tolerance) {
    double t = point;
    double sum = 0;
    double weight = 1;
    while (t > 0 && t < 1 && Math.abs(weight) > tolerance) {
      int k = starts.length - 1;
      while (k > 0 && starts[k] > t) {
        k--;
      }
      t = (t - starts[k]) / lengths[k];
      sum += weight * (reversing[k] ? before[k] + masses[k] : before[k]);
      weight *= reversing[k] ? -masses[k] : masses[k];
      t = reversing[k] ? 1 - t : t;
    }
    return sum + weight * Math.max(0, Math.min(1, t));
  }

  /** Returns the mean of −log of the islands' lengths: what a generation adds to the scale. */
  public double meanContraction() {
    return IntStream.range(0, size()).mapToDouble(k -> -masses[k] * Math.log(lengths[k])).sum();
  }

  /** Returns about how many steps the ramp takes to reach a lake, or the rounding of doubles. */
  public double meanSteps() {
    double entropy = Arrays.stream(masses).filter(p -> p > 0).map(p -> -p * Math.log(p)).sum();
    double lakes = Math.max(0, 1 - Arrays.stream(lengths).sum());
    return 1 + Math.min(-Math.log(Math.ulp(1.0)) / entropy, 1 / lakes);
  }

  /**
   * Visits the islands of a generation from left to right, not cutting those within the threshold.
   */
  public void visit(int level, double threshold, Visitor visitor) {
    visit(system.from(), system.length(), 1, false, level, threshold, visitor);
  }

  private void visit(
      double from,
      double length,
      double mass,
      boolean reversed,
      int levels,
      double threshold,
      Visitor visitor) {
    if (levels == 0 || mass <= threshold) {
      visitor.visit(from, from + length, mass, reversed);
      return;
    }
    for (int i = 0; i < size(); i++) {
      int k = reversed ? size() - 1 - i : i;
      visit(
          from + length * (reversed ? 1 - starts[k] - lengths[k] : starts[k]),
          length * lengths[k],
          mass * masses[k],
          reversed ^ reversing[k],
          levels - 1,
          threshold,
          visitor);
    }
  }
}
