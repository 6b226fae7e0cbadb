/** The command line. Nothing in this module is for library use. */
@NullMarked
package org.iterum.cli;

import org.jspecify.annotations.NullMarked;
