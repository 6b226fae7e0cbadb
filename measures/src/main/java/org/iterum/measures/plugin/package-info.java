/** Adapts the measures to the extension points. Not for library use. */
@Internal
@NullMarked
package org.iterum.measures.plugin;

import org.iterum.api.Internal;
import org.jspecify.annotations.NullMarked;
