/** From an experiment file to validated work. */
@Internal
@NullMarked
package org.iterum.engine.input;

import org.iterum.api.Internal;
import org.jspecify.annotations.NullMarked;
