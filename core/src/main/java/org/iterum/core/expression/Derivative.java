package org.iterum.core.expression;

import org.iterum.core.number.Exact;

/** Symbolic differentiation by a real variable. */
final class Derivative {
  private static final Node ZERO = Node.of(0);
  private static final Node ONE = Node.of(1);
  private static final Node TWO = Node.of(2);

  private Derivative() {}

  static Node of(Node node, String variable) {
    if (node.isConstant()) {
      return ZERO;
    }
    if (!(node instanceof Node.Call call)) {
      return node.equals(new Node.Variable(variable)) ? ONE : ZERO;
    }
    Node x = call.first();
    Node dx = of(x, variable);
    Node y = call.arguments().get(call.arguments().size() - 1);
    Node dy = call.arguments().size() == 2 ? of(y, variable) : ZERO;
    return switch (call.op()) {
      case ADD -> dx.plus(dy);
      case MULTIPLY -> dx.times(y).plus(x.times(dy));
      case DIVIDE -> dx.minus(call.times(dy)).over(y);
      case POWER ->
          dy.is(Exact.ZERO)
              ? y.times(x.power(y.minus(ONE))).times(dx)
              : call.times(dy.times(x.apply(Op.LOG)).plus(y.times(dx).over(x)));
      case SQRT -> dx.over(TWO.times(call));
      case EXP -> call.times(dx);
      case LOG -> dx.over(x);
      case SIN -> x.apply(Op.COS).times(dx);
      case COS -> x.apply(Op.SIN).times(dx).negate();
      case ASIN -> dx.over(ONE.minus(x.power(TWO)).apply(Op.SQRT));
      case ATAN -> dx.over(ONE.plus(x.power(TWO)));
      case ABS -> x.apply(Op.CONJUGATE).times(dx).apply(Op.RE).over(call);
      case ARG -> new Node.Constant(Exact.I.negate()).times(dx.over(x)).apply(Op.RE);
      case CONJUGATE, RE -> dx.apply(call.op());
      case MIN ->
          dx.plus(dy).minus(x.minus(y).apply(Op.SIGN).times(dx.minus(dy))).over(TWO).apply(Op.RE);
      case FLOOR, SIGN, PI -> ZERO;
    };
  }
}
