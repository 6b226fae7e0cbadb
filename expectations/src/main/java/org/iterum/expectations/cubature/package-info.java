/** Adaptive cubature of high order on affine measures. Not for library use. */
@Internal
@NullMarked
package org.iterum.expectations.cubature;

import org.iterum.api.Internal;
import org.jspecify.annotations.NullMarked;
