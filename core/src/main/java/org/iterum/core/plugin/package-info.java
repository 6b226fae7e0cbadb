/** Options that analyses share, and the adapters of the core to the extension points. */
@NullMarked
package org.iterum.core.plugin;

import org.jspecify.annotations.NullMarked;
