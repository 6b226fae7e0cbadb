/** The kinds, metrics and analyses of random fractals. */
@NullMarked
package org.iterum.random.plugin;

import org.jspecify.annotations.NullMarked;
