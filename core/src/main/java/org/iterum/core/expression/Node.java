package org.iterum.core.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.iterum.api.InvalidInputException;
import org.iterum.core.number.Exact;
import org.jspecify.annotations.Nullable;

/** An expression tree. The factories fold constants, so an exact value is always a single node. */
sealed interface Node {
  int MAX_SIZE = 100_000;
  int MAX_DEPTH = 600;

  /** An exact number. */
  record Constant(Exact value) implements Node {}

  /** A name that has no value yet. */
  record Variable(String name) implements Node {}

  /** An operation on its arguments. */
  record Call(Op op, List<Node> arguments, int size, int depth, int hash, boolean isConstant)
      implements Node {
    Node first() {
      return arguments.get(0);
    }

    Node second() {
      return arguments.get(1);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Call that
          && hash == that.hash
          && op == that.op
          && arguments.equals(that.arguments);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  default int size() {
    return 1;
  }

  default int depth() {
    return 1;
  }

  /** Whether no variable occurs. */
  default boolean isConstant() {
    return this instanceof Constant;
  }

  default Optional<Exact> exact() {
    return this instanceof Constant constant ? Optional.of(constant.value()) : Optional.empty();
  }

  default boolean is(Exact value) {
    return this instanceof Constant constant && constant.value().equals(value);
  }

  static Node of(long value) {
    return new Constant(Exact.of(value));
  }

  static Node call(Op op, Node... arguments) {
    return call(op, List.of(arguments));
  }

  static Node call(Op op, List<Node> arguments) {
    Optional<Node> folded = Folding.fold(op, arguments);
    if (folded.isPresent()) {
      return folded.get();
    }
    int size = 1;
    int depth = 0;
    boolean constant = true;
    for (Node argument : arguments) {
      size += argument.size();
      depth = Math.max(depth, argument.depth());
      constant &= argument.isConstant();
    }
    if (size > MAX_SIZE || depth >= MAX_DEPTH) {
      throw new InvalidInputException(
          "the expression is too large: the limits are %s operations, %s of them in a chain"
              .formatted(MAX_SIZE, MAX_DEPTH));
    }
    return new Call(
        op, arguments, size, depth + 1, 31 * arguments.hashCode() + op.name().hashCode(), constant);
  }

  default Node plus(Node other) {
    return call(Op.ADD, this, other);
  }

  default Node minus(Node other) {
    return plus(other.negate());
  }

  default Node times(Node other) {
    return call(Op.MULTIPLY, this, other);
  }

  default Node over(Node other) {
    return call(Op.DIVIDE, this, other);
  }

  default Node negate() {
    return of(-1).times(this);
  }

  default Node power(Node exponent) {
    return call(Op.POWER, this, exponent);
  }

  default Node apply(Op op) {
    return call(op, this);
  }

  /** Returns this tree with each variable replaced. */
  default Node substitute(Function<Variable, Node> replacement) {
    if (this instanceof Variable variable) {
      return replacement.apply(variable);
    }
    if (this instanceof Call call && !call.isConstant()) {
      List<Node> arguments = new ArrayList<>();
      for (Node argument : call.arguments()) {
        arguments.add(argument.substitute(replacement));
      }
      return call(call.op(), List.copyOf(arguments));
    }
    return this;
  }
}
