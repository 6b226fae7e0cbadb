package org.iterum.core.expression;

import java.util.Arrays;

/** The operations on real blocks. Those that vectorize each have a method of their own. */
final class RealLoops {
  private RealLoops() {}

  static boolean staysReal(BlockFunction.Apply step, double[] a, double[] b) {
    return switch (step.op()) {
      case SQRT, LOG, POWER ->
          step.nonNegative()
              || isWithin(a, 0, Double.POSITIVE_INFINITY)
              || (step.op() == Op.POWER && isWhole(b));
      case ASIN -> isWithin(a, -1, 1);
      default -> true;
    };
  }

  private static boolean isWithin(double[] values, double low, double high) {
    for (double value : values) {
      if (value < low || value > high) {
        return false;
      }
    }
    return true;
  }

  private static boolean isWhole(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == Math.rint(value));
  }

  static boolean vectorizes(Op op) {
    return switch (op) {
      case ADD, MULTIPLY, DIVIDE, SQRT, ABS, CONJUGATE, RE -> true;
      default -> false;
    };
  }

  static void apply(Op op, double[] a, double[] b, double[] out) {
    switch (op) {
      case ADD -> add(a, b, out);
      case MULTIPLY -> multiply(a, b, out);
      case DIVIDE -> divide(a, b, out);
      case SQRT -> sqrt(a, out);
      case ABS -> abs(a, out);
      case CONJUGATE, RE -> System.arraycopy(a, 0, out, 0, out.length);
      default -> {
        for (int i = 0; i < out.length; i++) {
          out[i] = single(op, a[i], b[i]);
        }
      }
    }
  }

  static double single(Op op, double a, double b) {
    return switch (op) {
      case POWER -> Math.pow(a, b);
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case ASIN -> Math.asin(a);
      case ATAN -> Math.atan(a);
      case ARG -> a < 0 ? Math.PI : 0 * a;
      case FLOOR -> Math.floor(a);
      case SIGN -> Math.signum(a);
      case MIN -> Math.min(a, b);
      default -> throw new IllegalArgumentException(op + " has a loop of its own");
    };
  }

  static void add(double[] a, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] + b[i];
    }
  }

  static void length(double[] a, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.sqrt(a[i] * a[i] + b[i] * b[i]);
    }
  }

  private static void multiply(double[] a, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * b[i];
    }
  }

  private static void divide(double[] a, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] / b[i];
    }
  }

  private static void sqrt(double[] a, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.sqrt(a[i]);
    }
  }

  private static void abs(double[] a, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.abs(a[i]);
    }
  }
}
