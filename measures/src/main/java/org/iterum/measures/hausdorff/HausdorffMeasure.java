package org.iterum.measures.hausdorff;

import java.util.List;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.system.Verdict;

/**
 * The Hausdorff measure of an attractor in its own dimension α.
 *
 * @param maxDensity the upper density μ(I)/|I|^α of the conformal probability measure, for the set
 *     scaled to diameter 1
 * @param relative its reciprocal: the measure of that scaled set
 * @param interval the ends of an interval whose density is within the error of the greatest; for
 *     nonlinear maps, of one whose images approach it. Empty if no interval attains it
 */
public record HausdorffMeasure(
    Quantity measure, Quantity maxDensity, Quantity relative, List<Quantity> interval) {
  private static final String UNATTAINED =
      "no interval attains the greatest density; ever shorter ones, across a point where two"
          + " islands touch, approach it";

  /**
   * Returns the measure of the attractor of a system whose islands at most touch. Weights play no
   * part.
   */
  public static HausdorffMeasure of(LineMeasure source, Accuracy accuracy, Budget budget) {
    IntervalIfs system = source.system();
    if (system.isSolid()) {
      Quantity one = system.ifContactsHold(Quantity.exact(1));
      Quantity length =
          system
              .linear()
              .map(linear -> linear.to().subtract(linear.from()).toQuantity(accuracy))
              .orElseGet(() -> nonlinearLength(system, accuracy));
      return new HausdorffMeasure(
          system.ifContactsHold(length.withMethod("formula")),
          one,
          one,
          List.of(rounded(system.from(), system), rounded(system.to(), system)));
    }
    system.requireNoOverlap("Hausdorff measure needs");
    return system.linear().isPresent()
        ? new IslandPairs(system, accuracy, budget).measure()
        : new UpperDensitySearch(source, accuracy, budget).measure();
  }

  private static Quantity nonlinearLength(IntervalIfs system, Accuracy accuracy) {
    return accuracy.judge(
        rounded(system.length(), system), "the ends are found in double precision");
  }

  static Quantity rounded(double x, IntervalIfs system) {
    return Quantity.of(x, 2 * system.rounding(), Guarantee.ESTIMATE);
  }

  /** Returns the result of a search, with the reason why it may have stopped short. */
  static HausdorffMeasure of(
      Ball density,
      Ball scale,
      Guarantee guarantee,
      List<Quantity> interval,
      String method,
      Accuracy accuracy,
      String reason) {
    Quantity found = scale.divide(density).toQuantity(guarantee).withMethod(method);
    Quantity measure = interval.isEmpty() ? found.withWarning(UNATTAINED) : found;
    return new HausdorffMeasure(
        Verdict.judge(accuracy, measure, 2 * measure.doubleValue(), reason),
        density.toQuantity(guarantee),
        Ball.ONE.divide(density).toQuantity(guarantee),
        interval);
  }
}
