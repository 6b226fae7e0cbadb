package org.iterum.surfaces;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.sampling.ChaosGame;
import org.iterum.core.value.TrackedReal;
import org.iterum.surfaces.graph.Graph;

/** Integrals over the region of a graph, by length or area (§V). */
public final class GraphMoments {
  /**
   * On a convex region of the line or the plane, an affine function is nowhere more than √8 of its
   * standard deviations from its mean (Kannan, Lovász and Simonovits). This is a little above that.
   */
  private static final int DEVIATIONS = 3;

  /** A goal that any interval meets, so that the reason for missing the real one is given here. */
  private static final Accuracy ANY_ERROR =
      Accuracy.aimingFor(BigDecimal.valueOf(Double.MAX_VALUE));

  private static final Scalar HALF = Scalar.of(Exact.of(1, 2));

  /**
   * The height above a plane, as an affine form.
   *
   * @param tilt a bound on the standard deviation of that plane less the one that was meant
   */
  private record Deviation(List<Scalar> form, TrackedReal tilt) {}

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

  private Quantity quantity(TrackedReal value) {
    return value.guarantee() == Guarantee.CONFIDENCE
        ? accuracy
            .judge(value.toQuantity(ANY_ERROR), "nonlinear maps are sampled; raise budget")
            .withMethod(ChaosGame.NAME)
        : value.toQuantity(accuracy).withMethod("recursion");
  }

  /** Returns ∫ xᵃ yᵇ χᶜ dA, or ∫ xᵃ fᶜ dx, for a power of each coordinate. */
  public Quantity integral(List<Integer> powers) {
    List<List<Scalar>> forms = new ArrayList<>();
    for (int axis = 0; axis < powers.size(); axis++) {
      forms.addAll(Collections.nCopies(powers.get(axis), form(axis, Scalar.ZERO)));
    }
    return quantity(graph.area(bits()).multiply(means.of(forms)));
  }

  /** A coordinate less a constant. */
  private List<Scalar> form(int axis, Scalar centre) {
    return IntStream.rangeClosed(0, graph.dimension())
        .mapToObj(k -> k == 0 ? centre.negate() : k == axis + 1 ? Scalar.ONE : Scalar.ZERO)
        .toList();
  }

  private Scalar nearest(TrackedReal value) {
    return Scalar.of(value.exact().orElseGet(() -> Exact.of(value.toBall(bits()).toBigDecimal())));
  }

  /**
   * Returns the RMS roughness as {@code value}, the mean height, the skewness and the kurtosis,
   * which is 3 for a normal law.
   *
   * @param level whether heights are taken from the least-squares plane, and not from their mean
   */
  public Result roughness(boolean level) {
    int last = graph.dimension() - 1;
    TrackedReal mean = means.of(List.of(form(last, Scalar.ZERO)));
    Deviation deviation =
        level ? levelled(mean) : new Deviation(form(last, nearest(mean)), TrackedReal.ZERO);
    List<TrackedReal> raw = new ArrayList<>(List.of(TrackedReal.ONE));
    for (int order = 1; order <= 4; order++) {
      raw.add(means.of(Collections.nCopies(order, deviation.form())));
    }
    IntFunction<TrackedReal> central =
        order ->
            TrackedReal.sum(
                IntStream.rangeClosed(0, order)
                    .mapToObj(
                        k ->
                            TrackedReal.of(CombinatoricsUtils.binomialCoefficient(order, k))
                                .multiply(raw.get(k))
                                .multiply(TrackedReal.ZERO.subtract(raw.get(1)).pow(order - k))));
    TrackedReal variance = within(central.apply(2), deviation.tilt().pow(2));
    TrackedReal rms = variance.pow(HALF);
    if (variance.sign() <= 0 || rms.sign() <= 0) {
      return Result.builder()
          .value(rms.guarantee() == Guarantee.CONFIDENCE ? unresolved(rms) : quantity(rms))
          .value("mean", quantity(mean))
          .warning("the heights do not measurably vary, so they have no skewness or kurtosis")
          .build();
    }
    // By Minkowski's inequality, a tilt moves the n-th moment by at most (size + most)ⁿ − sizeⁿ.
    TrackedReal most = deviation.tilt().multiply(TrackedReal.of(DEVIATIONS));
    TrackedReal size = most.isZero() ? most : central.apply(4).pow(HALF).pow(HALF);
    IntFunction<TrackedReal> moment =
        n ->
            within(
                central.apply(n),
                TrackedReal.of(n).multiply(most).multiply(size.add(most).pow(n - 1)));
    return Result.builder()
        .value(quantity(rms))
        .value("mean", quantity(mean))
        .value("skewness", quantity(moment.apply(3).divide(variance).divide(rms)))
        .value("kurtosis", quantity(moment.apply(4).divide(variance).divide(variance)))
        .build();
  }

