/** Adaptive cubature of high order on affine measures. Not for library use. */
@NullMarked
package org.iterum.expectations.cubature;

import org.jspecify.annotations.NullMarked;
