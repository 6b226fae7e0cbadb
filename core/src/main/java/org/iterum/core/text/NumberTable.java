package org.iterum.core.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;

/**
 * Columns of numbers from a delimited file, as spreadsheets and instruments write them.
 *
 * <p>Fields may be separated by commas, semicolons, tabs or spaces, and quoted. Titles before the
 * header, empty rows and lines that start with # are passed over, but the header itself may start
 * with #, as NumPy writes it. Decimal commas are accepted where they cannot mean anything else;
 * where they can, the error says so.
 */
public final class NumberTable {
  static final int MAX_BYTES = 512 << 20;
  private static final int MOST_TITLE_ROWS = 100;
  private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
  private static final int BLOCK = 1024;
  private static final Pattern COMMA_DECIMAL =
      Pattern.compile("\\s*[+\\-−]?\\d+,\\d+([eE][+-]?\\d+)?\\s*");

  private final Path file;
  private final Lines lines;
  private final char delimiter;
  private final List<String> header;
  private final int firstRow;
  private final int width;

  private NumberTable(Path file, Lines lines, Predicate<List<String>> isHeader) {
    this.file = file;
    this.lines = lines;
    delimiter = delimiter(lines);
    int named =
        IntStream.range(0, Math.min(lines.size(), MOST_TITLE_ROWS))
            .filter(i -> isHeader.test(names(i)))
            .findFirst()
            .orElse(-1);
    firstRow =
        named >= 0
            ? named + 1
            : IntStream.range(0, Math.min(lines.size(), MOST_TITLE_ROWS))
                .filter(this::looksLikeData)
                .findFirst()
                .orElse(lines.size());
    if (firstRow == lines.size()) {
      throw new InvalidInputException(file + ": there are no rows of numbers");
    }
    header =
        named >= 0 || (firstRow > 0 && names(firstRow - 1).size() == fields(firstRow).size())
            ? names(firstRow - 1)
            : Optional.of(lines.commentedNames(firstRow))
                .filter(isHeader)
                .filter(names -> names.size() == fields(firstRow).size())
                .orElse(List.of());
    width = header.isEmpty() ? fields(firstRow).size() : header.size();
    if (header.isEmpty()
        && delimiter == ','
        && lines.from(firstRow).allMatch(COMMA_DECIMAL.asMatchPredicate())) {
      throw error(
          firstRow,
          Names.quote(lines.text(firstRow))
              + " may be two integers or one number with a decimal comma; add a header, such as x,y"
              + " or x");
    }
  }

  /**
   * Opens a file of up to 512 MiB.
   *
   * @param isHeader recognizes the header by its names, in lower case. If no row is recognized, the
   *     header is the row before the numbers, provided that it is as wide
   */
  public static NumberTable read(Path file, Predicate<List<String>> isHeader) {
    return parse(file, TextFiles.read(file, MAX_BYTES), isHeader);
  }

  /** Like {@link #read}, for a file whose text is at hand. */
  @Internal
  public static NumberTable parse(Path file, String text, Predicate<List<String>> isHeader) {
    return new NumberTable(file, new Lines(text), isHeader);
  }

  /** Judges by a row from the middle of the numbers. A header of one name means one column. */
  private static char delimiter(Lines lines) {
    String row =
        lines.size() == 0
            ? ""
            : lines
                .text(Math.max(lines.size() * 3 / 4, lines.size() - 2))
                .replaceAll("\"[^\"]*\"", "0")
                .strip();
    boolean oneName =
        lines
            .from(0)
            .limit(MOST_TITLE_ROWS)
            .takeWhile(text -> !COMMA_DECIMAL.matcher(text).matches())
            .reduce((a, b) -> b)
            .filter(text -> text.matches("\\s*\"?\\w+\"?\\s*"))
            .isPresent();
    if (COMMA_DECIMAL.matcher(row).matches() && oneName) {
      return ';';
    }
    return (char)
        "\t;|"
            .chars()
            .filter(c -> row.indexOf(c) >= 0)
            .findFirst()
            .orElse(
                row.contains(",")
                        && !row.matches("[^\\s,]+(,\\d[^\\s,]*)?( +[^\\s,]+(,\\d[^\\s,]*)?)+")
                    ? ','
                    : ' ');
  }

