package org.iterum.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.xml.sax.SAXException;

/** Reads the files of a run as other programs would. */
final class FileFormats {
  private static final int STL_HEADER_BYTES = 80;
  private static final int STL_TRIANGLE_BYTES = 50;

  /** A PLY triangle is its number of corners in a byte, and three indices. */
  private static final int PLY_TRIANGLE_BYTES = 1 + 3 * Integer.BYTES;

  private FileFormats() {}

  /** Fails unless a file is well formed for its ending, and holds something. */
  static void assertSound(Path file)
      throws IOException, ParserConfigurationException, SAXException {
    String name = file.getFileName().toString();
    switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "csv" -> csv(file);
      case "png" -> png(file);
      case "svg" -> svg(file);
      case "obj" -> obj(file);
      case "stl" -> stl(file);
      case "ply" -> ply(file);
      case "asc" -> asc(file);
      case "yaml" ->
          assertThat(new YAMLMapper().readTree(file.toFile()).findValue("maps")).isNotEmpty();
      case "ifs" ->
          assertThat(Files.readString(file)).containsPattern("\\{(\\s+[-.\\deE]+){7,}\\s*}");
      default -> throw new AssertionError("there is no check for " + name);
    }
  }

  static List<String[]> csv(Path file) throws IOException {
    List<String[]> rows =
        new CsvMapper()
            .enable(CsvParser.Feature.WRAP_AS_ARRAY)
            .readerFor(String[].class)
            .<String[]>readValues(file.toFile())
            .readAll();
    assertThat(rows)
        .as(file.toString())
        .hasSizeGreaterThan(1)
        .allMatch(row -> row.length == rows.get(0).length && !List.of(row).contains("NaN"));
    return rows;
  }

  static BufferedImage png(Path file) throws IOException {
    BufferedImage image = ImageIO.read(file.toFile());
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    assertThat(Arrays.stream(pixels).anyMatch(pixel -> pixel != pixels[0]))
        .as(file + " has more than one colour")
        .isTrue();
    return image;
  }

  private static void svg(Path file)
      throws IOException, ParserConfigurationException, SAXException {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
    factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    assertThat(factory.newDocumentBuilder().parse(file.toFile()).getDocumentElement())
        .matches(root -> root.getTagName().equals("svg") && root.hasChildNodes());
  }

  private static void obj(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    int vertices = (int) lines.stream().filter(line -> line.startsWith("v ")).count();
    assertThat(
            lines.stream()
                .filter(line -> line.startsWith("f "))
                .flatMap(line -> Arrays.stream(line.split(" ")).skip(1))
                .map(corner -> Integer.parseInt(corner.replaceFirst("/.*", ""))))
        .isNotEmpty()
        .allMatch(index -> index >= 1 && index <= vertices);
  }

  private static void stl(Path file) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    int triangles = bytes.position(STL_HEADER_BYTES).getInt();
    assertThat(bytes.remaining()).isPositive().isEqualTo(triangles * STL_TRIANGLE_BYTES);
  }

  private static void ply(Path file) throws IOException {
    String[] parts = Files.readString(file, StandardCharsets.ISO_8859_1).split("end_header\n", 2);
    int vertexBytes =
        parts[0]
            .lines()
            .filter(line -> line.startsWith("property ") && !line.contains(" list "))
            .mapToInt(
                line ->
                    line.contains("double")
                        ? Double.BYTES
                        : line.contains("float") ? Float.BYTES : 1)
            .sum();
    assertThat(parts[0]).startsWith("ply\n");
    assertThat(parts[1].length())
        .isPositive()
        .isEqualTo(
            number("element vertex", parts[0]) * vertexBytes
                + number("element face", parts[0]) * PLY_TRIANGLE_BYTES);
  }

  private static void asc(Path file) throws IOException {
    String text = Files.readString(file);
    assertThat(text.lines().filter(line -> !Character.isLetter(line.charAt(0))))
        .hasSize(number("nrows", text))
        .allMatch(line -> line.strip().split(" +").length == number("ncols", text));
  }

  private static int number(String label, String header) {
    return Integer.parseInt(
        Pattern.compile(label + " +(\\d+)")
            .matcher(header)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1));
  }
}
