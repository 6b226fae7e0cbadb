/** Box integrals of similarity systems by power series in the moments. Not for library use. */
@NullMarked
package org.iterum.expectations.series;

import org.jspecify.annotations.NullMarked;
