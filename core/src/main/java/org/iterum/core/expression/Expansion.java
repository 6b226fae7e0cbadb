package org.iterum.core.expression;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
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
final class Expansion<T extends Numeric<T>> {
  private final T one;
  private final Function<Node, Polynomial<T>> leaf;
  private final boolean opensConstants;
  private final Budget budget;

  private Expansion(
      T one, Function<Node, Polynomial<T>> leaf, boolean opensConstants, Budget budget) {
    this.budget = budget;
    this.one = one;
    this.leaf = leaf;
    this.opensConstants = opensConstants;
  }

  /** Returns a bound on the degree, if the tree is a polynomial in its (real) variables. */
  static OptionalLong degree(Node node) {
    if (node.isConstant() || !(node instanceof Node.Call call)) {
      return OptionalLong.of(node.isConstant() ? 0 : 1);
    }
    return switch (call.op()) {
      case ADD, MULTIPLY -> {
        OptionalLong first = degree(call.first());
        OptionalLong second = degree(call.second());
        yield first.isEmpty() || second.isEmpty()
            ? OptionalLong.empty()
            : OptionalLong.of(
                call.op() == Op.ADD
                    ? Math.max(first.getAsLong(), second.getAsLong())
                    : first.getAsLong() + second.getAsLong());
      }
      case DIVIDE -> call.second().isConstant() ? degree(call.first()) : OptionalLong.empty();
      case CONJUGATE, RE -> degree(call.first());
      case POWER -> {
        Optional<Power> power = Power.of(call);
        OptionalLong base = power.isPresent() ? degree(power.get().base()) : OptionalLong.empty();
        yield base.isEmpty()
            ? base
            : OptionalLong.of(
                Math.min(Integer.MAX_VALUE, base.getAsLong()) * power.get().exponent());
      }
      default -> OptionalLong.empty();
    };
  }

  /** A natural power, with even powers of square roots and moduli rewritten without them. */
  private record Power(Node base, int exponent) {
    static Optional<Power> of(Node.Call call) {
      return call.second()
          .exact()
          .flatMap(Exact::toInt)
          .filter(n -> n > 0)
          .map(
              n -> {
                if (n % 2 == 0
                    && call.first() instanceof Node.Call inner
                    && (inner.op() == Op.SQRT || inner.op() == Op.ABS)) {
                  Node x = inner.first();
                  return new Power(
                      inner.op() == Op.SQRT ? x : x.times(x.apply(Op.CONJUGATE)).apply(Op.RE),
                      n / 2);
                }
                return new Power(call.first(), n);
              });
    }
  }

  /** Expands a tree that has a {@link #degree}; {@code index} numbers its variables. */
  static <T extends Numeric<T>> Polynomial<T> inVariables(
      Node node, ToIntFunction<String> index, Function<Scalar, T> constants, Budget budget) {
    T one = constants.apply(Scalar.ONE);
    return new Expansion<>(
            one,
            leaf ->
                leaf instanceof Node.Variable variable
                    ? Polynomial.of(Monomial.variable(index.applyAsInt(variable.name())), one)
                    : Polynomial.of(Monomial.ONE, constants.apply(new Scalar(leaf))),
            false,
            budget)
        .expand(node);
  }

  /**
   * Tries to prove that a constant is zero, by treating each part that is not exact as an unknown
   * and using nothing but sin² + cos² = 1.
   */
  static boolean vanishes(Node node) {
    Map<Node, Integer> unknowns = new HashMap<>();
    ToIntFunction<Node> index = part -> unknowns.computeIfAbsent(part, key -> unknowns.size());
    try {
      Polynomial<Exact> form =
          new Expansion<>(
                  Exact.ONE,
                  leaf ->
                      leaf instanceof Node.Constant constant
                          ? Polynomial.of(Monomial.ONE, constant.value())
                          : Polynomial.of(Monomial.variable(index.applyAsInt(leaf)), Exact.ONE),
                  true,
                  Budget.ofSeconds(1))
              .expand(node);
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
    form.terms()
        .forEach(
            (monomial, coefficient) -> {
              boolean square = monomial.power(sine) >= 2;
              Monomial rest = square ? monomial.times(sine, -2) : monomial;
              terms.merge(rest, coefficient, Exact::add);
              if (square) {
                terms.merge(rest.times(cosine, 2), coefficient.negate(), Exact::add);
              }
            });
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
