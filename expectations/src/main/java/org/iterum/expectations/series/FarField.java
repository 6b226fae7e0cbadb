package org.iterum.expectations.series;

import java.util.List;
import org.iterum.api.Context;
import org.iterum.core.number.Ball;
import org.iterum.core.number.ComplexBall;

/**
 * Sums the series of E|T + x − Ly|ˢ/|T|ˢ in the moments of x − Ly. Costs are nominal microseconds.
 */
interface FarField {
  /** The series for one shape. It may be used by many threads. */
  @FunctionalInterface
  interface Series {
    /**
     * Returns the terms up to a degree, with an absolute error of about 2<sup>−places</sup>.
     *
     * @param inverted T/|T|²
     */
    ComplexBall sum(List<Ball> inverted, int degree, int places);
  }

  /** Makes series from moments that are already known. It may be used by many threads. */
  @FunctionalInterface
  interface Maker {
    Series series(Pairing pairing, int order, Context context);
  }

  /** A linear part L, as balls that may cover several shapes; empty for a point. */
  record Pairing(int firstStage, int secondStage, List<List<ComplexBall>> matrix) {}

  /** Returns the highest degree whose tables fit in memory. */
  int maxOrder(int bits);

  double costOfMoments(int order, int bits);

  double costOfPairing(int order, int bits, boolean isPoint);

  double costOfSum(int degree, int places);

  /**
   * Computes the moments.
   *
   * @param bits the accuracy of the moments of degree 0; it may fall to nothing at {@code order}
   */
  Maker prepare(int order, int bits, Context context);
}
