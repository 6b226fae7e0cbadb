/** The kinds and analyses of fractal functions and surfaces. */
@NullMarked
package org.iterum.surfaces.plugin;

import org.jspecify.annotations.NullMarked;
