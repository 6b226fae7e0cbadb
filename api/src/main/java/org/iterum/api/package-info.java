/** The extension points of Iterum, and the values that cross them. */
@NullMarked
package org.iterum.api;

import org.jspecify.annotations.NullMarked;
