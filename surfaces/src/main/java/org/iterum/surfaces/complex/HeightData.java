package org.iterum.surfaces.complex;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.iterum.api.Context;
import org.iterum.core.expression.Scalar;
import org.iterum.core.points.PointCloud;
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
  /** One triangle: x, y and z of its corners, and the bends of its sides. */
  static final class Patch {
    final double[] x = new double[3];
    final double[] y = new double[3];
    final double[] z = new double[3];
    final double[] bends = new double[3];

    double area() {
      return ((x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0])) / 2;
    }

    /** A bound on the rounding of a bend, which is a difference of heights. */
    double bendError(int side) {
      return bends[side] == 0
          ? 0
          : 0x1p-50 * (Math.abs(bends[side]) + Math.abs(z[0]) + Math.abs(z[1]) + Math.abs(z[2]));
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

  /** The corners as they were written, or as the shortest decimals of their doubles. */
  abstract List<List<Scalar>> corners(int face);

  /** Faces among which are all that hold a point. */
  abstract int[] near(double x, double y);

  abstract Graph.Bounds bounds();

  abstract Sheet mesh(DataSurface surface, int level, Context context);
}
