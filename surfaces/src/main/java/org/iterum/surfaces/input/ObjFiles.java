package org.iterum.surfaces.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.StringTokenizer;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.iterum.core.text.NumberTable;
import org.iterum.core.text.TextFiles;
import org.iterum.surfaces.complex.Shape;

/**
 * Reads the vertices and faces of Wavefront OBJ files. Polygons are cut into fans, and all else is
 * passed over.
 */
public final class ObjFiles {
  private static final int MAX_BYTES = 512 << 20;

  /** So many corners of a polygon are tried as the apex of its fan. */
  private static final int MOST_APEXES = 100;

  private ObjFiles() {}

  /** Returns a file's mesh. */
  public static Shape read(Path file) {
    List<double[]> points = new ArrayList<>();
    IntStream.Builder corners = IntStream.builder();
    List<Integer> lineOfFace = new ArrayList<>();
    Iterator<String> lines = TextFiles.read(file, MAX_BYTES).lines().iterator();
    StringBuilder statement = new StringBuilder();
    for (int number = 1; lines.hasNext(); number++) {
      String line = lines.next();
      String content = line.substring(0, (line + "#").indexOf('#')).strip();
      if (content.endsWith("\\") && lines.hasNext()) {
        statement.append(content, 0, content.length() - 1).append(' ');
        continue;
      }
      List<String> words =
          Collections.list(new StringTokenizer(statement.append(content).toString(), " \t\u00A0"))
              .stream()
              .map(String::valueOf)
              .toList();
      statement.setLength(0);
      String place = file + ":" + number + ": ";
      if (!words.isEmpty() && words.get(0).equalsIgnoreCase("v")) {
        points.add(vertex(words, place));
      } else if (!words.isEmpty() && words.get(0).equalsIgnoreCase("f")) {
        int[] around = fromBestCorner(face(words, points.size(), place), points, place);
        for (int k = 2; k < around.length; k++) {
          corners.add(around[0]).add(around[k - 1]).add(around[k]);
          lineOfFace.add(number);
        }
      }
    }
    int[] all = corners.build().toArray();
    if (all.length == 0) {
      throw new InvalidInputException(
          file
              + ": there are no faces; save the mesh as Wavefront OBJ, with lines that start with v"
              + " and f");
    }
    for (int k = 0; k < all.length; k++) {
      if (all[k] >= points.size()) {
        throw new InvalidInputException(
            "%s:%s: there is no vertex %s; the file has %s"
                .formatted(file, lineOfFace.get(k / 3), all[k] + 1, points.size()));
      }
    }
    try {
      return Shape.of(
          points.toArray(double[][]::new), all, face -> "the face on line " + lineOfFace.get(face));
    } catch (InvalidInputException e) {
      throw new InvalidInputException(file + ": " + e.getMessage());
    }
  }

  private static double[] vertex(List<String> words, String place) {
    double[] point = words.stream().skip(1).limit(3).mapToDouble(NumberTable::number).toArray();
    if (point.length < 3 || !Arrays.stream(point).allMatch(x -> Math.abs(x) < 1e50)) {
      throw new InvalidInputException(
          place + "a vertex needs three numbers below 1e50, with spaces between them");
    }
    return point;
  }

  /** Turns a polygon so that it starts at a corner from which a fan does not fold over. */
  private static int[] fromBestCorner(int[] around, List<double[]> points, String place) {
    int count = around.length;
    if (count == 3 || Arrays.stream(around).anyMatch(vertex -> vertex >= points.size())) {
      return around;
    }
    List<Vector3D> corners =
        Arrays.stream(around).mapToObj(vertex -> new Vector3D(points.get(vertex))).toList();
    BiFunction<Integer, Integer, Vector3D> normal =
        (apex, k) ->
            corners
                .get((apex + k) % count)
                .subtract(corners.get(apex))
                .crossProduct(corners.get((apex + k + 1) % count).subtract(corners.get(apex)));
    Vector3D whole =
        IntStream.range(1, count - 1)
            .mapToObj(k -> normal.apply(0, k))
            .reduce(Vector3D.ZERO, Vector3D::add);
    for (int first = 0; first < Math.min(count, MOST_APEXES); first++) {
      int apex = first;
      if (IntStream.range(1, count - 1)
          .allMatch(k -> normal.apply(apex, k).dotProduct(whole) > 1e-12 * whole.getNormSq())) {
        return IntStream.range(0, count).map(k -> around[(apex + k) % count]).toArray();
      }
    }
    throw new InvalidInputException(
        place + "this polygon is degenerate, or cannot be cut into a fan; triangulate the mesh");
  }

  /** A negative number counts back from the latest vertex. */
  private static int[] face(List<String> words, int known, String place) {
    if (words.size() < 4) {
      throw new InvalidInputException(place + "a face needs at least three vertices");
    }
    int[] around = new int[words.size() - 1];
    for (int k = 0; k < around.length; k++) {
      String word = words.get(k + 1);
      double number = NumberTable.number(word.substring(0, (word + "/").indexOf('/')));
      if (number != Math.rint(number) || number == 0 || number < -known || number > 1e9) {
        throw new InvalidInputException(
            place + Names.quote(word) + " is not the number of a vertex; they count from 1");
      }
      around[k] = (int) (number < 0 ? known + number : number - 1);
    }
    return around;
  }
}
