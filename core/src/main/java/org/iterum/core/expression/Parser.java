package org.iterum.core.expression;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.iterum.core.number.Exact;

/**
 * Recursive descent over this grammar.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom [("^" | "**") signed]
 * atom    = number | name | name "(" sum {"," sum} ")" | "(" sum ")"
 * </pre>
 */
final class Parser {
  private static final int MAX_LENGTH = 20_000;
  private static final int MAX_NESTING = 100;
  private static final Pattern NUMBER =
      Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)(?:[eE]([+-]?\\d+))?");
  static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\d_]*");

  private final String source;
  private final String text;
  private int position;
  private int nesting;

  private Parser(String source) {
    this.source = source;
    // Signs as word processors and typeset pages write them; each replaces one character.
    this.text =
        source
            .replace('−', '-')
            .replace('–', '-')
            .replace('×', '*')
            .replace('·', '*')
            .replaceAll("\\p{Zs}", " ");
  }

  static Node parse(String source) {
    if (source.length() > MAX_LENGTH) {
      throw new InvalidInputException(
          "the expression has " + source.length() + " characters; the limit is " + MAX_LENGTH);
    }
    Parser parser = new Parser(source);
    Node tree = parser.sum();
    if (parser.position < source.length()) {
      throw parser.unexpected("an operator");
    }
    return tree;
  }

  private Node sum() {
    Node sum = product();
    while (true) {
      if (accept("+")) {
        sum = sum.plus(product());
      } else if (accept("-")) {
        sum = sum.minus(product());
      } else {
        return sum;
      }
    }
  }

  private Node product() {
    Node product = signed();
    while (true) {
      if (accept("*")) {
        product = product.times(signed());
      } else if (accept("/")) {
        product = product.over(signed());
      } else {
        return product;
      }
    }
  }

  private Node signed() {
    if (++nesting > MAX_NESTING) {
      throw error("it is nested more than " + MAX_NESTING + " deep");
    }
    Node result;
    if (accept("-")) {
      result = signed().negate();
    } else if (accept("+")) {
      result = signed();
    } else {
      Node base = atom();
      result = accept("^") || accept("**") ? base.power(signed()) : base;
    }
    nesting--;
    return result;
  }

  private Node atom() {
    if (accept("(")) {
      Node inner = sum();
      close();
      return inner;
    }
    Matcher number = NUMBER.matcher(text).region(position, text.length());
    if (number.lookingAt()) {
      position = number.end();
      Node digits = new Node.Constant(Exact.of(new BigDecimal(number.group(1))));
      String exponent = number.group(2);
      return exponent == null
          ? digits
          : digits.times(Node.of(10).power(new Node.Constant(Exact.of(new BigDecimal(exponent)))));
    }
    Matcher name = NAME.matcher(text).region(position, text.length());
    if (!name.lookingAt()) {
      throw unexpected("a number, a name or '('");
    }
    position = name.end();
    return accept("(") ? call(name.group()) : symbol(name.group());
  }

  private Node symbol(String name) {
    if (Vocabulary.FUNCTIONS.containsKey(name)) {
      throw error(name + " is a function; write " + name + "(...)");
    }
    return Vocabulary.CONSTANTS.getOrDefault(name, new Node.Variable(name));
  }

  private Node call(String name) {
    Vocabulary.Definition function = Vocabulary.FUNCTIONS.get(name);
    if (function == null) {
      throw name.length() == 1 || Vocabulary.CONSTANTS.containsKey(name)
          ? error(name + " is not a function; for a product write " + name + "*(...)")
          : Names.unknown("function", name, Vocabulary.FUNCTIONS.keySet());
    }
    List<Node> arguments = new ArrayList<>();
    do {
      arguments.add(sum());
    } while (accept(","));
    close();
    if (arguments.size() != function.arity()) {
      throw error(
          "%s takes %s argument%s, not %s"
              .formatted(
                  name, function.arity(), function.arity() == 1 ? "" : "s", arguments.size()));
    }
    return function.body().apply(arguments);
  }

  private void close() {
    if (!accept(")")) {
      throw unexpected("')'");
    }
  }

  private boolean accept(String token) {
    while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
    boolean found = text.startsWith(token, position);
    position += found ? token.length() : 0;
    return found;
  }

  private InvalidInputException unexpected(String expected) {
    if (position == text.length()) {
      return error("it ends where " + expected + " should follow");
    }
    int found = text.codePointAt(position);
    String cure =
        switch (found) {
          case ',' -> "; write decimals with a point, and no separator of thousands";
          case '|' -> "; write abs(...)";
          case '%' -> "; write a fraction, such as 0.25";
          default -> Character.isLetter(found) || found == '(' ? "; write * between factors" : "";
        };
    return error(
        "expected %s at character %s, but found %s%s"
            .formatted(expected, position + 1, Names.quote(Character.toString(found)), cure));
  }

  private InvalidInputException error(String problem) {
    return new InvalidInputException("cannot read " + Names.quote(source) + ": " + problem);
  }
}
