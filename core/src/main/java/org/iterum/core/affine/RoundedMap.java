package org.iterum.core.affine;

import java.io.Serializable;
import java.util.Arrays;
import org.iterum.api.Internal;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;

/**
 * An affine map in doubles, with proved bounds on how far its entries are from the true ones.
 * Immutable.
 *
 * <p>Errors are followed entry by entry, which suits axes of unlike scales, and also in the
 * Euclidean norm, which rotations do not inflate; each entry gets the smaller. Both grow with the
 * product of the factors' norms, so compose long words of strong shears exactly instead.
 */
@Internal
public final class RoundedMap implements Serializable {
  /** The longest sum is that of a matrix's squares. Scaling, squaring and the root round too. */
  private static final double UPWARD =
      Rounding.slack(AffineMap.MAX_DIMENSION * AffineMap.MAX_DIMENSION + 8);

  private final DoubleMap middle;

  /** Laid out like the entries of the map. */
  private final double[] errors;

  private final double matrixError;
  private final double offsetError;

  /** An upper bound of the true matrix's norm, tight for one map or for similarities. */
  private final double roughNorm;

  private RoundedMap(
      DoubleMap middle, double[] errors, double matrixError, double offsetError, double roughNorm) {
    this.middle = middle;
    this.errors = errors;
    this.matrixError = matrixError;
    this.offsetError = offsetError;
    this.roughNorm = roughNorm;
  }

  /** Returns a map, rounded. */
  public static RoundedMap of(AffineMap map) {
    return ofRows(
        map.dimension(), map.entries().stream().map(Scalar::toInterval).toArray(Interval[]::new));
  }

  /** Returns the map whose entries are exactly these doubles. */
  public static RoundedMap of(DoubleMap map) {
    return ofRows(
        map.dimension(),
        Arrays.stream(map.entries()).mapToObj(Interval::of).toArray(Interval[]::new));
  }

  /** Returns the map whose rows, each a row of the matrix and then its offset, are listed. */
  public static RoundedMap ofRows(int dimension, Interval[] entries) {
    double[] errors = Arrays.stream(entries).mapToDouble(Interval::radius).toArray();
    return new RoundedMap(
        DoubleMap.ofRows(dimension, Arrays.stream(entries).mapToDouble(Interval::middle).toArray()),
        errors,
        length(errors, dimension, false),
        length(errors, dimension, true),
        SingularValues.normAbove(
            dimension, (row, column) -> entries[row * (dimension + 1) + column]));
  }

  /** Returns the identity. */
  public static RoundedMap identity(int dimension) {
    return new RoundedMap(
        DoubleMap.identity(dimension), new double[dimension * (dimension + 1)], 0, 0, 1);
  }

  /** The Euclidean length, from above, of the offset or of the matrix. */
  private static double length(double[] entries, int dimension, boolean ofOffset) {
    int first = ofOffset ? dimension : 0;
    if (dimension == 1) {
      return orInfinity(Math.abs(entries[first]));
    }
    int end = ofOffset ? dimension + 1 : dimension;
    double largest = 0;
    for (int row = 0; row < entries.length; row += dimension + 1) {
      for (int column = first; column < end; column++) {
        largest = Math.max(largest, Math.abs(entries[row + column]));
      }
    }
    double squares = 0;
    for (int row = 0; row < entries.length && largest > 0; row += dimension + 1) {
      for (int column = first; column < end; column++) {
        double share = entries[row + column] / largest;
        squares += share * share;
      }
    }
    return orInfinity(largest * (Math.sqrt(squares) * UPWARD));
  }

  private static double orInfinity(double bound) {
    return Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound;
  }

  /** Returns the dimension of the space. */
  public int dimension() {
    return middle.dimension();
  }

  /** Returns the map in plain doubles. */
  public DoubleMap middle() {
    return middle;
  }

  /** Returns an interval around an entry of the true matrix. */
  public Interval entry(int row, int column) {
    return Interval.around(middle.entry(row, column), errors[row * (dimension() + 1) + column]);
  }

  /** Returns an interval around an entry of the true offset. */
  public Interval offset(int row) {
    return entry(row, dimension());
  }

  /** Returns x ↦ this(inner(x)). */
  public RoundedMap after(RoundedMap inner) {
    int size = dimension();
    int width = size + 1;
    double[] rounding = new double[errors.length];
    double[] inherited = new double[errors.length];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < width; column++) {
        int at = row * width + column;
        double terms = column == size ? Math.abs(middle.offset(row)) : 0;
        inherited[at] = column == size ? errors[at] : 0;
        for (int k = 0; k < size; k++) {
          double a = Math.abs(middle.entry(row, k));
          double b = Math.abs(inner.middle.entry(k, column));
          double bError = inner.errors[k * width + column];
          terms += a * b;
          inherited[at] += a * bError + errors[row * width + k] * (b + bError);
        }
        // A sum of n products is off by at most n units of the sum of their sizes, and underflow.
        rounding[at] = width * Rounding.UNIT * terms * UPWARD + Double.MIN_NORMAL;
      }
    }
    double outer = roughNorm + matrixError;
    double innerOffset = length(inner.middle.entries(), size, true) + inner.offsetError;
    double ofMatrix =
        outer * inner.matrixError + matrixError * inner.roughNorm + length(rounding, size, false);
    double ofOffset =
        outer * inner.offsetError
            + matrixError * innerOffset
            + offsetError
            + length(rounding, size, true);
    for (int at = 0; at < errors.length; at++) {
      inherited[at] =
          orInfinity(
              Math.min(inherited[at] + rounding[at], at % width == size ? ofOffset : ofMatrix)
                  * UPWARD);
    }
    DoubleMap product = middle.after(inner.middle);
    double error = Math.min(orInfinity(ofMatrix * UPWARD), length(inherited, size, false));
    return new RoundedMap(
        product,
        inherited,
        error,
        Math.min(orInfinity(ofOffset * UPWARD), length(inherited, size, true)),
        Math.min(
            Rounding.productUp(roughNorm, inner.roughNorm),
            Rounding.sumUp(length(product.entries(), size, false), error)));
  }

  /** Returns a map that stands for this one and for another with the same {@link #middle}. */
  RoundedMap orLike(RoundedMap other) {
    double[] larger = new double[errors.length];
    Arrays.setAll(larger, at -> Math.max(errors[at], other.errors[at]));
    return new RoundedMap(
        middle,
        larger,
        Math.max(matrixError, other.matrixError),
        Math.max(offsetError, other.offsetError),
        Math.max(roughNorm, other.roughNorm));
  }

  /** Returns a box that contains the true image of a box. */
  public Interval[] apply(Interval... box) {
    Interval[] image = new Interval[dimension()];
    for (int row = 0; row < image.length; row++) {
      image[row] = offset(row);
      for (int column = 0; column < image.length; column++) {
        image[row] = image[row].add(entry(row, column).multiply(box[column]));
      }
    }
    return image;
  }

  /** Returns a box that contains the true image of a point. */
  public Interval[] apply(double[] point) {
    return apply(Arrays.stream(point).mapToObj(Interval::of).toArray(Interval[]::new));
  }

  /** Returns whether the true map is proved to shrink all distances. */
  public boolean contracts() {
    return roughNorm < 1 || norm() < 1;
  }

  /** Returns a tight upper bound of the most that the true map stretches a distance. */
  public double norm() {
    return Math.min(roughNorm, SingularValues.normAbove(dimension(), this::entry));
  }
}
