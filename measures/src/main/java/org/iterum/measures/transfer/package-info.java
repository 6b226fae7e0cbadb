/**
 * The transfer operator of a system on an interval: its eigenvalue, and so dimensions and cell
 * masses.
 */
@Internal
@NullMarked
package org.iterum.measures.transfer;

import org.iterum.api.Internal;
import org.jspecify.annotations.NullMarked;
