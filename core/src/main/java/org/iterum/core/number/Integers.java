package org.iterum.core.number;

import java.math.BigInteger;
import java.util.Optional;

/** The number theory that {@link Exact} needs. */
final class Integers {
  private static final int TRIAL_LIMIT = 2000;

  private Integers() {}

  /** Lehmer's algorithm; BigInteger.gcd, which goes a bit at a time, is many times slower. */
  static BigInteger gcd(BigInteger first, BigInteger second) {
    if (first.bitLength() < 63 && second.bitLength() < 63) {
      return BigInteger.valueOf(gcd(Math.abs(first.longValue()), Math.abs(second.longValue())));
    }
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
    return BigInteger.valueOf(gcd(a.mod(b).longValue(), b.longValue()));
  }

  /** Stein's algorithm, for numbers that are not negative. */
  static long gcd(long first, long second) {
    if (first == 0 || second == 0) {
      return first | second;
    }
    long a = first >> Long.numberOfTrailingZeros(first);
    long b = second;
    while (b != 0) {
      b >>= Long.numberOfTrailingZeros(b);
      long difference = Math.abs(a - b);
      a = Math.min(a, b);
      b = difference;
    }
    return a << Long.numberOfTrailingZeros(first | second);
  }

  private static BigInteger combine(BigInteger a, long p, BigInteger b, long q) {
    return a.multiply(BigInteger.valueOf(p)).add(b.multiply(BigInteger.valueOf(q)));
  }

  /** Returns the largest r whose square divides n > 0, if trial division can prove it. */
  static Optional<BigInteger> rootOfSquarePart(BigInteger n) {
    BigInteger root = BigInteger.ONE;
    BigInteger rest = n;
    long p = 2;
    // Trial division is cheap in longs; a longer number is only searched for small factors.
    for (;
        rest.bitLength() < 63 ? p * p * p <= rest.longValue() : p < TRIAL_LIMIT;
        p += p == 2 ? 1 : 2) {
      for (int count = 1; divides(p, rest); count++) {
        rest = rest.divide(BigInteger.valueOf(p));
        root = count % 2 == 0 ? root.multiply(BigInteger.valueOf(p)) : root;
      }
    }
    // Below p³, a number with no factor under p is a square or has no square factor.
    BigInteger guess =
        Ball.of(rest, 0, rest.bitLength() + 8).sqrt().add(Ball.of(0.5)).toFixedPoint(0);
    if (guess.multiply(guess).equals(rest)) {
      return Optional.of(root.multiply(guess));
    }
    return rest.bitLength() < 63 ? Optional.of(root) : Optional.empty();
  }

  private static boolean divides(long p, BigInteger n) {
    return n.bitLength() < 63 ? n.longValue() % p == 0 : n.mod(BigInteger.valueOf(p)).signum() == 0;
  }
}
