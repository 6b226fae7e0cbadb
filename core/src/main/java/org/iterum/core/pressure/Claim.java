package org.iterum.core.pressure;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Interval;
import org.iterum.core.value.SpectrumPoint;
import org.iterum.core.value.TrackedReal;

/**
 * Decides what the roots of a pressure may be said to be.
 *
 * <p>Let D(q) = τ(q)/(q − 1), where τ is the exponent of Σ μ(B)^q over packings by equal balls that
 * are centred on the support. D falls with q; D(0) is the box dimension, and D(1) the entropy
 * dimension. For conformal maps with the open set condition, D is what the formula gives, at every
 * real q: the open set meets the attractor (Schief), so each cell holds a ball of about its size
 * that gets no other mass. Grid boxes would not do for q below 0, since one may just graze the set.
 *
 * <p>For any maps that contract by at least their ratios, D is at most the formula, since overlaps
 * only gather mass and each ball of a packing holds a cell. For q ≥ 0 it is also at most the
 * dimension of any set that holds the support.
 *
 * @param least a lower bound of the D that is asked for; it is sought only if the formula may fail
 * @param most an upper bound of it for q ≥ 0, such as the dimension of the space
 * @param method the name of the method of a range
 */
@Internal
public record Claim(
    Hypothesis hypothesis, Supplier<TrackedReal> least, TrackedReal most, String method) {
  /** Returns the claim of a system that has no bounds but 0 and the dimension of its space. */
  public static Claim inSpace(Hypothesis hypothesis, int dimension) {
    return new Claim(hypothesis, () -> TrackedReal.ZERO, TrackedReal.of(dimension), "bounds");
  }

  /** Returns this claim under a weaker hypothesis, for which its lower bound need not hold. */
  public Claim weakened(Hypothesis weaker) {
    return new Claim(weaker, () -> TrackedReal.ZERO, most, method);
  }

  /** Answers a request from the formulas. */
  public Result.Builder answer(Roots roots, Request request, Context context) {
    Accuracy accuracy = request.accuracy();
    Spectrum spectrum = request.spectrum();
    if (spectrum == null) {
      return switch (request.notion()) {
        case HAUSDORFF, BOX -> dimension(roots.support(accuracy), accuracy);
        case ENTROPY -> dimension(roots.entropy(accuracy), accuracy);
        case L2 -> dimension(roots.tau(Scalar.of(2), accuracy), accuracy);
        case SIMILARITY, AFFINITY -> Result.builder().value(roots.support(accuracy));
        case LYAPUNOV -> Result.builder().value(capped(roots.entropy(accuracy), accuracy));
      };
    }
    Scalar q = spectrum.q();
    if (q != null) {
      return tau(q, roots.tau(q, accuracy), accuracy);
    }
    Result.Builder result = spectrum.report(curve(roots, spectrum), context);
    hypothesis.assumptions().forEach(result::warning);
    return hypothesis.holdsAt(spectrum.from())
        ? result.method(roots.method())
        : result.method(method).warning(hypothesis.toString());
  }

  /** Conformal maps have equal exponents, so their Lyapunov dimension is the entropy formula. */
  private Quantity capped(Quantity formula, Accuracy accuracy) {
    Quantity cap = most.toQuantity(accuracy);
    return end(formula, -1).compareTo(end(cap, 1)) > 0 ? cap : formula;
  }

  /** Returns a dimension. It is treated as τ(2), for which the divisor q − 1 is 1. */
  private Result.Builder dimension(Quantity formula, Accuracy accuracy) {
    return tau(Scalar.of(2), formula, accuracy);
  }

  private Result.Builder tau(Scalar q, Quantity given, Accuracy accuracy) {
    Quantity formula = given;
    for (String warning : hypothesis.assumptions()) {
      formula = formula.withWarning(warning);
    }
    if (hypothesis.holdsAt(q.signum()) || q.equals(Scalar.ONE)) {
      return Result.builder().value(formula);
    }
    TrackedReal factor = TrackedReal.of(q.subtract(Scalar.ONE), EnclosedRoots.bits(accuracy));
    Quantity cap = asEnd(factor.multiply(most), accuracy);
    int side = factor.sign() < 0 ? -1 : 1;
    boolean isCapped =
        (q.signum() >= 0 || most.isZero())
            && (!isBounded(formula) || end(formula, side).compareTo(end(cap, side)) * side > 0);
    Quantity far = isCapped ? cap : formula;
    Quantity near = asEnd(factor.multiply(least.get()), accuracy);
    return range(
        side > 0 ? near : far, side > 0 ? far : near, accuracy, hypothesis.toString(), method);
  }

  private static boolean isBounded(Quantity value) {
    return value.hasFiniteError() && Double.isFinite(value.doubleValue());
  }

  private static BigDecimal end(Quantity value, int side) {
    return value.value().add(value.error().multiply(BigDecimal.valueOf(side)));
  }

  /** Returns a {@link #span} and its two ends. */
  public static Result.Builder range(
      Quantity lower, Quantity upper, Accuracy accuracy, String reason, String method) {
    return Result.builder()
        .value(span(lower, upper, accuracy, reason).withMethod(method))
        .value("lower-bound", lower)
        .value("upper-bound", upper);
  }

  /**
   * Returns a value that spans all that is still possible. It is incomplete only if a goal was
   * asked for, since the two ends are what the method promises.
   *
   * @param reason why no formula holds, and what the user can do; it becomes a warning
   */
  public static Quantity span(Quantity lower, Quantity upper, Accuracy accuracy, String reason) {
    Quantity span = isBounded(lower) ? upper : lower;
    if (isBounded(lower) && isBounded(upper) && !isOneNumber(lower, upper)) {
      BigDecimal low = end(lower, -1).min(end(upper, -1));
      BigDecimal high = end(lower, 1).max(end(upper, 1));
      BigDecimal two = BigDecimal.valueOf(2);
      span =
          Quantity.of(
              low.add(high).divide(two),
              high.subtract(low).divide(two),
              Collections.max(List.of(lower.guarantee(), upper.guarantee(), Guarantee.BOUND)));
    }
    span = span.withWarning(reason);
    return accuracy.isRequired() ? accuracy.judge(span, reason) : span;
  }

  private static boolean isOneNumber(Quantity first, Quantity second) {
    return first.closedForm().isPresent() && first.closedForm().equals(second.closedForm());
  }

  /** Returns an end of a range, with all the digits of a double. The goal is not for the ends. */
  public static Quantity asEnd(TrackedReal end, Accuracy accuracy) {
    return end.toQuantity(
        Accuracy.aimingFor(accuracy.goal().min(BigDecimal.valueOf(Math.ulp(1.0)))));
  }

  /** Returns a proved bound, whose error spares the reader the fifty decimals of a double. */
  public static TrackedReal bound(double value) {
    return value == (long) value
        ? TrackedReal.of((long) value)
        : TrackedReal.of(value, Math.ulp(value), Guarantee.BOUND);
  }

  /**
   * Returns the spectrum, with errors that span all that is possible where the formula may fail.
   */
  public DoubleFunction<SpectrumPoint> curve(Roots roots, Spectrum orders) {
    if (hypothesis.holdsAt(orders.from())) {
      return roots.curve(orders.from(), orders.to(), orders.points());
    }
    DoubleFunction<SpectrumPoint> curve =
        roots.curve(orders.from() - 1, orders.to(), 2 * orders.points());
    double lower = least.get().lower();
    return q -> {
      if (hypothesis.holdsAt(Math.nextDown(q))) {
        return curve.apply(q);
      }
      // τ is concave and rises, so α is at most the slope of a chord that ends at q.
      Interval tau = possible(curve.apply(q), lower);
      double rise = tau.subtract(possible(curve.apply(q - 1), 0)).upper();
      double steepest = q >= 2 ? Math.min(rise, Math.nextUp(tau.upper() / (q - 1))) : rise;
      return SpectrumPoint.enclosing(q, tau, new Interval(0, Math.max(0, steepest)));
    };
  }

  private Interval possible(SpectrumPoint point, double lower) {
    Interval factor = Interval.of(point.q()).subtract(Interval.ONE);
    Interval near = factor.multiply(lower);
    Interval tau = Interval.around(point.tau(), point.tauError()).hull(near);
    return point.q() < 0 && !most.isZero()
        ? tau
        : tau.intersect(factor.multiply(most.upper()).hull(near));
  }
}
