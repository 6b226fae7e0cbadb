/** Optimal transport: the minimal ℓp metric, with its plan and dual certificate. */
@NullMarked
package org.iterum.random.transport;

import org.jspecify.annotations.NullMarked;
