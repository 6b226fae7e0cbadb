package org.iterum.geometry.julia;

import org.iterum.api.Ifs;

/**
 * The capability of a set in the complex plane whose points are told by whether an orbit escapes.
 */
public interface EscapeSet extends Ifs {
  /** A rectangle, by its middle and its sides. */
  record Window(double x, double y, double width, double height) {}

  /** Returns a rectangle around the set. */
  Window window();

  /** Returns how fast a point escapes, as {@link ComplexPolynomial#escape} does. */
  double escape(double x, double y, int iterations);

  @Override
  default int dimension() {
    return 2;
  }
}
