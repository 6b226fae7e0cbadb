package org.iterum.core.expression;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Names;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Exact;
import org.iterum.core.number.IndeterminateException;
import org.iterum.core.number.Numeric;
import org.iterum.core.number.Polynomial;
import org.jspecify.annotations.Nullable;

/**
 * A formula in named variables. Immutable.
 *
 * <p>Decimals are exact, values may be complex, and functions take their principal values. The
 * language is set out in docs/expressions.md.
 */
public final class Expression {
  /** Zero. */
  @Internal public static final Expression ZERO = of(Scalar.ZERO);

  /** One. */
  @Internal public static final Expression ONE = of(Scalar.ONE);

  private final Node tree;
  private final @Nullable String source;

  Expression(Node tree, @Nullable String source) {
    this.tree = tree;
    this.source = source;
  }

  /**
   * Reads a formula.
   *
   * @throws InvalidInputException if it is malformed or beyond a limit
   */
  public static Expression parse(String text) {
    return new Expression(Parser.parse(text), text);
  }

  /** Returns a constant. */
  public static Expression of(Scalar value) {
    return new Expression(value.tree(), null);
  }

  /** Returns the sum of many formulas. */
  public static Expression sum(List<Expression> terms) {
    int half = terms.size() / 2;
    if (half == 0) {
      return terms.isEmpty() ? of(Scalar.ZERO) : terms.get(0);
    }
    return new Expression(
        sum(terms.subList(0, half)).tree.plus(sum(terms.subList(half, terms.size())).tree), null);
  }

  Node tree() {
    return tree;
  }

  /** Returns the product. */
  public Expression multiply(Expression other) {
    return new Expression(tree.times(other.tree), null);
  }

  /** Returns the sum. */
  @Internal
  public Expression add(Expression other) {
    return new Expression(tree.plus(other.tree), null);
  }

  /** Returns the difference. */
  @Internal
  public Expression subtract(Expression other) {
    return new Expression(tree.minus(other.tree), null);
  }

  /** Returns a whole power. */
  @Internal
  public Expression pow(int exponent) {
    return new Expression(tree.power(Node.of(exponent)), null);
  }

  /** Returns the numerator and the denominator of a quotient by a formula that is not constant. */
  @Internal
  public Optional<List<Expression>> asQuotient() {
    return tree instanceof Node.Call call && call.op() == Op.DIVIDE && !call.second().isConstant()
        ? Optional.of(call.arguments().stream().map(part -> new Expression(part, null)).toList())
        : Optional.empty();
  }

  /** Returns this formula with other formulas in place of some of its variables. */
  public Expression compose(Map<String, Expression> inner) {
    return replacing(inner, Expression::tree);
  }

  private <T> Expression replacing(Map<String, T> values, Function<T, Node> toTree) {
    Function<Node.Variable, Node> replacement =
        variable -> {
          T value = values.get(variable.name());
          return value == null ? variable : toTree.apply(value);
        };
    return new Expression(tree.substitute(replacement), null);
  }

  /** Returns whether {@code name} can name a variable: it is well formed and not built in. */
  @Internal
  public static boolean isFreeName(String name) {
    return Parser.NAME.matcher(name).matches()
        && !Vocabulary.CONSTANTS.containsKey(name)
        && !Vocabulary.FUNCTIONS.containsKey(name);
  }

  /** Returns the names that have no value, in order of appearance. */
  public Set<String> variables() {
    Set<String> names = new LinkedHashSet<>();
    collect(tree, names);
    return Collections.unmodifiableSet(names);
  }

  private static void collect(Node node, Set<String> names) {
    if (node instanceof Node.Variable variable) {
      names.add(variable.name());
    } else if (node instanceof Node.Call call && !call.isConstant()) {
      call.arguments().forEach(argument -> collect(argument, names));
    }
  }

  /** Returns this formula with values for some of its variables. */
  public Expression with(Map<String, Scalar> values) {
    return Collections.disjoint(variables(), values.keySet())
        ? this
        : replacing(values, Scalar::tree);
  }

