package org.iterum.expectations.codespace;

import java.math.BigInteger;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.iterum.api.Accuracy;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.sampling.Integrand;

/** The addresses of an affine system's points (Borwein–Rose §1.5). Immutable. */
public final class CodeSpace {
  private final AffineIfs system;

  private CodeSpace(AffineIfs system) {
    this.system = system;
  }

  /** Returns the code space of a system that has an attractor. */
  public static CodeSpace of(AffineIfs system) {
    if (!system.isBounded()) {
      throw new InvalidInputException(
          "the system contracts only on average, so not every address names a point");
    }
    return new CodeSpace(system);
  }

  /** Returns the number of letters. */
  public int maps() {
    return system.maps().size();
  }

  /**
   * Returns the coordinates of the point of an address (Theorem 1.23), exactly if the maps are
   * exact. A finite address names a cell: then the errors cover all of it.
   */
  public List<Quantity> point(Address address, Accuracy accuracy) {
    return new AddressedPoint(system, address, accuracy, Budget.ofSeconds(Budget.DEFAULT_SECONDS))
        .coordinates();
  }

  /**
   * Returns the distance of Definition 1.21: Σ |ωₖ − σₖ|/bᵏ, where b is the number of maps plus 2
   * for two infinite addresses, and plus 1 for two finite ones of the same length.
   */
  public Exact distance(Address first, Address second) {
    if (first.isFinite() != second.isFinite()
        || (first.isFinite() && first.prefix().size() != second.prefix().size())) {
      throw new InvalidInputException(
          "the addresses must both be infinite, or finite and of one length");
    }
    int lead = Math.max(first.prefix().size(), second.prefix().size());
    int period = ArithmeticUtils.lcm(first.period().size(), second.period().size());
    if (period > Address.MAX_LENGTH) {
      throw new InvalidInputException(
          "the common period is " + period + "; the limit is " + Address.MAX_LENGTH);
    }
    BigInteger base = BigInteger.valueOf(maps() + (first.isFinite() ? 1L : 2L));
    BiFunction<Integer, Integer, BigInteger> digits =
        (from, to) ->
            IntStream.range(from, to)
                .mapToObj(k -> BigInteger.valueOf(Math.abs(first.letter(k) - second.letter(k))))
                .reduce(BigInteger.ZERO, (sum, digit) -> sum.multiply(base).add(digit));
    Exact tail =
        period == 0
            ? Exact.ZERO
            : Exact.of(
                digits.apply(lead, lead + period), base.pow(period).subtract(BigInteger.ONE));
    return Exact.of(digits.apply(0, lead), BigInteger.ONE)
        .add(tail)
        .divide(Exact.of(base.pow(lead), BigInteger.ONE));
  }

  /**
   * Returns the addresses of a point (Definition 1.24); none if it is not on the attractor.
   *
   * @param length how many letters to give where the whole addresses cannot be found
   */
  public Addresses addresses(List<Scalar> point, int length) {
    InvalidInputException.requireRange("length", length, 1, Address.MAX_LENGTH);
    Integrand.requirePoint("at", point, system.dimension());
    return new AddressSearch(system, point, Budget.ofSeconds(Budget.NUMERICAL_SECONDS))
        .find(length);
  }
}
