/** Measures made of finitely many points, such as measured data. */
@NullMarked
package org.iterum.core.points;

import org.jspecify.annotations.NullMarked;
