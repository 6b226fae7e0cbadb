package org.iterum.surfaces.complex;

import static org.iterum.surfaces.complex.HeightData.ROUNDING;
import static org.iterum.surfaces.complex.HeightData.UNDERFLOW;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.LimitExceededException;
import org.iterum.core.affine.moments.Moments;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Monomial;
import org.iterum.core.number.Rounding;
import org.iterum.core.value.TrackedReal;
import org.iterum.surfaces.complex.HeightData.Patch;

/**
 * Integrals of products of affine forms over a {@link DataSurface}. On a triangle, a form is linear
 * in 1, u, v and the three bumps, whose moments are the same for all triangles. An instance serves
 * one thread.
 *
 * <p>The sum over triangles is a hot path in doubles, with this bound on its rounding. For n forms,
 * measure functions on a triangle by their mean of order n. Let δ bound the difference between a
 * form and its doubles, and let S be δ plus the sum of the sizes of its six terms. By Hölder's
 * inequality, the mean of the product is off by at most ΠS·Σ δ/S. Multiplying out rounds each term
 * at most six times for each form, and the sum over monomials once for each; every such rounding
 * adds a unit times ΠS. Forms are scaled by powers of two to a size near 1, so nothing overflows.
 */
final class PatchMoments {
  private static final int VARIABLES = 6;
  private static final int FACES_PER_TASK = 4096;

  /** Enough for the moments of the bumps to be exact as doubles, with a scaling near 1 too. */
  private static final int PRECISION = 192;

  /** The roundings of a term apart from those: of its moment, by the area, and in the sum. */
  private static final int LAST_ROUNDINGS = 8;

  /** Makes up for the terms of second order, and the fewer than 2¹⁵ roundings of an error. */
  private static final double UPWARD = 1 + 0x1p-30;

  /** More than underflow costs in a mean, whose monomials are below 2⁵³⁰. */
  private static final double LOST = 0x1p-450;

  /** The nominal microseconds of one monomial on one triangle. */
  private static final double STEP = 0.01;

  private final DataSurface surface;
  private final Budget budget;
  private final Context context;
  private final Moments<ComplexBall> ofBumps;

  PatchMoments(DataSurface surface, Budget budget, Context context) {
    this.surface = surface;
    this.budget = budget;
    this.context = context;
    ofBumps = Moments.inBalls(surface.bumps().stacked(), PRECISION, budget);
  }

  /** Returns the integral of a product of forms in coordinates that are measured from the datum. */
  TrackedReal integral(List<List<Scalar>> forms) {
    if (forms.size() > DataSurface.MAX_DEGREE) {
      throw new LimitExceededException(
          "over measured data, the powers may sum to at most " + DataSurface.MAX_DEGREE);
    }
    Product product = new Product(forms);
    List<TrackedReal> parts = new ArrayList<>();
    context.executeLocally(
        "integrating",
        (surface.patches() + FACES_PER_TASK - 1) / FACES_PER_TASK,
        product::part,
        parts::add);
    return TrackedReal.of(
        TrackedReal.sum(parts.stream()).toBall(PRECISION).scaleByTwo(product.exponent));
  }

  /** A bound, at least 1, on the mean of some order of each bump's modulus. */
  private double reach(int order) {
    int even = order + order % 2;
    return IntStream.range(2, order == 0 ? 2 : VARIABLES - 1)
        .mapToDouble(
            bump ->
                Interval.of(ofBumps.of(0, Monomial.ONE.times(bump, even)).re())
                    .pow(Interval.ONE.divide(Interval.of(even)))
                    .upper())
        .reduce(1, Math::max);
  }

  /** One product, ready for any triangle. */
  private final class Product {
    /** The constant and the factors of each form, scaled; and a bound on the error of each. */
    private final double[][] forms;

    private final double[][] formErrors;

    /** For each degree and monomial, the place of its product with each variable. */
    private final int[][][] products;

    private final double[] moments;
    private final double reach;
    private final double scaling = surface.scaling();

    /** The rounding of a mean, as a share of ΠS, if the forms had none. */
    private final double blur;

    /** The true product is 2 to this power times the scaled one. */
    private int exponent;

    Product(List<List<Scalar>> given) {
      forms = new double[given.size()][];
      formErrors = new double[given.size()][];
      products = new int[given.size()][][];
      List<Monomial> monomials = List.of(Monomial.ONE);
      for (int degree = 0; degree < products.length; degree++) {
        scale(degree, given.get(degree));
        Map<Monomial, Integer> places = new LinkedHashMap<>();
        products[degree] = new int[monomials.size()][VARIABLES];
        for (int term = 0; term < monomials.size(); term++) {
          Monomial monomial = monomials.get(term);
          Arrays.setAll(
              products[degree][term],
              k -> places.computeIfAbsent(monomial.times(k, 1), unused -> places.size()));
        }
        monomials = List.copyOf(places.keySet());
      }
      budget.spend(STEP * surface.patches() * (10 + monomials.size()));
      reach = reach(forms.length);
      moments = new double[monomials.size()];
      double uncertain = 0;
      for (int k = 0; k < moments.length; k++) {
        Monomial monomial = monomials.get(k);
        Ball moment = ofBumps.of(0, monomial.slice(1, VARIABLES - 1)).re();
        int bumps = monomial.power(3) + monomial.power(4) + monomial.power(5);
        moments[k] = moment.doubleValue();
        uncertain = Math.max(uncertain, moment.radius().doubleValue() / Math.pow(reach, bumps));
      }
      blur =
          uncertain + Rounding.UNIT * (VARIABLES * forms.length + moments.length + LAST_ROUNDINGS);
    }

