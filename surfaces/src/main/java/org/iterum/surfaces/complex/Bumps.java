package org.iterum.surfaces.complex;

import java.util.List;
import java.util.stream.IntStream;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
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
    return new Bumps(
        IntStream.range(0, 3)
            .mapToObj(
                side ->
                    Interpolation.of(
                            HALVES,
                            IntStream.range(0, 6)
                                .mapToObj(
                                    vertex -> vertex == middles[side] ? Scalar.ONE : Scalar.ZERO)
                                .toList())
                        .scaled(
                            IntStream.range(0, 4)
                                .mapToObj(cell -> flips(side, cell) ? scaling.negate() : scaling)
                                .toList()))
            .toList(),
        List.of(scaling));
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
    int size = 2 + graphs.size();
    return AffineIfs.of(
        IntStream.range(0, partition.size())
            .mapToObj(
                cell -> {
                  AffineMap base = partition.maps().get(cell);
                  return AffineMap.of(
                      IntStream.range(0, size)
                          .mapToObj(
                              row ->
                                  IntStream.range(0, size)
                                      .mapToObj(
                                          column ->
                                              column >= 2
                                                  ? (row == column
                                                      ? graphs
                                                          .get(row - 2)
                                                          .scalings()
                                                          .orElseThrow()
                                                          .get(cell)
                                                      : Scalar.ZERO)
                                                  : row < 2
                                                      ? base.matrix().get(row).get(column)
                                                      : graphs
                                                          .get(row - 2)
                                                          .lift(cell)
                                                          .get(column + 1))
                                      .toList())
                          .toList(),
                      IntStream.range(0, size)
                          .mapToObj(
                              row ->
                                  row < 2
                                      ? base.offset().get(row)
                                      : graphs.get(row - 2).lift(cell).get(0))
                          .toList());
                })
            .toList(),
        partition.shares());
  }
}
