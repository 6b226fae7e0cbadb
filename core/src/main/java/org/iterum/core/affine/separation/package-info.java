/** How the pieces of an attractor meet, and the dimensions that follow. */
@NullMarked
package org.iterum.core.affine.separation;

import org.jspecify.annotations.NullMarked;
