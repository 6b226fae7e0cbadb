package org.iterum.surfaces.plugin;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.Scalar;
import org.iterum.core.points.PointCloud;
import org.iterum.core.text.NumberTable;
import org.jspecify.annotations.Nullable;

/** Points that are written in place or read from a file, with what each is called in messages. */
record DataPoints(PointCloud cloud, IntFunction<String> names) {
  static final String FILE = "A CSV file with a row for each point, in place of points.";
  static final String COLUMNS =
      "The file's columns, by name or by number from 1, the height last. Left out, they are x, y,"
          + " z, or all if there are just enough.";

  static DataPoints of(
      int size,
      @Nullable List<List<Scalar>> points,
      @Nullable Path file,
      @Nullable List<String> columns) {
    if (file != null && points == null) {
      return InvalidInputException.within(
          "file", () -> read(size, file, Objects.requireNonNullElse(columns, List.of())));
    }
    if (points == null || file != null || columns != null) {
      throw new InvalidInputException("give either points, or a file with its columns");
    }
    PointCloud cloud =
        PointCloud.of(
            points.stream().map(point -> new PointCloud.Atom(point, Scalar.ONE)).toList());
    if (cloud.dimension() != size) {
      throw InvalidInputException.at(
          "points", "each point needs " + size + " numbers, the height last");
    }
    return new DataPoints(cloud, index -> "point " + (index + 1));
  }

  private static DataPoints read(int size, Path file, List<String> columns) {
    List<String> usual = List.of("x", "y", "z").subList(0, size);
    List<String> named =
        columns.isEmpty()
            ? usual
            : columns.stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .filter(name -> !name.matches("\\d+"))
                .toList();
    NumberTable table =
        NumberTable.read(file, header -> !named.isEmpty() && header.containsAll(named));
    List<Integer> wanted =
        !columns.isEmpty() || table.header().containsAll(usual)
            ? (columns.isEmpty() ? usual : columns).stream().map(table::column).toList()
            : IntStream.range(0, table.width()).boxed().toList();
    if (wanted.size() != size
        || (columns.isEmpty()
            && IntStream.range(0, size)
                .anyMatch(
                    k ->
                        table.header().contains(usual.get(k))
                            && table.column(usual.get(k)) != wanted.get(k)))) {
      throw new InvalidInputException(
          "%s: it is not clear which columns are %s; name %s with columns: [...]"
              .formatted(file, String.join(", ", usual), size));
    }
    return new DataPoints(
        PointCloud.ofColumns(table.columns(wanted)),
        index -> file.getFileName() + ":" + table.lineOf(index));
  }
}
