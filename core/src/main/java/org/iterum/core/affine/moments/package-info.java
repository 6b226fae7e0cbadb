/** Moments of affine measures, and so expectations of polynomials. */
@Internal
@NullMarked
package org.iterum.core.affine.moments;

import org.iterum.api.Internal;
import org.jspecify.annotations.NullMarked;
