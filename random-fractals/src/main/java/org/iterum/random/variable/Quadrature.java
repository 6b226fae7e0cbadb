package org.iterum.random.variable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.iterum.core.affine.DoubleMap;

/**
 * The means of several functions over up to three {@link Axis axes}, by nested adaptive
 * Clenshaw–Curtis rules in t, where u = centre + scale·sinh t.
 *
 * <p>A panel's error is estimated from its last four Chebyshev coefficients, which also covers
 * kinks and jumps. Beyond the ends of an axis the integrand is continued as an exponential; if that
 * does not decay, the mean is infinite. An instance serves one thread.
 */
final class Quadrature {
  static final int MAX_AXES = 3;

  private static final double[] TOLERANCES = {0, 2e-14, 1e-11, 1e-6};
  private static final double[] UNSETTLED = {0, 1e-3, 1e-3, 2e-2};
  private static final int[] MOST_PANELS = {0, 300, 40, 9};

  /** Off centre, so that no node meets a singularity in the middle of a range. */
  private static final double[] FIRST_CUTS = {-1.47, 0.0618, 1.53};

  private static final int TAIL_COEFFICIENTS = 4;
  private static final double TAIL_STEP = 2;

  /** Functions of the point on each axis, {@link #lanes} points at a time. */
  @FunctionalInterface
  interface Functions {
    double[][] at(double[][] points);
  }

  /** For each function: the integral, its error, and the integral of the modulus. */
  private static final class Sums {
    final double[] values;
    final double[] errors;
    final double[] sizes;

    /** The share of the error that cutting this panel would shrink. */
    final double[] own;

    final double from;
    final double to;

    Sums(int count, double from, double to) {
      values = new double[count];
      errors = new double[count];
      sizes = new double[count];
      own = new double[count];
      this.from = from;
      this.to = to;
    }
  }

  private final List<Axis> axes;
  private final int count;
  private final Functions functions;
  private final int order;
  private final double[] nodes;
  private final double[] weights;
  private final double[][] lastCoefficients;
  private final double[][] points;

  Quadrature(List<Axis> axes, int count, Functions functions) {
    this.axes = axes;
    this.count = count;
    this.functions = functions;
    order = lanes(axes.size()) - 1;
    nodes =
        IntStream.rangeClosed(0, order).mapToDouble(j -> Math.cos(Math.PI * j / order)).toArray();
    weights = new double[order + 1];
    for (int k = 0; k <= order; k += 2) {
      DoubleMap.addMultiple(weights, 2.0 / (1 - k * k), coefficient(k));
    }
    lastCoefficients =
        IntStream.range(0, TAIL_COEFFICIENTS)
            .mapToObj(k -> coefficient(order - k))
            .toArray(double[][]::new);
    points = new double[axes.size()][order + 1];
  }

  static int lanes(int axes) {
    return axes == MAX_AXES ? 17 : 33;
  }

  /** The weights that give a Chebyshev coefficient from the values at the nodes. */
  private double[] coefficient(int k) {
    return IntStream.rangeClosed(0, order)
        .mapToDouble(
            j -> {
              int turn = j * k % (2 * order);
              return nodes[Math.min(turn, 2 * order - turn)]
                  * (j % order == 0 ? 1 : 2)
                  / order
                  / (k % order == 0 ? 2 : 1);
            })
        .toArray();
  }

  /** Returns the means, then their errors. */
  double[][] means() {
    if (axes.isEmpty()) {
      double[] values =
          Arrays.stream(functions.at(points)).mapToDouble(lanes -> lanes[0]).toArray();
      return new double[][] {
        values, Arrays.stream(values).map(value -> 1e-14 * Math.abs(value)).toArray()
      };
    }
    Sums sums = along(0);
    return new double[][] {sums.values, sums.errors};
  }

  private Sums along(int level) {
    Axis axis = axes.get(level);
    double[] cuts =
        DoubleStream.concat(
                Arrays.stream(FIRST_CUTS),
                DoubleStream.of(axis.low(), axis.high())
                    .map(u -> FastMath.asinh((u - axis.centre()) / axis.scale())))
            .sorted()
            .toArray();
    List<Sums> panels = new ArrayList<>();
    for (int i = 1; i < cuts.length; i++) {
      panels.add(panel(level, cuts[i - 1], cuts[i]));
    }
    Sums total = sum(panels);
    while (panels.size() < MOST_PANELS[axes.size()]) {
      Sums whole = total;
      Sums worst =
          Collections.max(panels, Comparator.comparingDouble(panel -> shortfall(panel, whole)));
      if (shortfall(worst, whole) <= TOLERANCES[axes.size()]) {
        break;
      }
      double middle = (worst.from + worst.to) / 2;
      panels.remove(worst);
      panels.add(panel(level, worst.from, middle));
      panels.add(panel(level, middle, worst.to));
      total = sum(panels);
    }
    for (int k = 0; k < count && level == 0; k++) {
      // Panels that never settle mean a singularity, whose integral may diverge.
      total.errors[k] =
          total.errors[k] > UNSETTLED[axes.size()] * total.sizes[k]
              ? Double.POSITIVE_INFINITY
              : total.errors[k];
    }
    addTails(level, total);
    DoubleMap.addMultiple(total.errors, axis.rounding(), total.sizes);
    return total;
  }

