/** Holds the modules against the API of the last release. */
@NullMarked
package org.iterum.audit;

import org.jspecify.annotations.NullMarked;
