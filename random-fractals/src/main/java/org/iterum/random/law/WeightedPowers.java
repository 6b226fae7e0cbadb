package org.iterum.random.law;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.affine.RoundedMap;
import org.iterum.core.affine.SingularValues;
import org.iterum.core.number.Interval;
import org.iterum.random.variable.Integrator;

/** p^q r^s and its products with log p and log r, for a weight p and the norm r of a matrix. */
record WeightedPowers(double q, double s) implements Integrator.Functions {
  /** Turns rows of a weight and the entries of a matrix into rows of log p and log r. */
  static double[][] logarithms(double[][] values) {
    int size = (int) Math.sqrt(values.length - 1);
    double[][] logs = new double[2][values[0].length];
    double[] entries = new double[size * (size + 1)];
    for (int lane = 0; lane < values[0].length; lane++) {
      for (int k = 0; k < size * size; k++) {
        entries[k + k / size] = values[k + 1][lane];
      }
      logs[0][lane] = Math.log(Math.max(0, values[0][lane]));
      logs[1][lane] =
          Math.log(size == 1 ? Math.abs(entries[0]) : DoubleMap.ofRows(size, entries).norm());
    }
    return logs;
  }

  /** Adds the three functions to a lane. A ratio may be zero. */
  void add(double logWeight, double logRatio, double[][] rows, int lane) {
    double term = Math.exp((q == 0 ? 0 : q * logWeight) + (s == 0 ? 0 : s * logRatio));
    if (term != 0) {
      rows[0][lane] += term;
      rows[1][lane] += logWeight == 0 ? 0 : term * logWeight;
      rows[2][lane] += logRatio == 0 ? 0 : term * logRatio;
    }
  }

  @Override
  public int count() {
    return 3;
  }

  @Override
  public double[][] at(double[][] logs) {
    int lanes = logs[0].length;
    double[][] rows = {new double[lanes], new double[lanes], new double[lanes]};
    for (int lane = 0; lane < lanes; lane++) {
      if (logs[0][lane] != Double.NEGATIVE_INFINITY) {
        add(logs[0][lane], logs[1][lane], rows, lane);
      }
    }
    return rows;
  }

  @Override
  public double[] spread(Interval[] ranges) {
    return enclose(ranges[0], norm(Arrays.copyOfRange(ranges, 1, ranges.length))).stream()
        .mapToDouble(Interval::width)
        .toArray();
  }

  /** Encloses the three functions, which are 0 where the weight is. */
  List<Interval> enclose(Interval weight, Interval ratio) {
    if (weight.upper() <= 0) {
      return Collections.nCopies(3, Interval.ZERO);
    }
    Interval first = weight.pow(Interval.of(q));
    Interval second = ratio.pow(Interval.of(s));
    return Stream.of(
            first.multiply(second),
            timesLog(weight, q).multiply(second),
            first.multiply(timesLog(ratio, s)))
        .map(range -> weight.lower() > 0 ? range : range.hull(Interval.ZERO))
        .toList();
  }

  /** Encloses x^a log x, whose least value for a > 0 is −1/(ea), and so above −1/(2a). */
  private static Interval timesLog(Interval x, double a) {
    if (x.isZero()) {
      return a > 0 ? x : Interval.ALL;
    }
    Interval range = x.pow(Interval.of(a)).multiply(x.log());
    return a > 0 ? range.max(Interval.of(-0.5 / a)) : range;
  }

  /** Encloses the norm of a square matrix, which moves by at most the Frobenius norm. */
  static Interval norm(Interval[] entries) {
    int size = (int) Math.sqrt(entries.length);
    if (size == 1) {
      return entries[0].abs();
    }
    double[] middle = new double[size * (size + 1)];
    Interval radius = Interval.ZERO;
    for (int k = 0; k < entries.length; k++) {
      middle[k + k / size] = entries[k].middle();
      radius = radius.hypot(Interval.of(entries[k].radius()));
    }
    if (!Arrays.stream(entries).allMatch(Interval::isBounded)) {
      return Interval.ALL.abs();
    }
    Interval norm = SingularValues.of(RoundedMap.of(DoubleMap.ofRows(size, middle))).get(0);
    return norm.widen(radius.upper()).max(Interval.ZERO);
  }
}
