package org.iterum.surfaces.complex;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.iterum.api.Context;
import org.iterum.core.expression.Scalar;
import org.iterum.core.points.PointCloud;
import org.iterum.core.value.TrackedReal;
import org.iterum.surfaces.graph.Fit;
import org.iterum.surfaces.graph.Graph;
import org.iterum.surfaces.graph.Interpolation;
import org.iterum.surfaces.graph.Partition;
import org.iterum.surfaces.mesh.Sheet;

/**
 * Measured heights, cut into triangles, that become a surface once they have a scaling. Each edge
 * has a <em>bend</em>: how far the data nearby stand out from their neighbours. Immutable.
 */
public abstract class HeightData implements Serializable {
  /** The relative error of a coordinate in a patch: two conversions to a double and a product. */
  static final double ROUNDING = 0x1p-50;

  /** More than underflow adds to the error of any number in a patch, at the largest scale. */
  static final double UNDERFLOW = 1e-270;

  /**
   * One triangle: x, y and z of its corners, measured from the {@link #datum}, and the bends of its
   * sides with bounds on their errors.
   */
  static final class Patch {
    final double[] x = new double[3];
    final double[] y = new double[3];
    final double[] z = new double[3];
    final double[] bends = new double[3];
    final double[] bendErrors = new double[3];

    double area() {
      return ((x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0])) / 2;
    }

    static double at(double[] corners, double u, double v) {
      return (1 - u - v) * corners[0] + u * corners[1] + v * corners[2];
    }
  }

  HeightData() {}

  /** Returns the one scaling that gives a box dimension, where the data are not flat. */
  public static Scalar scalingFor(Scalar dimension) {
    return Interpolation.of(Partition.regular(2), Collections.nCopies(6, Scalar.ZERO))
        .scalingFor(dimension);
  }

  /**
   * Returns the surface through the data in which each halving multiplies the bends by a scaling.
   */
  public final DataSurface scaled(Scalar scaling) {
    return new DataSurface(this, scaling, Optional.empty());
  }

  /** Returns the surface that is nearest to denser data. */
  public final DataSurface fitted(PointCloud denser) {
    DataSurface plain = scaled(Scalar.ZERO);
    Fit fit = Fit.of(plain, denser, 1, plain.expansions());
    return new DataSurface(this, fit.scalings().get(0), Optional.of(fit));
  }

  /** Returns the data points. */
  public abstract PointCloud points();

  abstract int faces();

  abstract void fill(int face, Patch patch);

  final Patch patch(int face) {
    Patch patch = new Patch();
    fill(face, patch);
    return patch;
  }

  /** The corners as they were written, or as the shortest decimals of their doubles. */
  abstract List<List<Scalar>> corners(int face);

  /** The bend of a side, exactly or to about this many bits. */
  abstract TrackedReal bend(int face, int side, int bits);

  /** Whether every bend is exactly zero. This is slow if they are. */
  abstract boolean isFlat();

  /** The point from which patches are measured. */
  abstract List<Scalar> datum();

  /** About the largest modulus of a coordinate in any patch. */
  abstract double extent(int axis);

  /** Faces among which are all that hold a point, which is measured from the datum. */
  abstract int[] near(double x, double y);

  abstract Graph.Bounds bounds();

  abstract Sheet mesh(DataSurface surface, int level, Context context);
}
