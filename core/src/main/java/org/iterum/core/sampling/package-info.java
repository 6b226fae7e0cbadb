/** The chaos game, for any system that can be sampled. */
@NullMarked
package org.iterum.core.sampling;

import org.jspecify.annotations.NullMarked;
