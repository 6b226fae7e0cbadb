package org.iterum.expectations.cubature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.iterum.core.affine.DoubleMap;

/** An orthonormal set that grows by modified Gram–Schmidt. */
final class Orthonormal {
  private final List<double[]> vectors = new ArrayList<>();

  List<double[]> vectors() {
    return vectors;
  }

  /**
   * Adds what is new in a vector, if its length exceeds the threshold. The argument is overwritten.
   */
  void add(double[] vector, double threshold) {
    for (int pass = 0; pass < 2; pass++) {
      vectors.forEach(unit -> remove(vector, unit));
    }
    double length = Math.sqrt(dot(vector, vector));
    if (length > threshold) {
      Arrays.setAll(vector, i -> vector[i] / length);
      vectors.add(vector);
    }
  }

  /** Removes the part of a vector along a unit vector, and returns its coefficient. */
  static double remove(double[] vector, double[] unit) {
    double along = dot(vector, unit);
    DoubleMap.addMultiple(vector, -along, unit);
    return along;
  }

  /** Four sums at once, since the compiler may not reorder one. */
  static double dot(double[] a, double[] b) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      first += a[i] * b[i];
    }
    return (first + second) + (third + fourth);
  }
}
