package org.iterum.core.number;

import java.math.BigInteger;
import java.util.Optional;
import org.apache.commons.math3.util.ArithmeticUtils;

/** The number theory that {@link Exact} needs. */
final class Integers {
  private static final int TRIAL_LIMIT = 1 << 20;
  private static final int TRIAL_BITS = 512;

  private Integers() {}

  /** Lehmer's algorithm; BigInteger.gcd, which goes a bit at a time, is many times slower. */
  static BigInteger gcd(BigInteger first, BigInteger second) {
    BigInteger a = first.abs().max(second.abs());
    BigInteger b = first.abs().min(second.abs());
    while (b.bitLength() > 62) {
      int shift = a.bitLength() - 61;
      long x = a.shiftRight(shift).longValue();
      long y = b.shiftRight(shift).longValue();
      long[] m = {1, 0, 0, 1};
      while (y + m[2] != 0 && y + m[3] != 0) {
        long q = (x + m[0]) / (y + m[2]);
        if (q != (x + m[1]) / (y + m[3])) {
          break;
        }
        m = new long[] {m[2], m[3], m[0] - q * m[2], m[1] - q * m[3]};
        long rest = x - q * y;
        x = y;
        y = rest;
      }
      BigInteger next = m[1] == 0 ? a.mod(b) : combine(a, m[2], b, m[3]);
      a = m[1] == 0 ? b : combine(a, m[0], b, m[1]);
      b = next;
    }
    if (b.bitLength() <= 1) {
      return b.signum() == 0 ? a : b;
    }
    return BigInteger.valueOf(ArithmeticUtils.gcd(a.mod(b).longValue(), b.longValue()));
  }

  private static BigInteger combine(BigInteger a, long p, BigInteger b, long q) {
    return a.multiply(BigInteger.valueOf(p)).add(b.multiply(BigInteger.valueOf(q)));
  }

  /** Returns the largest r whose square divides n > 0, if trial division can prove it. */
  static Optional<BigInteger> rootOfSquarePart(BigInteger n) {
    BigInteger root = BigInteger.ONE;
    BigInteger rest = n;
    int limit = n.bitLength() <= TRIAL_BITS ? TRIAL_LIMIT : 100;
    long p = 2;
    for (; p < limit && BigInteger.valueOf(p * p * p).compareTo(rest) <= 0; p += p == 2 ? 1 : 2) {
      BigInteger prime = BigInteger.valueOf(p);
      for (int count = 1; rest.mod(prime).signum() == 0; count++) {
        rest = rest.divide(prime);
        root = count % 2 == 0 ? root.multiply(prime) : root;
      }
    }
    // Below p³, a number with no factor under p is a square or has no square factor.
    BigInteger guess =
        Ball.of(rest, 0, rest.bitLength() + 8).sqrt().add(Ball.of(0.5)).toFixedPoint(0);
    if (guess.multiply(guess).equals(rest)) {
      return Optional.of(root.multiply(guess));
    }
    return p < limit ? Optional.of(root) : Optional.empty();
  }
}
