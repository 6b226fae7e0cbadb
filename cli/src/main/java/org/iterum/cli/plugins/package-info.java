/** Finds the plugins and wires their extensions. */
@NullMarked
package org.iterum.cli.plugins;

import org.jspecify.annotations.NullMarked;
