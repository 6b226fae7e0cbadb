/** Moments of affine measures, and so expectations of polynomials. */
@NullMarked
package org.iterum.core.moments;

import org.jspecify.annotations.NullMarked;
