/** From an experiment file to validated work. */
@NullMarked
package org.iterum.cli.input;

import org.jspecify.annotations.NullMarked;
