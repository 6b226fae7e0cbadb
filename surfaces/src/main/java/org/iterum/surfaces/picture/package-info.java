/** Pictures of surfaces. */
@NullMarked
package org.iterum.surfaces.picture;

import org.jspecify.annotations.NullMarked;
