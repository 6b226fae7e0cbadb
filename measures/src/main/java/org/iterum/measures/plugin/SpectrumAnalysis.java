package org.iterum.measures.plugin;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.iterum.api.Computation;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Plot;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.core.expression.Scalar;
import org.iterum.measures.Dimensions;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.density.DensitySample;
import org.iterum.measures.transfer.Transfer;
import org.jspecify.annotations.Nullable;

/** {@code type: spectrum}. */
public final class SpectrumAnalysis extends LineAnalysis<SpectrumAnalysis.Options> {
  private static final double LARGEST_ORDER = 100;

  /** The options. */
  public record Options(
      @Option("One order, for which tau is given to the goal. Left out, the spectrum is plotted.")
          @Nullable Scalar q,
      @Option(value = "The least order plotted.", byDefault = "-10") double from,
      @Option(value = "The greatest order plotted.", byDefault = "10") double to,
      @Option(value = "The number of orders plotted, up to 2001.", byDefault = "101") int points,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance)
      implements Goal {}

  /** Creates the analysis. */
  public SpectrumAnalysis() {
    super(
        "spectrum",
        "The Lq spectrum tau(q) and the multifractal spectrum f(alpha).",
        Options.class);
  }

  @Override
  Computation study(LineMeasure measure, Options options) {
    Dimensions dimensions = Dimensions.of(measure);
    Scalar q = options.q();
    InvalidInputException.requireRange("points", options.points(), 2, 2001);
    if (!(-LARGEST_ORDER <= options.from()
        && options.from() < options.to()
        && options.to() <= LARGEST_ORDER)) {
      throw InvalidInputException.at(
          "from", "'from' must be less than 'to', and both between -100 and 100");
    }
    if (q != null && Math.abs(real("q", q).doubleValue()) > LARGEST_ORDER) {
      throw InvalidInputException.at("q", "q is " + q + ", but must be from -100 to 100");
    }
    if (q != null) {
      return options.towards((accuracy, budget) -> Result.of(dimensions.spectrum(q, accuracy)));
    }
    if (options.accuracy().isRequired()) {
      throw new InvalidInputException(
          "a goal applies to one value; add q, or remove digits and tolerance");
    }
    return context ->
        report(
            DensitySample.over(
                options.from(),
                options.to(),
                options.points(),
                measure.transfer()::spectrumPoint,
                context));
  }

  private static Result report(List<Transfer.SpectrumPoint> points) {
    List<List<String>> rows =
        points.stream()
            .map(
                point -> {
                  double error = (2 + Math.abs(point.q())) * point.error();
                  List<Quantity> values =
                      DoubleStream.of(
                              point.tau(), point.alpha(), point.q() * point.alpha() - point.tau())
                          .mapToObj(value -> Quantity.of(value, error, Guarantee.ESTIMATE))
                          .toList();
                  return List.of(
                      Double.toString(point.q()),
                      values.get(0).valueText(),
                      values.get(1).valueText(),
                      values.get(2).valueText(),
                      Collections.max(values, Comparator.comparing(Quantity::error)).errorText());
                })
            .toList();
    return Result.builder()
        .method(Transfer.NAME)
        .table("tau", new Table(List.of("q", "tau", "alpha", "f", "error"), rows))
        .plot(
            "tau",
            Plot.of("Lq spectrum", Plot.Axis.of("q"), Plot.Axis.of("τ(q)"))
                .with(
                    "tau",
                    Plot.Style.LINE,
                    points.stream()
                        .map(point -> new Plot.Point(point.q(), point.tau(), point.error()))
                        .toList()))
        .plot(
            "f",
            Plot.of("Multifractal spectrum", Plot.Axis.of("α"), Plot.Axis.of("f(α)"))
                .with(
                    "f",
                    Plot.Style.POINTS,
                    points.stream()
                        .map(
                            point ->
                                new Plot.Point(
                                    point.alpha(),
                                    point.q() * point.alpha() - point.tau(),
                                    (2 + Math.abs(point.q())) * point.error()))
                        .toList()))
        .build();
  }
}
