package org.iterum.output.files;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.iterum.api.Export;
import org.iterum.api.Mesh;

/** Streams meshes in the formats of {@link Export.MeshFormat}. */
final class MeshFiles {
  private MeshFiles() {}

  static void write(Export.OfMesh export, OutputStream stream) throws IOException {
    switch (export.format()) {
      case OBJ -> obj(export.mesh(), stream);
      case STL -> stl(export.mesh(), stream);
      case PLY -> ply(export.mesh(), stream);
    }
  }

  private static void obj(Mesh mesh, OutputStream stream) throws IOException {
    double[] point = new double[3];
    for (int index = 0; index < mesh.vertexCount(); index++) {
      mesh.vertex(index, point);
      text(
          "v "
              + GridFiles.text(point[0])
              + " "
              + GridFiles.text(point[1])
              + " "
              + GridFiles.text(point[2])
              + "\n",
          stream);
    }
    int[] corners = new int[3];
    for (int index = 0; index < mesh.faceCount(); index++) {
      mesh.face(index, corners);
      text(
          "f " + (corners[0] + 1) + " " + (corners[1] + 1) + " " + (corners[2] + 1) + "\n", stream);
    }
  }

  private static void stl(Mesh mesh, OutputStream stream) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(84).order(ByteOrder.LITTLE_ENDIAN);
    flush(
        buffer
            .put(Arrays.copyOf("Iterum".getBytes(StandardCharsets.US_ASCII), 80))
            .putInt(mesh.faceCount()),
        stream);
    int[] corners = new int[3];
    double[][] points = new double[3][3];
    double[] normal = new double[3];
    for (int index = 0; index < mesh.faceCount(); index++) {
      mesh.face(index, corners);
      for (int k = 0; k < 3; k++) {
        double[] point = points[k];
        mesh.vertex(corners[k], point);
        Arrays.setAll(point, axis -> (float) point[axis]);
      }
      for (int axis = 0; axis < 3; axis++) {
        int a = (axis + 1) % 3;
        int b = (axis + 2) % 3;
        normal[axis] =
            (points[1][a] - points[0][a]) * (points[2][b] - points[0][b])
                - (points[1][b] - points[0][b]) * (points[2][a] - points[0][a]);
      }
      double length =
          Math.max(
              Double.MIN_NORMAL,
              Math.sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]));
      for (int k = 0; k < 12; k++) {
        buffer.putFloat((float) (k < 3 ? normal[k] / length : points[k / 3 - 1][k % 3]));
      }
      flush(buffer.putShort((short) 0), stream);
    }
  }

  private static void ply(Mesh mesh, OutputStream stream) throws IOException {
    text(
        "ply\nformat binary_little_endian 1.0\nelement vertex "
            + mesh.vertexCount()
            + "\nproperty double x\nproperty double y\nproperty double z\nelement face "
            + mesh.faceCount()
            + "\nproperty list uchar int vertex_indices\nend_header\n",
        stream);
    ByteBuffer buffer = ByteBuffer.allocate(24).order(ByteOrder.LITTLE_ENDIAN);
    double[] point = new double[3];
    for (int index = 0; index < mesh.vertexCount(); index++) {
      mesh.vertex(index, point);
      flush(buffer.putDouble(point[0]).putDouble(point[1]).putDouble(point[2]), stream);
    }
    int[] corners = new int[3];
    for (int index = 0; index < mesh.faceCount(); index++) {
      mesh.face(index, corners);
      flush(buffer.put((byte) 3).putInt(corners[0]).putInt(corners[1]).putInt(corners[2]), stream);
    }
  }

  private static void flush(ByteBuffer buffer, OutputStream stream) throws IOException {
    stream.write(buffer.array(), buffer.arrayOffset(), buffer.position());
    buffer.clear();
  }

  static void text(String text, OutputStream stream) throws IOException {
    stream.write(text.getBytes(StandardCharsets.UTF_8));
  }
}
