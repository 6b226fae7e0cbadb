/** Adapts the core to the extension points. Not for library use. */
@Internal
@NullMarked
package org.iterum.core.plugin;

import org.iterum.api.Internal;
import org.jspecify.annotations.NullMarked;
