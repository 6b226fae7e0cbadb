/** Pictures of surfaces. */
@Internal
@NullMarked
package org.iterum.surfaces.picture;

import org.iterum.api.Internal;
import org.jspecify.annotations.NullMarked;
