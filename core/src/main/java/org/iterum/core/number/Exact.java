package org.iterum.core.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.iterum.api.Accuracy;
import org.iterum.api.Internal;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * A number in the field that square roots generate over the rationals: (Σ aₖ√k)/d, with integers aₖ
 * and square-free k. Negative k give complex numbers. Immutable; equal numbers are equal objects.
 *
 * <p>Each independent root can double the number of terms. So that no one operation takes minutes,
 * a product or quotient of numbers with hundreds of them throws a {@link LimitExceededException}.
 */
public final class Exact implements Numeric<Exact> {
  /** Zero. */
  public static final Exact ZERO = of(0);

  /** One. */
  public static final Exact ONE = of(1);

  /** The imaginary unit. */
  public static final Exact I = root(BigInteger.ONE.negate(), BigInteger.ONE, BigInteger.ONE);

  private static final int SHOWN_DIGITS = 30;

  /** The coefficient of each radicand; none is zero. */
  private final SortedMap<BigInteger, BigInteger> terms;

  private final BigInteger denominator;

  /**
   * Most numbers are fractions of 30-bit integers, which longs can add and multiply; else 0 and 0.
   */
  private final int shortNumerator;

  private final int shortDenominator;

  private Exact(SortedMap<BigInteger, BigInteger> terms, BigInteger denominator) {
    this.terms = terms;
    this.denominator = denominator;
    boolean isShort =
        isRational() && denominator.bitLength() <= 30 && numerator().bitLength() <= 30;
    shortNumerator = isShort ? numerator().intValue() : 0;
    shortDenominator = isShort ? denominator.intValue() : 0;
  }

  /** Returns the least positive d in the form (Σ aₖ√k)/d. */
  public BigInteger denominator() {
    return denominator;
  }

  /** Returns an integer. */
  public static Exact of(long value) {
    return of(value, 1);
  }

  /** Returns a fraction. */
  public static Exact of(long numerator, long denominator) {
    if (denominator <= 0 || numerator == Long.MIN_VALUE) {
      return of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
    }
    long common = Integers.gcd(Math.abs(numerator), denominator);
    SortedMap<BigInteger, BigInteger> terms = new TreeMap<>();
    if (numerator != 0) {
      terms.put(BigInteger.ONE, BigInteger.valueOf(numerator / common));
    }
    return new Exact(terms, BigInteger.valueOf(denominator / common));
  }

  /** Returns a fraction. */
  public static Exact of(BigInteger numerator, BigInteger denominator) {
    if (denominator.signum() == 0) {
      throw new ArithmeticException("division by zero");
    }
    return root(BigInteger.ONE, numerator, denominator);
  }

