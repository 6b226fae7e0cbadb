/** One expression language, evaluated exactly, in balls, and in doubles a block at a time. */
@NullMarked
package org.iterum.core.expression;

import org.jspecify.annotations.NullMarked;
