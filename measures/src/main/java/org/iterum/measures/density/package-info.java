/** Densities at many points and scales (Strichartz–Taylor–Zhang §4 and §6). */
@Internal
@NullMarked
package org.iterum.measures.density;

import org.iterum.api.Internal;
import org.jspecify.annotations.NullMarked;
