package org.iterum.surfaces.complex;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.surfaces.graph.AffineGraph;
import org.iterum.surfaces.graph.Interpolation;
import org.iterum.surfaces.graph.Partition;

/**
 * Details over the standard triangle that share their cells, and their scalings up to sign.
 *
 * @param scalings as they were given
 */
record Bumps(List<AffineGraph> graphs, List<Scalar> scalings) {
  private static final Partition HALVES = Partition.regular(2);

  /** For each side, the corner cell that does not touch it. */
  private static final int[] OPPOSITE = {3, 0, 2};

  /**
   * One for each side, which is 1 in its middle and 0 on the other sides. Along its own side it is
   * symmetric, so two triangles agree on an edge if they have the same multiple for it. With one
   * sign throughout it would be a set of parallel ridges.
   */
  static Bumps onSides(Scalar scaling) {
    int[] middles = {HALVES.vertexAt(1, 0), HALVES.vertexAt(1, 1), HALVES.vertexAt(0, 1)};
    Interpolation.requireScalings(List.of(scaling));
    List<AffineGraph> graphs = new ArrayList<>();
    for (int side = 0; side < 3; side++) {
      List<Scalar> scalings = new ArrayList<>();
      for (int cell = 0; cell < HALVES.size(); cell++) {
        scalings.add(flips(side, cell) ? scaling.negate() : scaling);
      }
      List<Scalar> heights = Vectors.unit(middles[side], HALVES.vertices().size());
      graphs.add(Interpolation.of(HALVES, heights).scaled(scalings));
    }
    return new Bumps(graphs, List.of(scaling));
  }

  /**
   * Whether the bump of a side changes its sign in a cell: in the two that have no part of that
   * side.
   */
  static boolean flips(int side, int cell) {
    return cell == 1 || cell == OPPOSITE[side];
  }

  AffineGraph first() {
    return graphs.get(0);
  }

  /** The system whose attractor is the points (u, v, g₁, g₂, …), weighted by area. */
  AffineIfs stacked() {
    Partition partition = first().partition();
    return AffineIfs.of(
        IntStream.range(0, partition.size()).mapToObj(this::stacked).toList(), partition.shares());
  }

  private AffineMap stacked(int cell) {
    AffineMap base = first().partition().maps().get(cell);
    List<List<Scalar>> rows = new ArrayList<>(base.matrix());
    List<Scalar> offset = new ArrayList<>(base.offset());
    List<Scalar> zeros = Vectors.zero(graphs.size());
    for (AffineGraph graph : graphs) {
      rows.add(graph.lift(cell).subList(1, 3));
      offset.add(graph.lift(cell).get(0));
    }
    rows.replaceAll(row -> new ArrayList<>(Stream.concat(row.stream(), zeros.stream()).toList()));
    for (int k = 0; k < graphs.size(); k++) {
      rows.get(2 + k).set(2 + k, graphs.get(k).scalings().orElseThrow().get(cell));
    }
    return AffineMap.of(rows, offset);
  }
}
