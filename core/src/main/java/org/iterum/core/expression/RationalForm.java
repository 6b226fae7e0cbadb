package org.iterum.core.expression;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.iterum.core.number.Exact;

/**
 * A quotient of two polynomials in the distance of a variable from a centre. Their coefficients are
 * rational, and the lowest comes first.
 */
record RationalForm(List<Exact> numerator, List<Exact> denominator) {
  /** Polynomials with more terms lose more by being multiplied out than they gain. */
  private static final int MAX_TERMS = 9;

  private static final List<Exact> ONE = List.of(Exact.ONE);

  /**
   * Returns a short rational function as its value at the centre plus a quotient that is 0 there.
   */
  static Optional<Node> about(Node tree, Node.Variable variable, Exact centre) {
    Node distance = variable.minus(new Node.Constant(centre));
    return of(tree, variable, centre)
        .filter(form -> !form.denominator.get(0).isZero())
        .map(form -> form.inPowersOf(distance));
  }

  private Node inPowersOf(Node distance) {
    Exact value = numerator.get(0).divide(denominator.get(0));
    List<Exact> rest = sum(numerator, product(List.of(value.negate()), denominator));
    return new Node.Constant(value)
        .plus(horner(rest, distance).over(horner(denominator, distance)));
  }

  private static Optional<RationalForm> of(Node node, Node.Variable variable, Exact centre) {
    if (node.equals(variable)) {
      return Optional.of(new RationalForm(List.of(centre, Exact.ONE), ONE));
    }
    if (!(node instanceof Node.Call call) || call.arguments().size() != 2) {
      return node.exact()
          .filter(Exact::isRational)
          .map(value -> new RationalForm(List.of(value), ONE));
    }
    return of(call.first(), variable, centre)
        .flatMap(
            first ->
                call.op() == Op.POWER
                    ? call.second().exact().flatMap(Exact::toInt).flatMap(first::power)
                    : of(call.second(), variable, centre)
                        .flatMap(second -> first.combine(call.op(), second)))
        .filter(form -> Math.max(form.numerator.size(), form.denominator.size()) <= MAX_TERMS);
  }

  private Optional<RationalForm> combine(Op op, RationalForm other) {
    return switch (op) {
      case ADD -> Optional.of(plus(other));
      case MULTIPLY -> Optional.of(times(other));
      case DIVIDE -> Optional.of(times(other.reciprocal()));
      default -> Optional.empty();
    };
  }

  private Optional<RationalForm> power(int exponent) {
    return Math.abs((long) exponent) >= MAX_TERMS
        ? Optional.empty()
        : Collections.nCopies(Math.abs(exponent), exponent < 0 ? reciprocal() : this).stream()
            .reduce(RationalForm::times);
  }

  private RationalForm plus(RationalForm other) {
    return new RationalForm(
        sum(product(numerator, other.denominator), product(other.numerator, denominator)),
        product(denominator, other.denominator));
  }

  /** Cancels a factor that stands on both sides, as in a composition of Möbius maps. */
  private RationalForm times(RationalForm other) {
    return denominator.equals(other.numerator)
        ? new RationalForm(numerator, other.denominator)
        : new RationalForm(
            product(numerator, other.numerator), product(denominator, other.denominator));
  }

  private RationalForm reciprocal() {
    return new RationalForm(denominator, numerator);
  }

  private static List<Exact> sum(List<Exact> a, List<Exact> b) {
    return IntStream.range(0, Math.max(a.size(), b.size()))
        .mapToObj(
            k -> (k < a.size() ? a.get(k) : Exact.ZERO).add(k < b.size() ? b.get(k) : Exact.ZERO))
        .toList();
  }

  private static List<Exact> product(List<Exact> a, List<Exact> b) {
    List<Exact> terms = new ArrayList<>(Collections.nCopies(a.size() + b.size() - 1, Exact.ZERO));
    for (int i = 0; i < a.size(); i++) {
      for (int j = 0; j < b.size(); j++) {
        terms.set(i + j, terms.get(i + j).add(a.get(i).multiply(b.get(j))));
      }
    }
    return terms;
  }

  private static Node horner(List<Exact> coefficients, Node distance) {
    Node value = new Node.Constant(coefficients.get(coefficients.size() - 1));
    for (int k = coefficients.size() - 2; k >= 0; k--) {
      value = value.times(distance).plus(new Node.Constant(coefficients.get(k)));
    }
    return value;
  }
}
