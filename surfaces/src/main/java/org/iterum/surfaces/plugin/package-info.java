/** The kinds and analyses of fractal functions and surfaces. */
@Internal
@NullMarked
package org.iterum.surfaces.plugin;

import org.iterum.api.Internal;
import org.jspecify.annotations.NullMarked;
