package org.iterum.core.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.iterum.core.number.Exact;

/** Turns a tree into straight-line code in which each distinct part is computed once. */
final class BlockCompiler {
  private static final int MAX_UNROLLED_POWER = 1 << 16;

  private final List<BlockFunction.Step> steps = new ArrayList<>();
  private final Map<Node, Integer> registers = new HashMap<>();
  private final ToIntFunction<String> index;

  private BlockCompiler(ToIntFunction<String> index) {
    this.index = index;
  }

  static BlockFunction compile(Node tree, ToIntFunction<String> index) {
    BlockCompiler compiler = new BlockCompiler(index);
    int result = compiler.register(tree);
    return new BlockFunction(List.copyOf(compiler.steps), result);
  }

  private int register(Node node) {
    Integer register = registers.get(node);
    if (register == null) {
      register = emit(node);
      registers.put(node, register);
    }
    return register;
  }

  private int emit(Node node) {
    if (node.isConstant()) {
      Scalar value = Scalar.checked(node);
      Scalar imaginary = value.isReal() ? Scalar.ZERO : value.multiply(Scalar.of(Exact.I.negate()));
      return add(
          new BlockFunction.Fill(
              value.doubleValue(),
              imaginary.doubleValue(),
              value.toInterval(),
              imaginary.toInterval()));
    }
    if (node instanceof Node.Variable variable) {
      return add(new BlockFunction.Load(index.applyAsInt(variable.name())));
    }
    Node.Call call = (Node.Call) node;
    Optional<Node> unrolled =
        call.op() == Op.POWER ? unroll(call.first(), call.second()) : Optional.empty();
    if (unrolled.isPresent()) {
      return register(unrolled.get());
    }
    if (call.op() == Op.SQRT
        && call.first() instanceof Node.Call sum
        && sum.op() == Op.ADD
        && isRealSquare(sum.first())
        && isRealSquare(sum.second())) {
      return add(
          new BlockFunction.Length(
              register(((Node.Call) sum.first()).first()),
              register(((Node.Call) sum.second()).first())));
    }
    int first = register(call.first());
    int second = call.arguments().size() == 2 ? register(call.second()) : first;
    return add(new BlockFunction.Apply(call.op(), first, second, isNonNegative(first)));
  }

  private static boolean isRealSquare(Node node) {
    return node instanceof Node.Call call
        && call.op() == Op.POWER
        && call.second().is(Exact.of(2))
        && isPlainlyReal(call.first());
  }

  private static boolean isPlainlyReal(Node node) {
    if (node.isConstant()) {
      return new Scalar(node).isReal();
    }
    return node instanceof Node.Call call
        ? (call.op() == Op.ADD || call.op() == Op.MULTIPLY)
            && isPlainlyReal(call.first())
            && isPlainlyReal(call.second())
        : !((Node.Variable) node).name().startsWith("#");
  }

  /** Whole and half powers become products and a square root, which vectorize. */
  private Optional<Node> unroll(Node base, Node exponent) {

    return exponent
        .exact()
        .flatMap(value -> value.add(value).toInt())
        .filter(halves -> Math.abs(halves) <= MAX_UNROLLED_POWER)
        .map(
            halves -> {
              if (halves < 0) {
                return Node.of(1).over(base.power(exponent.negate()));
              }
              if (halves % 2 == 1) {
                return standIn(base.apply(Op.SQRT)).power(Node.of(halves));
              }
              Node half = standIn(base.power(Node.of(halves / 4)));
              return halves % 4 == 0 ? half.times(half) : half.times(half).times(standIn(base));
            });
  }

  /** A name for a computed part, which keeps repeated squaring from growing the tree. */
  private Node standIn(Node node) {
    int register = register(node);
    Node name = new Node.Variable("#" + register);
    registers.put(name, register);
    return name;
  }

  private int add(BlockFunction.Step step) {
    steps.add(step);
    return steps.size() - 1;
  }

  /** Whether a register cannot be negative while it is real, so that a root need not check. */
  private boolean isNonNegative(int register) {
    BlockFunction.Step step = steps.get(register);
    if (step instanceof BlockFunction.Apply apply) {
      return switch (apply.op()) {
        case SQRT, EXP, ABS -> true;
        case ADD, MULTIPLY, DIVIDE ->
            (apply.op() == Op.MULTIPLY && apply.first() == apply.second())
                || (apply.nonNegative() && isNonNegative(apply.second()));
        default -> false;
      };
    }
    return step instanceof BlockFunction.Length
        || (step instanceof BlockFunction.Fill fill && fill.re() >= 0);
  }
}
