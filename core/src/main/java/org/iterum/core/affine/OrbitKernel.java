package org.iterum.core.affine;

import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.iterum.core.sampling.Sampler;

/**
 * One step of many orbits, in plain loops. A subclass does the same with vector instructions and
 * must give the same bits: it keeps the order of the sums, and uses no fused multiply-add.
 */
class OrbitKernel {
  /** Fewer steps than this are done before the vector kernel would be compiled. */
  private static final int WARM_UP_STEPS = 100_000;

  private static final String VECTOR_MODULE = "jdk.incubator.vector";
  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;
  private static final long[] LANE_OFFSETS =
      LongStream.rangeClosed(1, Sampler.LANES).map(lane -> lane * GOLDEN_GAMMA).toArray();
  private static final OrbitKernel PLAIN = new OrbitKernel();
  private static final AtomicLong STEPS_PLANNED = new AtomicLong();

  private static final class Fastest {
    static final OrbitKernel KERNEL = fastest();
  }

  /** Returns the plain kernel until this process has planned enough steps to repay the other. */
  static OrbitKernel forSteps(long steps) {
    return STEPS_PLANNED.addAndGet(steps) < WARM_UP_STEPS ? PLAIN : Fastest.KERNEL;
  }

  /** The vector kernel if the program can use its module, and otherwise the plain one. */
  static OrbitKernel fastest() {
    try {
      if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
        // The usual --add-modules prints a warning at every start and slows it. The JDK's late
        // loader does neither, and works where java.base exports it, as it does to the command
        // line.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, VECTOR_MODULE);
      }
      return Class.forName("org.iterum.core.affine.VectorKernel")
          .asSubclass(OrbitKernel.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      return PLAIN;
    }
  }

  /**
   * Deals the next outputs of SplitMix64 (Steele, Lea and Flood) to the lanes, 63 bits each, and
   * returns its new counter. The JIT compiler vectorizes this loop by itself.
   */
  static long draw(long counter, long[] draws) {
    for (int lane = 0; lane < draws.length; lane++) {
      long z = counter + LANE_OFFSETS[lane];
      z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
      z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
      draws[lane] = (z ^ (z >>> 31)) >>> 1;
    }
    return counter + draws.length * GOLDEN_GAMMA;
  }

  /** Applies to each lane's point the map that its draw chooses. */
  void step(MapTable table, long[] draws, double[][] from, double[][] to) {
    int dimension = from.length;
    if (dimension == 2) {
      stepInPlane(table, draws, from[0], from[1], to[0], to[1]);
      return;
    }
    int[] starts = new int[draws.length];
    for (int lane = 0; lane < draws.length; lane++) {
      starts[lane] = table.choose(draws[lane]) * dimension * (dimension + 1);
    }
    for (int row = 0; row < dimension; row++) {
      double[] sum = to[row];
      int first = row * (dimension + 1);
      for (int lane = 0; lane < sum.length; lane++) {
        sum[lane] = table.entries[starts[lane] + first + dimension];
      }
      for (int column = 0; column < dimension; column++) {
        addProduct(table, first + column, starts, from[column], sum);
      }
    }
  }

  private static void addProduct(
      MapTable table, int entry, int[] starts, double[] x, double[] sum) {
    double[] entries = table.entries;
    if (table.isShared[entry]) {
      DoubleMap.addMultiple(sum, entries[entry], x);
      return;
    }
    for (int lane = 0; lane < sum.length; lane++) {
      sum[lane] += entries[starts[lane] + entry] * x[lane];
    }
  }

  private static void stepInPlane(
      MapTable table, long[] draws, double[] x, double[] y, double[] nextX, double[] nextY) {
    double[] entries = table.entries;
    for (int lane = 0; lane < draws.length; lane++) {
      int at = 6 * table.choose(draws[lane]);
      nextX[lane] = entries[at + 2] + entries[at] * x[lane] + entries[at + 1] * y[lane];
      nextY[lane] = entries[at + 5] + entries[at + 3] * x[lane] + entries[at + 4] * y[lane];
    }
  }
}
