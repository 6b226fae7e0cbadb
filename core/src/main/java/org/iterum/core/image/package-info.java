/** Pictures as input. */
@Internal
@NullMarked
package org.iterum.core.image;

import org.iterum.api.Internal;
import org.jspecify.annotations.NullMarked;
