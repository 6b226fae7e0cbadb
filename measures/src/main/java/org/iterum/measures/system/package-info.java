/** Systems of maps on an interval, and their validation. */
@NullMarked
package org.iterum.measures.system;

import org.jspecify.annotations.NullMarked;
