/** Affine systems: their maps, presets, contraction, moments and orbits. */
@NullMarked
package org.iterum.core.affine;

import org.jspecify.annotations.NullMarked;
