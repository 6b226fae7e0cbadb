package org.iterum.measures.plugin;

import java.util.ArrayList;
import java.util.List;
import org.iterum.api.Computation;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Plot;
import org.iterum.api.Quantity;
import org.iterum.api.Table;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.measures.LineMeasure;

/** {@code type: histogram}. */
public final class HistogramAnalysis extends LineAnalysis<HistogramAnalysis.Options> {
  /** Masses are listed to about ten places. */
  private static final Ball LAST_PLACE = Ball.error(-32);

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
      double[] edges = evenly(measure.system(), options.bins());
      List<Ball> ramp = measure.ramp(edges, Budget.ofSeconds(Budget.NUMERICAL_SECONDS));
      List<Plot.Point> outline = new ArrayList<>();
      List<List<String>> rows = new ArrayList<>();
      for (int bin = 0; bin < options.bins(); bin++) {
        double from = edges[bin];
        double to = edges[bin + 1];
        Quantity mass =
            ramp.get(bin + 1)
                .subtract(ramp.get(bin))
                .widen(LAST_PLACE)
                .toQuantity(Guarantee.ESTIMATE);
        outline.addAll(
            List.of(
                new Plot.Point(from, mass.doubleValue(), 0),
                new Plot.Point(to, mass.doubleValue(), 0)));
        rows.add(
            List.of(
                Double.toString(from), Double.toString(to), mass.valueText(), mass.errorText()));
      }
      return rampReport(measure, ramp)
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
}
