package org.iterum.random.tree;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.expression.Expression;
import org.iterum.core.sampling.Integrand;

/** Independent trees of one law, run as tasks whose results do not depend on where they run. */
@Internal
public final class Ensemble {
  /** The most trees. */
  public static final int MAX_SAMPLES = 10_000_000;

  private static final int NODES_PER_TASK = 1 << 19;

  /** Some numbers about one tree. */
  @FunctionalInterface
  public interface Statistic extends Serializable {
    double[] of(int index);
  }

  @FunctionalInterface
  private interface Batch extends Serializable {
    double[] of(int from, int to);
  }

  private Ensemble() {}

  /** Returns |μₙ| for {@linkplain ConstructionTree#sample samples} of a tree. */
  public static double[] masses(ConstructionTree tree, int depth, int samples, Context context) {
    Batch batch =
        (from, to) ->
            new Walker(tree.drawer(), Nodes.Detail.MASSES).masses(keys(tree, from, to), depth);
    return run(samples, tree.nodesAt(depth), context, batch)[0];
  }

  /** Returns μₙ(f) for each n from a level to the realisation's depth, and then for each sample. */
  public static double[][] integrals(
      Realisation realisation, int level, Expression function, int samples, Context context) {
    BlockFunction compiled = compile(function, realisation.dimension());
    Batch batch =
        (from, to) -> realisation.integrals(keys(realisation.tree(), from, to), level, compiled);
    return run(samples, realisation.meanAtoms(), context, batch);
  }

  /** Returns each of a statistic's numbers for each sample, which is a task of its own. */
  public static double[][] of(int samples, Context context, Statistic statistic) {
    return run(samples, NODES_PER_TASK, context, (from, to) -> statistic.of(from));
  }

  /** Returns a function of one point, compiled. */
  public static BlockFunction compile(Expression function, int dimension) {
    Integrand integrand =
        InvalidInputException.within("function", () -> Integrand.of(function, dimension));
    if (integrand.points() > 1) {
      throw InvalidInputException.at(
          "function", "for a random measure, function must be of one point: x, y, z");
    }
    return integrand.compile();
  }

  private static long[] keys(ConstructionTree tree, int from, int to) {
    return IntStream.range(from, to).mapToLong(index -> tree.sample(index).key()).toArray();
  }

  private static double[][] run(int samples, double nodes, Context context, Batch batch) {
    int each = (int) Math.max(1, Math.min(Math.min(4096, samples / 8), NODES_PER_TASK / nodes));
    DoubleStream.Builder all = DoubleStream.builder();
    context.execute(
        "sampling trees",
        (samples + each - 1) / each,
        index -> batch.of(index * each, Math.min(samples, index * each + each)),
        values -> Arrays.stream(values).forEach(all));
    double[] values = all.build().toArray();
    double[][] rows = new double[values.length / samples][samples];
    for (int k = 0; k < values.length; k++) {
      rows[k % rows.length][k / rows.length] = values[k];
    }
    return rows;
  }
}
