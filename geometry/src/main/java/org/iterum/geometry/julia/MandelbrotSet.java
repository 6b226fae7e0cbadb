package org.iterum.geometry.julia;

import org.iterum.api.Capability;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.Expression;

/** The c for which the orbit of 0 under z ↦ zᵈ + c is bounded. Immutable. */
@Capability("the Mandelbrot set")
public final class MandelbrotSet implements EscapeSet {
  private final ComplexPolynomial power;

  /** Takes the degree d. */
  public MandelbrotSet(int degree) {
    InvalidInputException.requireRange("degree", degree, 2, 32);
    power = ComplexPolynomial.of(Expression.parse("z^" + degree));
  }

  @Override
  public Window window() {
    return power.degree() == 2 ? new Window(-0.75, 0, 3, 2.5) : new Window(0, 0, 3, 3);
  }

  /** The main cardioid and the disc beside it are known without iterating. */
  @Override
  public double escape(double x, double y, int iterations) {
    double square = (x - 0.25) * (x - 0.25) + y * y;
    return power.degree() == 2
            && (square * (square + x - 0.25) <= y * y / 4 || (x + 1) * (x + 1) + y * y <= 1.0 / 16)
        ? ComplexPolynomial.BOUNDED
        : power.escape(x, y, x, y, iterations);
  }
}
