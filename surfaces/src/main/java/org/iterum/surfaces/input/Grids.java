package org.iterum.surfaces.input;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.iterum.api.HeightGrid;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.core.image.GreyImage;
import org.iterum.core.text.NumberTable;
import org.iterum.core.text.TableSizeCheck;
import org.iterum.core.text.TextFiles;
import org.iterum.surfaces.complex.GridData;

/**
 * Reads heights from a matrix of numbers, an ESRI ASCII grid or a grey image. Their first row is
 * the northern.
 */
public final class Grids {
  private static final int MAX_BYTES = 512 << 20;
  private static final List<String> KEYS =
      List.of(
          "ncols",
          "nrows",
          "xllcorner",
          "xllcenter",
          "yllcorner",
          "yllcenter",
          "cellsize",
          "dx",
          "dy",
          "nodata_value");
  private static final HeightGrid.Frame UNIT = new HeightGrid.Frame(0, 0, 1, 1);
  private static final String FILL =
      "; fill the gap, crop the grid, or list the known points for kind: scattered-surface";

  /** Heights as they are listed, from the north. */
  private interface Heights {
    double at(int row, int column);
  }

  private Grids() {}

  /**
   * Reads a file, whose format shows in its content.
   *
   * @param noData the number that marks a gap, unless an ESRI header names one
   */
  public static HeightGrid read(Path file, double noData) {
    if (GreyImage.isImage(file)) {
      return image(file);
    }
    TableSizeCheck.requireNumbers(file, GridData.MAX_NODES);
    String text = TextFiles.read(file, MAX_BYTES);
    return Pattern.compile("(?im)^[ \\t\"]*ncols\\b")
            .matcher(text.substring(0, Math.min(text.length(), 2000)))
            .find()
        ? esri(file, text, noData)
        : matrix(file, text, noData);
  }

  /** Returns rows that are listed from the north, with a spacing of 1. */
  @Internal
  public static HeightGrid ofRows(List<List<Double>> rows, double noData) {
    for (int row = 0; row < rows.size(); row++) {
      if (rows.get(row).size() != rows.get(0).size()) {
        throw InvalidInputException.at(
            Integer.toString(row),
            "row %s has %s heights, but row 1 has %s"
                .formatted(row + 1, rows.get(row).size(), rows.get(0).size()));
      }
    }
    int width = rows.isEmpty() ? 0 : rows.get(0).size();
    Heights given = (row, column) -> rows.get(row).get(column);
    return fromNorth(rows.size(), width, checked(given, noData, row -> ""), UNIT);
  }

  private static HeightGrid fromNorth(
      int count, int width, Heights heights, HeightGrid.Frame frame) {
    double[][] rows = new double[count][width];
    for (int row = 0; row < count; row++) {
      for (int column = 0; column < width; column++) {
        rows[count - 1 - row][column] = heights.at(row, column);
      }
    }
    return HeightGrid.wrapping(rows, frame);
  }

  private static String place(int row, int column) {
    return "row " + (row + 1) + ", column " + (column + 1);
  }

  private static HeightGrid image(Path file) {
    GreyImage image = GreyImage.read(file, GridData.MAX_NODES);
    Heights levels =
        (row, column) -> {
          if (image.isClear(column, row) || !image.isGrey(column, row)) {
            String fault =
                image.isClear(column, row)
                    ? " is transparent" + FILL
                    : " has a colour, which is no height; save the image in grey";
            throw new InvalidInputException(file + ": the pixel in " + place(row, column) + fault);
          }
          return image.level(column, row);
        };
    return fromNorth(image.height(), image.width(), levels, UNIT);
  }

  private static HeightGrid matrix(Path file, String text, double noData) {
    NumberTable table = NumberTable.parse(file, text, header -> false);
    if (table.header().stream()
        .anyMatch(
            name ->
                name.isEmpty()
                    || name.matches("nan|na|n/a|null|[+-]?inf\\w*")
                    || !Double.isNaN(NumberTable.number(name)))) {
      throw new InvalidInputException(
          String.format(
              "%s: the row before line %s is neither names nor heights; remove labels of rows and"
                  + " columns%s",
              file, table.lineOf(0), FILL));
    }
    if (table.header().containsAll(List.of("x", "y"))) {
      throw new InvalidInputException(
          file
              + ": this lists points x, y, z and is no matrix of heights; use kind:"
              + " scattered-surface");
    }
    double[][] columns = columns(table);
    IntFunction<String> line = row -> file + ":" + table.lineOf(row) + ": ";
    Heights heights = checked((row, column) -> columns[column][row], noData, line);
    return fromNorth(columns[0].length, columns.length, heights, UNIT);
  }

