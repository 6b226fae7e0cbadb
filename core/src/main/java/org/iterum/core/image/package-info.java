/** Pictures as input. */
@NullMarked
package org.iterum.core.image;

import org.jspecify.annotations.NullMarked;
