/** Box integrals of similarity systems by power series in the moments. Not for library use. */
@Internal
@NullMarked
package org.iterum.expectations.series;

import org.iterum.api.Internal;
import org.jspecify.annotations.NullMarked;