  private Quantity unresolved(TrackedReal rms) {
    Quantity quantity = quantity(rms);
    return quantity.isComplete()
        ? quantity.incomplete("the samples cannot tell the roughness from zero; raise budget")
        : quantity;
  }

  private TrackedReal within(TrackedReal value, TrackedReal error) {
    return error.isZero() ? value : value.add(error.within(Ball.ZERO.widen(error.toBall(bits()))));
  }

  /** Least squares in coordinates that are centred and nearly uncorrelated. */
  private Deviation levelled(TrackedReal meanHeight) {
    int last = graph.dimension() - 1;
    Centred height = centred(last, meanHeight);
    Centred x = centred(0, means.of(List.of(form(0, Scalar.ZERO))));
    TrackedReal xx = covariance(x, x);
    TrackedReal xz = covariance(x, height);
    if (last == 1) {
      return lessMultiple(new Deviation(height.form(), TrackedReal.ZERO), x, over(xz, xx), xx);
    }
    Centred across = centred(1, means.of(List.of(form(1, Scalar.ZERO))));
    TrackedReal sheared = covariance(x, across);
    Scalar shear = nearest(over(sheared, xx));
    Centred y =
        new Centred(
            less(across.form(), shear, x.form()),
            across.mean().subtract(TrackedReal.of(shear, bits()).multiply(x.mean())));
    TrackedReal xy = sheared.subtract(TrackedReal.of(shear, bits()).multiply(xx));
    TrackedReal yy = covariance(y, y);
    TrackedReal yz = covariance(y, height);
    TrackedReal determinant = xx.multiply(yy).subtract(xy.pow(2));
    TrackedReal alongX = over(xz.multiply(yy).subtract(yz.multiply(xy)), determinant);
    TrackedReal alongY = over(yz.multiply(xx).subtract(xz.multiply(xy)), determinant);
    return lessMultiple(
        lessMultiple(new Deviation(height.form(), TrackedReal.ZERO), x, alongX, xx), y, alongY, yy);
  }

  /** An affine form whose mean is nearly zero. */
  private record Centred(List<Scalar> form, TrackedReal mean) {}

  private Centred centred(int axis, TrackedReal mean) {
    Scalar centre = nearest(mean);
    return new Centred(form(axis, centre), mean.subtract(TrackedReal.of(centre, bits())));
  }

  private TrackedReal covariance(Centred first, Centred second) {
    return means
        .of(List.of(first.form(), second.form()))
        .subtract(first.mean().multiply(second.mean()));
  }

  private static TrackedReal over(TrackedReal value, TrackedReal variance) {
    if (variance.sign() <= 0) {
      throw new LimitExceededException("the region is too thin to fit a plane; remove detrend");
    }
    return value.divide(variance);
  }

  /** Takes away the nearest number to a slope times a coordinate, and counts what that misses. */
  private Deviation lessMultiple(
      Deviation rest, Centred axis, TrackedReal slope, TrackedReal variance) {
    Scalar taken = nearest(slope);
    TrackedReal missed = slope.subtract(TrackedReal.of(taken, bits()));
    return new Deviation(
        less(rest.form(), taken, axis.form()),
        missed.isZero()
            ? rest.tilt()
            : rest.tilt()
                .add(
                    missed.within(missed.toBall(bits()).magnitude()).multiply(variance.pow(HALF))));
  }

  private static List<Scalar> less(List<Scalar> form, Scalar factor, List<Scalar> other) {
    return Vectors.minus(form, other.stream().map(factor::multiply).toList());
  }
}
