package org.iterum.surfaces.plugin;

import java.math.BigDecimal;
import java.util.List;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Result;
import org.iterum.core.number.Budget;
import org.iterum.core.plugin.AccuracyOptions;
import org.iterum.surfaces.GraphMoments;
import org.iterum.surfaces.complex.DataSurface;
import org.iterum.surfaces.graph.Graph;
import org.jspecify.annotations.Nullable;

/** {@code type: graph-moment}. */
public final class GraphMomentAnalysis
    extends DescribedAnalysis<Graph, GraphMomentAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option("The power of each coordinate, the height last.") List<Integer> powers,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(value = Option.BUDGET, byDefault = "300") Double budget)
      implements AccuracyOptions {}

  /** Creates the analysis. */
  public GraphMomentAnalysis() {
    super(
        "graph-moment",
        "The integral of a product of powers of x, y and the height, by length or area.",
        Graph.class,
        Options.class);
  }

  @Override
  public Computation prepare(Graph graph, Options options) {
    if (options.powers().size() != graph.dimension()
        || options.powers().stream().anyMatch(power -> power < 0)) {
      throw InvalidInputException.at(
          "powers",
          "powers must be " + graph.dimension() + " whole numbers from 0, that of the height last");
    }
    int most = graph instanceof DataSurface ? DataSurface.MAX_DEGREE : 200;
    if (options.powers().stream().mapToLong(power -> power).sum() > most) {
      throw InvalidInputException.at("powers", "the powers may sum to at most " + most);
    }
    Accuracy accuracy = options.accuracy();
    double seconds = Budget.checked(options.budget());
    return context ->
        Result.of(
            new GraphMoments(graph, accuracy, Budget.ofSeconds(seconds), context)
                .integral(options.powers()));
  }
}
