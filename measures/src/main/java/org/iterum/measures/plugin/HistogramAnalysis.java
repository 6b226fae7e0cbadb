package org.iterum.measures.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.iterum.api.Computation;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Plot;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.ramp.LinearRamp;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.system.Lazy;

/** {@code type: histogram}. */
public final class HistogramAnalysis extends LineAnalysis<HistogramAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(
              value = "The number of equal bins across the attractor, up to 20000.",
              byDefault = "4000")
          int bins) {}

  /** Creates the analysis. */
  public HistogramAnalysis() {
    super("histogram", "The mass in equal bins, as a plot and a table.", Options.class);
  }

  @Override
  Computation study(LineMeasure measure, Options options) {
    InvalidInputException.requireRange("bins", options.bins(), 1, 20_000);
    return context -> {
      IntervalIfs system = measure.system();
      double error = measure.isSelfSimilar() ? 1e-9 : 2 * measure.table().resolution();
      DoubleUnaryOperator ramp = ramp(measure);
      List<Plot.Point> outline = new ArrayList<>();
      List<List<String>> rows = new ArrayList<>();
      for (int bin = 0; bin < options.bins(); bin++) {
        double from = system.from() + system.length() * bin / options.bins();
        double to = system.from() + system.length() * (bin + 1) / options.bins();
        Quantity mass =
            Quantity.of(
                ramp.applyAsDouble(to) - ramp.applyAsDouble(from), error, Guarantee.ESTIMATE);
        outline.addAll(
            List.of(
                new Plot.Point(from, mass.doubleValue(), 0),
                new Plot.Point(to, mass.doubleValue(), 0)));
        rows.add(
            List.of(
                Double.toString(from), Double.toString(to), mass.valueText(), mass.errorText()));
      }
      return Result.builder()
          .method(measure.isSelfSimilar() ? "descent" : "table")
          .table("histogram", new Table(List.of("from", "to", "mass", "error"), rows))
          .plot(
              "histogram",
              Plot.of(
                      "Histogram, " + options.bins() + " bins",
                      Plot.Axis.of("x"),
                      Plot.Axis.of("mass of the bin").within(0, Double.POSITIVE_INFINITY))
                  .with("mass", Plot.Style.AREA, outline))
          .build();
    };
  }

  private static DoubleUnaryOperator ramp(LineMeasure measure) {
    if (!measure.isSelfSimilar()) {
      return measure.table().data()::ramp;
    }
    LinearRamp ramp = new LinearRamp(measure.system(), new Lazy<>(measure::table));
    return x -> ramp.at(Scalar.of(x), 32, Budget.ofSeconds(1)).doubleValue();
  }
}
