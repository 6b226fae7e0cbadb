package org.iterum.core.expression;

import java.util.Locale;

/** Writes a tree in the language, with only the parentheses that it needs. */
final class Printer {
  private static final int SUM = 0;
  private static final int PRODUCT = 1;
  private static final int POWER = 2;
  private static final int ATOM = 3;

  private Printer() {}

  static String text(Node node) {
    return text(node, SUM);
  }

  private static String text(Node node, int context) {
    if (node instanceof Node.Variable variable) {
      return variable.name();
    }
    if (node instanceof Node.Constant constant) {
      String text = constant.value().toString();
      return wrap(
          text, text.matches("\\d+|i") ? ATOM : text.contains(" ") ? SUM : PRODUCT, context);
    }
    Node.Call call = (Node.Call) node;
    return switch (call.op()) {
      case PI -> "pi";
      case ADD -> wrap(text(call.first(), SUM) + " + " + text(call.second(), SUM), SUM, context);
      case MULTIPLY ->
          wrap(text(call.first(), PRODUCT) + "*" + text(call.second(), PRODUCT), PRODUCT, context);
      case DIVIDE ->
          wrap(text(call.first(), PRODUCT) + "/" + text(call.second(), POWER), PRODUCT, context);
      case POWER ->
          wrap(text(call.first(), ATOM) + "^" + text(call.second(), ATOM), POWER, context);
      case CONJUGATE -> "conj(" + text(call.first()) + ")";
      case MIN -> "min(" + text(call.first()) + ", " + text(call.second()) + ")";
      default -> call.op().name().toLowerCase(Locale.ROOT) + "(" + text(call.first()) + ")";
    };
  }

  private static String wrap(String text, int binding, int context) {
    return binding < context ? "(" + text + ")" : text;
  }
}
