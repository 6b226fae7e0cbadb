package org.iterum.surfaces.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.points.PointCloud;

/**
 * Scalings that bring a graph near to denser data: a local minimum of the squared differences in
 * height, found by damped Gauss–Newton steps from zero.
 *
 * @param residual the root mean square of those differences, and {@code largest} the greatest
 * @param linearResidual the same for scalings of zero
 */
@Internal
public record Fit(
    List<Scalar> scalings,
    int points,
    double residual,
    double largest,
    double linearResidual,
    FitErrors errors,
    List<String> warnings) {
  private static final int MOST_POINTS = 200_000;
  private static final int MOST_STEPS = 100;
  static final double LARGEST_SCALING = 0.99;

  /** A height as t₀ + s₀(t₁ + s₁(t₂ + …)), with the number of each scaling. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Series(double[] terms, int[] scalings) {
    /** A series is cut short after so many terms. */
    static final int LONGEST = 64;

    /** Returns the height for some scalings. */
    public double at(double[] values) {
      double sum = 0;
      for (int k = terms.length - 1; k >= 0; k--) {
        sum = terms[k] + values[scalings[k]] * sum;
      }
      return sum;
    }

    /** The derivative by the scaling at each place. */
    double[] slopes(double[] values) {
      double[] slopes = new double[terms.length];
      for (int k = terms.length - 2; k >= 0; k--) {
        slopes[k] = terms[k + 1] + values[scalings[k + 1]] * slopes[k + 1];
      }
      double factor = 1;
      for (int k = 0; k < slopes.length; k++) {
        slopes[k] *= factor;
        factor *= values[scalings[k]];
      }
      return slopes;
    }
  }

  /** Gives the series over a point. */
  @FunctionalInterface
  public interface Expander {
    Series at(double x, double y);
  }

  /** Fits some scalings, to data within the region of a graph. */
  public static Fit of(Graph graph, PointCloud data, int count, Expander expander) {
    int last = graph.dimension() - 1;
    if (data.dimension() != graph.dimension()) {
      throw InvalidInputException.at(
          "fit",
          "the data have %s coordinates, but need %s, the height last"
              .formatted(data.dimension(), graph.dimension()));
    }
    DoubleBinaryOperator heights = graph.heights();
    int used = Math.min(data.size(), MOST_POINTS);
    List<Series> errors = new ArrayList<>();
    List<FitErrors.Sample> samples = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(0);
    for (int k = 0; k < used; k++) {
      Budget.checkInterrupt();
      int point = used == data.size() ? k : random.nextInt(data.size());
      double x = data.coordinate(point, 0);
      double y = last == 1 ? 0 : data.coordinate(point, 1);
      if (!Double.isNaN(heights.applyAsDouble(x, y))) {
        errors.add(expander.at(x, y));
        errors.get(errors.size() - 1).terms()[0] -= data.coordinate(point, last);
        samples.add(new FitErrors.Sample(x, y, data.coordinate(point, last)));
      }
    }
    long unseen = unseen(errors, count);
    double[] values = minimize(errors, count);
    double residual = rootMeanSquare(errors, values);
    double linear = rootMeanSquare(errors, new double[count]);
    List<String> warnings = new ArrayList<>();
    warnings.add(
        String.format(
            Locale.ROOT,
            "the fitted scalings leave an RMS residual of %.4g at %d points, against %.4g for"
                + " linear interpolation",
            residual,
            errors.size(),
            linear));
    if (used < data.size()) {
      warnings.add("the fit used a random sample of the " + data.size() + " points");
    }
    if (errors.size() < used) {
      warnings.add(
          (used - errors.size()) + " points of the fit lie outside the region and were left out");
    }
    if (unseen > 0) {
      warnings.add(unseen + " cells hold no data of their own to fit");
    }
    if (Arrays.stream(values).anyMatch(value -> Math.abs(value) == LARGEST_SCALING)) {
      warnings.add("some fitted scalings were held at 0.99 in modulus");
    }
    return new Fit(
        Arrays.stream(values).mapToObj(Scalar::of).toList(),
        errors.size(),
        residual,
        errors.stream().mapToDouble(series -> Math.abs(series.at(values))).max().orElseThrow(),
        linear,
        FitErrors.of(graph.bounds(), expander, samples, errors, values),
        List.copyOf(warnings));
  }

  /** Counts the scalings that no point depends on, and refuses data for which that is all. */
  private static long unseen(List<Series> errors, int count) {
    boolean[] isSeen = new boolean[count];
    errors.stream()
        .filter(series -> Arrays.stream(series.terms()).skip(1).anyMatch(term -> term != 0))
        .forEach(series -> isSeen[series.scalings()[0]] = true);
    long unseen = IntStream.range(0, count).filter(k -> !isSeen[k]).count();
    if (unseen == count) {
      throw InvalidInputException.at(
          "fit",
          "the scalings change nothing at these points; give points between the interpolated ones,"
              + " which must not all lie in a plane");
    }
    return unseen;
  }

  private static double rootMeanSquare(List<Series> errors, double[] values) {
    Budget.checkInterrupt();
    return rootMeanSquare(errors.stream().mapToDouble(series -> series.at(values)).toArray());
  }

  static double rootMeanSquare(double[] numbers) {
    return MathArrays.safeNorm(numbers) / Math.sqrt(numbers.length);
  }

  /** The normal equations hold high powers of the heights, so these are first brought near to 1. */
  private static double[] minimize(List<Series> errors, int count) {
    int exponent =
        Math.getExponent(
            errors.stream()
                .flatMapToDouble(series -> Arrays.stream(series.terms()).skip(1))
                .map(Math::abs)
                .max()
                .orElseThrow());
    scale(errors, -exponent);
    double[] values = descend(errors, count);
    scale(errors, exponent);
    return values;
  }

  private static void scale(List<Series> errors, int exponent) {
    for (Series series : errors) {
      Arrays.setAll(series.terms(), k -> Math.scalb(series.terms()[k], exponent));
    }
  }

  private static double[] descend(List<Series> errors, int count) {
    double[] values = new double[count];
    double residual = rootMeanSquare(errors, values);
    double damping = 1e-3;
    for (int step = 0; step < MOST_STEPS && damping < 1e6 && residual > 0; step++) {
      double[] trial = new Linearized(errors, values, damping).step();
      double next = rootMeanSquare(errors, trial);
      if (next < residual) {
        values = trial;
        if (next > residual * (1 - 1e-10)) {
          break;
        }
      }
      damping *= next < residual ? 0.2 : 30;
      residual = Math.min(residual, next);
    }
    return values;
  }

  /** JᵀJ with a damped diagonal, which is never formed. */
  private static final class Linearized extends RealLinearOperator {
    private final List<Series> errors;
    private final double[] values;
    private final List<double[]> slopes;
    private final double[] damping;

    Linearized(List<Series> errors, double[] values, double share) {
      this.errors = errors;
      this.values = values;
      slopes = errors.stream().map(series -> series.slopes(values)).toList();
      damping = new double[values.length];
      for (int row = 0; row < errors.size(); row++) {
        for (int k = 0; k < slopes.get(row).length; k++) {
          damping[errors.get(row).scalings()[k]] += share * slopes.get(row)[k] * slopes.get(row)[k];
        }
      }
    }

    double[] step() {
      RealVector change = new ArrayRealVector(values.length);
      RealVector gradient = transposed(row -> errors.get(row).at(values));
      try {
        if (gradient.getNorm() > 0) {
          new ConjugateGradient(40, 1e-8, false).solveInPlace(this, gradient, change);
        }
      } catch (MaxCountExceededException e) {
        // A rough step will do, since it is taken only if it helps.
      }
      return Arrays.stream(MathArrays.ebeSubtract(values, change.toArray()))
          .map(value -> Math.max(-LARGEST_SCALING, Math.min(LARGEST_SCALING, value)))
          .toArray();
    }

    private RealVector transposed(IntToDoubleFunction entries) {
      double[] sums = new double[values.length];
      for (int row = 0; row < errors.size(); row++) {
        double entry = entries.applyAsDouble(row);
        for (int k = 0; k < slopes.get(row).length; k++) {
          sums[errors.get(row).scalings()[k]] += slopes.get(row)[k] * entry;
        }
      }
      return new ArrayRealVector(sums, false);
    }

    @Override
    public RealVector operate(RealVector vector) {
      Budget.checkInterrupt();
      double[] entries = vector.toArray();
      return transposed(
              row -> {
                double sum = 0;
                for (int k = 0; k < slopes.get(row).length; k++) {
                  sum += slopes.get(row)[k] * entries[errors.get(row).scalings()[k]];
                }
                return sum;
              })
          .add(new ArrayRealVector(MathArrays.ebeMultiply(entries, damping), false));
    }

    @Override
    public int getRowDimension() {
      return values.length;
    }

    @Override
    public int getColumnDimension() {
      return values.length;
    }
  }
}
