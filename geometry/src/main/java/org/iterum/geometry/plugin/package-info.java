/** The kinds, analyses and metric of geometry. */
@Internal
@NullMarked
package org.iterum.geometry.plugin;

import org.iterum.api.Internal;
import org.jspecify.annotations.NullMarked;
