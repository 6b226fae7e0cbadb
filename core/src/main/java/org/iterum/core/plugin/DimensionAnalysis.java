package org.iterum.core.plugin;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Internal;
import org.iterum.api.Option;
import org.iterum.core.affine.separation.OpenShape;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.pressure.Notion;
import org.iterum.core.pressure.Pressure;
import org.iterum.core.pressure.Request;
import org.iterum.core.pressure.Thermodynamic;
import org.iterum.core.value.Assumption;
import org.jspecify.annotations.Nullable;

/** {@code type: dimension}. */
@Internal
public final class DimensionAnalysis
    extends DescribedAnalysis<Thermodynamic, DimensionAnalysis.Options> {
  /** How the box dimension of a graph is found. */
  public enum Method {
    AUTO,
    OSCILLATION
  }

  /** The options. */
  public record Options(
      @Option(
              "The first two are of the set, the next two of the measure, and the others of the"
                  + " maps. Left out, it is hausdorff, or box for a fractal function or surface.")
          @Nullable Notion notion,
      @Option(Assumption.HELP) @Nullable Assumption assume,
      @Option(OpenShape.POLYGON) @Nullable List<List<Scalar>> polygon,
      @Option(OpenShape.BOX) @Nullable List<List<Scalar>> box,
      @Option(
              value =
                  "For the box dimension of a fractal function or surface: use what the maps prove,"
                      + " or measure differences in height.",
              byDefault = "auto")
          Method method,
      @Option(SAMPLES) @Nullable Integer samples,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(Option.BUDGET) @Nullable Double budget)
      implements AccuracyOptions {}

  static final String SAMPLES =
      "For a random system, the draws for a mean that is beyond sums and quadrature. Left out,"
          + " 100000.";

  /** Creates the analysis. */
  public DimensionAnalysis() {
    super(
        "dimension",
        "A dimension of the set, of the measure or of the maps.",
        Thermodynamic.class,
        Options.class);
  }

  @Override
  public Computation prepare(Thermodynamic system, Options options) {
    Pressure pressure = system.pressure();
    return pressure.prepare(
        new Request(
            Objects.requireNonNullElse(options.notion(), pressure.notions().get(0)),
            null,
            options.accuracy(),
            budgets(options.budget()),
            new Request.Hints(
                options.assume(),
                options.polygon(),
                options.box(),
                options.samples(),
                options.method() == Method.OSCILLATION)));
  }

  static DoubleFunction<Budget> budgets(@Nullable Double given) {
    if (given == null) {
      return Budget::ofSeconds;
    }
    double seconds = Budget.checked(given);
    return usual -> Budget.ofSeconds(seconds);
  }
}
