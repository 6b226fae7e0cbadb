package org.iterum.core.expression;

import java.util.HashMap;
import java.util.Map;
import org.iterum.api.InvalidInputException;
import org.iterum.core.number.Ball;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Exact;

/** Evaluates a tree in ball arithmetic. */
final class BallEvaluator {
  private final Map<Node, ComplexBall> known = new HashMap<>();
  private final int precision;

  BallEvaluator(Map<String, ComplexBall> variables, int precision) {
    variables.forEach((name, value) -> known.put(new Node.Variable(name), value.toBall(precision)));
    this.precision = precision;
  }

  ComplexBall value(Node node) {
    ComplexBall value = known.get(node);
    if (value == null) {
      if (node instanceof Node.Variable variable) {
        throw new InvalidInputException("'" + variable.name() + "' has no value");
      }
      value =
          node instanceof Node.Call call
              ? apply(call)
              : ((Node.Constant) node).value().toBall(precision);
      known.put(node, value);
    }
    return value;
  }

  private ComplexBall apply(Node.Call call) {
    ComplexBall x = call.op() == Op.PI ? ComplexBall.pi(precision) : value(call.first());
    return switch (call.op()) {
      case PI -> x;
      case ADD -> x.add(value(call.second()));
      case MULTIPLY -> x.multiply(value(call.second()));
      case DIVIDE -> x.divide(value(call.second()));
      case POWER ->
          call.second()
              .exact()
              .flatMap(Exact::toInt)
              .map(x::pow)
              .orElseGet(() -> x.pow(value(call.second())));
      case SQRT -> x.sqrt();
      case EXP -> x.exp();
      case LOG -> x.log();
      case SIN -> x.sin();
      case COS -> x.cos();
      case ASIN -> x.asin();
      case ATAN -> x.atan();
      case ABS -> ComplexBall.of(x.abs());
      case ARG -> ComplexBall.of(x.arg());
      case CONJUGATE -> x.conjugate();
      case RE -> ComplexBall.of(x.re());
      case FLOOR -> ComplexBall.of(x.re().floor());
      case SIGN ->
          ComplexBall.of(
              Ball.hull(
                      Ball.of(x.re().lower().certainSign()), Ball.of(x.re().upper().certainSign()))
                  .withPrecision(precision));
      case MIN -> ComplexBall.of(min(x.re(), value(call.second()).re()));
    };
  }

  private static Ball min(Ball a, Ball b) {
    int order = a.subtract(b).certainSign();
    if (order == 0) {
      return Ball.hull(a, b);
    }
    return order < 0 ? a : b;
  }
}
