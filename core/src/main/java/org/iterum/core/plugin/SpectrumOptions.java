package org.iterum.core.plugin;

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

/** The options and the result that every {@code type: spectrum} has. */
@Internal
public interface SpectrumOptions extends AccuracyOptions {
  String Q = "One order, for which tau is given to the goal. Left out, the spectrum is plotted.";
  String FROM = "The least order plotted.";
  String TO = "The greatest order plotted.";
  String POINTS = "The number of orders plotted, up to 2001.";
  double LARGEST_ORDER = 100;

  @Nullable Scalar q();

  double from();

  double to();

  int points();

  /** Refuses options that are out of range or do not fit each other. */
  default void check() {
    InvalidInputException.requireRange("points", points(), 2, 2001);
    if (!(-LARGEST_ORDER <= from() && from() < to() && to() <= LARGEST_ORDER)) {
      throw InvalidInputException.at(
          "from", "'from' must be less than 'to', and both between -100 and 100");
    }
    Scalar q = q();
    if (q != null && (!q.isReal() || Math.abs(q.doubleValue()) > LARGEST_ORDER)) {
      throw InvalidInputException.at("q", "q is " + q + ", but must be real, from -100 to 100");
    }
    if (q == null && accuracy().isRequired()) {
      throw new InvalidInputException(
          "a goal applies to one value; add q, or remove digits and tolerance");
    }
  }

  /** Returns the table and the plots of a spectrum, whose orders are taken on all threads. */
  default Result.Builder report(DoubleFunction<SpectrumPoint> spectrum, Context context) {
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
                all.stream().map(SpectrumOptions::row).toList()))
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
