/**
 * Hausdorff measure through the greatest density (Strichartz–Taylor–Zhang §5), and the average
 * density.
 */
@NullMarked
package org.iterum.measures.hausdorff;

import org.jspecify.annotations.NullMarked;
