/** Construction trees, and the measures that they build level by level. */
@NullMarked
package org.iterum.random.tree;

import org.jspecify.annotations.NullMarked;