  private List<String> fields(int row) {
    List<String> fields = new ArrayList<>();
    String text = lines.text(row);
    boolean quoted = false;
    for (int start = 0, i = 0; i <= text.length(); i++) {
      char c = i < text.length() ? text.charAt(i) : delimiter;
      quoted ^= c == '"';
      if (c == delimiter && (!quoted || i == text.length())) {
        String field = text.substring(start, i).replace('"', ' ').replace('\u00A0', ' ').strip();
        if (delimiter != ' ' || !field.isEmpty()) {
          fields.add(field);
        }
        start = i + 1;
      }
    }
    while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
      fields.remove(fields.size() - 1);
    }
    return fields;
  }

  private List<String> names(int row) {
    return fields(row).stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
  }

  /** A row that starts with a number is data, so a mistake in it is reported and not skipped. */
  private boolean looksLikeData(int row) {
    List<String> fields = fields(row);
    long numbers = fields.stream().filter(field -> !Double.isNaN(number(field))).count();
    return numbers > 0
        && (!Double.isNaN(number(fields.get(0)))
            || (fields.size() == fields(lines.size() - 1).size() && delimiter != ' '));
  }

  /** Returns the names of the columns, in lower case; none if there is no header. */
  public List<String> header() {
    return header;
  }

  /** Returns the column, from zero, that has a name or a number from 1. */
  public int column(String column) {
    String name = column.toLowerCase(Locale.ROOT);
    int index = header.indexOf(name);
    if (index != header.lastIndexOf(name)) {
      throw new InvalidInputException(
          "the file has several columns named " + Names.quote(column) + "; choose by number");
    }
    if (index >= 0) {
      return index;
    }
    List<String> numbers = IntStream.rangeClosed(1, width).mapToObj(Integer::toString).toList();
    if (!numbers.contains(name)) {
      throw Names.unknown("column", column, header.isEmpty() ? numbers : header);
    }
    return numbers.indexOf(name);
  }

  /** Returns the number of columns. */
  public int width() {
    return width;
  }

  /** Returns the line of the file that holds a row of numbers. */
  public int lineOf(int row) {
    return lines.number(firstRow + row);
  }

  /**
   * Returns some columns, numbered from zero.
   *
   * @throws InvalidInputException naming the line, if a cell is missing or no finite number
   */
  public double[][] columns(List<Integer> wanted) {
    double[][] columns = new double[wanted.size()][lines.size() - firstRow];
    int withComma = -1;
    int withPoint = -1;
    boolean mayBeGrouped = delimiter != ';';
    boolean[] plain = readPlainRows(wanted, columns);
    for (int row = firstRow; row < lines.size(); row++) {
      if (plain[row]) {
        continue;
      }
      List<String> fields = fields(row);
      if (fields.size() > width) {
        throw error(
            row,
            "the row has "
                + fields.size()
                + " fields, but the table has "
                + width
                + " columns; with decimal commas, separate the fields by semicolons");
      }
      for (int i = 0; i < columns.length; i++) {
        String field = wanted.get(i) < fields.size() ? fields.get(wanted.get(i)) : "";
        columns[i][row - firstRow] = cell(field, row, wanted.get(i));
        withPoint = field.indexOf('.') >= 0 ? row : withPoint;
        if (field.indexOf(',') >= 0) {
          withComma = row;
          mayBeGrouped &= GROUPED.matcher(field).matches();
        }
      }
    }
    for (int row = firstRow; withComma >= 0 && withPoint < 0 && row < lines.size(); row++) {
      withPoint =
          plain[row] && wanted.stream().map(fields(row)::get).anyMatch(field -> field.contains("."))
              ? row
              : -1;
    }
    if (withComma >= 0 && (withPoint >= 0 || mayBeGrouped)) {
      throw error(
          withComma,
          "a comma in a number may mark decimals or thousands"
              + (withPoint >= 0 ? ", and line " + lines.number(withPoint) + " has a point" : "")
              + "; save all numbers with a decimal point and no separator of thousands");
    }
    return columns;
  }

  /**
   * Reads, on all cores, the rows that hold nothing but plain decimals, and tells which they are.
   */
  private boolean[] readPlainRows(List<Integer> wanted, double[][] columns) {
    boolean[] plain = new boolean[lines.size()];
    int[] fields = wanted.stream().mapToInt(Integer::intValue).toArray();
    IntStream.rangeClosed(0, lines.size() / BLOCK)
        .parallel()
        .forEach(
            block -> {
              double[] values = new double[width];
              for (int row = Math.max(firstRow, block * BLOCK);
                  row < Math.min(lines.size(), (block + 1) * BLOCK);
                  row++) {
                plain[row] = lines.readPlain(row, delimiter, values);
                for (int i = 0; i < fields.length; i++) {
                  columns[i][row - firstRow] = values[fields[i]];
                }
              }
            });
    return plain;
  }

  private double cell(String field, int row, int column) {
    double value = number(field);
    if (!Double.isFinite(value)) {
      throw error(
          row,
          "column "
              + (header.isEmpty() ? Integer.toString(column + 1) : Names.quote(header.get(column)))
              + (field.isEmpty()
                  ? " is empty"
                  : " holds "
                      + Names.quote(field)
                      + ", which is not a finite number without units or separators of thousands")
              + "; correct or remove the row");
    }
    return value;
  }

  /** Reads a decimal with a point or a comma; NaN for all else, such as 1f, 1d and 0x1p3. */
  @Internal
  public static double number(String field) {
    String plain = field.replace('−', '-').replace(',', '.');
    return plain.chars().allMatch(c -> Lines.isPlain((char) c))
        ? Lines.parse(plain, 0, plain.length())
        : Double.NaN;
  }

  private InvalidInputException error(int row, String problem) {
    return new InvalidInputException(file + ":" + lines.number(row) + ": " + problem);
  }
}
