package org.iterum.core.affine;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import org.iterum.core.sampling.Sampler;

/**
 * The orbit step with the Vector API.
 *
 * <p>A lane finds an entry of its map from that of map 0, by applying the change of bits at each
 * limit that its draw exceeds. On JDK 17 that is several times faster than masks, shuffles or
 * gathers. The loops call no helpers: one that is not inlined makes every vector an object.
 */
final class VectorKernel extends OrbitKernel {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;

  private static final double[] ONES =
      DoubleStream.generate(() -> 1).limit(Sampler.LANES).toArray();

  /** A stride that the compiler cannot see keeps it from unrolling, which would spill registers. */
  private final int stride = DOUBLES.length();

  @Override
  void step(MapTable table, long[] draws, double[][] from, double[][] to) {
    int dimension = from.length;
    if (dimension == 2 && table.size() <= MapTable.LEAST_PADDED) {
      rowInPlane(table, 0, draws, from[0], from[1], to[0]);
      rowInPlane(table, 3, draws, from[0], from[1], to[1]);
    } else if (table.varyingEntries * table.size() > stride * (table.changes.length + 2)) {
      super.step(table, draws, from, to);
    } else {
      for (int row = 0; row < dimension; row++) {
        Arrays.fill(to[row], 0);
        addProduct(table, row * (dimension + 1) + dimension, draws, ONES, to[row]);
        for (int column = 0; column < dimension; column++) {
          addProduct(table, row * (dimension + 1) + column, draws, from[column], to[row]);
        }
      }
    }
  }

  private void addProduct(MapTable table, int entry, long[] draws, double[] x, double[] sum) {
    if (table.isShared[entry]) {
      DoubleMap.addMultiple(sum, table.entries[entry], x);
      return;
    }
    long[] changes = table.changes[entry];
    long[] limits = table.limits;
    int maps = table.size();
    for (int lane = 0; lane < Sampler.LANES; lane += stride) {
      LongVector negated = LongVector.fromArray(LONGS, draws, lane).neg();
      LongVector bits = LongVector.broadcast(LONGS, changes[0]);
      for (int k = 1; k < maps; k++) {
        bits = bits.lanewise(XOR, negated.add(limits[k - 1]).lanewise(ASHR, 63).and(changes[k]));
      }
      bits.reinterpretAsDoubles()
          .mul(DoubleVector.fromArray(DOUBLES, x, lane))
          .add(DoubleVector.fromArray(DOUBLES, sum, lane))
          .intoArray(sum, lane);
    }
  }

  /** One coordinate for up to four maps, with all their entries in registers. */
  private void rowInPlane(
      MapTable table, int entry, long[] draws, double[] x, double[] y, double[] out) {
    long[] a = table.changes[entry];
    long[] b = table.changes[entry + 1];
    long[] c = table.changes[entry + 2];
    LongVector limit0 = LongVector.broadcast(LONGS, table.limits[0]);
    LongVector limit1 = LongVector.broadcast(LONGS, table.limits[1]);
    LongVector limit2 = LongVector.broadcast(LONGS, table.limits[2]);
    LongVector a0 = LongVector.broadcast(LONGS, a[0]);
    LongVector a1 = LongVector.broadcast(LONGS, a[1]);
    LongVector a2 = LongVector.broadcast(LONGS, a[2]);
    LongVector a3 = LongVector.broadcast(LONGS, a[3]);
    LongVector b0 = LongVector.broadcast(LONGS, b[0]);
    LongVector b1 = LongVector.broadcast(LONGS, b[1]);
    LongVector b2 = LongVector.broadcast(LONGS, b[2]);
    LongVector b3 = LongVector.broadcast(LONGS, b[3]);
    LongVector c0 = LongVector.broadcast(LONGS, c[0]);
    LongVector c1 = LongVector.broadcast(LONGS, c[1]);
    LongVector c2 = LongVector.broadcast(LONGS, c[2]);
    LongVector c3 = LongVector.broadcast(LONGS, c[3]);

    for (int lane = 0; lane < Sampler.LANES; lane += stride) {
      LongVector draw = LongVector.fromArray(LONGS, draws, lane);
      LongVector past0 = limit0.sub(draw).lanewise(ASHR, 63);
      LongVector past1 = limit1.sub(draw).lanewise(ASHR, 63);
      LongVector past2 = limit2.sub(draw).lanewise(ASHR, 63);
      DoubleVector byX =
          a0.lanewise(XOR, past0.and(a1))
              .lanewise(XOR, past1.and(a2))
              .lanewise(XOR, past2.and(a3))
              .reinterpretAsDoubles();
      DoubleVector byY =
          b0.lanewise(XOR, past0.and(b1))
              .lanewise(XOR, past1.and(b2))
              .lanewise(XOR, past2.and(b3))
              .reinterpretAsDoubles();
      DoubleVector offset =
          c0.lanewise(XOR, past0.and(c1))
              .lanewise(XOR, past1.and(c2))
              .lanewise(XOR, past2.and(c3))
              .reinterpretAsDoubles();

      offset
          .add(byX.mul(DoubleVector.fromArray(DOUBLES, x, lane)))
          .add(byY.mul(DoubleVector.fromArray(DOUBLES, y, lane)))
          .intoArray(out, lane);
    }
  }
}
