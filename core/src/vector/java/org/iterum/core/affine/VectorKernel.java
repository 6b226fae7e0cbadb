package org.iterum.core.affine;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The orbit step with the Vector API. Every map is applied to every lane, and each lane keeps the
 * image that its draw chose; with few maps that beats gathering their entries.
 */
final class VectorKernel extends OrbitKernel {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
  private static final int WIDTH = DOUBLES.length();

  @Override
  void draw(long[] first, long[] second, double[] draws) {
    for (int lane = 0; lane < draws.length; lane += WIDTH) {
      LongVector a = LongVector.fromArray(LONGS, first, lane);
      LongVector b = LongVector.fromArray(LONGS, second, lane);
      rotated(a.add(b), 17)
          .add(a)
          .lanewise(VectorOperators.LSHR, 12)
          .or(ONE_BITS)
          .reinterpretAsDoubles()
          .intoArray(draws, lane);
      LongVector mixed = b.lanewise(VectorOperators.XOR, a);
      rotated(a, 49)
          .lanewise(VectorOperators.XOR, mixed)
          .lanewise(VectorOperators.XOR, mixed.lanewise(VectorOperators.LSHL, 21))
          .intoArray(first, lane);
      rotated(mixed, 28).intoArray(second, lane);
    }
  }

  private static LongVector rotated(LongVector bits, int distance) {
    return bits.lanewise(VectorOperators.LSHL, distance)
        .or(bits.lanewise(VectorOperators.LSHR, Long.SIZE - distance));
  }

  @Override
  void step(MapTable table, double[] draws, double[][] from, double[][] to) {
    int dimension = from.length;
    if (dimension > 3 || table.size() > 2 * WIDTH) {
      super.step(table, draws, from, to);
      return;
    }
    for (int map = 0; map < table.size(); map++) {
      for (int row = 0; row < dimension; row++) {
        int at = (map * dimension + row) * (dimension + 1);
        switch (dimension) {
          case 1 -> onLine(table.entries, at, table.starts[map], draws, from, to[row]);
          case 2 -> inPlane(table.entries, at, table.starts[map], draws, from, to[row]);
          default -> inSpace(table.entries, at, table.starts[map], draws, from, to[row]);
        }
      }
    }
  }

  // Each dimension has its own loop, so that the entries stay in registers.

  private static void onLine(
      double[] entries, int at, double start, double[] draws, double[][] from, double[] out) {
    double a = entries[at];
    double offset = entries[at + 1];
    double[] x = from[0];
    for (int lane = 0; lane < out.length; lane += WIDTH) {
      keepChosen(load(x, lane).mul(a).add(offset), start, draws, out, lane);
    }
  }

  private static void inPlane(
      double[] entries, int at, double start, double[] draws, double[][] from, double[] out) {
    double a = entries[at];
    double b = entries[at + 1];
    double offset = entries[at + 2];
    double[] x = from[0];
    double[] y = from[1];
    for (int lane = 0; lane < out.length; lane += WIDTH) {
      keepChosen(
          load(x, lane).mul(a).add(load(y, lane).mul(b)).add(offset), start, draws, out, lane);
    }
  }

  private static void inSpace(
      double[] entries, int at, double start, double[] draws, double[][] from, double[] out) {
    double a = entries[at];
    double b = entries[at + 1];
    double c = entries[at + 2];
    double offset = entries[at + 3];
    double[] x = from[0];
    double[] y = from[1];
    double[] z = from[2];
    for (int lane = 0; lane < out.length; lane += WIDTH) {
      keepChosen(
          load(x, lane).mul(a).add(load(y, lane).mul(b)).add(load(z, lane).mul(c)).add(offset),
          start,
          draws,
          out,
          lane);
    }
  }

  private static DoubleVector load(double[] values, int lane) {
    return DoubleVector.fromArray(DOUBLES, values, lane);
  }

  private static void keepChosen(
      DoubleVector image, double start, double[] draws, double[] out, int lane) {
    VectorMask<Double> reached = load(draws, lane).compare(VectorOperators.GE, start);
    load(out, lane).blend(image, reached).intoArray(out, lane);
  }
}
