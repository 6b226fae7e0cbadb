/** The ramp function F(x) = μ((−∞, x]), and interval partition data. */
@NullMarked
package org.iterum.measures.ramp;

import org.jspecify.annotations.NullMarked;
