/**
 * Integrals over attractors, after Borwein and Rose. Start at {@link BoxIntegrals} or {@link
 * Expectations}.
 */
@NullMarked
package org.iterum.expectations;

import org.jspecify.annotations.NullMarked;
