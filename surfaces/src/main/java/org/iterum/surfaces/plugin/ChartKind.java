package org.iterum.surfaces.plugin;

import java.util.ArrayList;
import java.util.List;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.surfaces.complex.Atlas;
import org.iterum.surfaces.complex.Chart;
import org.jspecify.annotations.Nullable;

/** {@code kind: chart-surface}. */
public final class ChartKind extends Described<ChartKind.Options>
    implements IfsKind<ChartKind.Options> {
  /** One chart. */
  public record ChartOptions(
      @Option("The formulas of x, y and z in u and v.") List<Expression> point,
      @Option("The least and greatest u.") List<Double> u,
      @Option("The least and greatest v.") List<Double> v,
      @Option("The number of cells along u and along v.") List<Integer> cells) {}

  /** The options. */
  public record Options(
      @Option("The charts. They are joined wherever their nodes fall together.")
          List<ChartOptions> charts,
      @Option(ScalingOptions.SCALING) @Nullable List<Scalar> scalings,
      @Option(ScalingOptions.DIMENSION) @Nullable Scalar dimension,
      @Option(ReliefOptions.SURFACE) @Nullable Ifs surface,
      @Option(value = ReliefOptions.AMPLITUDE, byDefault = "0.1") double amplitude,
      @Option(value = ReliefOptions.VARIANT, byDefault = "0") long variant)
      implements ReliefOptions {}

  /** Creates the kind. */
  public ChartKind() {
    super(
        "chart-surface",
        "A parametric surface, such as a sphere or torus, roughened along its normals.",
        Options.class);
  }

  @Override
  public Ifs create(Options options) {
    List<Chart> charts = new ArrayList<>();
    for (ChartOptions chart : options.charts()) {
      try {
        charts.add(new Chart(chart.point(), chart.u(), chart.v(), chart.cells()));
      } catch (InvalidInputException e) {
        throw e.under(Integer.toString(charts.size())).under("charts");
      }
    }
    return options.on(Atlas.of(charts));
  }
}