  /** Returns the value of a decimal. */
  public static Exact of(BigDecimal value) {
    return value.scale() <= 0
        ? of(value.toBigIntegerExact(), BigInteger.ONE)
        : of(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
  }

  private static Exact root(BigInteger radicand, BigInteger numerator, BigInteger denominator) {
    SortedMap<BigInteger, BigInteger> terms = new TreeMap<>();
    terms.put(radicand, numerator);
    return inLowestTerms(terms, denominator);
  }

  private static Exact inLowestTerms(
      SortedMap<BigInteger, BigInteger> terms, BigInteger denominator) {
    terms.values().removeIf(coefficient -> coefficient.signum() == 0);
    BigInteger common = denominator.abs();
    for (BigInteger coefficient : terms.values()) {
      common = Integers.gcd(common, coefficient);
    }
    BigInteger divisor = denominator.signum() < 0 ? common.negate() : common;
    if (divisor.equals(BigInteger.ONE)) {
      return new Exact(terms, denominator);
    }
    terms.replaceAll((radicand, coefficient) -> coefficient.divide(divisor));
    return new Exact(terms, denominator.divide(divisor));
  }

  @Override
  public Exact add(Exact other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    return bothShort(other)
        ? of(
            (long) shortNumerator * other.shortDenominator
                + (long) other.shortNumerator * shortDenominator,
            (long) shortDenominator * other.shortDenominator)
        : unreducedSum(other).reduced();
  }

  @Override
  public Exact subtract(Exact other) {
    return add(other.negate());
  }

  @Override
  public Exact multiply(Exact other) {
    if (isZero() || other.isZero()) {
      return ZERO;
    }
    return bothShort(other)
        ? of(
            (long) shortNumerator * other.shortNumerator,
            (long) shortDenominator * other.shortDenominator)
        : unreducedProduct(other).reduced();
  }

  private boolean bothShort(Exact other) {
    return shortDenominator != 0 && other.shortDenominator != 0;
  }

  /** Returns the sign of the real part of this number minus the other. */
  public int compareReal(Exact other) {
    return bothShort(other)
        ? Long.compare(
            (long) shortNumerator * other.shortDenominator,
            (long) other.shortNumerator * shortDenominator)
        : subtract(other).signum();
  }

  /** Reduces once, at the end: that is where the time goes. */
  @Override
  @Internal
  public Exact addProducts(List<Exact> left, List<Exact> right) {
    Exact sum = this;
    for (int i = 0; i < left.size(); i++) {
      sum = sum.unreducedSum(left.get(i).unreducedProduct(right.get(i)));
    }
    return left.isEmpty() ? this : sum.reduced();
  }

  /** Reduces a fresh sum or product, whose terms nothing else holds. */
  private Exact reduced() {
    return inLowestTerms(terms, denominator);
  }

  private Exact unreducedSum(Exact other) {
    BigInteger common = Integers.gcd(denominator, other.denominator);
    BigInteger mine = other.denominator.divide(common);
    BigInteger theirs = denominator.divide(common);
    SortedMap<BigInteger, BigInteger> sum = new TreeMap<>();
    terms.forEach((radicand, coefficient) -> sum.put(radicand, coefficient.multiply(mine)));
    other.terms.forEach(
        (radicand, coefficient) ->
            sum.merge(radicand, coefficient.multiply(theirs), BigInteger::add));
    return new Exact(sum, denominator.multiply(mine));
  }

  private Exact unreducedProduct(Exact other) {
    Radicands.requireProduct(terms.size(), other.terms.size());
    SortedMap<BigInteger, BigInteger> product = new TreeMap<>();
    terms.forEach(
        (j, a) ->
            other.terms.forEach(
                (k, b) -> {
                  BigInteger common = Integers.gcd(j, k);
                  BigInteger outside = j.signum() < 0 && k.signum() < 0 ? common.negate() : common;
                  product.merge(
                      j.multiply(k).divide(common.multiply(common)),
                      a.multiply(b).multiply(outside),
                      BigInteger::add);
                }));
    return new Exact(product, denominator.multiply(other.denominator));
  }

  /** Clears one root after another from the divisor, by its conjugate in that root. */
  @Override
  public Exact divide(Exact other) {
    if (other.isRational()) {
      return multiply(of(/* numerator= */ other.denominator, /* denominator= */ other.numerator()));
    }
    Radicands.requireDivisor(other.terms.keySet());
    Exact conjugate = other.isReal() ? other.flipOneRoot() : other.conjugate();
    return multiply(conjugate).divide(other.multiply(conjugate));
  }

  private Exact flipOneRoot() {
    BigInteger root = Radicands.separatingFactor(terms.keySet());
    return flip(radicand -> radicand.mod(root).signum() == 0);
  }

  private Exact flip(Predicate<BigInteger> which) {
    SortedMap<BigInteger, BigInteger> flipped = new TreeMap<>(terms);
    flipped.replaceAll(
        (radicand, coefficient) -> which.test(radicand) ? coefficient.negate() : coefficient);
    return new Exact(flipped, denominator);
  }

  @Override
  public Exact negate() {
    return shortDenominator != 0 ? of(-shortNumerator, shortDenominator) : flip(radicand -> true);
  }

  @Override
  public Exact conjugate() {
    return flip(radicand -> radicand.signum() < 0);
  }

  @Override
  public Exact pow(int exponent) {
    return Powers.of(this, exponent);
  }

  @Override
  @Internal
  public Exact constant(Exact value) {
    return value;
  }

  @Override
  public Exact realPart() {
    return inLowestTerms(new TreeMap<>(terms.tailMap(BigInteger.ZERO)), denominator);
  }

  /** Returns the imaginary part. */
  public Exact imaginaryPart() {
    SortedMap<BigInteger, BigInteger> part = new TreeMap<>();
    terms
        .headMap(BigInteger.ZERO)
        .forEach((radicand, coefficient) -> part.put(radicand.negate(), coefficient));
    return inLowestTerms(part, denominator);
  }

  /** Returns the square root of a rational, unless it is too hard to factor or not rational. */
  public Optional<Exact> sqrt() {
    if (!isRational()) {
      return Optional.empty();
    }
    BigInteger product = numerator().multiply(denominator);
    return isZero()
        ? Optional.of(this)
        : Integers.rootOfSquarePart(product.abs())
            .map(outside -> root(product.divide(outside.multiply(outside)), outside, denominator));
  }

  @Override
  public boolean isZero() {
    return terms.isEmpty();
  }

  /** Returns whether the imaginary part is zero. */
  public boolean isReal() {
    return isZero() || terms.firstKey().signum() > 0;
  }

  /** Returns whether this is a fraction of integers. */
  public boolean isRational() {
    return isZero() || (terms.size() == 1 && terms.containsKey(BigInteger.ONE));
  }

  /** Returns this number if it is an integer. */
  public Optional<BigInteger> toInteger() {
    return isRational() && denominator.equals(BigInteger.ONE)
        ? Optional.of(numerator())
        : Optional.empty();
  }

  /** Returns this number if it is an integer of at most 30 bits. */
  public Optional<Integer> toInt() {
    return toInteger().filter(value -> value.bitLength() <= 30).map(BigInteger::intValue);
  }

  /** Returns this number if it is a terminating decimal. */
  public Optional<BigDecimal> toDecimal() {
    boolean terminates =
        isRational()
            && BigInteger.TEN
                    .modPow(BigInteger.valueOf(denominator.bitLength()), denominator)
                    .signum()
                == 0;
    return terminates
        ? Optional.of(new BigDecimal(numerator()).divide(new BigDecimal(denominator)))
        : Optional.empty();
  }

  private BigInteger numerator() {
    return terms.getOrDefault(BigInteger.ONE, BigInteger.ZERO);
  }

  /** Returns the sign of the real part. */
  public int signum() {
    if (shortDenominator != 0) {
      return Integer.signum(shortNumerator);
    }
    Exact real = isReal() ? this : realPart();
    return real.isRational() ? real.numerator().signum() : real.toBall(0).re().certainSign();
  }

  /** Returns the largest integer that does not exceed the real part. */
  public Exact floor() {
    Exact guess = of(toBall(bitLength() + 64).re().toFixedPoint(0), BigInteger.ONE);
    Exact rest = subtract(guess);
    if (rest.signum() < 0) {
      return guess.subtract(ONE);
    }
    return rest.subtract(ONE).signum() < 0 ? guess : guess.add(ONE);
  }

  @Override
  @Internal
  public int bitLength() {
    int bits = denominator.bitLength();
    for (BigInteger coefficient : terms.values()) {
      bits += coefficient.bitLength();
    }
    return bits;
  }

  int termCount() {
    return terms.size();
  }

  /** Returns a ball whose two parts are each accurate to about {@code precision} bits. */
  @Override
  public ComplexBall toBall(int precision) {
    if (isRational() && denominator.equals(BigInteger.ONE)) {
      return ComplexBall.of(Ball.of(numerator(), 0, precision));
    }
    return ComplexBall.of(
        realBall(terms.tailMap(BigInteger.ZERO), precision),
        realBall(terms.headMap(BigInteger.ZERO), precision));
  }

  private Ball realBall(SortedMap<BigInteger, BigInteger> part, int precision) {
    // Roots of distinct square-free integers are independent, so cancellation always ends.
    int wanted = Math.max(precision, 64);
    for (int working = wanted + 32; ; working *= 2) {
      Ball sum = Ball.ZERO;
      for (Map.Entry<BigInteger, BigInteger> term : part.entrySet()) {
        Ball coefficient = Ball.of(term.getValue(), 0, working);
        BigInteger radicand = term.getKey().abs();
        sum =
            sum.add(
                radicand.equals(BigInteger.ONE)
                    ? coefficient
                    : coefficient.multiply(Ball.of(radicand, 0, working).sqrt()));
      }
      if (sum.radius().log2Magnitude() <= sum.log2Magnitude() - wanted) {
        return sum.divide(Ball.of(denominator, 0, working)).withPrecision(wanted);
      }
    }
  }

  /** Returns the closed form, with a decimal of 30 digits or as many as {@code accuracy} needs. */
  public Quantity toQuantity(Accuracy accuracy) {
    if (!isReal()) {
      return realPart().toQuantity(accuracy).withImaginary(imaginaryPart().toQuantity(accuracy));
    }
    int leading = isZero() ? 0 : (int) Math.floor(toBall(0).log2Magnitude() * Math.log10(2)) + 1;
    int places = Math.max(SHOWN_DIGITS - leading, accuracy.places() + 1);
    Optional<BigDecimal> whole = toDecimal().filter(decimal -> decimal.scale() <= places);
    if (whole.isPresent()) {
      return Quantity.exact(
          toString(), whole.get().setScale(toInteger().isPresent() ? 0 : places), BigDecimal.ZERO);
    }
    BigDecimal decimal =
        toBall(4 * (leading + places) + 16)
            .re()
            .toBigDecimal()
            .setScale(places, RoundingMode.HALF_EVEN);
    return Quantity.exact(toString(), decimal, BigDecimal.ONE.scaleByPowerOfTen(-places));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Exact that
        && denominator.equals(that.denominator)
        && (bothShort(that) ? shortNumerator == that.shortNumerator : terms.equals(that.terms));
  }

  @Override
  public int hashCode() {
    long hash = denominator.hashCode();
    for (BigInteger coefficient : terms.values()) {
      hash = (hash * 0x9E3779B97F4A7C15L + coefficient.hashCode()) * 0xBF58476D1CE4E5B9L;
    }
    // Vectors on a lattice would collide under a linear hash.
    hash ^= hash >>> 29;
    return Long.hashCode(hash * 0x94D049BB133111EBL);
  }

  /** Returns the closed form in the expression language, such as {@code 1/2 + sqrt(3)/6}. */
  @Override
  public String toString() {
    return isZero()
        ? "0"
        : terms.entrySet().stream()
            .sorted(
                Comparator.comparing(
                        (Map.Entry<BigInteger, BigInteger> term) -> term.getKey().signum() < 0)
                    .thenComparing(term -> term.getKey().abs()))
            .map(term -> termText(term.getKey(), term.getValue()))
            .collect(Collectors.joining(" + "))
            .replace("+ -", "- ");
  }

  private String termText(BigInteger radicand, BigInteger coefficient) {
    BigInteger common = Integers.gcd(coefficient, denominator);
    StringJoiner factors = new StringJoiner("*").setEmptyValue("1");
    if (!coefficient.abs().equals(common)) {
      factors.add(coefficient.abs().divide(common).toString());
    }
    if (radicand.signum() < 0) {
      factors.add("i");
    }
    if (!radicand.abs().equals(BigInteger.ONE)) {
      factors.add("sqrt(" + radicand.abs() + ")");
    }
    return (coefficient.signum() < 0 ? "-" : "")
        + factors
        + (common.equals(denominator) ? "" : "/" + denominator.divide(common));
  }
}
