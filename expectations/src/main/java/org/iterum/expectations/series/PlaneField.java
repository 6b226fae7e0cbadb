package org.iterum.expectations.series;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.iterum.api.Context;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;

/**
 * The far field in the plane, where |1 + zw|ˢ is the product of two binomial series and the mean is
 * Σ C(s/2, j)·C(s/2, k)·zʲz̄ᵏ·E[wʲw̄ᵏ], with z = 1/T.
 */
final class PlaneField implements FarField {
  private static final double MAX_TABLE_BYTES = 1.5e9;
  private static final int PROBE_ORDER = 12;

  private final UnitSystem system;
  private final int maps;
  private final SeriesExponent exponent;

  /** The share of the moments that symmetry leaves. */
  private final double density;

  PlaneField(UnitSystem system, SeriesExponent exponent) {
    this.system = system;
    maps = system.stages().get(0).maps().size();
    this.exponent = exponent;
    density =
        Math.max(
            0.05,
            PlaneMoments.of(system, PROBE_ORDER, degree -> 64 - degree, Context.defaults())
                .density());
  }

  @Override
  public int maxOrder(int bits) {
    int order = 4000;
    while ((maps * 0.2 + 0.1) * order * order * (bits / 3.0 + order + 400) > MAX_TABLE_BYTES) {
      order = order * 9 / 10;
    }
    return order;
  }

  @Override
  public double costOfMoments(int order, int bits) {
    double entries = maps * order * (order + 4.0) / 4;
    return entries
        * (order * (bits / 4.0 + order) * 8e-5 + 70 * Budget.ofProduct(bits / 3.0 + order));
  }

  @Override
  public double costOfPairing(int order, int bits, boolean isPoint) {
    double entries = (order + 2.0) * (order + 2.0) / 4;
    return entries
        * (isPoint ? 4 : 60 + entries * (0.03 + 4.0 / 3 * density * density))
        * Budget.ofProduct(bits / 3.0);
  }

  @Override
  public double costOfSum(int degree, int places) {
    return degree
        * (6 + degree * density * (exponent.isReal ? 0.5 : 1))
        * Budget.ofProduct(places / 2.5);
  }

  @Override
  public Maker prepare(int order, int bits, Context context) {
    IntUnaryOperator places =
        n -> 16 + (int) Math.ceil(Math.max(bits, order + 1) * (1 - n / (order + 1.0)));
    PlaneTable moments = PlaneMoments.of(system, order, places, context);
    List<ComplexBall> binomials = new ArrayList<>(List.of(ComplexBall.ONE));
    ComplexBall half = exponent.half(bits + order + 64);
    for (int n = 0; n < order; n++) {
      binomials.add(
          binomials
              .get(n)
              .multiply(half.subtract(ComplexBall.of(Ball.of(n))))
              .divide(Ball.of(n + 1)));
    }
    return (pairing, degree, threads) -> {
      PlaneTable table =
          pairing.matrix().isEmpty()
              ? moments
              : moments.upTo(degree).difference(pairing.matrix(), places, threads);
      return new PlaneSeries(table, binomials, places, exponent);
    };
  }
}
