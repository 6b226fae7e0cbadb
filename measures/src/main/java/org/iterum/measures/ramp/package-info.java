/** The ramp function F(x) = μ((−∞, x]), and interval partition data. */
@Internal
@NullMarked
package org.iterum.measures.ramp;

import org.iterum.api.Internal;
import org.jspecify.annotations.NullMarked;
