package org.iterum.surfaces;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.sampling.ChaosGame;
import org.iterum.core.value.Value;
import org.iterum.surfaces.graph.Graph;

/** Integrals over the region of a graph, by length or area (§V). */
public final class GraphMoments {
  private final Graph graph;
  private final Accuracy accuracy;
  private final Graph.Means means;

  /** Takes a goal and a budget for all its results. An instance serves one thread. */
  public GraphMoments(Graph graph, Accuracy accuracy, Budget budget, Context context) {
    this.graph = graph;
    this.accuracy = accuracy;
    means = graph.means(bits(), budget, context);
  }

  /** Returns the moments of a graph at the usual accuracy. */
  public static GraphMoments of(Graph graph) {
    return new GraphMoments(
        graph, Accuracy.byDefault(), Budget.ofSeconds(Budget.DEFAULT_SECONDS), Context.defaults());
  }

  private int bits() {
    return Math.max(accuracy.bits(), 40) + 128;
  }

  private Quantity quantity(Value value) {
    return value.guarantee() == Guarantee.CONFIDENCE
        ? accuracy
            .judge(
                value.toQuantity(Accuracy.byDefault()), "nonlinear maps are sampled; raise budget")
            .withMethod(ChaosGame.NAME)
        : value.toQuantity(accuracy).withMethod("recursion");
  }

  /** Returns ∫ xᵃ yᵇ χᶜ dA, or ∫ xᵃ fᶜ dx, for a power of each coordinate. */
  public Quantity integral(List<Integer> powers) {
    return quantity(
        graph
            .area(bits())
            .multiply(
                mean(
                    IntStream.range(0, powers.size())
                        .boxed()
                        .flatMap(
                            axis ->
                                Collections.nCopies(powers.get(axis), form(axis, Scalar.ZERO))
                                    .stream())
                        .toList())));
  }

  /** A coordinate less a constant. */
  private List<Scalar> form(int axis, Scalar centre) {
    return IntStream.rangeClosed(0, graph.dimension())
        .mapToObj(k -> k == 0 ? centre.negate() : k == axis + 1 ? Scalar.ONE : Scalar.ZERO)
        .toList();
  }

  private Value mean(List<List<Scalar>> forms) {
    return means.of(forms);
  }

  private static Scalar nearest(Value value) {
    return Scalar.of(value.exact().orElseGet(() -> Exact.of(value.toBall(256).toBigDecimal())));
  }

  /**
   * Returns the RMS roughness as {@code value}, the mean height, the skewness and the kurtosis,
   * which is 3 for a normal law.
   *
   * @param level whether heights are taken from the least-squares plane, and not from their mean
   */
  public Result roughness(boolean level) {
    int last = graph.dimension() - 1;
    Value mean = mean(List.of(form(last, Scalar.ZERO)));
    List<Scalar> deviation =
        level ? levelled(form(last, nearest(mean))) : form(last, nearest(mean));
    List<Value> raw =
        IntStream.rangeClosed(0, 4)
            .mapToObj(k -> k == 0 ? Value.ONE : mean(Collections.nCopies(k, deviation)))
            .toList();
    IntFunction<Value> central =
        order ->
            Value.sum(
                IntStream.rangeClosed(0, order)
                    .mapToObj(
                        k ->
                            Value.of(CombinatoricsUtils.binomialCoefficient(order, k))
                                .multiply(raw.get(k))
                                .multiply(Value.ZERO.subtract(raw.get(1)).pow(order - k))));
    Value variance = central.apply(2);
    Value rms = variance.pow(Scalar.of(Exact.of(1, 2)));
    Result.Builder result = Result.builder().value(quantity(rms)).value("mean", quantity(mean));
    if (level && mean.guarantee() == Guarantee.CONFIDENCE) {
      result.warning(
          "the plane is itself sampled, and the errors are for the heights above that plane");
    }
    if (variance.sign() <= 0 || rms.sign() <= 0) {
      return result
          .warning("the heights do not measurably vary, so they have no skewness or kurtosis")
          .build();
    }
    return result
        .value("skewness", quantity(central.apply(3).divide(variance).divide(rms)))
        .value("kurtosis", quantity(central.apply(4).divide(variance.pow(2))))
        .build();
  }

  /** Gram–Schmidt, with the height last. */
  private List<Scalar> levelled(List<Scalar> height) {
    List<List<Scalar>> done = new ArrayList<>();
    for (int axis = 0; axis < graph.dimension(); axis++) {
      List<Scalar> form =
          axis == graph.dimension() - 1
              ? height
              : form(axis, nearest(mean(List.of(form(axis, Scalar.ZERO)))));
      for (List<Scalar> earlier : done) {
        List<Scalar> rest = form;
        Scalar share =
            nearest(mean(List.of(rest, earlier))).divide(nearest(mean(List.of(earlier, earlier))));
        form =
            IntStream.range(0, rest.size())
                .mapToObj(k -> rest.get(k).subtract(share.multiply(earlier.get(k))))
                .toList();
      }
      done.add(form);
    }
    return done.get(done.size() - 1);
  }
}
