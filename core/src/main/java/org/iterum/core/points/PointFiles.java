package org.iterum.core.points;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.iterum.core.text.NumberTable;

/** Reads point clouds from delimited files. */
public final class PointFiles {
  private static final List<String> MASS_NAMES = List.of("weight", "weights", "mass");

  private PointFiles() {}

  /**
   * Reads a {@link NumberTable} with a row for each point.
   *
   * @param columns the coordinates, by name or by number from 1. If there are none, they are the
   *     columns x, y, z or x1, x2, ..., or all of a file without a header
   * @param massColumn if there is none, it is a column named weight or mass, or the masses are
   *     equal
   */
  public static PointCloud read(Path file, List<String> columns, Optional<String> massColumn) {
    List<String> names =
        columns.stream()
            .map(name -> name.toLowerCase(Locale.ROOT))
            .filter(name -> !name.matches("\\d+"))
            .toList();
    NumberTable table =
        NumberTable.read(
            file,
            header ->
                names.isEmpty()
                    ? header.contains("x") || header.contains("x1")
                    : header.containsAll(names));
    Optional<Integer> masses =
        massColumn
            .or(() -> MASS_NAMES.stream().filter(table.header()::contains).findFirst())
            .map(name -> InvalidInputException.within("weight-column", () -> table.column(name)));
    List<Integer> axes =
        columns.isEmpty()
            ? usualAxes(file, table, masses)
            : InvalidInputException.within(
                "columns", () -> columns.stream().map(name -> table.column(name)).toList());
    double[][] values = table.columns(Stream.concat(axes.stream(), masses.stream()).toList());
    if (masses.isEmpty()) {
      return PointCloud.ofColumns(values);
    }
    double[] mass = values[axes.size()];
    IntStream.range(0, mass.length)
        .filter(row -> mass[row] < 0)
        .findFirst()
        .ifPresent(
            row -> {
              throw new InvalidInputException(
                  file
                      + ":"
                      + table.lineOf(row)
                      + ": the weight is "
                      + mass[row]
                      + ", but must not be negative");
            });
    return PointCloud.ofColumns(Arrays.copyOf(values, axes.size()), mass);
  }

  private static List<Integer> usualAxes(Path file, NumberTable table, Optional<Integer> masses) {
    List<String> header = table.header();
    if (header.isEmpty()) {
      return IntStream.range(0, table.width())
          .filter(column -> !masses.equals(Optional.of(column)))
          .boxed()
          .toList();
    }
    Stream<String> usual =
        header.contains("x")
            ? Stream.of("x", "y", "z")
            : Stream.iterate(1, n -> n + 1).map(n -> "x" + n);
    List<String> found = usual.takeWhile(header::contains).toList();
    // A column such as "y (mm)" or w may be meant as a coordinate, and must not be dropped in
    // silence.
    if (found.isEmpty()
        || header.stream()
            .anyMatch(
                name ->
                    !found.contains(name)
                        && name.matches("([xyzw]|x\\d+)(\\P{L}.*)?")
                        && !masses.equals(Optional.of(header.indexOf(name))))) {
      throw new InvalidInputException(
          file
              + ": it is not clear which of "
              + Names.quote(String.join(", ", header))
              + " are coordinates; name them with columns: [...]");
    }
    return found.stream().map(name -> table.column(name)).toList();
  }
}
