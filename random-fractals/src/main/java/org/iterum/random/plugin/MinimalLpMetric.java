package org.iterum.random.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Metric;
import org.iterum.api.Option;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Sampleable;
import org.iterum.random.law.ScalingLaw;
import org.iterum.random.transport.MinimalLp;
import org.iterum.random.transport.TransportPlan;
import org.jspecify.annotations.Nullable;

/** {@code metric: minimal-lp}. */
public final class MinimalLpMetric extends Described<MinimalLpMetric.Options>
    implements Metric<Ifs, MinimalLpMetric.Options> {
  private static final int FEW_ATOMS = 2000;

  /** The options. */
  public record Options(
      @Option(value = "The exponent of the cost |x - y|^p.", byDefault = "1") double p,
      @Option(value = "Divide each measure by its mass.", byDefault = "false") boolean normalize,
      @Option(
              "Write the plan and the duals, for point measures. Left out, they are written up to"
                  + " 2000 atoms.")
          @Nullable Boolean plan,
      @Option(value = Option.BUDGET, byDefault = "300") double budget) {}

  /** Creates the metric. */
  public MinimalLpMetric() {
    super(
        "minimal-lp",
        "The optimal transport (Wasserstein) distance, for every p > 0.",
        Options.class);
  }

  @Override
  public Class<Ifs> capability() {
    return Ifs.class;
  }

  @Override
  public Computation prepare(Ifs from, Ifs to, Options options, Accuracy accuracy) {
    MinimalLp plain =
        InvalidInputException.within(
            "metric", () -> MinimalLp.of(options.p()).withBudget(options.budget()));
    MinimalLp metric = options.normalize() ? plain.normalizing() : plain;
    if (from instanceof ScalingLaw || to instanceof ScalingLaw) {
      throw InvalidInputException.at(
          "metric",
          "minimal-lp compares measures, not random laws; use compound-lp or distribution-lp, or"
              + " take a kind: realisation");
    }
    Sampleable.require("system", from);
    Sampleable.require("to", to);
    MinimalLp.requireOneSpace(from, to);
    if (!(from instanceof PointCloud first && to instanceof PointCloud second)) {
      if (Boolean.TRUE.equals(options.plan())) {
        throw InvalidInputException.at(
            "metric",
            "a plan is written only between point measures; take a kind: realisation of the"
                + " system");
      }
      return context -> Result.of(metric.between(from, to, accuracy, context));
    }
    return context -> {
      MinimalLp.Outcome outcome = metric.solve(first, second, accuracy, context);
      Result.Builder result = Result.builder().value(outcome.distance());
      if (Objects.requireNonNullElse(options.plan(), first.size() + second.size() <= FEW_ATOMS)) {
        outcome.plan().ifPresent(plan -> addTables(result, plan));
      }
      return result.build();
    };
  }

  private static void addTables(Result.Builder result, TransportPlan plan) {
    List<List<String>> moves = new ArrayList<>();
    for (TransportPlan.Move move : plan.moves()) {
      moves.add(
          List.of(numbered(move.source()), numbered(move.target()), Double.toString(move.mass())));
    }
    TransportPlan.Duals duals = plan.duals();
    Stream<List<String>> both =
        Stream.concat(rows("from", duals.sources()), rows("to", duals.targets()));
    result.table("plan", new Table(List.of("from", "to", "mass"), moves));
    result.table("duals", new Table(List.of("side", "point", "dual"), both.toList()));
  }

  private static String numbered(int point) {
    return Integer.toString(point + 1);
  }

  private static Stream<List<String>> rows(String side, List<Double> duals) {
    return IntStream.range(0, duals.size())
        .mapToObj(i -> List.of(side, numbered(i), duals.get(i).toString()));
  }
}
