/** Real numbers that carry their error and its guarantee through a computation. */
@NullMarked
package org.iterum.core.value;

import org.jspecify.annotations.NullMarked;
