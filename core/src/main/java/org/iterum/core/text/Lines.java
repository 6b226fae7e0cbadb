package org.iterum.core.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The lines of a text that hold something, as places in that text. Immutable. */
final class Lines {
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/A|NV|[A-Z/0]{3,12}[!?])\\s*([,;\\s]|$)");

  private final String text;

  /** For each line: its start, its end and its number. */
  private final int[] places;

  Lines(String text) {
    this.text = text;
    IntStream.Builder found = IntStream.builder();
    int start = 0;
    for (int number = 1; start < text.length(); number++) {
      int end = text.indexOf('\n', start);
      end = end < 0 ? text.length() : end;
      if (Character.isDigit(text.charAt(start)) || holdsSomething(text.substring(start, end))) {
        found.add(start).add(end).add(number);
      }
      start = end + 1;
    }
    places = found.build().toArray();
  }

  private static boolean holdsSomething(String line) {
    String rest = line.stripLeading();
    if (rest.startsWith("#")) {
      return SPREADSHEET_ERROR.matcher(rest).lookingAt();
    }
    for (int i = 0; i < line.length(); i++) {
      if (line.charAt(i) > ' ' && ",;\"\u00A0".indexOf(line.charAt(i)) < 0) {
        return true;
      }
    }
    return false;
  }

  int size() {
    return places.length / 3;
  }

  String text(int line) {
    return text.substring(places[3 * line], places[3 * line + 1]);
  }

  int number(int line) {
    return places[3 * line + 2];
  }

  Stream<String> from(int first) {
    return IntStream.range(first, size()).mapToObj(this::text);
  }

  /**
   * Reads a line of just as many plain, finite decimals as fit an array; false if it is anything
   * else.
   */
  boolean readPlain(int line, char delimiter, double[] values) {
    int at = places[3 * line];
    int end = places[3 * line + 1];
    for (int field = 0; field < values.length; field++) {
      int start = skipSpaces(at, end);
      at = start;
      while (at < end && isPlain(text.charAt(at))) {
        at++;
      }
      values[field] = parse(text, start, at);
      int next = skipSpaces(at, end);
      boolean separated =
          next < end && (delimiter == ' ' ? next > at : text.charAt(next) == delimiter);
      if (!Double.isFinite(values[field])
          || (field == values.length - 1 ? next < end : !separated)) {
        return false;
      }
      at = delimiter == ' ' ? next : next + 1;
    }
    return true;
  }

  private int skipSpaces(int from, int end) {
    int at = from;
    while (at < end && text.charAt(at) == ' ') {
      at++;
    }
    return at;
  }

  static boolean isPlain(char c) {
    return (c >= '0' && c <= '9') || c == '.' || c == '-' || c == 'e' || c == 'E' || c == '+';
  }

  /** NaN if a stretch of {@linkplain #isPlain plain} characters is no number. */
  static double parse(String text, int start, int end) {
    try {
      return start == end ? Double.NaN : JavaDoubleParser.parseDouble(text, start, end - start);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** The words, in lower case, of the last comment before a line. */
  List<String> commentedNames(int line) {
    return text
        .substring(line == 0 ? 0 : places[3 * line - 2], places[3 * line])
        .lines()
        .map(String::strip)
        .filter(each -> each.startsWith("#"))
        .reduce((a, b) -> b)
        .stream()
        .flatMap(Pattern.compile("[#,;|\"\\s]+")::splitAsStream)
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }
}
