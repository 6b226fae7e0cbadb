package org.iterum.core.plugin;

import java.math.BigDecimal;
import java.util.List;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Restriction;
import org.iterum.core.affine.separation.OpenShape;
import org.iterum.core.expression.Scalar;
import org.iterum.core.pressure.Notion;
import org.iterum.core.pressure.Request;
import org.iterum.core.pressure.Spectrum;
import org.iterum.core.pressure.Thermodynamic;
import org.iterum.core.value.Assumption;
import org.jspecify.annotations.Nullable;

/** {@code type: spectrum}. */
@Internal
public final class SpectrumAnalysis
    extends DescribedAnalysis<Thermodynamic, SpectrumAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option("One order, for which tau is given to the goal. Left out, the spectrum is plotted.")
          @Nullable Scalar q,
      @Option(value = "The least order plotted.", byDefault = "-10") double from,
      @Option(value = "The greatest order plotted.", byDefault = "10") double to,
      @Option(value = "The number of orders plotted, up to 2001.", byDefault = "101") int points,
      @Option(Assumption.HELP) @Nullable Assumption assume,
      @Option(OpenShape.POLYGON) @Nullable List<List<Scalar>> polygon,
      @Option(OpenShape.BOX) @Nullable List<List<Scalar>> box,
      @Option(DimensionAnalysis.SAMPLES) @Nullable Integer samples,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(Option.BUDGET) @Nullable Double budget)
      implements AccuracyOptions {}

  /** Creates the analysis. */
  public SpectrumAnalysis() {
    super(
        "spectrum",
        "The Lq spectrum tau(q) and the multifractal spectrum f(alpha).",
        Thermodynamic.class,
        new Restriction<>(
            "a system whose maps and weights give a pressure (for points, images and other"
                + " measures, box-counting gives the correlation dimension)",
            system -> system.pressure().notions().contains(Notion.L2)),
        Options.class);
  }

  @Override
  public Computation prepare(Thermodynamic system, Options options) {
    return system
        .pressure()
        .prepare(
            new Request(
                Notion.L2,
                orders(options),
                options.accuracy(),
                DimensionAnalysis.budgets(options.budget()),
                new Request.Hints(
                    options.assume(), options.polygon(), options.box(), options.samples(), false)));
  }

  private static Spectrum orders(Options options) {
    Spectrum range = Spectrum.between(options.from(), options.to(), options.points());
    Scalar q = options.q();
    if (q != null && (!q.isReal() || Math.abs(q.doubleValue()) > Spectrum.LARGEST_ORDER)) {
      throw InvalidInputException.at("q", "q is " + q + ", but must be real, from -100 to 100");
    }
    if (q == null && options.accuracy().isRequired()) {
      throw new InvalidInputException(
          "a goal applies to one value; add q, or remove digits and tolerance");
    }
    return q != null ? Spectrum.at(q) : range;
  }
}
