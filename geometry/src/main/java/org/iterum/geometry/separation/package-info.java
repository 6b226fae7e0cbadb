/** How the pieces of an attractor meet, and the dimensions that follow. */
@NullMarked
package org.iterum.geometry.separation;

import org.jspecify.annotations.NullMarked;
