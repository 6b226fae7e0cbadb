package org.iterum.measures.ramp;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Halving;
import org.iterum.core.number.Interval;
import org.iterum.core.points.PointCloud;
import org.iterum.measures.ramp.RampBounds.Value;

/**
 * The ramp of points with masses, by finite sums. It is exact for one value, and summed in doubles
 * that round outward for many. Immutable.
 *
 * <p>A place or mass that came as a double has been rounded, and errors cover a unit in its last
 * place. But the 0.1 of a file counts towards F(0.1), and points that round alike count as one.
 */
public final class AtomRamp implements RampMethod {
  private static final String NAME = "sum";

  /** The nominal microseconds of looking up a point, and of a step of a distance for each bit. */
  private static final double LOOKUP_COST = 3;

  private static final double STEP_COST = 0.05;

  /** A double whose decimal is this short is hardly the rounding of any other number. */
  private static final int SHORT_DIGITS = 12;

  private static final String ROUNDED = "the points or their masses were rounded to doubles";

  private final PointCloud cloud;

  /** Masses in doubles give exact shares only if they are equal, or all short like 3 or 0.5. */
  private final boolean hasExactShares;

  /** The points that have mass, from left to right. */
  private final int[] order;

  /** For each count of first points: their share of the mass, and its moment about the first. */
  private final Interval[] shares;

  private final Interval[] moments;

  /** Takes points on the line. */
  public AtomRamp(PointCloud cloud) {
    this.cloud = cloud;
    order =
        IntStream.range(0, cloud.size())
            .filter(i -> cloud.mass(i) > 0 || cloud.atoms().get(i).mass().signum() > 0)
            .boxed()
            .sorted((i, j) -> compare(cloud, i, cloud, j))
            .mapToInt(Integer::intValue)
            .toArray();
    hasExactShares =
        cloud.isWritten()
            || Arrays.stream(order).allMatch(i -> cloud.mass(i) == cloud.mass(order[0]))
            || Arrays.stream(order).allMatch(i -> cloud.mass(i) == (float) cloud.mass(i));
    shares = new Interval[order.length + 1];
    moments = new Interval[order.length + 1];
    shares[0] = Interval.ZERO;
    moments[0] = Interval.ZERO;
    for (int k = 0; k < order.length; k++) {
      Interval mass = cloud.isWritten() ? mass(k).toInterval() : roundedMass(k);
      Interval place = cloud.isWritten() ? place(k).toInterval() : around(rounded(k));
      shares[k + 1] = shares[k].add(mass);
      moments[k + 1] = moments[k].add(mass.multiply(place.subtract(Interval.of(rounded(0)))));
    }
    Interval total = shares[order.length];
    Arrays.setAll(moments, k -> moments[k].divide(total));
    Arrays.setAll(shares, k -> k == order.length ? Interval.ONE : shares[k].divide(total));
    if (!Double.isFinite(rounded(order.length - 1) - rounded(0))) {
      throw new InvalidInputException("the points are further apart than doubles can hold");
    }
  }

  private static int compare(PointCloud first, int i, PointCloud second, int j) {
    double a = first.coordinate(i, 0);
    double b = second.coordinate(j, 0);
    return first.isWritten() && second.isWritten() && Math.abs(a - b) <= 2 * Math.ulp(a)
        ? place(first, i).subtract(place(second, j)).signum()
        : (int) Math.signum(a - b);
  }

  private static Scalar place(PointCloud cloud, int point) {
    return cloud.atoms().get(point).point().get(0);
  }

  private Scalar place(int k) {
    return place(cloud, order[k]);
  }

  private double rounded(int k) {
    return cloud.coordinate(order[k], 0);
  }

  private static Interval around(double rounded) {
    return Interval.around(rounded, rounded == (float) rounded ? 0 : Math.ulp(rounded));
  }

  private Interval roundedMass(int k) {
    return hasExactShares ? Interval.of(cloud.mass(order[k])) : around(cloud.mass(order[k]));
  }

  private Scalar mass(int k) {
    return cloud.atoms().get(order[k]).mass();
  }

  /** Doubles are summed as decimals, which is exact too and far quicker. */
  private Scalar massOfFirst(int count) {
    return cloud.isWritten()
        ? Scalar.sum(IntStream.range(0, count).mapToObj(this::mass).toList())
        : Scalar.of(
            Exact.of(
                Arrays.stream(order, 0, count)
                    .mapToObj(i -> new BigDecimal(cloud.mass(i)))
                    .reduce(BigDecimal.ZERO, BigDecimal::add)));
  }

  private Ball massBall(int k, int precision) {
    return cloud.isWritten() ? mass(k).toBall(precision).re() : roundedMass(k).toBall();
  }

  private Ball inverseOfTotal(int precision) {
    return Ball.ONE.divide(
        IntStream.range(0, order.length)
            .mapToObj(k -> massBall(k, precision))
            .reduce(Ball.ZERO.withPrecision(precision), Ball::add));
  }

  /** Returns the first place in the order from which on a test holds, or else the size. */
  private int first(IntPredicate holds) {
    return Halving.first(0, order.length, holds);
  }

