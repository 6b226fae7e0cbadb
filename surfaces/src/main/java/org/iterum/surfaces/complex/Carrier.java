package org.iterum.surfaces.complex;

import java.io.Serializable;
import org.iterum.api.Context;
import org.iterum.surfaces.mesh.LatticeMesh;
import org.iterum.surfaces.mesh.Sheet;
import org.iterum.surfaces.mesh.Topology;

/**
 * Places points of the standard triangle, with the bumps over them, on the faces of a surface.
 * Immutable.
 */
interface Carrier extends Serializable {
  /** Writes the place of (u, v, g₁, g₂, …) on a face. It serves one thread. */
  @FunctionalInterface
  interface Placer {
    void place(int face, double[] local, double[] point);
  }

  int faces();

  double area(int face);

  Placer open();

  /** The mesh of a level, for the faces of a topology. */
  default Sheet mesh(Topology topology, Bumps bumps, int level, Context context) {
    double[][][] lattices =
        bumps.graphs().stream()
            .map(graph -> graph.lattice(level, context))
            .toArray(double[][][]::new);
    int side = lattices[0].length - 1;
    Placer placer = open();
    double[] local = new double[2 + lattices.length];
    return new LatticeMesh(
        topology,
        side,
        (face, a, b, point) -> {
          local[0] = (double) a / side;
          local[1] = (double) b / side;
          for (int k = 0; k < lattices.length; k++) {
            local[2 + k] = lattices[k][b][a];
          }
          placer.place(face, local, point);
        });
  }
}
