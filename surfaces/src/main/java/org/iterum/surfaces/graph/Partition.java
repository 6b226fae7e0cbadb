package org.iterum.surfaces.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Exact;
import org.iterum.surfaces.mesh.Topology;

/**
 * The unit interval or the standard triangle, cut into cells. A cell lists the images of the
 * corners 0, 1 or (0, 0), (1, 0), (0, 1), and so is an affine map Φᵢ. Immutable.
 */
public final class Partition {
  /** The most parts of a side of the triangle. */
  public static final int MAX_SUBDIVISIONS = 64;

  private final List<List<Scalar>> vertices;
  private final int[] corners;
  private final int dimension;
  private final int subdivisions;
  private final List<AffineMap> maps;
  private final CellFinder finder;

  Partition(List<List<Scalar>> vertices, int[] corners, int subdivisions) {
    this.vertices = vertices;
    this.corners = corners;
    this.subdivisions = subdivisions;
    dimension = vertices.get(0).size();
    maps =
        Vectors.rows(IntStream.of(corners).mapToObj(vertices::get).toList(), dimension + 1).stream()
            .map(cell -> AffineMap.of(Vectors.transpose(Vectors.edges(cell)), cell.get(0)))
            .toList();
    finder = new CellFinder(maps.stream().map(AffineMap::toDoubles).toList(), vertices, corners);
  }

  /**
   * Returns the N² cells, by row and then column, each upright one before its half-turned
   * neighbour.
   */
  public static Partition regular(int subdivisions) {
    InvalidInputException.requireRange("subdivisions", subdivisions, 2, MAX_SUBDIVISIONS);
    List<List<Scalar>> vertices = new ArrayList<>();
    IntStream.Builder corners = IntStream.builder();
    for (int j = 0; j <= subdivisions; j++) {
      for (int i = 0; i + j <= subdivisions; i++) {
        int here = vertices.size();
        int above = here + subdivisions - j + 1;
        vertices.add(
            List.of(Scalar.of(Exact.of(i, subdivisions)), Scalar.of(Exact.of(j, subdivisions))));
        if (i + j < subdivisions) {
          corners.add(here).add(here + 1).add(above);
        }
        if (i + j < subdivisions - 1) {
          corners.add(above + 1).add(above).add(here + 1);
        }
      }
    }
    return new Partition(vertices, corners.build().toArray(), subdivisions);
  }

  /**
   * Returns any triangulation of the standard triangle, with vertices numbered from zero.
   *
   * @throws InvalidInputException if a triangle is degenerate, or the triangles do not fit edge to
   *     edge
   */
  public static Partition triangulated(List<List<Scalar>> vertices, List<List<Integer>> triangles) {
    return new Partition(List.copyOf(vertices), Triangulations.checked(vertices, triangles), 0);
  }

  /** Returns the number of the vertex (i/N, j/N) of a {@linkplain #regular regular} partition. */
  public int vertexAt(int i, int j) {
    return j * (subdivisions + 1) - j * (j - 1) / 2 + i;
  }

  /** Returns 1 for the interval and 2 for the triangle. */
  public int dimension() {
    return dimension;
  }

  /**
   * Returns N for a regular partition, and otherwise 2: the parts into which a level of a mesh cuts
   * an edge.
   */
  public int factor() {
    return subdivisions > 0 ? subdivisions : 2;
  }

  /** Returns whether these are the N² cells. */
  public boolean isRegular() {
    return subdivisions > 0;
  }

  /** Returns the vertices. */
  public List<List<Scalar>> vertices() {
    return vertices;
  }

  /** Returns the maps Φᵢ. */
  public List<AffineMap> maps() {
    return maps;
  }

  /** Returns the number of cells. */
  public int size() {
    return maps.size();
  }

  /** Returns each cell's share of the whole. */
  public List<Scalar> shares() {
    return maps.stream().map(map -> Vectors.determinant(map.matrix()).abs()).toList();
  }

  /** Returns the ratios of the maps, if all are similarities. */
  public Optional<List<Scalar>> ratios() {
    List<Scalar> ratios = maps.stream().flatMap(map -> map.similarityRatio().stream()).toList();
    return ratios.size() == size() ? Optional.of(ratios) : Optional.empty();
  }

  /** Returns a point's weight on each corner of the whole. */
  @Internal
  public static List<Scalar> barycentric(List<Scalar> point) {
    return Stream.concat(Stream.of(Scalar.ONE.subtract(Scalar.sum(point))), point.stream())
        .toList();
  }

  /** The vertices to which a cell takes the corners of the whole. */
  IntStream corners(int cell) {
    return Arrays.stream(corners, cell * (dimension + 1), (cell + 1) * (dimension + 1));
  }

  /** Something for each cell, from the list of an option that may give one for all. */
  <T> List<T> forCells(String key, String nouns, List<T> given) {
    if (given.size() != 1 && given.size() != size()) {
      throw InvalidInputException.at(
          key,
          "there are %s %s for %s cells; give one for each, or one for all"
              .formatted(given.size(), nouns, size()));
    }
    return given.size() == 1 ? Collections.nCopies(size(), given.get(0)) : List.copyOf(given);
  }

  /** The vertex at a corner of the whole. */
  int outerCorner(int k) {
    return IntStream.range(0, vertices.size())
        .filter(
            vertex -> barycentric(vertices.get(vertex)).get(k).subtract(Scalar.ONE).signum() == 0)
        .findFirst()
        .orElseThrow();
  }

  Topology topology() {
    return Topology.of(vertices.size(), corners, this::name);
  }

  String name(int vertex) {
    return Triangulations.name(vertices.get(vertex));
  }

  /** Returns working memory for finding addresses in double precision. */
  @Internal
  public CellFinder.Descent descent() {
    return finder.new Descent();
  }

  CellFinder finder() {
    return finder;
  }
}
