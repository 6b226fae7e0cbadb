package org.iterum.surfaces.graph;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.iterum.api.Internal;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.surfaces.mesh.Locator;
import org.iterum.surfaces.mesh.Topology;
import org.jspecify.annotations.Nullable;

/** Finds a point's cells in double precision. On the interval, v is 0. Immutable. */
@Internal
public final class CellFinder {
  /** How far a point given to {@link #near} may be from the true one. */
  static final double BLUR = 1e-12;

  private static final int LONGEST = 4000;

  /** Far above the error of a point, {@link #BLUR}, and the rounding of it and of the vertices. */
  private static final double SLACK = 1e-9;

  /** For each cell: its origin, the rows of its inverse, and the norm of that. */
  private final double[][] inverses;

  private final double[] starts;
  private final @Nullable Locator locator;

  CellFinder(List<DoubleMap> maps, List<List<Scalar>> vertices, int[] corners) {
    boolean isLine = maps.get(0).dimension() == 1;
    inverses = maps.stream().map(CellFinder::inverse).toArray(double[][]::new);
    starts =
        maps.stream().mapToDouble(map -> map.offset(0) + Math.min(0, map.entry(0, 0))).toArray();
    double[][] axes =
        Vectors.transpose(vertices).stream().map(Vectors::doubles).toArray(double[][]::new);
    locator =
        isLine ? null : new Locator(Topology.of(vertices.size(), corners, Integer::toString), axes);
  }

  private static double[] inverse(DoubleMap map) {
    if (map.dimension() == 1) {
      return new double[] {map.offset(0), 0, 1 / map.entry(0, 0), 0, 0, 0, 1 / map.norm()};
    }
    double determinant = map.entry(0, 0) * map.entry(1, 1) - map.entry(0, 1) * map.entry(1, 0);
    return new double[] {
      map.offset(0),
      map.offset(1),
      map.entry(1, 1) / determinant,
      -map.entry(0, 1) / determinant,
      -map.entry(1, 0) / determinant,
      map.entry(0, 0) / determinant,
      map.norm() / Math.abs(determinant)
    };
  }

  /**
   * Cells among which are all that hold a point; only their boxes decide, however thin they are.
   */
  IntStream near(double u, double v) {
    return locator != null
        ? Arrays.stream(locator.near(u, v))
        : IntStream.rangeClosed(onLine(u - SLACK), onLine(u + SLACK));
  }

  private int onLine(double u) {
    int found = Arrays.binarySearch(starts, u);
    return Math.max(0, found < 0 ? -found - 2 : found);
  }

  private int find(double u, double v) {
    if (locator == null) {
      return onLine(u);
    }
    int best = 0;
    double deepest = Double.NEGATIVE_INFINITY;
    for (int cell : locator.near(u, v)) {
      double depth = depth(inverses[cell], u, v);
      best = depth > deepest ? cell : best;
      deepest = Math.max(deepest, depth);
    }
    return best;
  }

  private static double depth(double[] inverse, double u, double v) {
    double a = inverse[2] * (u - inverse[0]) + inverse[3] * (v - inverse[1]);
    double b = inverse[4] * (u - inverse[0]) + inverse[5] * (v - inverse[1]);
    return Math.min(Math.min(a, b), 1 - a - b);
  }

  /** A point's cells, and its place in each. It serves one thread. */
  public final class Descent {
    final int[] cells = new int[LONGEST];
    final double[] us = new double[LONGEST];
    final double[] vs = new double[LONGEST];
    int length;

    Descent() {}

    /** Returns the number of cells. */
    public int length() {
      return length;
    }

    /** Returns a cell on the way. */
    public int cell(int step) {
      return cells[step];
    }

    /** Returns Ψ of a cell on the way, at the point's place in it. */
    public double apply(int step, SimplexGraph.Vertical vertical, double detail) {
      return vertical.apply(cells[step], us[step], vs[step], detail);
    }

    /**
     * Goes down until the point is a corner. Rounding grows on the way; a point that is within it
     * of an edge is put there, so that all points end at a corner unless a map fails to contract.
     */
    public void follow(double startU, double startV, double rounding) {
      double u = startU;
      double v = startV;
      double blur = rounding;
      for (length = 0; length < LONGEST && blur < 0.3; length++) {
        int cell = find(u, v);
        double[] inverse = inverses[cell];
        blur = (blur + 2e-16) * inverse[6];
        double a = inverse[2] * (u - inverse[0]) + inverse[3] * (v - inverse[1]);
        double b = inverse[4] * (u - inverse[0]) + inverse[5] * (v - inverse[1]);
        double snap = Math.min(blur, 0.3);
        double c = 1 - a - b < snap ? 0 : 1 - a - b;
        a = a < snap ? 0 : a;
        b = b < snap ? 0 : b;
        u = a / (a + b + c);
        v = b / (a + b + c);
        cells[length] = cell;
        us[length] = u;
        vs[length] = v;
        blur = u == 1 || v == 1 || u + v == 0 ? 1 : blur;
      }
    }
  }
}
