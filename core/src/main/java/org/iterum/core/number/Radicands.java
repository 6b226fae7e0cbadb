package org.iterum.core.number;

import java.math.BigInteger;
import java.util.Collection;
import java.util.Collections;
import java.util.Set;
import java.util.stream.Collectors;
import org.iterum.api.LimitExceededException;

/** The square-free integers under the roots of an {@link Exact} number, and what they cost. */
final class Radicands {
  /**
   * The reciprocal then has up to 256 terms and takes a second; each further root, ten times as
   * long.
   */
  private static final int MAX_DIVISOR_ROOTS = 8;

  /** Enough for the product of two such reciprocals. */
  private static final long MAX_PAIRS = 1L << (2 * MAX_DIVISOR_ROOTS);

  private Radicands() {}

  /** Returns a factor above 1 that divides each positive radicand or is coprime to it. */
  static BigInteger separatingFactor(Collection<BigInteger> radicands) {
    BigInteger factor = Collections.max(radicands);
    for (BigInteger radicand : radicands) {
      BigInteger common = factor.gcd(radicand);
      factor = common.equals(BigInteger.ONE) ? factor : common;
    }
    return factor;
  }

  static void requireProduct(int firstTerms, int secondTerms) {
    if ((long) firstTerms * secondTerms > MAX_PAIRS) {
      throw tooMany();
    }
  }

  /** Counts the independent roots by Gaussian elimination, in which a square counts as 1. */
  static void requireDivisor(Set<BigInteger> radicands) {
    if (radicands.size() <= MAX_DIVISOR_ROOTS) {
      return;
    }
    Budget.checkInterrupt();
    Set<BigInteger> left = radicands.stream().map(BigInteger::abs).collect(Collectors.toSet());
    for (int roots = 1; !left.equals(Set.of(BigInteger.ONE)); roots++) {
      if (roots > MAX_DIVISOR_ROOTS) {
        throw tooMany();
      }
      BigInteger factor = separatingFactor(left);
      BigInteger pivot = Collections.max(left);
      left =
          left.stream()
              .map(
                  radicand ->
                      radicand.mod(factor).signum() == 0
                          ? radicand.multiply(pivot).divide(radicand.gcd(pivot).pow(2))
                          : radicand)
              .collect(Collectors.toSet());
    }
  }

  private static LimitExceededException tooMany() {
    return new LimitExceededException(
        "exact arithmetic is limited to " + MAX_DIVISOR_ROOTS + " independent square roots");
  }
}
