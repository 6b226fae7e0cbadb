/** Dimensions measured on points: box counting and the correlation dimension. */
@NullMarked
package org.iterum.geometry.counting;

import org.jspecify.annotations.NullMarked;
