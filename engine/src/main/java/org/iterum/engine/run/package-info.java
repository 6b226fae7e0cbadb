/** Runs the analyses of an experiment: here or on a cluster, from the start or from checkpoints. */
@Internal
@NullMarked
package org.iterum.engine.run;

import org.iterum.api.Internal;
import org.jspecify.annotations.NullMarked;