  private int countUpTo(Scalar x) {
    double near = x.doubleValue();
    return first(k -> cloud.isWritten() ? place(k).subtract(x).signum() > 0 : rounded(k) > near);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean isSameAs(RampMethod other) {
    return other instanceof AtomRamp atoms && atoms.cloud == cloud;
  }

  @Override
  public Interval hull(Budget budget) {
    return Interval.of(rounded(0)).hull(Interval.of(rounded(order.length - 1)));
  }

  @Override
  public Quantity at(Scalar x, Accuracy accuracy, Budget budget) {
    Interval near = x.toInterval();
    boolean isDecided =
        cloud.isWritten() || (near.isBounded() && x.subtract(Scalar.of(x.doubleValue())).isZero());
    int surely = isDecided ? countUpTo(x) : first(k -> rounded(k) >= near.lower());
    int perhaps = isDecided ? surely : first(k -> rounded(k) > near.upper());
    if (surely < perhaps || !hasExactShares) {
      return bound(shares[surely].hull(shares[perhaps]), accuracy);
    }
    return massOfFirst(surely)
        .divide(massOfFirst(order.length))
        .toQuantity(accuracy)
        .withMethod(NAME);
  }

  private static Quantity bound(Interval value, Accuracy accuracy) {
    return accuracy.judge(value.toQuantity(Guarantee.BOUND).withMethod(NAME), ROUNDED);
  }

  @Override
  public List<Ball> at(double[] points, Budget budget) {
    return Arrays.stream(points).mapToObj(x -> shares[countUpTo(Scalar.of(x))].toBall()).toList();
  }

  @Override
  public Quantity quantile(Scalar level, Accuracy accuracy, Budget budget) {
    Interval near = level.toInterval();
    IntPredicate reaches =
        k -> massOfFirst(k + 1).subtract(level.multiply(massOfFirst(order.length))).signum() >= 0;
    int reaching =
        first(
            k ->
                shares[k + 1].meets(near)
                    ? !hasExactShares || reaches.test(k)
                    : shares[k + 1].lower() > near.upper());
    int last =
        hasExactShares ? reaching : first(k -> shares[k + 1].lower() >= Math.min(1, near.upper()));
    if (reaching < last
        || (!cloud.isWritten()
            && BigDecimal.valueOf(rounded(reaching)).stripTrailingZeros().precision()
                > SHORT_DIGITS)) {
      return bound(around(rounded(reaching)).hull(around(rounded(last))), accuracy);
    }
    Scalar x = cloud.isWritten() ? place(reaching) : Scalar.of(rounded(reaching));
    return x.toQuantity(accuracy).withMethod(NAME);
  }

  @Override
  public RampBounds bounds(int bits, Budget unused) {
    return new RampBounds(
        Ball.of(Math.nextDown(Math.nextDown(rounded(0)))),
        Ball.of(Math.nextUp(rounded(order.length - 1))),
        shares[order.length - 1].width(),
        true,
        this::value);
  }

  /** A point's double is within a unit in the last place of it. */
  private Value value(Ball point, Budget budget) {
    budget.record(LOOKUP_COST);
    Interval x = Interval.of(point);
    int surely = first(k -> Math.nextUp(rounded(k)) > x.lower());
    int perhaps = first(k -> Math.nextDown(rounded(k)) > x.upper());
    Ball ramp = shares[surely].hull(shares[perhaps]).toBall();
    Interval doubtful = shares[perhaps].subtract(shares[surely]);
    Ball near = doubtful.multiply(4 * Math.ulp(x.magnitude()) + x.width()).toBall();
    Ball distance = point.subtract(Ball.of(rounded(0)));
    Ball area = shares[surely].toBall().multiply(distance).subtract(moments[surely].toBall());
    return new Value(ramp, area.widen(near));
  }

  /**
   * Returns the Lᵖ distance to other points or, without p, the largest difference. The difference
   * is constant between neighbours, so this is one pass over both, in balls.
   */
  public Quantity distanceTo(
      AtomRamp other, Optional<Scalar> p, int bits, Accuracy accuracy, Budget budget) {
    // Neighbours far from 0 cancel digits, and a long sum loses some more.
    int precision = 2 * bits + Long.SIZE;
    budget.withCredit().spend((order.length + other.order.length) * STEP_COST * precision);
    Ball own = inverseOfTotal(precision);
    Ball others = other.inverseOfTotal(precision);
    Ball difference = Ball.ZERO;
    Ball sum = Ball.ZERO;
    Ball largest = Ball.ZERO;
    Ball last = Ball.ZERO;
    for (int i = 0, j = 0; i < order.length || j < other.order.length; ) {
      Budget.checkInterrupt();
      boolean isOwn =
          j == other.order.length
              || (i < order.length && compare(cloud, order[i], other.cloud, other.order[j]) <= 0);
      PointCloud next = isOwn ? cloud : other.cloud;
      int point = isOwn ? order[i] : other.order[j];
      Ball x =
          next.isWritten()
              ? place(next, point).toBall(precision).re()
              : around(next.coordinate(point, 0)).toBall().withPrecision(precision);
      sum =
          p.isEmpty()
              ? sum
              : sum.add(RampDistance.raise(difference.abs(), p.get()).multiply(x.subtract(last)));
      last = x;
      for (; i < order.length && compare(cloud, order[i], next, point) <= 0; i++) {
        difference = difference.add(own.multiply(massBall(i, precision)));
      }
      for (;
          j < other.order.length && compare(other.cloud, other.order[j], next, point) <= 0;
          j++) {
        difference = difference.subtract(others.multiply(other.massBall(j, precision)));
      }
      int sign = difference.abs().subtract(largest).certainSign();
      largest =
          sign < 0 ? largest : sign > 0 ? difference.abs() : Ball.hull(largest, difference.abs());
    }
    Ball value = p.isEmpty() ? largest : RampDistance.raise(sum.abs(), Scalar.ONE.divide(p.get()));
    return accuracy.judge(
        value.toQuantity(Guarantee.BOUND).withMethod(NAME),
        ROUNDED + ", or are too close together for their distance from 0");
  }
}
