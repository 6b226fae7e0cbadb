/** Adapts the measures to the extension points. Not for library use. */
@NullMarked
package org.iterum.measures.plugin;

import org.jspecify.annotations.NullMarked;
