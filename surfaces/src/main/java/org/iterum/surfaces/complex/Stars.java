package org.iterum.surfaces.complex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.value.TrackedReal;
import org.iterum.surfaces.mesh.Topology;

/**
 * The bends of scattered data. An inner point stands out from the least-squares plane of its
 * neighbours by some height. An edge takes that of its first inner end, times its length over the
 * mean length of the edges there if it is shorter. Immutable.
 */
final class Stars {
  /** An enclosure wider than this share of the heights is replaced by exact arithmetic. */
  private static final double WIDE = 0x1p-16;

  /** Enough to round a bend to a double. */
  private static final int ROUNDING_BITS = 256;

  /** The operations of one kind of number. */
  private record Arithmetic<T>(
      IntFunction<T> whole,
      BinaryOperator<T> add,
      BinaryOperator<T> subtract,
      BinaryOperator<T> multiply,
      BinaryOperator<T> divide) {
    /** Returns ab − cd. */
    T cross(T a, T b, T c, T d) {
      return subtract.apply(multiply.apply(a, b), multiply.apply(c, d));
    }
  }

  private static final Arithmetic<Interval> INTERVALS =
      new Arithmetic<>(
          Interval::of, Interval::add, Interval::subtract, Interval::multiply, Interval::divide);

  /** Neighbours that lie on a line have no plane, and give no bend. */
  private static final Arithmetic<TrackedReal> VALUES =
      new Arithmetic<>(
          TrackedReal::of,
          TrackedReal::add,
          TrackedReal::subtract,
          TrackedReal::multiply,
          (a, b) -> b.sign() == 0 ? TrackedReal.of(Ball.ZERO) : a.divide(b));

  private final Topology topology;
  private final IntFunction<List<Scalar>> points;
  private final BitSet isOuter = new BitSet();

  /** The sides that leave each point, as linked lists that end in −1. */
  private final int[] firstSide;

  private final int[] nextSide;

  Stars(Topology topology, IntFunction<List<Scalar>> points) {
    this.topology = topology;
    this.points = points;
    firstSide = new int[topology.vertexCount()];
    nextSide = new int[3 * topology.faceCount()];
    Arrays.fill(firstSide, -1);
    for (int side = 0; side < nextSide.length; side++) {
      int from = topology.from(side);
      nextSide[side] = firstSide[from];
      firstSide[from] = side;
      isOuter.set(from, isOuter.get(from) || topology.twin(side) < 0);
    }
  }

  private IntStream sides(int point) {
    return IntStream.iterate(firstSide[point], side -> side >= 0, side -> nextSide[side]);
  }

  /** Whether a side starts at the end that gives its edge a bend. */
  private boolean leads(int side) {
    int from = topology.from(side);
    int to = topology.to(side);
    return !isOuter.get(from) && (from < to || isOuter.get(to));
  }

  /**
   * Returns a double for the bend of each edge, and then a bound on the error of each.
   *
   * @param axes the points, as a {@link HeightData.Patch} holds them
   */
  double[][] rounded(double[][] axes) {
    double[][] bends = new double[2][topology.edgeCount()];
    for (int point = isOuter.nextClearBit(0);
        point < firstSide.length;
        point = isOuter.nextClearBit(point + 1)) {
      Budget.checkInterrupt();
      int[] sides = sides(point).toArray();
      List<List<Interval>> offsets = new ArrayList<>();
      Interval[] lengths = new Interval[sides.length];
      Interval total = Interval.ZERO;
      double size = Math.abs(axes[2][point]);
      for (int k = 0; k < sides.length; k++) {
        int to = topology.to(sides[k]);
        List<Interval> offset =
            List.of(gap(axes[0], to, point), gap(axes[1], to, point), gap(axes[2], to, point));
        offsets.add(offset);
        lengths[k] = offset.get(0).square().add(offset.get(1).square()).sqrt();
        total = total.add(lengths[k]);
        size = Math.max(size, Math.abs(axes[2][to]));
      }
      Interval height = abovePlane(INTERVALS, offsets);
      if (!(height.width() <= WIDE * size + HeightData.UNDERFLOW)) {
        height = Interval.of(standing(point, ROUNDING_BITS).toBall(ROUNDING_BITS));
      }
      for (int k = 0; k < sides.length; k++) {
        if (leads(sides[k])) {
          Interval bend =
              height.multiply(lengths[k].multiply(sides.length).divide(total).min(Interval.ONE));
          int edge = topology.edge(sides[k]);
          bends[0][edge] = bend.contains(0) ? 0 : bend.middle();
          bends[1][edge] = bend.subtract(Interval.of(bends[0][edge])).magnitude();
        }
      }
    }
    return bends;
  }

