/** Adapts the integrals to the extension points. Not for library use. */
@Internal
@NullMarked
package org.iterum.expectations.plugin;

import org.iterum.api.Internal;
import org.jspecify.annotations.NullMarked;
