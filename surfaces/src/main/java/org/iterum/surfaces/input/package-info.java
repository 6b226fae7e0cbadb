/** Readers of grids and meshes. */
@NullMarked
package org.iterum.surfaces.input;

import org.jspecify.annotations.NullMarked;
