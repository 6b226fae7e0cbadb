/** The kinds, analyses and metric of geometry. */
@NullMarked
package org.iterum.geometry.plugin;

import org.jspecify.annotations.NullMarked;
