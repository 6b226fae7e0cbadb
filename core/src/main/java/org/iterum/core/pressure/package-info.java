/**
 * The pressure P(q, s), the growth rate of Σ pᵢ^q rᵢ^s over the parts of a system, and the
 * dimensions and spectra that follow from it.
 */
@NullMarked
package org.iterum.core.pressure;

import org.jspecify.annotations.NullMarked;
