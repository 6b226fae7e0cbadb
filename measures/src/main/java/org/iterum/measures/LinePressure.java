package org.iterum.measures;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.affine.separation.Overlaps;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.pressure.Claim;
import org.iterum.core.pressure.Hypothesis;
import org.iterum.core.pressure.MoranSum;
import org.iterum.core.pressure.Notion;
import org.iterum.core.pressure.Pressure;
import org.iterum.core.pressure.Request;
import org.iterum.core.pressure.Roots;
import org.iterum.core.value.SpectrumPoint;
import org.iterum.core.value.TrackedReal;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.system.LinearSystemOnLine;
import org.iterum.measures.transfer.Transfer;

/**
 * The pressure of a system on an interval: a Moran sum if it is linear, and otherwise the logarithm
 * of the transfer operator's eigenvalue. The open set condition holds if the islands at most touch.
 *
 * @param budget that of one request; the orders of a plot each get a part
 */
record LinePressure(LineMeasure measure, Budget budget) implements Roots {
  /** Enough to round the ends of the hull to doubles. */
  private static final int HULL_BITS = 128;

  static Pressure of(LineMeasure measure) {
    IntervalIfs system = measure.system();
    return Pressure.of(
        system.linear().isPresent() ? List.of(Notion.values()) : Pressure.OF_SET_AND_MEASURE,
        Set.of("assume"),
        request -> {
          system.requirePositive();
          if (request.isOfSet() && system.isSolid()) {
            return context ->
                Result.of(system.ifContactsHold(Quantity.exact(1).withMethod("formula")));
          }
          system.requireRegular();
          return context ->
              new LinePressure(measure, request.budgets().apply(Budget.DEFAULT_SECONDS))
                  .answer(request, context);
        });
  }

  private Result answer(Request request, Context context) {
    IntervalIfs system = measure.system();
    boolean isLinear = system.linear().isPresent();
    Optional<Overlaps> overlaps =
        system.overlaps() ? Optional.of(overlaps(system)) : Optional.empty();
    Hypothesis hypothesis =
        overlaps
            .map(Overlaps::hypothesis)
            .orElse(Hypothesis.proved())
            .assuming(request.hints().assume());
    Supplier<TrackedReal> least =
        () -> {
          TrackedReal bound = Claim.bound(overlaps.orElseThrow().least(request));
          return isLinear ? bound : bound.widen(0, Guarantee.ESTIMATE);
        };
    Result.Builder result =
        new Claim(hypothesis, least, TrackedReal.ONE, Overlaps.METHOD)
            .answer(this, request, context);
    return (request.notion() == Notion.ENTROPY && !isLinear && hypothesis.holdsAt(1)
            ? withPaperFormula(result)
            : result)
        .build();
  }

  static Overlaps overlaps(IntervalIfs system) {
    if (system.linear().isPresent()) {
      return Overlaps.of(system.linear().get().maps(), system.probabilities());
    }
    return new Overlaps(
        IntStream.range(0, system.size())
            .mapToObj(system::branch)
            .map(branch -> new Overlaps.LineMap(branch::image, x -> branch.slope().on(x).re()))
            .toList(),
        system.isConformal()
            ? Collections.nCopies(system.size(), new Interval(0, 1))
            : system.probabilities(),
        system.hull(HULL_BITS).stream().map(Interval::of).toList());
  }

  private Result.Builder withPaperFormula(Result.Builder result) {
    Quantity dimension = Objects.requireNonNull(result.build().values().get("value"));
    Quantity formula = measure.transfer(budget).paperEntropyFormula();
    result.value("paper-formula", formula);
    return Math.abs(dimension.doubleValue() - formula.doubleValue())
            > dimension.doubleError() + formula.doubleError()
        ? result.warning(
            "the paper's (6.4) differs from the dimension here, because the weights do not sum to 1"
                + " at every x")
        : result;
  }

  private Optional<MoranSum> sum() {
    return measure.system().linear().map(LinearSystemOnLine::moranSum);
  }

  private Quantity find(Function<MoranSum, Quantity> formula, Supplier<Quantity> operator) {
    return measure.system().ifContactsHold(sum().map(formula).orElseGet(operator));
  }

  @Override
  public Quantity support(Accuracy accuracy) {
    return find(
        sum -> sum.support(accuracy),
        () -> measure.conformalTransfer(budget).hausdorffDimension(accuracy, budget));
  }

  @Override
  public Quantity entropy(Accuracy accuracy) {
    return find(
        sum -> sum.entropy(accuracy),
        () -> measure.transfer(budget).entropyDimension(accuracy, budget));
  }

  @Override
  public Quantity tau(Scalar q, Accuracy accuracy) {
    return find(
        sum -> sum.tau(q, accuracy), () -> measure.transfer(budget).spectrum(q, accuracy, budget));
  }

  @Override
  public DoubleFunction<SpectrumPoint> curve(double from, double to, int points) {
    return sum()
        .map(sum -> sum.curve(from, to, points))
        .orElseGet(
            () -> {
              Transfer transfer = measure.transfer(budget);
              return q -> transfer.spectrumPoint(q, budget.forOneOf(points));
            });
  }

  @Override
  public String method() {
    return measure.system().linear().isPresent() ? Roots.super.method() : Transfer.NAME;
  }
}
