package org.iterum.core.affine;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.iterum.api.Internal;
import org.jspecify.annotations.Nullable;

/** An affine map in doubles, for inner loops. Immutable. */
public final class DoubleMap implements Serializable {
  private final int dimension;

  /** Row by row, each followed by its offset. */
  private final double[] entries;

  DoubleMap(int dimension, double[] entries) {
    this.dimension = dimension;
    this.entries = entries;
  }

  /** Returns the map whose rows, each a row of the matrix and then its offset, are listed. */
  public static DoubleMap ofRows(int dimension, double[] entries) {
    if (entries.length != dimension * (dimension + 1)) {
      throw new IllegalArgumentException(entries.length + " entries for dimension " + dimension);
    }
    return new DoubleMap(dimension, entries.clone());
  }

  /** Returns the identity. */
  public static DoubleMap identity(int dimension) {
    double[] entries = new double[dimension * (dimension + 1)];
    for (int i = 0; i < dimension; i++) {
      entries[i * (dimension + 2)] = 1;
    }
    return new DoubleMap(dimension, entries);
  }

  /** Returns x ↦ ratio·x + offset on the line. */
  public static DoubleMap onLine(double ratio, double offset) {
    return new DoubleMap(1, new double[] {ratio, offset});
  }

  /** Returns the dimension of the space. */
  public int dimension() {
    return dimension;
  }

  /** Returns an entry of the matrix. */
  public double entry(int row, int column) {
    return entries[row * (dimension + 1) + column];
  }

  /** Returns an entry of the offset. */
  public double offset(int row) {
    return entry(row, dimension);
  }

  /** Returns x ↦ this(inner(x)). */
  public DoubleMap after(DoubleMap inner) {
    double[] product = new double[entries.length];
    for (int row = 0; row < dimension; row++) {
      for (int column = 0; column <= dimension; column++) {
        double sum = column == dimension ? offset(row) : 0;
        for (int k = 0; k < dimension; k++) {
          sum += entry(row, k) * inner.entry(k, column);
        }
        product[row * (dimension + 1) + column] = sum;
      }
    }
    return new DoubleMap(dimension, product);
  }

  /** Returns this map without its offset. */
  public DoubleMap linearPart() {
    double[] linear = entries.clone();
    for (int row = 0; row < dimension; row++) {
      linear[row * (dimension + 1) + dimension] = 0;
    }
    return new DoubleMap(dimension, linear);
  }

  /** Returns the image of a point. */
  public double[] apply(double[] point) {
    double[] image = new double[dimension];
    for (int row = 0; row < dimension; row++) {
      for (int column = 0; column < dimension; column++) {
        image[row] += entry(row, column) * point[column];
      }
      image[row] += offset(row);
    }
    return image;
  }

  /** Maps a block of points, given as an array for each axis, into other arrays. */
  public void apply(double[][] points, double[][] images) {
    for (int row = 0; row < dimension; row++) {
      Arrays.fill(images[row], offset(row));
      for (int column = 0; column < dimension; column++) {
        addMultiple(images[row], entry(row, column), points[column]);
      }
    }
  }

  /** Adds a multiple of one array to another. */
  @Internal
  public static void addMultiple(double[] sum, double factor, double[] values) {
    if (factor != 0) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += factor * values[i];
      }
    }
  }

  /** Returns the singular values of the matrix, largest first. */
  public double[] singularValues() {
    if (dimension == 1) {
      return new double[] {Math.abs(entries[0])};
    }
    if (dimension == 2) {
      double turning = Math.hypot(entry(0, 0) + entry(1, 1), entry(1, 0) - entry(0, 1));
      double mirroring = Math.hypot(entry(0, 0) - entry(1, 1), entry(1, 0) + entry(0, 1));
      return new double[] {(turning + mirroring) / 2, Math.abs(turning - mirroring) / 2};
    }
    return new SingularValueDecomposition(matrix()).getSingularValues();
  }

  /** Returns the most that the map stretches a distance. */
  public double norm() {
    return Arrays.stream(entries).allMatch(Double::isFinite)
        ? singularValues()[0]
        : Double.POSITIVE_INFINITY;
  }

  RealMatrix matrix() {
    RealMatrix matrix = MatrixUtils.createRealMatrix(dimension, dimension);
    for (int row = 0; row < dimension; row++) {
      matrix.setRow(
          row,
          Arrays.copyOfRange(entries, row * (dimension + 1), row * (dimension + 1) + dimension));
    }
    return matrix;
  }

  double[] entries() {
    return entries;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DoubleMap that && Arrays.equals(entries, that.entries);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(entries);
  }
}
