/** Densities at many points and scales (Strichartz–Taylor–Zhang §4 and §6). */
@NullMarked
package org.iterum.measures.density;

import org.jspecify.annotations.NullMarked;
