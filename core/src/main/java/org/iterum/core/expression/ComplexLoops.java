package org.iterum.core.expression;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.iterum.core.number.ComplexBall;

/** The operations on complex blocks, with the same branches as {@link ComplexBall}. */
final class ComplexLoops {
  private ComplexLoops() {}

  static void apply(Op op, Block a, Block b, Block out) {
    double[] x = a.re();
    double[] y = a.im();
    boolean complex = true;
    switch (op) {
      case ADD -> {
        RealLoops.add(x, b.re(), out.re());
        RealLoops.add(y, b.im(), out.im());
      }
      case MULTIPLY -> multiply(x, y, b.re(), b.im(), out.re(), out.im());
      case EXP -> exp(x, y, out.re(), out.im());
      case ABS, ARG, RE, FLOOR, SIGN, MIN -> {
        complex = false;
        Arrays.setAll(out.re(), i -> realValued(op, x[i], y[i], b.re()[i]));
      }
      default -> {
        for (int i = 0; i < x.length; i++) {
          Complex value = single(op, new Complex(x[i], y[i]), new Complex(b.re()[i], b.im()[i]));
          out.re()[i] = value.getReal();
          out.im()[i] = value.getImaginary();
        }
      }
    }
    out.setComplex(complex);
  }

  private static void multiply(
      double[] x, double[] y, double[] u, double[] v, double[] re, double[] im) {
    for (int i = 0; i < re.length; i++) {
      re[i] = x[i] * u[i] - y[i] * v[i];
    }
    for (int i = 0; i < im.length; i++) {
      im[i] = x[i] * v[i] + y[i] * u[i];
    }
  }

  private static void exp(double[] x, double[] y, double[] re, double[] im) {
    for (int i = 0; i < re.length; i++) {
      double size = Math.exp(x[i]);
      re[i] = size * Math.cos(y[i]);
      im[i] = size * Math.sin(y[i]);
    }
  }

  private static double realValued(Op op, double x, double y, double other) {
    return switch (op) {
      case ABS -> Math.hypot(x, y);
      case ARG -> upper(new Complex(x, y)).getArgument();
      case RE -> x;
      default -> RealLoops.single(op, x, other);
    };
  }

  private static Complex single(Op op, Complex z, Complex w) {
    return switch (op) {
      case DIVIDE -> z.divide(w);
      case CONJUGATE -> z.conjugate();
      case SQRT -> upper(z).sqrt();
      case LOG -> upper(z).log();
      case POWER -> z.abs() == 0 && w.getReal() > 0 ? Complex.ZERO : upper(z).pow(w);
      case SIN -> z.sin();
      case COS -> z.cos();
      case ASIN ->
          upper(z.multiply(Complex.I).add(upper(Complex.ONE.subtract(z.multiply(z))).sqrt()))
              .log()
              .multiply(Complex.I)
              .negate();
      case ATAN ->
          upper(Complex.ONE.subtract(z.multiply(Complex.I)))
              .log()
              .subtract(upper(Complex.ONE.add(z.multiply(Complex.I))).log())
              .multiply(new Complex(0, 0.5));
      default -> throw new IllegalArgumentException(op + " has a loop of its own");
    };
  }

  /** Turns −0 into 0, which puts the negative axis on the upper side of the cut. */
  private static Complex upper(Complex z) {
    return new Complex(z.getReal() + 0.0, z.getImaginary() + 0.0);
  }
}
