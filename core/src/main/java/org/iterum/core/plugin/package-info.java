/** Adapts the core to the extension points. Not for library use. */
@NullMarked
package org.iterum.core.plugin;

import org.jspecify.annotations.NullMarked;
