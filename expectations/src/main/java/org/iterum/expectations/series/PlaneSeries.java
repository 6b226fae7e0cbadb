package org.iterum.expectations.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.iterum.core.number.Ball;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Log2;

/**
 * The double series of {@link PlaneField}, by diagonals: terms (k + d, k) and (k, k + d) together
 * are twice a real part, so the sum is Re Σ zᵈ·P_d(|z|²), in nested Horner schemes. Each scheme
 * starts with a radius that matches its place, which keeps the numbers of high terms short.
 */
final class PlaneSeries implements FarField.Series {
  /** The polynomials P_d for one part, real or imaginary, of the result. An empty one is zero. */
  private record Diagonals(List<List<Ball>> re, List<List<Ball>> im) {}

  private final Diagonals real;
  private final Optional<Diagonals> imaginary;

  /** What the moments' errors add at each degree, before the factor |z|ⁿ. */
  private final double[] log2Errors;

  PlaneSeries(
      PlaneTable moments,
      List<ComplexBall> binomials,
      IntUnaryOperator places,
      SeriesExponent exponent) {
    real = diagonals(moments, binomials, places, ComplexBall::re);
    imaginary =
        exponent.isReal
            ? Optional.empty()
            : Optional.of(diagonals(moments, binomials, places, ComplexBall::im));
    double[] coefficients = exponent.log2Coefficients(moments.order());
    log2Errors =
        IntStream.rangeClosed(0, moments.order())
            .mapToDouble(n -> coefficients[n] + moments.log2Error(n))
            .toArray();
  }

  private static Diagonals diagonals(
      PlaneTable moments,
      List<ComplexBall> binomials,
      IntUnaryOperator places,
      Function<ComplexBall, Ball> part) {
    Diagonals all = new Diagonals(new ArrayList<>(), new ArrayList<>());
    for (int d = 0; d <= moments.order(); d++) {
      List<ComplexBall> terms = new ArrayList<>();
      for (int k = 0; d + 2 * k <= moments.order(); k++) {
        int precision = places.applyAsInt(d + 2 * k) + d / 2 + 32;
        ComplexBall moment = moments.get(d + k, k);
        if (!moment.isZero()) {
          ComplexBall factor =
              binomials.get(d + k).toBall(precision).multiply(binomials.get(k).toBall(precision));
          moment = moment.multiply(part.apply(factor)).scaleByTwo(d == 0 ? 0 : 1);
        }
        terms.add(moment);
      }
      all.re().add(unlessZero(terms.stream().map(ComplexBall::re).toList()));
      all.im().add(unlessZero(terms.stream().map(ComplexBall::im).toList()));
    }
    return all;
  }

  private static List<Ball> unlessZero(List<Ball> terms) {
    return terms.stream().allMatch(Ball::isZero) ? List.of() : terms;
  }

  @Override
  public ComplexBall sum(List<Ball> inverted, int degree, int places) {
    ComplexBall z = ComplexBall.of(inverted.get(0), inverted.get(1).negate());
    double log2Z = z.log2Magnitude();
    Ball error =
        ErrorLogs.toBall(
            IntStream.rangeClosed(0, degree)
                    .mapToDouble(n -> log2Errors[n] + n * log2Z)
                    .max()
                    .orElseThrow()
                + Log2.of(degree + 1));
    return ComplexBall.of(
        sum(real, z, degree, places).widen(error),
        imaginary.map(part -> sum(part, z, degree, places).widen(error)).orElse(Ball.ZERO));
  }

  private static Ball sum(Diagonals diagonals, ComplexBall z, int degree, int places) {
    Ball square = z.norm();
    double log2Z = z.log2Magnitude();
    ComplexBall sum = ComplexBall.ZERO;
    for (int d = degree; d >= 0; d--) {
      int last = (degree - d) / 2;
      // A complex product widens a rectangle by up to half a bit.
      Ball start = Ball.error(-places - Log2.of(degree + 1) - d * (log2Z + 0.5) - 2 * last * log2Z);
      sum =
          sum.multiply(z)
              .add(
                  ComplexBall.of(
                      horner(diagonals.re().get(d), last, square, start),
                      horner(diagonals.im().get(d), last, square, start)));
    }
    return sum.re();
  }

  private static Ball horner(List<Ball> coefficients, int last, Ball x, Ball start) {
    if (coefficients.isEmpty()) {
      return Ball.ZERO;
    }
    Ball sum = coefficients.get(last).add(start);
    for (int k = last - 1; k >= 0; k--) {
      sum = sum.multiply(x).add(coefficients.get(k));
    }
    return sum;
  }
}
