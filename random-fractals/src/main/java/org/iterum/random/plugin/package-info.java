/** The kinds, metrics and analyses of random fractals. */
@Internal
@NullMarked
package org.iterum.random.plugin;

import org.iterum.api.Internal;
import org.jspecify.annotations.NullMarked;
