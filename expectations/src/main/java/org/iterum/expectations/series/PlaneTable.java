package org.iterum.expectations.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.core.number.Ball;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Log2;
import org.iterum.core.number.Powers;
import org.iterum.core.number.ProductSum;

/**
 * The moments E[wʲw̄ᵏ] of a measure in the plane up to a total degree, as exact numbers with one
 * error for each degree. Parts that are within the error of zero are stored as zero.
 */
final class PlaneTable {
  /** Entry [n][k] is for j = n − k ≥ k. */
  private final ComplexBall[][] byDegree;

  private final double[] log2Errors;

  PlaneTable(ComplexBall[][] moments, double[] log2Errors) {
    byDegree = new ComplexBall[moments.length][];
    this.log2Errors = new double[moments.length];
    for (int n = 0; n < moments.length; n++) {
      double error = log2Errors[n];
      byDegree[n] =
          Arrays.stream(moments[n])
              .map(
                  moment ->
                      ComplexBall.of(
                          significant(moment.re(), error), significant(moment.im(), error)))
              .toArray(ComplexBall[]::new);
      this.log2Errors[n] = error + 2;
    }
  }

  private PlaneTable(PlaneTable whole, int order) {
    byDegree = Arrays.copyOf(whole.byDegree, order + 1);
    log2Errors = whole.log2Errors;
  }

  /** Returns the moments up to a lower degree. */
  PlaneTable upTo(int degree) {
    return new PlaneTable(this, degree);
  }

  private static Ball significant(Ball part, double log2Error) {
    return part.midpoint().log2Magnitude() <= log2Error ? Ball.ZERO : part.midpoint();
  }

  int order() {
    return byDegree.length - 1;
  }

  ComplexBall get(int j, int k) {
    return j >= k ? byDegree[j + k][k] : byDegree[j + k][j].conjugate();
  }

  /** Bounds the modulus of the error of the moments of a degree. */
  double log2Error(int degree) {
    return log2Errors[degree];
  }

  /** Returns the share of the real and imaginary parts of the highest degrees that are not zero. */
  double density() {
    return Arrays.stream(byDegree, order() / 2, order() + 1)
        .flatMap(Arrays::stream)
        .mapToDouble(moment -> (moment.re().isZero() ? 0 : 0.5) + (moment.im().isZero() ? 0 : 0.5))
        .average()
        .orElse(1);
  }

  /**
   * Returns the moments of w − Lw′, for independent w and w′ with these moments and a similarity L
   * of ratio |a| at most {@link Shapes#LARGEST_EQUAL_RATIO}. The exponential generating functions
   * multiply, in O(N⁴) operations.
   *
   * @param bits the accuracy wanted at each degree, relative to 2ⁿ
   */
  PlaneTable difference(List<List<ComplexBall>> matrix, IntUnaryOperator bits, Context context) {
    ComplexBall a = PlaneMoments.multiplier(matrix);
    boolean mirrored = PlaneMoments.isMirrored(matrix);
    int precision = bits.applyAsInt(0) + 32;
    List<Ball> factorials = new ArrayList<>(List.of(Ball.ONE.withPrecision(precision)));
    for (int n = 1; n <= order(); n++) {
      factorials.add(factorials.get(n - 1).multiply(Ball.of(n)));
    }
    List<ComplexBall> powers = Powers.upTo(a.negate().toBall(precision), order());
    ComplexBall[][] first =
        square((j, k) -> get(j, k).divide(factorials.get(j).multiply(factorials.get(k))));
    ComplexBall[][] second =
        square(
            (j, k) ->
                (mirrored ? first[k][j] : first[j][k])
                    .multiply(powers.get(j).multiply(powers.get(k).conjugate())));
    List<ComplexBall[]> moments = new ArrayList<>();
    context.executeLocally(
        "pair moments",
        order() + 1,
        n ->
            IntStream.rangeClosed(0, n / 2)
                .mapToObj(
                    k -> {
                      Ball scale = factorials.get(n - k).multiply(factorials.get(k));
                      return convolution(
                              first,
                              second,
                              n - k,
                              k,
                              n - bits.applyAsInt(n) - scale.log2Magnitude())
                          .multiply(scale);
                    })
                .toArray(ComplexBall[]::new),
        moments::add);
    double[] errors = new double[order() + 1];
    // The binomials of a degree sum to (1 + |a|)ⁿ, and a product of two moments is off by 2e + e².
    double log2Reach = Ball.ONE.add(Ball.of(Shapes.LARGEST_EQUAL_RATIO)).log2Magnitude();
    Arrays.setAll(
        errors,
        n ->
            ErrorLogs.sum(
                n * log2Reach + ErrorLogs.sum(1 + log2Errors[n], 2 * log2Errors[n]),
                Arrays.stream(moments.get(n))
                    .mapToDouble(moment -> moment.radius().log2Magnitude())
                    .max()
                    .orElseThrow()));
    return new PlaneTable(moments.toArray(ComplexBall[][]::new), errors);
  }

  private ComplexBall[][] square(BiFunction<Integer, Integer, ComplexBall> entry) {
    return IntStream.rangeClosed(0, order())
        .mapToObj(
            j ->
                IntStream.rangeClosed(0, order() - j)
                    .mapToObj(k -> get(j, k).isZero() ? ComplexBall.ZERO : entry.apply(j, k))
                    .toArray(ComplexBall[]::new))
        .toArray(ComplexBall[][]::new);
  }

  private static ComplexBall convolution(
      ComplexBall[][] first, ComplexBall[][] second, int j, int k, double log2Error) {
    ProductSum re = new ProductSum(log2Error - Log2.of(8.0 * (j + 1) * (k + 1)));
    ProductSum im = new ProductSum(log2Error - Log2.of(8.0 * (j + 1) * (k + 1)));
    for (int p = 0; p <= j; p++) {
      for (int q = 0; q <= k; q++) {
        ComplexBall x = first[p][q];
        ComplexBall y = second[j - p][k - q];
        re.add(x.re(), y.re());
        re.subtract(x.im(), y.im());
        im.add(x.re(), y.im());
        im.add(x.im(), y.re());
      }
    }
    return ComplexBall.of(re.toBall(), im.toBall());
  }
}
