package org.iterum.expectations;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.iterum.api.Capability;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Names;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.Presets;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Exact;
import org.iterum.core.pressure.Hypothesis;
import org.iterum.core.pressure.MoranSum;
import org.iterum.core.pressure.Notion;
import org.iterum.core.pressure.Pressure;

/**
 * The string-generated Cantor set Cₙ(P) with its natural measure (Borwein–Rose, Definition 1.3):
 * the points of [0, 1]ⁿ whose k-th ternary digits hold at most Pₖ ones, with P repeated. Immutable.
 *
 * <p>Each digit of the string is one stage, so the cost grows with its length and not with the
 * number of maps of Proposition 1.5, which is exponential in that.
 */
@Capability("a string-generated Cantor set")
public final class StringCantorSet implements StagedAffine {
  private static final int MAX_DIMENSION = 8;
  private static final int MAX_LENGTH = 1000;

  private final int dimension;
  private final List<Integer> digits;
  private final List<AffineIfs> stages;

  private StringCantorSet(int dimension, List<Integer> digits) {
    this.dimension = dimension;
    this.digits = digits;
    Map<Integer, AffineIfs> byDigit = new HashMap<>();
    stages =
        digits.stream()
            .map(
                digit ->
                    byDigit.computeIfAbsent(
                        digit, most -> Presets.grid(dimension, 3, ones -> ones <= most)))
            .toList();
  }

  /**
   * Returns the set in 1 to 8 dimensions, for a string of 1 to 1000 digits from 0 to the dimension.
   */
  public static StringCantorSet of(int dimension, String string) {
    InvalidInputException.requireRange("dimension", dimension, 1, MAX_DIMENSION);
    if (string.isEmpty()
        || string.length() > MAX_LENGTH
        || !string.matches("[0-" + dimension + "]*")) {
      throw InvalidInputException.at(
          "string",
          "string is "
              + Names.quote(string)
              + ", but must be 1 to "
              + MAX_LENGTH
              + " digits from 0 to the dimension, "
              + dimension);
    }
    int period = (string + string).indexOf(string, 1);
    return new StringCantorSet(
        dimension, string.substring(0, period).chars().mapToObj(digit -> digit - '0').toList());
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public List<AffineIfs> stages() {
    return stages;
  }

  /**
   * Returns Σ C(n, j)·2ⁿ⁻ʲ·term(j) over the allowed numbers j of ones; for the term 1 this is
   * (1.5).
   */
  private long overColumns(int digit, IntUnaryOperator term) {
    return IntStream.rangeClosed(0, digit)
        .mapToLong(
            j ->
                (CombinatoricsUtils.binomialCoefficient(dimension, j) << (dimension - j))
                    * term.applyAsInt(j))
        .sum();
  }

  /** Returns the number of maps of Proposition 1.5, for the string's shortest period. */
  public BigInteger mapCount() {
    return digits.stream()
        .map(digit -> BigInteger.valueOf(overColumns(digit, j -> 1)))
        .reduce(BigInteger.ONE, BigInteger::multiply);
  }

  /** Returns the Hausdorff and box dimension, log(map count)/(p·log 3) (Proposition 1.31). */
  public Scalar fractalDimension() {
    if (digits.equals(List.of(dimension))) {
      return Scalar.of(dimension);
    }
    return Expression.parse("log(m)/(p*log(3))")
        .evaluate(
            Map.of(
                "m",
                Scalar.of(Exact.of(mapCount(), BigInteger.ONE)),
                "p",
                Scalar.of(digits.size())));
  }

  /** All maps of a period have one ratio and one weight, and the open cube is an open set. */
  @Override
  public Pressure pressure() {
    MoranSum sum =
        MoranSum.uniform(
            Scalar.of(Exact.of(mapCount(), BigInteger.ONE)),
            Scalar.of(Exact.of(1, 3).pow(digits.size())));
    return Pressure.of(List.of(Notion.values()), dimension, sum, Hypothesis.proved());
  }

  /** Returns B(2) by the closed form (1.11). */
  public Exact meanSquareNorm() {
    Exact ninth = Exact.of(1, 9);
    Exact sum = Exact.ZERO;
    for (int k = digits.size() - 1; k >= 0; k--) {
      sum =
          sum.add(
                  Exact.of(
                      overColumns(digits.get(k), j -> dimension - j),
                      overColumns(digits.get(k), j -> 1)))
              .multiply(ninth);
    }
    return Exact.of(dimension, 4).add(sum.divide(Exact.ONE.subtract(ninth.pow(digits.size()))));
  }

  /** Returns Δ(2) by the closed form (1.12). */
  public Exact meanSquareSeparation() {
    return meanSquareNorm().multiply(Exact.of(2)).subtract(Exact.of(dimension, 2));
  }

  /**
   * Returns the system of Proposition 1.5, with a map for each period's worth of digits.
   *
   * @throws LimitExceededException if that has too many maps
   */
  public AffineIfs toAffine() {
    if (mapCount().compareTo(BigInteger.valueOf(AffineIfs.MAX_MAPS)) > 0) {
      throw new LimitExceededException(
          "the system has "
              + Names.quote(mapCount().toString())
              + " maps; the limit is "
              + AffineIfs.MAX_MAPS);
    }
    return oneList();
  }
}