  /**
   * Returns the value at a point, which is exact wherever that can be.
   *
   * @throws InvalidInputException if a variable has no value, or the formula has none there
   */
  public Scalar evaluate(Map<String, Scalar> values) {
    Expression closed = with(values);
    Optional<String> missing = closed.variables().stream().findFirst();
    if (missing.isPresent()) {
      Set<String> known = new TreeSet<>(values.keySet());
      known.addAll(List.of("pi", "e", "i"));
      throw Names.unknown("name", missing.get(), known);
    }
    return Scalar.checked(closed.tree);
  }

  /**
   * Returns a ball that contains the value at every point of the given balls. Narrow balls give
   * digits, and wide ones give interval bounds.
   *
   * @throws IndeterminateException if the formula may be unbounded there
   */
  public ComplexBall enclose(Map<String, ComplexBall> values, int precision) {
    return new BallEvaluator(values, precision).value(tree);
  }

  /** Returns the derivative by a real variable, valid wherever the formula is smooth. */
  public Expression derivative(String variable) {
    return new Expression(Derivative.of(tree, variable), null);
  }

  /**
   * Returns the same function in powers of the distance from a centre, if it is a short quotient of
   * polynomials with rational coefficients. Near that centre its large terms no longer cancel.
   */
  @Internal
  public Optional<Expression> about(String variable, Exact centre) {
    return RationalForm.about(tree, new Node.Variable(variable), centre)
        .map(node -> new Expression(node, null));
  }

  /** Returns a bound on the total degree, if this is a polynomial in its variables. */
  public OptionalLong degree() {
    double degree = Expansion.degree(tree);
    return Double.isFinite(degree) ? OptionalLong.of((long) degree) : OptionalLong.empty();
  }

  /**
   * Multiplies out a formula that has a {@link #degree()}.
   *
   * @param index numbers the variables, which are taken to be real
   * @param constants turns the constants into coefficients
   * @throws LimitExceededException if the budget runs out
   */
  @Internal
  public <T extends Numeric<T>> Polynomial<T> toPolynomial(
      ToIntFunction<String> index, Function<Scalar, T> constants, Budget budget) {
    if (degree().orElse(Long.MAX_VALUE) > Polynomial.MAX_DEGREE) {
      throw new InvalidInputException(
          Names.quote(toString())
              + " is not a polynomial of degree at most "
              + Polynomial.MAX_DEGREE);
    }
    return Expansion.inVariables(tree, index, constants, budget);
  }

  /** The same, exactly if the constants allow it, and otherwise in balls of some bits. */
  @Internal
  public Polynomial<?> toPolynomial(ToIntFunction<String> index, int bits, Budget budget) {
    return hasExactConstants()
        ? toPolynomial(index, constant -> constant.exact().orElseThrow(), budget)
        : toPolynomial(index, constant -> constant.toBall(bits), budget);
  }

  /**
   * Returns whether every constant, and the reciprocal of each divisor, is an {@link Exact} number.
   */
  @Internal
  public boolean hasExactConstants() {
    return hasExactConstants(tree);
  }

  private static boolean hasExactConstants(Node node) {
    return !(node instanceof Node.Call call)
        || (!call.isConstant()
            && call.arguments().stream().allMatch(Expression::hasExactConstants)
            && (call.op() != Op.DIVIDE
                || !call.second().isConstant()
                || Node.of(1).over(call.second()).exact().isPresent()));
  }

  /** Returns the formula for fast use on doubles; {@code index} numbers its real variables. */
  public BlockFunction compile(ToIntFunction<String> index) {
    return BlockCompiler.compile(tree, index);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Expression that && tree.equals(that.tree);
  }

  @Override
  public int hashCode() {
    return tree.hashCode();
  }

  /** Returns text that {@link #parse} reads as this formula. */
  @Override
  public String toString() {
    return source != null ? source : Printer.text(tree);
  }
}
