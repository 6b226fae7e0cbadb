/** Exact numbers, balls of any precision, and algebra that works on both. */
@NullMarked
package org.iterum.core.number;

import org.jspecify.annotations.NullMarked;
