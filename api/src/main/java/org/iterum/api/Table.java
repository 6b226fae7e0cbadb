package org.iterum.api;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Rows of text under named columns. Numbers are written as results print them.
 *
 * @param rows each as long as {@code columns}
 */
public record Table(List<String> columns, List<List<String>> rows) {
  /** Copies the lists. */
  public Table {
    columns = List.copyOf(columns);
    rows = rows.stream().map(List::copyOf).toList();
    for (List<String> row : rows) {
      if (row.size() != columns.size()) {
        throw new IllegalArgumentException(
            "a row has " + row.size() + " cells for " + columns.size() + " columns");
      }
    }
  }

  /** Returns the header and the rows, each on a line. */
  @Override
  public String toString() {
    return Stream.concat(Stream.of(columns), rows.stream())
        .map(row -> String.join(", ", row))
        .collect(Collectors.joining("\n"));
  }
}
