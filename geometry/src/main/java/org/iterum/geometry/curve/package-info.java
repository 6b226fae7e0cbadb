/** Curves from an initiator and a generator (Helmberg §1.1). */
@NullMarked
package org.iterum.geometry.curve;

import org.jspecify.annotations.NullMarked;
