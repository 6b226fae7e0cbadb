/** Runs the analyses of an experiment: here or on a cluster, from the start or from checkpoints. */
@NullMarked
package org.iterum.cli.run;

import org.jspecify.annotations.NullMarked;
