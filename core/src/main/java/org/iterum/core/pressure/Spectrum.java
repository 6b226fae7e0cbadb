package org.iterum.core.pressure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Plot;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.core.expression.Scalar;
import org.iterum.core.value.SpectrumPoint;
import org.jspecify.annotations.Nullable;

/**
 * The orders at which a spectrum is asked for: one, or else evenly spaced ones for a plot.
 *
 * @param q the one order
 */
@Internal
public record Spectrum(@Nullable Scalar q, double from, double to, int points) {
  /** By this order a spectrum is all but straight, and operators in doubles reach no further. */
  public static final double LARGEST_ORDER = 100;

  /** Returns evenly spaced orders. */
  public static Spectrum between(double from, double to, int points) {
    InvalidInputException.requireRange("points", points, 2, 2001);
    if (!(-LARGEST_ORDER <= from && from < to && to <= LARGEST_ORDER)) {
      throw InvalidInputException.at(
          "from", "'from' must be less than 'to', and both between -100 and 100");
    }
    return new Spectrum(null, from, to, points);
  }

  /** Returns one order. */
  public static Spectrum at(Scalar q) {
    if (!q.isReal()) {
      throw InvalidInputException.at("q", "q is " + q + ", but must be real");
    }
    return new Spectrum(q, q.doubleValue(), q.doubleValue(), 1);
  }

  /** Returns the table and the plots of a spectrum, whose orders are taken on all threads. */
  Result.Builder report(DoubleFunction<SpectrumPoint> spectrum, Context context) {
    List<SpectrumPoint> all = new ArrayList<>();
    context.executeLocally(
        "orders",
        points(),
        i -> spectrum.apply(from() + (to() - from()) * i / (points() - 1)),
        all::add);
    return Result.builder()
        .table(
            "tau",
            new Table(
                List.of("q", "tau", "alpha", "f", "error"),
                all.stream().map(Spectrum::row).toList()))
        .plot(
            "tau",
            Plot.of("Lq spectrum", Plot.Axis.of("q"), Plot.Axis.of("τ(q)"))
                .with(
                    "tau",
                    Plot.Style.LINE,
                    all.stream()
                        .map(point -> new Plot.Point(point.q(), point.tau(), point.tauError()))
                        .toList()))
        .plot(
            "f",
            Plot.of("Multifractal spectrum", Plot.Axis.of("α"), Plot.Axis.of("f(α)"))
                .with(
                    "f",
                    Plot.Style.POINTS,
                    all.stream()
                        .map(point -> new Plot.Point(point.alpha(), point.f(), point.error()))
                        .toList()));
  }

  private static List<String> row(SpectrumPoint point) {
    List<Quantity> values =
        DoubleStream.of(point.tau(), point.alpha(), point.f())
            .mapToObj(value -> Quantity.of(value, point.error(), Guarantee.ESTIMATE))
            .toList();
    return List.of(
        Double.toString(point.q()),
        values.get(0).valueText(),
        values.get(1).valueText(),
        values.get(2).valueText(),
        Collections.max(values, Comparator.comparingDouble(Quantity::doubleError)).errorText());
  }
}
