package org.iterum.expectations.codespace;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;

/**
 * A word in the maps, which are numbered from 1: a prefix, and then a period that repeats for ever.
 * It is finite if the period is empty. The first letter names the outermost map.
 */
public record Address(List<Integer> prefix, List<Integer> period) {
  /** The most letters. */
  public static final int MAX_LENGTH = 10_000;

  private static final Pattern FORM = Pattern.compile("([\\d .]*+)(?:\\(([\\d .]*+)\\))?\\s*");

  /** Copies the lists. */
  public Address {
    prefix = List.copyOf(prefix);
    period = List.copyOf(period);
  }

  /**
   * Reads text such as {@code 21(13)}. Letters may be set apart by spaces or points, and must be if
   * there are more than 9 maps.
   */
  public static Address parse(String text, int maps) {
    Matcher parts = FORM.matcher(text);
    if (text.length() > MAX_LENGTH || !parts.matches()) {
      throw new InvalidInputException(
          Names.quote(text)
              + " is not an address; write up to "
              + MAX_LENGTH
              + " numbers of maps, with the repeating part in parentheses, as in 21(13)");
    }
    return new Address(
        letters(parts.group(1), maps),
        letters(Objects.requireNonNullElse(parts.group(2), ""), maps));
  }

  private static List<Integer> letters(String text, int maps) {
    List<String> letters =
        Pattern.compile(maps > 9 ? "\\d+" : "\\d")
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .toList();
    for (String letter : letters) {
      if (letter.length() > 6 || Integer.parseInt(letter) < 1 || Integer.parseInt(letter) > maps) {
        throw new InvalidInputException(
            "there is no map "
                + Names.quote(letter)
                + "; the maps are numbered from 1 to "
                + maps
                + (maps > 9 ? ", with spaces between letters" : ""));
      }
    }
    return letters.stream().map(Integer::valueOf).toList();
  }

  /** Returns whether the address ends. */
  public boolean isFinite() {
    return period.isEmpty();
  }

  /** Returns the letter at an index from zero. */
  public int letter(int index) {
    return index < prefix.size()
        ? prefix.get(index)
        : period.get((index - prefix.size()) % period.size());
  }

  /** Returns the text that {@link #parse} reads, for a system with this many maps. */
  public String toText(int maps) {
    Function<List<Integer>, String> join =
        letters ->
            letters.stream().map(Object::toString).collect(Collectors.joining(maps > 9 ? " " : ""));
    return join.apply(prefix) + (isFinite() ? "" : "(" + join.apply(period) + ")");
  }
}
