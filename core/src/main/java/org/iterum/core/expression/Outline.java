package org.iterum.core.expression;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.iterum.api.Internal;

/**
 * A formula as a polynomial in parts, which are its variables and whatever else is not a sum, a
 * product or a whole power.
 *
 * @param parts by the names that they have in the polynomial
 */
@Internal
public record Outline(Expression polynomial, Map<String, Expression> parts) {
  /** Returns the outline of a formula. */
  public static Outline of(Expression formula) {
    Map<Node, String> names = new LinkedHashMap<>();
    Expression polynomial = new Expression(outline(formula.tree(), names), null);
    Map<String, Expression> parts = new LinkedHashMap<>();
    names.forEach((part, name) -> parts.put(name, new Expression(part, null)));
    return new Outline(polynomial, parts);
  }

  private static Node outline(Node node, Map<Node, String> names) {
    if (node.isConstant()) {
      return node;
    }
    if (node instanceof Node.Call call && isArithmetic(call)) {
      return Node.call(
          call.op(), call.arguments().stream().map(each -> outline(each, names)).toList());
    }
    return new Node.Variable(names.computeIfAbsent(node, unused -> "p" + names.size()));
  }

  private static boolean isArithmetic(Node.Call call) {
    return switch (call.op()) {
      case ADD, MULTIPLY -> true;
      case DIVIDE, POWER ->
          call.second().isConstant()
              && Double.isFinite(
                  Expansion.degree(Node.call(call.op(), new Node.Variable("p"), call.second())));
      default -> false;
    };
  }

  /**
   * Returns the largest pieces of a formula in which no two operands that are not polynomials meet.
   * Each has its own jumps, kinks or peaks.
   */
  public static List<Expression> strands(Expression formula) {
    return strandsOf(formula.tree()).stream().map(node -> new Expression(node, null)).toList();
  }

  private static List<Node> strandsOf(Node node) {
    if (!(node instanceof Node.Call call) || call.isConstant()) {
      return List.of();
    }
    List<Node> inner =
        call.arguments().stream().flatMap(each -> strandsOf(each).stream()).distinct().toList();
    return inner.size() > 1 || isArithmetic(call) ? inner : List.of(node);
  }
}
