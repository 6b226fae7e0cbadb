/** Adapts the integrals to the extension points. Not for library use. */
@NullMarked
package org.iterum.expectations.plugin;

import org.jspecify.annotations.NullMarked;
