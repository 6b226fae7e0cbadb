package org.iterum.surfaces.complex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.LimitExceededException;
import org.iterum.core.expression.Scalar;
import org.iterum.core.moments.Moments;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Monomial;
import org.iterum.core.value.Value;
import org.iterum.surfaces.complex.HeightData.Patch;

/**
 * Integrals of products of affine forms over a {@link DataSurface}. On a triangle, a form is linear
 * in 1, u, v and the three bumps, whose moments are the same for all triangles. The sum over
 * triangles is a hot path in doubles, with a bound on its rounding.
 */
final class PatchMoments {
  private static final int VARIABLES = 6;
  private static final int FACES_PER_TASK = 4096;
  private static final double UNIT = 0x1p-52;

  private final DataSurface surface;
  private final double[][] forms;

  /** For each degree and monomial, the place of its product with each variable. */
  private final int[][][] products;

  private final double[] moments;

  private PatchMoments(DataSurface surface, List<List<Scalar>> forms, Budget budget) {
    this.surface = surface;
    this.forms =
        forms.stream()
            .map(form -> form.stream().mapToDouble(Scalar::doubleValue).toArray())
            .toArray(double[][]::new);
    products = new int[forms.size()][][];
    List<Monomial> monomials = List.of(Monomial.ONE);
    for (int degree = 0; degree < products.length; degree++) {
      Map<Monomial, Integer> places = new LinkedHashMap<>();
      products[degree] =
          monomials.stream()
              .map(
                  monomial ->
                      IntStream.range(0, VARIABLES)
                          .map(
                              k ->
                                  places.computeIfAbsent(
                                      monomial.times(k, 1), unused -> places.size()))
                          .toArray())
              .toArray(int[][]::new);
      monomials = List.copyOf(places.keySet());
    }
    budget.spend(0.01 * surface.patches() * (10 + monomials.size()));
    Moments<ComplexBall> ofBumps = Moments.inBalls(surface.bumps().stacked(), 128, budget);
    moments =
        monomials.stream()
            .mapToDouble(
                monomial -> ofBumps.of(0, monomial.slice(1, VARIABLES - 1)).re().doubleValue())
            .toArray();
  }

  static Value integral(
      DataSurface surface, List<List<Scalar>> forms, Budget budget, Context context) {
    if (forms.size() > DataSurface.MAX_DEGREE) {
      throw new LimitExceededException(
          "over measured data, the powers may sum to at most " + DataSurface.MAX_DEGREE);
    }
    PatchMoments sums = new PatchMoments(surface, forms, budget);
    List<Value> parts = new ArrayList<>();
    context.executeLocally(
        "integrating",
        (surface.patches() + FACES_PER_TASK - 1) / FACES_PER_TASK,
        sums::part,
        parts::add);
    Value total = Value.sum(parts.stream());
    if (!total.isFinite()) {
      throw new LimitExceededException("the moment is beyond double precision; use other units");
    }
    return total;
  }

  private Value part(int task) {
    Patch patch = new Patch();
    double[][] terms = new double[2][moments.length];
    double[] linear = new double[VARIABLES];
    double scaling = surface.scaling();
    double reach = surface.bumps().first().bound();
    DoubleSummaryStatistics sum = new DoubleSummaryStatistics();
    double error = 0;
    for (int face = task * FACES_PER_TASK;
        face < Math.min(surface.patches(), (task + 1) * FACES_PER_TASK);
        face++) {
      surface.data().fill(face, patch);
      double size = 1;
      double blur = UNIT * (8 + 4 * forms.length + moments.length);
      terms[0][0] = 1;
      for (int degree = 0; degree < forms.length; degree++) {
        double rounding = restrict(forms[degree], patch, scaling, reach, linear);
        double largest =
            Double.MIN_NORMAL
                + rounding
                + Math.abs(linear[0])
                + Math.abs(linear[1])
                + Math.abs(linear[2])
                + reach * (Math.abs(linear[3]) + Math.abs(linear[4]) + Math.abs(linear[5]));
        size *= largest;
        blur += rounding / largest;
        multiply(terms[degree % 2], linear, products[degree], terms[1 - degree % 2]);
      }
      double mean = 0;
      for (int k = 0; k < moments.length; k++) {
        mean += terms[forms.length % 2][k] * moments[k];
      }
      double area = Math.abs(patch.area());
      double areaError =
          8
              * UNIT
              * (magnitude(patch.x, surface.bounds().x()) * DataSurface.spread(patch.y)
                  + magnitude(patch.y, surface.bounds().y()) * DataSurface.spread(patch.x));
      sum.accept(area * mean);
      error += (area + areaError) * size * blur + areaError * Math.abs(mean) + Double.MIN_NORMAL;
    }
    return Value.of(sum.getSum(), error * 1.001, Guarantee.BOUND);
  }

  private static double magnitude(double[] corners, double origin) {
    return Math.abs(origin) + Math.abs(corners[0]) + DataSurface.spread(corners);
  }

  /** Writes a form in terms of the variables, and returns a bound on the error of its values. */
  private double restrict(
      double[] form, Patch patch, double scaling, double reach, double[] linear) {
    double rounding =
        16
            * UNIT
            * (Math.abs(form[0])
                + Math.abs(form[1]) * magnitude(patch.x, surface.bounds().x())
                + Math.abs(form[2]) * magnitude(patch.y, surface.bounds().y())
                + Math.abs(form[3]) * magnitude(patch.z, 0));
    for (int k = 0; k < 3; k++) {
      linear[k] =
          form[0]
              + form[1] * patch.x[k]
              + form[2] * patch.y[k]
              + form[3] * patch.z[k]
              - (k == 0 ? 0 : linear[0]);
      linear[3 + k] = form[3] * scaling * patch.bends[k];
      rounding += Math.abs(form[3]) * patch.bendError(k) * reach;
    }
    return rounding;
  }

  private static void multiply(
      double[] polynomial, double[] linear, int[][] places, double[] product) {
    Arrays.fill(product, 0);
    for (int term = 0; term < places.length; term++) {
      for (int k = 0; k < VARIABLES; k++) {
        product[places[term][k]] += polynomial[term] * linear[k];
      }
    }
  }
}
