/**
 * Random fractal measures (Hutchinson–Rüschendorf): their theorems, mass, dimensions and distances.
 */
@NullMarked
package org.iterum.random;

import org.jspecify.annotations.NullMarked;
