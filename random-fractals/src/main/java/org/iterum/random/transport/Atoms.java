package org.iterum.random.transport;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.core.points.PointCloud;

/** Points with integer masses, whose coordinates go point by point. Nothing changes them. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Atoms(int dimension, double[] coordinates, WideIntegers masses) {

  static Atoms of(PointCloud cloud, WideIntegers masses) {
    int dimension = cloud.dimension();
    double[] coordinates = new double[cloud.size() * dimension];
    for (int i = 0; i < cloud.size(); i++) {
      for (int axis = 0; axis < dimension; axis++) {
        // Adding zero makes −0 sort as 0.
        coordinates[i * dimension + axis] = cloud.coordinate(i, axis) + 0.0;
      }
    }
    return new Atoms(dimension, coordinates, masses);
  }

  int size() {
    return masses.size();
  }

  double at(int atom, int axis) {
    return coordinates[atom * dimension + axis];
  }

  Atoms withMasses(WideIntegers others) {
    return new Atoms(dimension, coordinates, others);
  }

  Atoms select(int[] indices) {
    double[] selected = new double[indices.length * dimension];
    for (int i = 0; i < indices.length; i++) {
      for (int axis = 0; axis < dimension; axis++) {
        selected[i * dimension + axis] = at(indices[i], axis);
      }
    }
    return new Atoms(dimension, selected, masses.select(indices));
  }

  /** Returns the atoms that have mass. */
  int[] massive() {
    int[] kept = new int[size()];
    int count = 0;
    for (int i = 0; i < kept.length; i++) {
      if (!masses.isZero(i)) {
        kept[count++] = i;
      }
    }
    return Arrays.copyOf(kept, count);
  }

  /** Compares two points coordinate by coordinate. */
  int compare(int atom, Atoms others, int other) {
    return Arrays.compare(
        coordinates,
        atom * dimension,
        (atom + 1) * dimension,
        others.coordinates,
        other * dimension,
        (other + 1) * dimension);
  }

  double distance(int atom, Atoms others, int other) {
    if (dimension == 1) {
      return Math.abs(coordinates[atom] - others.coordinates[other]);
    }
    double[] gaps = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      gaps[axis] = at(atom, axis) - others.at(other, axis);
    }
    return MathArrays.safeNorm(gaps);
  }

  /** Returns the longest way that a flow from these atoms to others goes. */
  double farthest(Atoms targets, Flows flows) {
    double farthest = 0;
    for (int k = 0; k < flows.size(); k++) {
      farthest = Math.max(farthest, distance(flows.source(k), targets, flows.target(k)));
    }
    return farthest;
  }

  /** Returns the diagonal of the box around these atoms and the others. */
  double diameterWith(Atoms others) {
    double[] widths = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (Atoms side : List.of(this, others)) {
        for (int i = axis; i < side.coordinates.length; i += dimension) {
          low = Math.min(low, side.coordinates[i]);
          high = Math.max(high, side.coordinates[i]);
        }
      }
      widths[axis] = high - low;
    }
    return MathArrays.safeNorm(widths);
  }
}
