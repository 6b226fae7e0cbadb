package org.iterum.testkit;

import static org.iterum.testkit.Checks.require;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.pressure.Notion;
import org.iterum.core.pressure.Pressure;
import org.iterum.core.pressure.Request;
import org.iterum.core.pressure.Thermodynamic;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;

/**
 * The contract of a {@link Pressure}: its values must leave room for what holds of every measure.
 * That finds a wrong formula or a missing normalization, but not a wrong ratio.
 */
final class PressureChecks {
  /** The nominal seconds of one value. One that falls short of its goal only tests less. */
  private static final double SECONDS = 0.02;

  private static final Accuracy FINE = Accuracy.digits(8);
  private static final Accuracy ROUGH = Accuracy.digits(2);

  /** No dimension in this list exceeds a later one. */
  private static final List<Notion> RISING =
      List.of(Notion.L2, Notion.ENTROPY, Notion.HAUSDORFF, Notion.BOX);

  private final int space;
  private final Supplier<Pressure> pressure;
  private final Map<Notion, Quantity> known = new EnumMap<>(Notion.class);

  PressureChecks(Thermodynamic system) {
    space = system.dimension();
    pressure = Checks.once(system::pressure);
  }

  Stream<DynamicTest> all() {
    return Stream.of(
        dynamicTest("dimensions are in order", this::order),
        dynamicTest("the usual dimension agrees between goals", this::goals),
        dynamicTest("the spectrum is that of a probability measure", this::spectrum));
  }

  /** A system may have no dimension, as an unbounded one. The test is then reported as skipped. */
  private Quantity value(Request request) {
    try {
      return pressure.get().value(request.with(usual -> Budget.byDefault(SECONDS), null));
    } catch (NoResultException none) {
      return Assumptions.abort(String.valueOf(none.getMessage()));
    }
  }

  private synchronized Quantity dimension(Notion notion) {
    return known.computeIfAbsent(notion, unused -> value(Request.of(notion, FINE)));
  }

  private List<Notion> notions() {
    return RISING.stream().filter(pressure.get().notions()::contains).toList();
  }

  private static Interval range(Quantity value) {
    double slack = value.guarantee() == Guarantee.CONFIDENCE ? ResultChecks.CONFIDENCE_SLACK : 1;
    double middle = value.doubleValue();
    return Double.isFinite(middle)
        ? Interval.of(middle).widen(Math.ulp(middle)).widen(slack * value.doubleError())
        : Interval.ALL;
  }

  private void order() {
    String below = "0";
    double least = 0;
    for (Notion notion : notions()) {
      Interval range = range(dimension(notion));
      String named = "the " + notion + " dimension, " + dimension(notion);
      require(range.upper() >= least, "%s, is below %s, which it can never be", named, below);
      require(
          range.lower() <= space,
          "%s, exceeds that of the space; the pieces overlap, so the hypothesis is not proved",
          named);
      if (range.lower() > least) {
        least = range.lower();
        below = named;
      }
    }
  }

  private void goals() {
    for (Notion notion : pressure.get().notions().subList(0, 1)) {
      Quantity rough = value(Request.of(notion, ROUGH));
      require(
          range(rough).meets(range(dimension(notion))),
          "the %s dimension is %s, but %s with another goal; the balls of the pressure are too"
              + " small",
          notion,
          dimension(notion),
          rough);
    }
  }

  /** τ is concave and 0 at 1, so τ(q)/(q − 1) falls, through the entropy dimension at q = 1. */
  private void spectrum() {
    if (!notions().containsAll(List.of(Notion.L2, Notion.ENTROPY))) {
      return;
    }
    List<Interval> falling =
        List.of(
            range(tau("0")).negate(),
            range(tau("63/64")).multiply(-64),
            range(dimension(Notion.ENTROPY)),
            range(tau("2")),
            range(tau("3")).multiply(0.5));
    for (int k = 1; k < falling.size(); k++) {
      require(
          falling.get(k).lower() <= falling.get(k - 1).upper(),
          "τ(q)/(q − 1) must fall, but at q = 0, 63/64, 1, 2 and 3 it is %s; the weights do not sum"
              + " to 1, or the pressure is not convex",
          falling);
    }
  }

  private Quantity tau(String q) {
    return value(Request.of(Scalar.parse(q), FINE));
  }
}
