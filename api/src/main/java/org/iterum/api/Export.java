package org.iterum.api;

/** Data that a result asks to have saved in a format that other tools read. */
public sealed interface Export {
  /** Wavefront text, binary STL, and binary PLY in double precision. */
  enum MeshFormat {
    OBJ,
    STL,
    PLY
  }

  /** A bare matrix, an ESRI ASCII grid, and 16-bit grey in which 1 to 65535 span the heights. */
  enum GridFormat {
    CSV,
    ASC,
    PNG
  }

  /** A mesh. */
  record OfMesh(Mesh mesh, MeshFormat format) implements Export {}

  /** A grid, whose first row in the file has the greatest y. */
  record OfGrid(HeightGrid grid, GridFormat format) implements Export {}

  /** Text, to be saved in UTF-8 with an extension of letters and digits. */
  record OfText(String text, String extension) implements Export {
    /** Checks the extension. */
    public OfText {
      if (!extension.matches("[a-z0-9]{1,8}")) {
        throw new IllegalArgumentException("not an extension: " + extension);
      }
    }
  }
}
