/** From results to the terminal and to files. */
@NullMarked
package org.iterum.cli.output;

import org.jspecify.annotations.NullMarked;
