package org.iterum.expectations.plugin;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Context;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.api.Option;
import org.iterum.api.Plot;
import org.iterum.api.Progress;
import org.iterum.api.Quantity;
import org.iterum.api.Restriction;
import org.iterum.api.Result;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.value.Assumption;
import org.iterum.expectations.BoxIntegrals;
import org.iterum.expectations.Method;
import org.iterum.expectations.Strategy;
import org.iterum.expectations.series.PoleSearch;
import org.iterum.expectations.series.SeriesIntegral;
import org.jspecify.annotations.Nullable;

/** {@code type: poles}. */
public final class PolesAnalysis extends DescribedAnalysis<StagedAffine, PolesAnalysis.Options> {
  /**
   * The nominal seconds of one point of the plot, and the share of the budget that all may take.
   */
  private static final double POINT_SECONDS = 1;

  private static final double PLOT_SHARE = 0.5;

  /** How far the plot reaches on each side of the pole. */
  private static final double LEFT = 1.5;

  private static final double RIGHT = 2.5;

  /** The options. */
  public record Options(
      @Option(DistanceIntegral.HELP) DistanceIntegral integral,
      @Option(DistanceIntegral.ABOUT) @Nullable List<Scalar> about,
      @Option(value = "How many complex roots above the real pole to examine.", byDefault = "3")
          int count,
      @Option(
              value = "The number of points in the plot of the integral against s; 0 for no plot.",
              byDefault = "80")
          int plotPoints,
      @Option(Assumption.HELP) @Nullable Assumption assume,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(Option.BUDGET) @Nullable Double budget) {}

  /** Creates the analysis. */
  public PolesAnalysis() {
    super(
        "poles",
        "The real pole of B(s) or Delta(s) and the complex ones above it, with a plot against"
            + " s.",
        StagedAffine.class,
        new Restriction<>(
            "maps that are provably contracting similarities, and of no extreme ratio",
            system -> SeriesIntegral.objection(system).isEmpty()),
        Options.class);
  }

  @Override
  public Computation prepare(StagedAffine system, Options options) {
    InvalidInputException.requireRange("count", options.count(), 0, 100);
    InvalidInputException.requireRange("plot-points", options.plotPoints(), 0, 2000);
    BoxIntegrals integrals = options.integral().over(system, options.about());
    Accuracy accuracy = Accuracy.of(options.digits(), options.tolerance());
    if (options.assume() != null
        && (options.integral() == DistanceIntegral.B || system.stages().size() > 1)) {
      throw InvalidInputException.at(
          "assume", "assume applies only to Delta, of one list of maps; remove it");
    }
    double seconds =
        Budget.checked(Objects.requireNonNullElse(options.budget(), Budget.DEFAULT_SECONDS));
    Optional<List<Scalar>> point = options.integral().point(system, options.about());
    return context -> {
      Budget budget = Budget.ofSeconds(seconds);
      double perPoint = Math.min(POINT_SECONDS, PLOT_SHARE * seconds / options.plotPoints());
      budget.record(1e6 * perPoint * options.plotPoints());
      PoleSearch.Findings found =
          new PoleSearch(system, point, accuracy, budget)
              .find(options.count(), options.assume() != null, context);
      Result.Builder result = Result.builder().value(found.real());
      if (!found.isClosed()) {
        result.value("lower-bound", found.recurring());
      }
      for (int i = 0; i < found.complex().size(); i++) {
        result.value((found.isClosed() ? "pole-" : "root-") + (i + 1), found.complex().get(i));
      }
      if (options.plotPoints() > 0) {
        plot(
            integrals.continued().using(Strategy.of(Method.SERIES).withBudget(perPoint)),
            options,
            found.recurring().doubleValue(),
            context,
            result);
      }
      return result.build();
    };
  }

  private static void plot(
      BoxIntegrals integrals,
      Options options,
      double pole,
      Context context,
      Result.Builder result) {
    List<Plot.Point> points = new ArrayList<>();
    Context inner = context.withThreads(1).withProgress(Progress.NONE);
    context.executeLocally(
        "plot",
        options.plotPoints(),
        i -> {
          double s =
              Math.rint(1e4 * (pole - LEFT + (LEFT + RIGHT) * (i + 0.37) / options.plotPoints()))
                  / 1e4;
          try {
            Quantity value =
                options.integral().at(Scalar.of(s), integrals).evaluate(Accuracy.digits(3), inner);
            return new Plot.Point(
                s,
                Double.isFinite(value.doubleValue()) ? value.doubleValue() : Double.NaN,
                Math.min(value.doubleError(), Double.MAX_VALUE));
          } catch (NoResultException | LimitExceededException | InvalidInputException e) {
            return new Plot.Point(s, Double.NaN, 0);
          }
        },
        points::add);
    double[] sizes =
        points.stream()
            .mapToDouble(point -> Math.abs(point.y()))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double limit = sizes.length == 0 ? 1 : 1.5 * sizes[(int) (0.85 * sizes.length)];
    points.replaceAll(
        point -> point.error() > limit / 100 ? new Plot.Point(point.x(), Double.NaN, 0) : point);
    long missing = points.stream().filter(point -> Double.isNaN(point.y())).count();
    if (missing > 0) {
      result.warning(
          "the plot leaves out "
              + missing
              + " of its points, where the integral could not be continued or found quickly");
    }
    String name = options.integral() + "(s)";
    String title = name + " and its pole at s = " + String.format(Locale.ROOT, "%.6f", pole);
    List<Plot.Point> right = points.stream().filter(point -> point.x() > pole).toList();
    List<Plot.Point> left = points.stream().filter(point -> point.x() < pole).toList();
    List<Plot.Point> mark =
        List.of(new Plot.Point(pole, -limit, 0), new Plot.Point(pole, limit, 0));
    result.plot(
        "integral",
        Plot.of(title, Plot.Axis.of("s"), Plot.Axis.of(name).within(-limit, limit))
            .with("integral", Plot.Style.LINE, right)
            .with("continuation", Plot.Style.LINE, brokenAtPoles(left))
            .with("pole", Plot.Style.LINE, mark));
  }

  /**
   * A change of sign while the values grow toward each other's side is a further pole, not a zero.
   */
  private static List<Plot.Point> brokenAtPoles(List<Plot.Point> points) {
    List<Plot.Point> broken = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      double y = points.get(i).y();
      if (i >= 2
          && y * points.get(i - 1).y() < 0
          && Math.abs(points.get(i - 1).y()) > Math.abs(points.get(i - 2).y())) {
        broken.add(new Plot.Point(points.get(i).x(), Double.NaN, 0));
      }
      broken.add(points.get(i));
    }
    return broken;
  }
}
