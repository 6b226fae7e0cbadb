/** Finds the plugins and wires their extensions. */
@Internal
@NullMarked
package org.iterum.engine.plugins;

import org.iterum.api.Internal;
import org.jspecify.annotations.NullMarked;
