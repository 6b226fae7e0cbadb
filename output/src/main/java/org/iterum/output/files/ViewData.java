package org.iterum.output.files;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Packs a mesh that {@link MeshFiles} wrote as PLY for the report's script. */
final class ViewData {
  private static final Pattern COUNTS =
      Pattern.compile("(?s).*?element vertex (\\d+).*?element face (\\d+).*?end_header\\n");

  private ViewData() {}

  /** The vertices as 16-bit integers about the middle, and the faces as 32-bit ones, in base 64. */
  static String attributes(byte[] ply) {
    Matcher header =
        COUNTS.matcher(new String(ply, 0, Math.min(ply.length, 400), StandardCharsets.ISO_8859_1));
    if (!header.lookingAt()) {
      return "";
    }
    ByteBuffer data = ByteBuffer.wrap(ply).order(ByteOrder.LITTLE_ENDIAN).position(header.end());
    double[] coordinates = new double[3 * Integer.parseInt(header.group(1))];
    Arrays.setAll(coordinates, k -> data.getDouble(header.end() + Double.BYTES * k));
    List<DoubleSummaryStatistics> ranges =
        IntStream.range(0, 3)
            .mapToObj(
                axis ->
                    IntStream.range(0, coordinates.length / 3)
                        .mapToDouble(k -> coordinates[3 * k + axis])
                        .summaryStatistics())
            .toList();
    double size =
        ranges.stream().mapToDouble(range -> range.getMax() - range.getMin()).max().orElseThrow();
    ByteBuffer vertices =
        ByteBuffer.allocate(Short.BYTES * coordinates.length).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, coordinates.length)
        .forEach(
            k ->
                vertices.putShort(
                    (short)
                        (65_000
                            * (coordinates[k]
                                - (ranges.get(k % 3).getMin() + ranges.get(k % 3).getMax()) / 2)
                            / size)));
    ByteBuffer faces = ByteBuffer.allocate(3 * Integer.BYTES * Integer.parseInt(header.group(2)));
    for (int at = header.end() + Double.BYTES * coordinates.length;
        faces.hasRemaining();
        at += 1 + 3 * Integer.BYTES) {
      faces.put(ply, at + 1, 3 * Integer.BYTES);
    }
    return "data-vertices=\""
        + Base64.getEncoder().encodeToString(vertices.array())
        + "\" data-faces=\""
        + Base64.getEncoder().encodeToString(faces.array())
        + "\"";
  }
}
