package org.iterum.expectations.plugin;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Ifs;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.api.Option;
import org.iterum.api.Plot;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Sampleable;
import org.iterum.expectations.BoxIntegrals;
import org.iterum.expectations.CloudStatistics;
import org.iterum.expectations.Integral;
import org.iterum.expectations.Method;
import org.iterum.expectations.Strategy;
import org.jspecify.annotations.Nullable;

/** {@code type: compare}. */
public final class CompareAnalysis extends DescribedAnalysis<PointCloud, CompareAnalysis.Options> {
  /** Exponents share the budget equally, and the pairs of points take at most this of a share. */
  private static final double PAIRS_SHARE = 0.5;

  /** The options. */
  public record Options(
      @Option("The system to hold the points against.") Ifs model,
      @Option(DistanceIntegral.HELP) DistanceIntegral integral,
      @Option("The real exponents, up to 100 of them.") List<Double> s,
      @Option(DistanceIntegral.ABOUT) @Nullable List<Scalar> about,
      @Option(Option.BUDGET) @Nullable Double budget) {}

  private record Row(double s, Quantity data, Quantity model) {
    /** Whether the two intervals meet; unknown if one is infinite. */
    String verdict() {
      if (!data.hasFiniteError() || !model.hasFiniteError()) {
        return "unknown";
      }
      return data.value().subtract(model.value()).abs().compareTo(data.error().add(model.error()))
              <= 0
          ? "yes"
          : "no";
    }
  }

  /** Creates the analysis. */
  public CompareAnalysis() {
    super(
        "compare",
        "B(s) or Delta(s) of measured points, with intervals, beside a model's values.",
        PointCloud.class,
        Options.class);
  }

  @Override
  public Computation prepare(PointCloud cloud, Options options) {
    if (!(options.model() instanceof Sampleable model) || model.dimension() != cloud.dimension()) {
      throw InvalidInputException.at(
          "model",
          "the model must be a measure that can be sampled, in the points' "
              + cloud.dimension()
              + " dimensions");
    }
    if (options.s().isEmpty() || options.s().size() > 100) {
      throw InvalidInputException.at("s", "give from 1 to 100 exponents");
    }
    double share =
        Budget.checked(Objects.requireNonNullElse(options.budget(), Budget.DEFAULT_SECONDS))
            / options.s().size();
    CloudStatistics statistics =
        InvalidInputException.within("system", () -> CloudStatistics.of(cloud))
            .within(PAIRS_SHARE * share);
    double left =
        share - (options.integral() == DistanceIntegral.B ? 0 : statistics.secondsOfDelta());
    BoxIntegrals integrals = options.integral().over(model, options.about());
    List<Double> exponents = options.s().stream().distinct().sorted().toList();
    List<Integral> predictions =
        exponents.stream()
            .map(
                s ->
                    options
                        .integral()
                        .at(Scalar.of(s), integrals.using(strategy(options, s, left))))
            .toList();
    Optional<List<Scalar>> about = options.integral().point(cloud, options.about());
    return context -> {
      Result.Builder result = Result.builder();
      List<Row> rows = new ArrayList<>();
      for (int i = 0; i < exponents.size(); i++) {
        double s = exponents.get(i);
        try {
          Quantity data =
              about.isPresent() ? statistics.b(s, about.get()) : statistics.delta(s, context);
          rows.add(new Row(s, data, predictions.get(i).evaluate(goalBeside(data), context)));
        } catch (NoResultException | LimitExceededException e) {
          result.incomplete("s = " + s + " is left out: " + e.getMessage());
        }
      }
      return report(rows, options.integral() + "(s)", result);
    };
  }

  /** Unless a budget is given, refining is worth less than an exact value. */
  private static Strategy strategy(Options options, double s, double share) {
    boolean isPolynomial = s >= 0 && s % 2 == 0;
    return Strategy.of(Method.AUTO)
        .withBudget(
            options.budget() != null || isPolynomial
                ? share
                : Math.min(share, Budget.CASUAL_SECONDS));
  }

  /** The model's error should not show beside the data's. */
  private static Accuracy goalBeside(Quantity data) {
    BigDecimal size = data.hasFiniteError() ? data.error().min(data.value()) : data.value();
    return size.compareTo(BigDecimal.ONE.movePointLeft(Accuracy.MAX_DIGITS / 2)) < 0
        ? Accuracy.byDefault()
        : Accuracy.aimingFor(size.movePointLeft(3));
  }

  private static Result report(List<Row> rows, String name, Result.Builder result) {
    for (Row row : rows) {
      row.data().shortfall().or(row.model()::shortfall).ifPresent(result::incomplete);
      row.model().warnings().forEach(warning -> result.warning("the model: " + warning));
    }
    result
        .method(Method.SUM.toString())
        .value(
            "agreeing",
            Quantity.exact(rows.stream().filter(row -> row.verdict().equals("yes")).count()));
    result.table(
        "values",
        new Table(
            List.of("s", "data", "data-error", "model", "model-error", "model-guarantee", "agree"),
            rows.stream()
                .map(
                    row ->
                        List.of(
                            Scalar.of(row.s()).toString(),
                            row.data().valueText(),
                            row.data().errorText(),
                            row.model().valueText(),
                            row.model().errorText(),
                            row.model().guarantee().toString(),
                            row.verdict()))
                .toList()));
    DoubleSummaryStatistics range =
        rows.stream().mapToDouble(row -> row.model().doubleValue()).summaryStatistics();
    Plot.Axis axis =
        range.getMax() > 100 * range.getMin()
            ? Plot.Axis.of(name).logarithmic()
            : Plot.Axis.of(name);
    Plot values = Plot.of(name + " of the points and of the model", Plot.Axis.of("s"), axis);
    Plot ratio =
        Plot.of(
            name + " of the points over that of the model",
            Plot.Axis.of("s"),
            Plot.Axis.of("ratio"));
    return result
        .plot(
            "values",
            withBoth(values, rows.size() > 1 ? Plot.Style.LINE : Plot.Style.POINTS, rows, row -> 1))
        .plot("ratio", withBoth(ratio, Plot.Style.LINE, rows, row -> row.model().doubleValue()))
        .build();
  }

  private static Plot withBoth(
      Plot plot, Plot.Style ofModel, List<Row> rows, ToDoubleFunction<Row> unit) {
    return plot.with("model", ofModel, points(rows, Row::model, unit))
        .with("points, with 99% intervals", Plot.Style.POINTS, points(rows, Row::data, unit));
  }

  private static List<Plot.Point> points(
      List<Row> rows, Function<Row, Quantity> side, ToDoubleFunction<Row> unit) {
    return rows.stream()
        .map(
            row ->
                new Plot.Point(
                    row.s(),
                    side.apply(row).doubleValue() / unit.applyAsDouble(row),
                    side.apply(row).doubleError() / unit.applyAsDouble(row)))
        .filter(point -> Double.isFinite(point.y()))
        .toList();
  }
}
