/** Julia sets of complex polynomials, and the Mandelbrot set. */
@NullMarked
package org.iterum.geometry.julia;

import org.jspecify.annotations.NullMarked;
