package org.iterum.core.affine;

/**
 * One step of many orbits, in plain loops. A subclass does the same with vector instructions and
 * must give the same bits: it keeps the order of the sums, and uses no fused multiply-add.
 */
class OrbitKernel {
  /** The bits of 1.0. */
  static final long ONE_BITS = 0x3FF0_0000_0000_0000L;

  /** The vector kernel if the program can use its module, and otherwise the plain one. */
  static OrbitKernel fastest() {
    try {
      return Class.forName("org.iterum.core.affine.VectorKernel")
          .asSubclass(OrbitKernel.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      return new OrbitKernel();
    }
  }

  /** Draws from [1, 2) in every lane, by Blackman and Vigna's generator xoroshiro128++. */
  void draw(long[] first, long[] second, double[] draws) {
    for (int lane = 0; lane < draws.length; lane++) {
      long a = first[lane];
      long b = second[lane];
      draws[lane] = Double.longBitsToDouble(((Long.rotateLeft(a + b, 17) + a) >>> 12) | ONE_BITS);
      b ^= a;
      first[lane] = Long.rotateLeft(a, 49) ^ b ^ (b << 21);
      second[lane] = Long.rotateLeft(b, 28);
    }
  }

  /** Applies to each lane's point the map that its draw chooses. */
  void step(MapTable table, double[] draws, double[][] from, double[][] to) {
    int dimension = from.length;
    double[] entries = table.entries;
    if (dimension == 2) {
      stepInPlane(table, draws, from[0], from[1], to[0], to[1]);
      return;
    }
    for (int lane = 0; lane < draws.length; lane++) {
      int at = table.choose(draws[lane]) * dimension * (dimension + 1);
      for (int row = 0; row < dimension; row++) {
        double sum = entries[at++] * from[0][lane];
        for (int column = 1; column < dimension; column++) {
          sum += entries[at++] * from[column][lane];
        }
        to[row][lane] = sum + entries[at++];
      }
    }
  }

  private static void stepInPlane(
      MapTable table, double[] draws, double[] x, double[] y, double[] nextX, double[] nextY) {
    double[] entries = table.entries;
    for (int lane = 0; lane < draws.length; lane++) {
      int at = 6 * table.choose(draws[lane]);
      nextX[lane] = entries[at] * x[lane] + entries[at + 1] * y[lane] + entries[at + 2];
      nextY[lane] = entries[at + 3] * x[lane] + entries[at + 4] * y[lane] + entries[at + 5];
    }
  }
}
