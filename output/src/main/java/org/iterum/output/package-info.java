/** Saves results, pictures, plots, meshes, tables and reports. */
@NullMarked
package org.iterum.output;

import org.jspecify.annotations.NullMarked;
