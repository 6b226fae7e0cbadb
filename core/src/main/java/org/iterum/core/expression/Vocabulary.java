package org.iterum.core.expression;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.iterum.core.number.Exact;

/** The named constants and functions of the language, in terms of {@link Op}. */
final class Vocabulary {
  /** A function of a fixed number of arguments. */
  record Definition(int arity, Function<List<Node>, Node> body) {}

  private static final Node ONE = Node.of(1);
  private static final Node TWO = Node.of(2);
  private static final Node I = new Node.Constant(Exact.I);
  private static final Node PI = Node.call(Op.PI);

  static final Map<String, Node> CONSTANTS =
      Map.of("pi", PI, "π", PI, "e", ONE.apply(Op.EXP), "i", I);
  static final SortedMap<String, Definition> FUNCTIONS = functions();

  private Vocabulary() {}

  private static SortedMap<String, Definition> functions() {
    SortedMap<String, Definition> all = new TreeMap<>();
    for (Op op : EnumSet.range(Op.SQRT, Op.SIGN)) {
      all.put(op.name().toLowerCase(Locale.ROOT), unary(x -> x.apply(op)));
    }
    all.put("ln", unary(x -> x.apply(Op.LOG)));
    all.put("conj", unary(x -> x.apply(Op.CONJUGATE)));
    all.put("im", unary(x -> I.negate().times(x).apply(Op.RE)));
    all.put("tan", unary(x -> x.apply(Op.SIN).over(x.apply(Op.COS))));
    all.put("acos", unary(x -> PI.over(TWO).minus(x.apply(Op.ASIN))));
    all.put("sinh", unary(x -> x.apply(Op.EXP).minus(x.negate().apply(Op.EXP)).over(TWO)));
    all.put("cosh", unary(x -> x.apply(Op.EXP).plus(x.negate().apply(Op.EXP)).over(TWO)));
    all.put("tanh", unary(x -> ONE.minus(TWO.over(TWO.times(x).apply(Op.EXP).plus(ONE)))));
    all.put("ceil", unary(x -> x.negate().apply(Op.FLOOR).negate()));
    all.put("step", unary(x -> ONE.plus(x.apply(Op.SIGN)).over(TWO)));
    all.put("atan2", binary((y, x) -> x.plus(I.times(y)).apply(Op.ARG)));
    all.put("min", binary((a, b) -> Node.call(Op.MIN, a, b)));
    all.put("max", binary((a, b) -> Node.call(Op.MIN, a.negate(), b.negate()).negate()));
    return Collections.unmodifiableSortedMap(all);
  }

  private static Definition unary(UnaryOperator<Node> body) {
    return new Definition(1, arguments -> body.apply(arguments.get(0)));
  }

  private static Definition binary(BinaryOperator<Node> body) {
    return new Definition(2, arguments -> body.apply(arguments.get(0), arguments.get(1)));
  }
}
