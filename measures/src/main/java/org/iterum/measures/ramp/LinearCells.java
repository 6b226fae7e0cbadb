package org.iterum.measures.ramp;

import java.util.Arrays;
import java.util.List;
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

  /**
   * The image of the unit interval under one map.
   *
   * @param before the mass to its left
   * @param reverses whether the map is decreasing
   */
  public record Copy(double start, double length, double before, double mass, boolean reverses) {
    /** Turns a place or a level over, if the map does. */
    public double turned(double share) {
      return reverses ? 1 - share : share;
    }
  }

  private final IntervalIfs system;
  private final Copy[] copies;

  /** Takes a linear system. */
  public LinearCells(IntervalIfs system) {
    this.system = system;
    LinearSystemOnLine linear = system.linear().orElseThrow();
    List<Ball> weights = linear.weights(80);
    copies = new Copy[system.size()];
    double before = 0;
    for (int k = 0; k < copies.length; k++) {
      int j = system.order().get(k);
      double ratio = linear.ratios().get(j).doubleValue();
      double start = linear.relativeStart(j).doubleValue();
      double mass = weights.get(j).doubleValue();
      copies[k] = new Copy(start, Math.abs(ratio), before, mass, !system.branch(j).isIncreasing());
      before += mass;
    }
  }

  /** Returns the islands. */
  public List<Copy> copies() {
    return List.of(copies);
  }

  /** Returns the ramp function on the unit interval, to within {@code tolerance} and rounding. */
  public double ramp(double point, double tolerance) {
    double t = point;
    double sum = 0;
    double weight = 1;
    while (t > 0 && t < 1 && Math.abs(weight) > tolerance) {
      int k = copies.length - 1;
      while (k > 0 && copies[k].start > t) {
        k--;
      }
      Copy copy = copies[k];
      t = copy.turned((t - copy.start) / copy.length);
      sum += weight * (copy.reverses ? copy.before + copy.mass : copy.before);
      weight *= copy.reverses ? -copy.mass : copy.mass;
    }
    return sum + weight * Math.max(0, Math.min(1, t));
  }

  /** Returns the mean of −log of the islands' lengths: what a generation adds to the scale. */
  public double meanContraction() {
    return Arrays.stream(copies).mapToDouble(copy -> -copy.mass * Math.log(copy.length)).sum();
  }

  /** Returns about how many steps the ramp takes to reach a lake, or the rounding of doubles. */
  public double meanSteps() {
    double entropy =
        Arrays.stream(copies)
            .mapToDouble(Copy::mass)
            .filter(p -> p > 0)
            .map(p -> -p * Math.log(p))
            .sum();
    double lakes = Math.max(0, 1 - Arrays.stream(copies).mapToDouble(Copy::length).sum());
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
    for (int i = 0; i < copies.length; i++) {
      Copy copy = copies[reversed ? copies.length - 1 - i : i];
      visit(
          from + length * (reversed ? 1 - copy.start - copy.length : copy.start),
          length * copy.length,
          mass * copy.mass,
          reversed ^ copy.reverses,
          levels - 1,
          threshold,
          visitor);
    }
  }
}
