package org.iterum.api;

/** Triangles in space, which may be computed as they are read. An instance serves one thread. */
public interface Mesh {
  /** Returns the number of vertices. */
  int vertexCount();

  /** Returns the number of triangles. */
  int faceCount();

  /** Writes x, y and z of a vertex into an array. */
  void vertex(int index, double[] point);

  /** Writes the three vertices of a triangle into an array, anticlockwise as seen from outside. */
  void face(int index, int[] corners);
}
