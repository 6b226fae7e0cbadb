package org.iterum.api;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Messages about names that are not known. */
public final class Names {
  private static final int MOST_LISTED = 40;

  private Names() {}

  /**
   * Returns an error such as {@code unknown key 'digts'; did you mean 'digits'?}, followed by the
   * names that are known.
   */
  public static InvalidInputException unknown(String what, String name, Collection<String> known) {
    String hint =
        nearest(name, known).map(nearest -> "; did you mean '" + nearest + "'?").orElse(".");
    String choices =
        known.isEmpty()
            ? "There are none"
            : "Known: "
                + known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                + (known.size() > MOST_LISTED ? ", ..." : "");
    return new InvalidInputException("unknown " + what + " " + quote(name) + hint + " " + choices);
  }

  /** Returns a user's text in quotes, on one line and cut short if it is long. */
  public static String quote(String text) {
    String line = text.replaceAll("\\p{Cc}", " ");
    return "'" + (line.length() > 80 ? line.substring(0, 77) + "..." : line) + "'";
  }

  /** Levenshtein distance, blind to letter case. */
  private static int distance(String first, String second) {
    int[] row = IntStream.rangeClosed(0, second.length()).toArray();
    for (int i = 0; i < first.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < second.length(); j++) {
        int replace = diagonal + (first.regionMatches(true, i, second, j, 1) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replace, Math.min(row[j], diagonal) + 1);
      }
    }
    return row[second.length()];
  }

  /** Returns the known name that this one may be a misspelling of. */
  @Internal
  public static Optional<String> nearest(String name, Collection<String> known) {
    return known.stream()
        .filter(
            candidate ->
                distance(name, candidate)
                        <= Math.min(Math.max(2, name.length() / 3), name.length() - 1)
                    || candidate.equalsIgnoreCase(name))
        .min(Comparator.comparingInt(candidate -> distance(name, candidate)));
  }
}
