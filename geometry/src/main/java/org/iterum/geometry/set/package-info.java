/** Compact sets as trees of boxes: Hausdorff distances and collages. */
@NullMarked
package org.iterum.geometry.set;

import org.jspecify.annotations.NullMarked;