  private double shortfall(Sums panel, Sums whole) {
    double worst = 0;
    for (int k = 0; k < count && panel.to - panel.from > 1e-11; k++) {
      if (whole.sizes[k] > 0 && Double.isFinite(whole.sizes[k])) {
        worst = Math.max(worst, panel.own[k] / whole.sizes[k]);
      }
    }
    return worst;
  }

  private Sums sum(List<Sums> panels) {
    Sums total = new Sums(count, 0, 0);
    for (Sums panel : panels) {
      DoubleMap.addMultiple(total.values, 1, panel.values);
      DoubleMap.addMultiple(total.errors, 1, panel.errors);
      DoubleMap.addMultiple(total.sizes, 1, panel.sizes);
    }
    return total;
  }

  private Sums panel(int level, double from, double to) {
    Axis axis = axes.get(level);
    double half = (to - from) / 2;
    double[] places = new double[order + 1];
    double[] factors = new double[order + 1];
    for (int j = 0; j <= order; j++) {
      double growth = Math.exp(from + half * (1 + nodes[j]));
      places[j] = axis.centre() + axis.scale() * (growth - 1 / growth) / 2;
      factors[j] =
          half * axis.scale() * (growth + 1 / growth) / 2 * axis.density().applyAsDouble(places[j]);
    }
    double[][][] inner = inner(level, places, factors);
    Sums sums = new Sums(count, from, to);
    for (int k = 0; k < count; k++) {
      for (double[] coefficient : lastCoefficients) {
        sums.own[k] += 2 * Math.abs(dot(coefficient, inner[0][k]));
      }
      sums.values[k] = dot(weights, inner[0][k]);
      double inherited = dot(weights, inner[1][k]);
      sums.errors[k] = sums.own[k] + inherited;
      sums.own[k] = sums.own[k] < inherited ? 0 : sums.own[k];
      for (int j = 0; j <= order; j++) {
        sums.sizes[k] += weights[j] * Math.abs(inner[0][k][j]);
      }
    }
    return sums;
  }

  /** The means over the later axes, then their errors, at some places and times some factors. */
  private double[][][] inner(int level, double[] places, double[] factors) {
    DoubleUnaryOperator point = axes.get(level).point();
    double[][][] inner = new double[2][count][order + 1];
    double[][] values = new double[0][];
    boolean isLast = level == axes.size() - 1;
    if (isLast) {
      Arrays.setAll(points[level], j -> point.applyAsDouble(places[j]));
      values = functions.at(points);
    }
    for (int j = 0; j <= order; j++) {
      if (factors[j] > 0 && isLast) {
        for (int k = 0; k < count; k++) {
          inner[0][k][j] = factors[j] * values[k][j];
        }
      } else if (factors[j] > 0) {
        Arrays.fill(points[level], point.applyAsDouble(places[j]));
        Sums sums = along(level + 1);
        for (int k = 0; k < count; k++) {
          inner[0][k][j] = factors[j] * sums.values[k];
          inner[1][k][j] = factors[j] * sums.errors[k];
        }
      }
    }
    return inner;
  }

  private void addTails(int level, Sums total) {
    Axis axis = axes.get(level);
    double[] places = new double[order + 1];
    double[] factors = new double[order + 1];
    for (int j = 0; j < 6; j++) {
      places[j] = j < 3 ? axis.low() + j * TAIL_STEP : axis.high() - (j - 3) * TAIL_STEP;
      factors[j] = axis.density().applyAsDouble(places[j]);
    }
    double[][] values = inner(level, places, factors)[0];
    for (int i = 0; i < 2 * count; i++) {
      int k = i / 2;
      int end = 3 * (i % 2);
      double last = values[k][end];
      if (Math.abs(last) > 1e-17 * total.sizes[k]) {
        double rate = Math.log(Math.abs(values[k][end + 1] / last)) / TAIL_STEP;
        double before = Math.log(Math.abs(values[k][end + 2] / values[k][end + 1])) / TAIL_STEP;
        if (rate > 2e-3) {
          total.values[k] += last / rate;
          total.errors[k] +=
              Math.abs(last / rate)
                  * (2e-3
                      + (before > 0
                          ? Math.min(10, Math.abs(1 - rate / before) * (4 + 4 / rate))
                          : 10));
        } else if (Math.abs(last) > 1e-9 * total.sizes[k] && level == 0) {
          total.values[k] += last * Double.POSITIVE_INFINITY;
        } else {
          // On an inner axis the peak may just have moved out of range, where the outer has no
          // weight.
          total.errors[k] += 100 * Math.abs(last);
        }
      }
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }
}
