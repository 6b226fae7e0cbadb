package org.iterum.core.expression;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.iterum.api.LimitExceededException;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Monomial;
import org.iterum.core.number.Numeric;
import org.iterum.core.number.Polynomial;

/**
 * Multiplies a tree out into a polynomial.
 *
 * @param <T> the arithmetic of the coefficients
 */
record Expansion<T extends Numeric<T>>(
    T one, Function<Node, Polynomial<T>> leaf, boolean opensConstants, Budget budget) {

  /** Returns a bound on the degree in the (real) variables; infinite if this is no polynomial. */
  static double degree(Node node) {
    if (node.isConstant() || !(node instanceof Node.Call call)) {
      return node.isConstant() ? 0 : 1;
    }
    return switch (call.op()) {
      case ADD -> Math.max(degree(call.first()), degree(call.second()));
      case MULTIPLY -> degree(call.first()) + degree(call.second());
      case DIVIDE -> call.second().isConstant() ? degree(call.first()) : Double.POSITIVE_INFINITY;
      case CONJUGATE, RE -> degree(call.first());
      case POWER ->
          Power.of(call)
              .map(power -> degree(power.base()) * power.exponent())
              .orElse(Double.POSITIVE_INFINITY);
      default -> Double.POSITIVE_INFINITY;
    };
  }

  /** A natural power, with even powers of square roots and moduli rewritten without them. */
  private record Power(Node base, int exponent) {
    static Optional<Power> of(Node.Call call) {
      int n = call.second().exact().flatMap(Exact::toInt).orElse(0);
      if (n > 0
          && n % 2 == 0
          && call.first() instanceof Node.Call inner
          && (inner.op() == Op.SQRT || inner.op() == Op.ABS)) {
        Node x = inner.first();
        Node square = inner.op() == Op.SQRT ? x : x.times(x.apply(Op.CONJUGATE)).apply(Op.RE);
        return Optional.of(new Power(square, n / 2));
      }
      return n > 0 ? Optional.of(new Power(call.first(), n)) : Optional.empty();
    }
  }

  /** Expands a tree that has a {@link #degree}; {@code index} numbers its variables. */
  static <T extends Numeric<T>> Polynomial<T> inVariables(
      Node node, ToIntFunction<String> index, Function<Scalar, T> constants, Budget budget) {
    T one = constants.apply(Scalar.ONE);
    Function<Node, Polynomial<T>> leaf =
        part ->
            part instanceof Node.Variable variable
                ? Polynomial.of(Monomial.variable(index.applyAsInt(variable.name())), one)
                : Polynomial.of(Monomial.ONE, constants.apply(new Scalar(part)));
    return new Expansion<>(one, leaf, false, budget).expand(node);
  }

  /**
   * Tries to prove that a constant is zero, by treating each part that is not exact as an unknown
   * and using nothing but sin² + cos² = 1.
   */
  static boolean vanishes(Node node) {
    Map<Node, Integer> unknowns = new HashMap<>();
    ToIntFunction<Node> index = part -> unknowns.computeIfAbsent(part, key -> unknowns.size());
    Function<Node, Polynomial<Exact>> leaf =
        part ->
            part instanceof Node.Constant constant
                ? Polynomial.of(Monomial.ONE, constant.value())
                : Polynomial.of(Monomial.variable(index.applyAsInt(part)), Exact.ONE);
    try {
      Polynomial<Exact> form =
          new Expansion<>(Exact.ONE, leaf, true, Budget.ofSeconds(1)).expand(node);
      for (Node part : List.copyOf(unknowns.keySet())) {
        if (part instanceof Node.Call sine && sine.op() == Op.SIN) {
          form =
              withoutSquares(
                  form, index.applyAsInt(sine), index.applyAsInt(sine.first().apply(Op.COS)));
        }
      }
      return form.terms().isEmpty();
    } catch (LimitExceededException e) {
      return false;
    }
  }

  private static Polynomial<Exact> withoutSquares(Polynomial<Exact> form, int sine, int cosine) {
    Map<Monomial, Exact> terms = new LinkedHashMap<>();
    for (Map.Entry<Monomial, Exact> term : form.terms().entrySet()) {
      boolean square = term.getKey().power(sine) >= 2;
      Monomial rest = square ? term.getKey().times(sine, -2) : term.getKey();
      terms.merge(rest, term.getValue(), Exact::add);
      if (square) {
        terms.merge(rest.times(cosine, 2), term.getValue().negate(), Exact::add);
      }
    }
    return terms.equals(form.terms()) ? form : withoutSquares(Polynomial.of(terms), sine, cosine);
  }

  private Polynomial<T> expand(Node node) {
    if (!(node instanceof Node.Call call) || (call.isConstant() && !opensConstants)) {
      return leaf.apply(node);
    }
    return switch (call.op()) {
      case ADD -> expand(call.first()).add(expand(call.second()));
      case MULTIPLY -> multiply(expand(call.first()), expand(call.second()));
      case DIVIDE -> expand(call.first()).multiply(leaf.apply(Node.of(1).over(call.second())));
      case POWER ->
          Power.of(call)
              .filter(power -> !opensConstants || power.exponent() <= 16)
              .map(this::raise)
              .orElseGet(() -> leaf.apply(call));
      case CONJUGATE ->
          opensConstants ? leaf.apply(call) : expand(call.first()).map(Numeric::conjugate);
      case RE -> opensConstants ? leaf.apply(call) : expand(call.first()).map(Numeric::realPart);
      default -> leaf.apply(call);
    };
  }

  private Polynomial<T> raise(Power power) {
    Polynomial<T> base = expand(power.base());
    Polynomial<T> product = Polynomial.of(Monomial.ONE, one);
    for (int n = 0; n < power.exponent(); n++) {
      product = multiply(product, base);
    }
    return product;
  }

  private Polynomial<T> multiply(Polynomial<T> a, Polynomial<T> b) {
    Polynomial<T> product = a.multiply(b);
    int terms = 1 + a.terms().size() * b.terms().size() / Math.max(1, product.terms().size());
    product.terms().values().forEach(coefficient -> budget.spendOn(coefficient, terms));
    return product;
  }
}
