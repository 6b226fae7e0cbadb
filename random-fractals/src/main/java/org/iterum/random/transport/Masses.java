package org.iterum.random.transport;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Rounding;
import org.iterum.core.points.PointCloud;

/**
 * The masses of two clouds as integers with one total.
 *
 * @param rounding a bound on the share of the total that the conversion has misplaced
 */
record Masses(WideIntegers from, WideIntegers to, double rounding) {
  private static final int GUARD_BITS = 200;

  /** On each side, a share is off by an ulp of its mass and half an ulp of the quotient. */
  private static final double SHARES = 4 * Rounding.UNIT;

  /** Each of two wide integers takes three roundings to a double, and their quotient one. */
  private static final double UPWARD = Rounding.slack(7);

  /** Converts quickly, and misplaces as much as the doubles' own rounding. */
  static Masses nearest(PointCloud from, PointCloud to) {
    return balanced(shares(from), shares(to), SHARES);
  }

  /** Takes the masses as they were written, or as the shortest decimals of their doubles. */
  static Masses asWritten(PointCloud from, PointCloud to) {
    List<BigInteger> first = integers(from);
    List<BigInteger> second = integers(to);
    BigInteger total = lcm(sum(first), sum(second));
    boolean fits = total.bitLength() < WideIntegers.BITS;
    BigInteger scale = fits ? total : BigInteger.ONE.shiftLeft(WideIntegers.BITS - 1);
    return balanced(
        scaled(first, scale),
        scaled(second, scale),
        fits && isRational(from) && isRational(to)
            ? 0
            : Math.scalb(4.0 * (from.size() + to.size()), -WideIntegers.BITS));
  }

  private static WideIntegers shares(PointCloud cloud) {
    WideIntegers shares = new WideIntegers(cloud.size());
    for (int i = 0; i < cloud.size(); i++) {
      shares.set(i, cloud.mass(i) / cloud.totalMass() * 0x1p120);
    }
    return shares;
  }

  private static boolean isRational(PointCloud cloud) {
    return !cloud.isWritten()
        || cloud.atoms().stream()
            .allMatch(atom -> atom.mass().exact().filter(Exact::isRational).isPresent());
  }

  /** Returns coprime integers in the proportions of the masses. */
  private static List<BigInteger> integers(PointCloud cloud) {
    List<BigInteger> integers;
    if (!cloud.isWritten()) {
      List<BigDecimal> decimals =
          IntStream.range(0, cloud.size())
              .mapToObj(i -> BigDecimal.valueOf(cloud.mass(i)))
              .toList();
      int places = decimals.stream().mapToInt(BigDecimal::scale).max().orElseThrow();
      integers = decimals.stream().map(mass -> mass.setScale(places).unscaledValue()).toList();
    } else if (isRational(cloud)) {
      List<Exact> fractions =
          cloud.atoms().stream().map(atom -> atom.mass().exact().orElseThrow()).toList();
      BigInteger common =
          fractions.stream().map(Exact::denominator).reduce(BigInteger.ONE, Masses::lcm);
      Exact scale = Exact.of(common, BigInteger.ONE);
      integers =
          fractions.stream().map(mass -> mass.multiply(scale).toInteger().orElseThrow()).toList();
    } else {
      int places = GUARD_BITS - Math.getExponent(cloud.totalMass());
      integers =
          cloud.atoms().stream()
              .map(atom -> atom.mass().toBall(2 * GUARD_BITS).re().toFixedPoint(places))
              .toList();
    }
    BigInteger common = integers.stream().reduce(BigInteger.ZERO, BigInteger::gcd);
    return integers.stream().map(mass -> mass.divide(common)).toList();
  }

  private static BigInteger sum(List<BigInteger> terms) {
    return terms.stream().reduce(BigInteger.ZERO, BigInteger::add);
  }

  private static BigInteger lcm(BigInteger a, BigInteger b) {
    Budget.checkInterrupt();
    return a.divide(a.gcd(b)).multiply(b);
  }

  private static WideIntegers scaled(List<BigInteger> masses, BigInteger total) {
    BigInteger sum = sum(masses);
    WideIntegers amounts = new WideIntegers(masses.size());
    for (int i = 0; i < masses.size(); i++) {
      Budget.checkInterrupt();
      amounts.set(i, masses.get(i).multiply(total).divide(sum));
    }
    return amounts;
  }

  /** The heaviest source makes up for what rounding has left between the totals. */
  private static Masses balanced(WideIntegers from, WideIntegers to, double rounding) {
    int heaviest = 0;
    for (int i = 1; i < from.size(); i++) {
      heaviest = from.isLess(heaviest, from, i) ? i : heaviest;
    }
    WideIntegers total = from.total();
    WideIntegers wanted = to.total();
    from.add(heaviest, wanted, 0);
    from.subtract(heaviest, total, 0);
    WideIntegers moved = total.isLess(0, wanted, 0) ? wanted.copy() : total.copy();
    moved.subtract(0, total.isLess(0, wanted, 0) ? total : wanted, 0);
    return new Masses(
        from, to, Rounding.sumUp(rounding, moved.doubleValue(0) / wanted.doubleValue(0) * UPWARD));
  }
}
