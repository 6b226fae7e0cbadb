/**
 * Fractal interpolation functions and surfaces (Massopust): their moments, dimensions and
 * smoothness.
 */
@NullMarked
package org.iterum.surfaces;

import org.jspecify.annotations.NullMarked;
