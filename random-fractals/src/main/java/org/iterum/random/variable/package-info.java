/** Named random variables, and the means of formulas in them. */
@NullMarked
package org.iterum.random.variable;

import org.jspecify.annotations.NullMarked;
