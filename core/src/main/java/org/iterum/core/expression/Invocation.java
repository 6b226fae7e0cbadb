package org.iterum.core.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;

/**
 * A name with numbers, such as {@code uniform(0, 1/2)} or {@code discrete(1: 0.2, 2: 0.8)}: the
 * type of an option that picks one member of a family. Immutable.
 */
public final class Invocation {
  private static final Pattern FORM =
      Pattern.compile("([A-Za-z][\\w-]*)\\s*\\((.*)\\)", Pattern.DOTALL);

  private final String name;
  private final List<List<Scalar>> arguments;

  private Invocation(String name, List<List<Scalar>> arguments) {
    this.name = name;
    this.arguments = arguments;
  }

  /** Reads text whose arguments are constants. */
  public static Invocation parse(String text) {
    return parse(text, Scalar::parse);
  }

  /** Reads text, with {@code number} for each formula in it. */
  public static Invocation parse(String text, Function<String, Scalar> number) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new InvalidInputException(
          "expected a name with numbers, as in \"uniform(0, 1)\", but found "
              + Names.quote(text)
              + (text.contains("(") ? "; inside { } or [ ], put it in quotes" : ""));
    }
    return new Invocation(
        parts.group(1).toLowerCase(Locale.ROOT),
        parts.group(2).isBlank()
            ? List.of()
            : split(parts.group(2), ',').stream()
                .map(argument -> split(argument, ':').stream().map(number).toList())
                .toList());
  }

  private static List<String> split(String text, char separator) {
    List<String> pieces = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      depth += letter == '(' ? 1 : letter == ')' ? -1 : 0;
      if (letter == separator && depth == 0) {
        pieces.add(text.substring(start, i).strip());
        start = i + 1;
      }
    }
    pieces.add(text.substring(start).strip());
    return pieces;
  }

  /** Returns the name, in lower case. */
  public String name() {
    return name;
  }

  /** Returns the arguments. Each is the numbers that colons join, which is mostly just one. */
  public List<List<Scalar>> arguments() {
    return arguments;
  }
}
