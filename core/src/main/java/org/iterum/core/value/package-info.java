/** Real numbers that carry their error and its guarantee through a computation. */
@Internal
@NullMarked
package org.iterum.core.value;

import org.iterum.api.Internal;
import org.jspecify.annotations.NullMarked;
