/** Measures on the line, after Strichartz, Taylor and Zhang. Start at {@link LineMeasure}. */
@NullMarked
package org.iterum.measures;

import org.jspecify.annotations.NullMarked;
