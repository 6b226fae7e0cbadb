package org.iterum.core.sampling;

import java.util.Arrays;
import org.iterum.api.Internal;
import org.iterum.core.number.Budget;
import org.jspecify.annotations.Nullable;

/** Orbits that move one point at a time, for maps that do not vectorize. */
@Internal
public final class LaneOrbits implements Orbits {
  /** One step of one orbit. */
  @FunctionalInterface
  public interface Step {
    /** Moves a point in place, and returns its {@link Orbits#piece}. */
    int move(double[] point);
  }

  private final @Nullable Orbits source;
  private final Step step;
  private final double[][] points;
  private final int[] pieces = new int[Sampler.LANES];

  /** Takes the orbits whose points each step moves, or null if it moves those of the last step. */
  public LaneOrbits(int dimension, @Nullable Orbits source, Step step) {
    this.source = source;
    this.step = step;
    points = new double[dimension][Sampler.LANES];
  }

  /** Returns orbits that have taken some steps from one point. */
  public static Orbits settled(double[] start, int steps, Step step) {
    LaneOrbits orbits = new LaneOrbits(start.length, null, step);
    for (int axis = 0; axis < start.length; axis++) {
      Arrays.fill(orbits.points[axis], start[axis]);
    }
    for (int taken = 0; taken < steps; taken++) {
      orbits.advance();
    }
    return orbits;
  }

  @Override
  public double[][] advance() {
    Budget.checkInterrupt();
    double[][] from = source == null ? points : source.advance();
    double[] point = new double[points.length];
    for (int lane = 0; lane < Sampler.LANES; lane++) {
      for (int axis = 0; axis < point.length; axis++) {
        point[axis] = from[axis][lane];
      }
      pieces[lane] = step.move(point);
      for (int axis = 0; axis < point.length; axis++) {
        points[axis][lane] = point[axis];
      }
    }
    return points;
  }

  @Override
  public int piece(int lane) {
    return pieces[lane];
  }
}
