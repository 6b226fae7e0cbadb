/** Fractint's .ifs files. */
@NullMarked
package org.iterum.geometry.fractint;

import org.jspecify.annotations.NullMarked;
