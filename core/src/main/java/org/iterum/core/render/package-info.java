/** Pictures of attractors and their measures. */
@NullMarked
package org.iterum.core.render;

import org.jspecify.annotations.NullMarked;