  private static Interval gap(double[] axis, int to, int from) {
    return Interval.of(axis[to])
        .subtract(Interval.of(axis[from]))
        .widen(
            HeightData.ROUNDING * (Math.abs(axis[to]) + Math.abs(axis[from])) + Double.MIN_NORMAL);
  }

  /** How far the origin is above the least-squares plane of some points. */
  private static <T> T abovePlane(Arithmetic<T> in, List<List<T>> offsets) {
    T count = in.whole().apply(offsets.size());
    List<T> sums = new ArrayList<>(offsets.get(0));
    for (List<T> offset : offsets.subList(1, offsets.size())) {
      for (int axis = 0; axis < 3; axis++) {
        sums.set(axis, in.add().apply(sums.get(axis), offset.get(axis)));
      }
    }
    // The covariances xx, xy, xz, yy and yz, times the square of the count.
    List<T> c = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      for (int j = i; j < 3; j++) {
        T products = in.whole().apply(0);
        for (List<T> offset : offsets) {
          products = in.add().apply(products, in.multiply().apply(offset.get(i), offset.get(j)));
        }
        c.add(in.cross(count, products, sums.get(i), sums.get(j)));
      }
    }
    T determinant = in.cross(c.get(0), c.get(3), c.get(1), c.get(1));
    T rise =
        in.cross(
            in.cross(c.get(2), c.get(3), c.get(4), c.get(1)),
            sums.get(0),
            in.cross(c.get(2), c.get(1), c.get(4), c.get(0)),
            sums.get(1));
    return in.divide()
        .apply(
            in.subtract().apply(rise, in.multiply().apply(determinant, sums.get(2))),
            in.multiply().apply(determinant, count));
  }

  private List<TrackedReal> offset(int side, int bits) {
    List<Scalar> step =
        Vectors.minus(points.apply(topology.to(side)), points.apply(topology.from(side)));
    return step.stream().map(x -> TrackedReal.of(x, bits)).toList();
  }

  /** How far an inner point stands out; its sign is 0 only where {@link Scalar#signum} would be. */
  private TrackedReal standing(int point, int bits) {
    TrackedReal height =
        abovePlane(VALUES, sides(point).mapToObj(side -> offset(side, bits)).toList());
    return height.sign() != 0 || height.isZero() || bits >= Scalar.DECIDING_PRECISION
        ? height
        : standing(point, Scalar.DECIDING_PRECISION);
  }

  private Ball length(int side, int bits) {
    List<TrackedReal> offset = offset(side, bits);
    return offset.get(0).pow(2).add(offset.get(1).pow(2)).toBall(bits).sqrt();
  }

  /** Returns the bend of a side's edge. */
  TrackedReal bend(int side, int bits) {
    int twin = topology.twin(side);
    int leading = leads(side) ? side : twin >= 0 && leads(twin) ? twin : -1;
    if (leading < 0) {
      return TrackedReal.ZERO;
    }
    int point = topology.from(leading);
    List<Ball> lengths = sides(point).mapToObj(each -> length(each, bits)).toList();
    Ball share =
        length(leading, bits)
            .multiply(Ball.of(lengths.size()))
            .divide(lengths.stream().reduce(Ball.ZERO, Ball::add));
    Ball capped = share.add(Ball.ONE).subtract(share.subtract(Ball.ONE).abs()).scaleByTwo(-1);
    return standing(point, bits).multiply(TrackedReal.of(capped));
  }

  /** Returns whether every bend is exactly zero. */
  boolean areFlat() {
    return IntStream.range(0, firstSide.length)
        .filter(point -> !isOuter.get(point) && sides(point).anyMatch(this::leads))
        .allMatch(
            point -> {
              Budget.checkInterrupt();
              return standing(point, ROUNDING_BITS).sign() == 0;
            });
  }
}
