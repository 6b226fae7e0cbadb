package org.iterum.surfaces.complex;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.DoubleMap;
import org.iterum.surfaces.mesh.Topology;

/**
 * Flat or curved triangles in space, joined edge to edge and all turning the same way. Immutable.
 */
public final class Shape implements Serializable {
  /** The most triangles. */
  public static final int MAX_FACES = 4_000_000;

  /** Places (u, v) on a face as it was listed. */
  @FunctionalInterface
  interface Faces extends Serializable {
    Carrier.Placer open();

    /** Whether the faces are proved to have bounded slopes. */
    default boolean areLipschitz() {
      return true;
    }
  }

  private final double[][] vertices;
  private final Topology topology;
  private final Faces faces;

  /** Faces whose corners 1 and 2 were swapped. */
  private final boolean[] isTurned;

  private final double[][] normals;

  Shape(double[][] vertices, int[] corners, Faces faces, IntFunction<String> names) {
    this.vertices = vertices;
    this.faces = faces;
    Topology given = Topology.of(vertices.length, corners, names);
    Junctions.requireNone(given, vertices, names);
    isTurned = orient(given, names);
    int[] oriented = new int[corners.length];
    Arrays.setAll(oriented, k -> corners[isTurned[k / 3] ? k - k % 3 + (3 - k % 3) % 3 : k]);
    topology = Topology.of(vertices.length, oriented, names);
    normals = new double[vertices.length][3];
    for (int side = 0; side < corners.length; side++) {
      Vector3D normal = normal(topology, side / 3).normalize();
      Vector3D corner = vertex(topology.from(side));
      double angle =
          Vector3D.angle(
              vertex(topology.to(side)).subtract(corner),
              vertex(topology.to(Topology.next(side))).subtract(corner));
      DoubleMap.addMultiple(normals[topology.from(side)], angle, normal.toArray());
    }
    for (double[] normal : normals) {
      MathArrays.scaleInPlace(1 / Math.max(1e-9, MathArrays.safeNorm(normal)), normal);
    }
  }

  /**
   * Returns flat triangles. Vertices at one place are joined, and those of no triangle dropped.
   *
   * @param corners three for each triangle, from zero
   * @param faceNames says what a triangle is called in messages
   */
  public static Shape of(double[][] points, int[] corners, IntFunction<String> faceNames) {
    InvalidInputException.requireRange("triangles", corners.length / 3, 1, MAX_FACES);
    Map<List<Double>, Integer> places = new HashMap<>();
    List<Integer> kept = new ArrayList<>();
    int[] joined = new int[corners.length];
    for (int side = 0; side < corners.length; side++) {
      List<Double> place = Arrays.stream(points[corners[side]]).map(x -> x + 0.0).boxed().toList();
      joined[side] = places.computeIfAbsent(place, unused -> kept.size());
      if (joined[side] == kept.size()) {
        kept.add(corners[side]);
      }
    }
    double[][] vertices =
        kept.stream().map(point -> points[point].clone()).toArray(double[][]::new);
    for (int face = 0; face < joined.length / 3; face++) {
      if (isDegenerate(
          vertices[joined[3 * face]],
          vertices[joined[3 * face + 1]],
          vertices[joined[3 * face + 2]])) {
        throw new InvalidInputException(
            faceNames.apply(face)
                + " is degenerate: three of its corners lie on a line; remove it, or triangulate"
                + " the mesh");
      }
    }
    return new Shape(
        vertices,
        joined,
        () ->
            (face, local, point) ->
                Arrays.setAll(
                    point,
                    axis ->
                        (1 - local[0] - local[1]) * vertices[joined[3 * face]][axis]
                            + local[0] * vertices[joined[3 * face + 1]][axis]
                            + local[1] * vertices[joined[3 * face + 2]][axis]),
        vertex -> "vertex " + (kept.get(vertex) + 1));
  }

  static boolean isDegenerate(double[] a, double[] b, double[] c) {
    Vector3D first = new Vector3D(b).subtract(new Vector3D(a));
    Vector3D second = new Vector3D(c).subtract(new Vector3D(a));
    return !(first.crossProduct(second).getNorm()
        > 1e-13 * (first.getNormSq() + second.getNormSq()));
  }

  private Vector3D vertex(int index) {
    return new Vector3D(vertices[index]);
  }

  /** Its length is twice the area. */
  private Vector3D normal(Topology joined, int face) {
    Vector3D corner = vertex(joined.from(3 * face));
    return vertex(joined.from(3 * face + 1))
        .subtract(corner)
        .crossProduct(vertex(joined.from(3 * face + 2)).subtract(corner));
  }

  /** Each connected part follows its first face, but a closed one faces outward. */
  private boolean[] orient(Topology given, IntFunction<String> names) {
    boolean[] turned = new boolean[given.faceCount()];
    BitSet seen = new BitSet();
    for (int first = 0; first < turned.length; first = seen.nextClearBit(first)) {
      List<Integer> part = new ArrayList<>(List.of(first));
      seen.set(first);
      boolean isClosed = true;
      for (int k = 0; k < 3 * part.size(); k++) {
        int side = 3 * part.get(k / 3) + k % 3;
        int twin = given.twin(side);
        isClosed &= twin >= 0;
        boolean turns = twin >= 0 && turned[side / 3] == given.isReversed(side);
        if (twin >= 0 && !seen.get(twin / 3)) {
          seen.set(twin / 3);
          turned[twin / 3] = turns;
          part.add(twin / 3);
        } else if (twin >= 0 && turned[twin / 3] != turns) {
          throw new InvalidInputException(
              "the surface is one-sided, so it would tear along "
                  + given.edgeName(side, names)
                  + "; cut it open");
        }
      }
      Vector3D origin = vertex(given.from(3 * first));
      ToDoubleFunction<Integer> volume =
          face ->
              (turned[face] ? -1 : 1)
                  * normal(given, face).dotProduct(vertex(given.from(3 * face)).subtract(origin));
      if (isClosed && part.stream().mapToDouble(volume).sum() < 0) {
        part.forEach(face -> turned[face] = !turned[face]);
      }
    }
    return turned;
  }

  boolean isLipschitz() {
    return faces.areLipschitz();
  }

  Topology topology() {
    return topology;
  }

  double length(int side) {
    return MathArrays.distance(vertices[topology.from(side)], vertices[topology.to(side)]);
  }

  double area(int face) {
    return normal(topology, face).getNorm() / 2;
  }

  String edgeName(int side) {
    return topology.edgeName(side, vertex -> Arrays.toString(vertices[vertex]));
  }

  /** Places (u, v, d): a point of a face, moved by d along the mean of the corners' normals. */
  Carrier.Placer open() {
    Carrier.Placer listed = faces.open();
    double[] turned = new double[2];
    return (face, local, point) -> {
      turned[0] = local[isTurned[face] ? 1 : 0];
      turned[1] = local[isTurned[face] ? 0 : 1];
      listed.place(face, turned, point);
      for (int k = 0; k < 3; k++) {
        DoubleMap.addMultiple(
            point,
            local[2] * (k == 0 ? 1 - local[0] - local[1] : local[k - 1]),
            normals[topology.from(3 * face + k)]);
      }
    };
  }
}