    private void scale(int degree, List<Scalar> form) {
      List<Ball> factors = form.stream().map(factor -> factor.toBall(PRECISION).re()).toList();
      double size = factors.get(0).log2Magnitude();
      for (int axis = 0; axis < 3; axis++) {
        int extent = Math.getExponent(surface.data().extent(axis) + UNDERFLOW);
        size = Math.max(size, factors.get(axis + 1).log2Magnitude() + extent);
      }
      int shift = Double.isFinite(size) ? (int) size : 0;
      exponent += shift;
      List<Interval> scaled =
          factors.stream().map(factor -> Interval.of(factor.scaleByTwo(-shift))).toList();
      forms[degree] = scaled.stream().mapToDouble(Interval::middle).toArray();
      formErrors[degree] = scaled.stream().mapToDouble(Interval::radius).toArray();
    }

    TrackedReal part(int task) {
      Patch patch = new Patch();
      double[][] terms = new double[2][moments.length];
      double[] linear = new double[VARIABLES];
      double[] sizes = {1, 0, 0, 0};
      double sum = 0;
      double lost = 0;
      double error = 0;
      for (int face = task * FACES_PER_TASK;
          face < Math.min(surface.patches(), (task + 1) * FACES_PER_TASK);
          face++) {
        surface.data().fill(face, patch);
        sizes[1] = magnitude(patch.x);
        sizes[2] = magnitude(patch.y);
        sizes[3] = magnitude(patch.z);
        double size = 1;
        double share = blur;
        terms[0][0] = 1;
        for (int degree = 0; degree < forms.length; degree++) {
          double rounding = restrict(degree, patch, sizes, linear);
          double largest =
              rounding
                  + Math.abs(linear[0])
                  + Math.abs(linear[1])
                  + Math.abs(linear[2])
                  + reach * (Math.abs(linear[3]) + Math.abs(linear[4]) + Math.abs(linear[5]));
          size *= largest;
          share += rounding / largest;
          multiply(terms[degree % 2], linear, products[degree], terms[1 - degree % 2]);
        }
        double mean = 0;
        for (int k = 0; k < moments.length; k++) {
          mean += terms[forms.length % 2][k] * moments[k];
        }
        double area = Math.abs(patch.area());
        double areaError = areaError(patch, sizes[1], sizes[2]);
        // Kahan's sum, whose error is two units of the sum of the moduli.
        double term = area * mean - lost;
        double next = sum + term;
        lost = (next - sum) - term;
        sum = next;
        error +=
            (area + areaError) * (size * share + LOST)
                + areaError * Math.abs(mean)
                + Double.MIN_NORMAL;
      }
      return TrackedReal.of(sum, error * UPWARD, Guarantee.BOUND);
    }

    /**
     * Writes a form in terms of the variables, and returns its δ. The value at a corner has the
     * error of the coordinates and seven roundings, which together are below twice that error.
     */
    private double restrict(int degree, Patch patch, double[] sizes, double[] linear) {
      double[] form = forms[degree];
      double[] errors = formErrors[degree];
      double rounding = Double.MIN_NORMAL;
      for (int k = 0; k < form.length; k++) {
        rounding +=
            (2 * ROUNDING * Math.abs(form[k]) + errors[k]) * sizes[k]
                + (k == 0 ? 0 : UNDERFLOW * Math.abs(form[k]));
      }
      double factor = Math.abs(form[3]);
      for (int k = 0; k < 3; k++) {
        linear[k] =
            form[0]
                + form[1] * patch.x[k]
                + form[2] * patch.y[k]
                + form[3] * patch.z[k]
                - (k == 0 ? 0 : linear[0]);
        linear[3 + k] = form[3] * patch.bends[k] * scaling;
        rounding +=
            reach
                * ((factor + errors[3]) * patch.bendErrors[k]
                    + (ROUNDING * factor + errors[3]) * Math.abs(patch.bends[k]));
      }
      return rounding;
    }
  }

  /** Each difference of coordinates is off by twice their error, and the rest rounds thrice. */
  private static double areaError(Patch patch, double x, double y) {
    return 2
        * ROUNDING
        * (x * DataSurface.spread(patch.y)
            + y * DataSurface.spread(patch.x)
            + 4 * ROUNDING * x * y);
  }

  /** At least the modulus of each corner, and of each difference. */
  private static double magnitude(double[] corners) {
    return Math.abs(corners[0]) + DataSurface.spread(corners) + UNDERFLOW;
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