  private static double[][] columns(NumberTable table) {
    try {
      return table.columns(IntStream.range(0, table.width()).boxed().toList());
    } catch (InvalidInputException e) {
      // Without one of its rows, a grid would be another landscape.
      throw new InvalidInputException(
          String.valueOf(e.getMessage()).replace("; correct or remove the row", FILL));
    }
  }

  /** Refuses gaps, with a message that starts with where their row was found. */
  private static Heights checked(Heights heights, double noData, IntFunction<String> line) {
    return (row, column) -> {
      double height = heights.at(row, column);
      if (height == noData || !(Math.abs(height) < 1e38)) {
        throw new InvalidInputException(
            line.apply(row) + place(row, column) + " has no data" + FILL);
      }
      return height;
    };
  }

  private static HeightGrid esri(Path file, String text, double usualNoData) {
    Map<String, Double> header = new HashMap<>();
    List<double[]> lines = new ArrayList<>();
    List<Integer> numbers = new ArrayList<>();
    Iterator<String> all = text.lines().iterator();
    for (int number = 1; all.hasNext(); number++) {
      List<String> words =
          Collections.list(new StringTokenizer(all.next(), " \t\u00A0;\"")).stream()
              .map(String::valueOf)
              .toList();
      String key = words.isEmpty() ? "#" : words.get(0).toLowerCase(Locale.ROOT);
      if (lines.isEmpty() && KEYS.contains(key)) {
        if (words.size() != 2 || header.put(key, NumberTable.number(words.get(1))) != null) {
          throw new InvalidInputException(
              file + ":" + number + ": " + key + " must come once, with one number");
        }
      } else if (!key.startsWith("#") && !header.isEmpty()) {
        lines.add(words.stream().mapToDouble(NumberTable::number).toArray());
        numbers.add(number);
      }
    }
    int width = count(file, header, "ncols");
    int height = count(file, header, "nrows");
    long found = lines.stream().mapToLong(line -> line.length).sum();
    for (int row = 0;
        row < lines.size() && (lines.size() == height || found != (long) width * height);
        row++) {
      if (lines.get(row).length != width) {
        throw new InvalidInputException(
            "%s:%s: row %s has %s heights, but ncols is %s"
                .formatted(file, numbers.get(row), row + 1, lines.get(row).length, width));
      }
    }
    if (found != (long) width * height) {
      throw new InvalidInputException(
          file + ": there are " + lines.size() + " rows, but nrows is " + height);
    }
    double[] values = lines.stream().flatMapToDouble(Arrays::stream).toArray();
    double noData = header.getOrDefault("nodata_value", usualNoData);
    double dx = entry(file, header, header.containsKey("dx") ? "dx" : "cellsize");
    double dy = entry(file, header, header.containsKey("dy") ? "dy" : "cellsize");
    IntFunction<String> line =
        row -> file + (lines.size() == height ? ":" + numbers.get(row) : "") + ": ";
    return fromNorth(
        height,
        width,
        checked((row, column) -> values[row * width + column], noData, line),
        new HeightGrid.Frame(
            centre(file, header, "xll", dx), centre(file, header, "yll", dy), dx, dy));
  }

  /** A height belongs to the middle of its cell. */
  private static double centre(Path file, Map<String, Double> header, String prefix, double size) {
    return header.containsKey(prefix + "center")
        ? entry(file, header, prefix + "center")
        : BigDecimal.valueOf(entry(file, header, prefix + "corner"))
            .add(BigDecimal.valueOf(size / 2))
            .doubleValue();
  }

  private static int count(Path file, Map<String, Double> header, String key) {
    double count = entry(file, header, key);
    if (count < 1 || count > GridData.MAX_NODES || count != Math.rint(count)) {
      throw new InvalidInputException(
          "%s: %s is %s, but must be a whole number from 1 to %s"
              .formatted(file, key, count, GridData.MAX_NODES));
    }
    return (int) count;
  }

  private static double entry(Path file, Map<String, Double> header, String key) {
    double value = header.getOrDefault(key, Double.NaN);
    if (!Double.isFinite(value)) {
      throw new InvalidInputException(
          file + ": the header needs a line with " + key + " and a number");
    }
    return value;
  }
}
