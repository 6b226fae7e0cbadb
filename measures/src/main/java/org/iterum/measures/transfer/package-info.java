/**
 * The transfer operator of a system on an interval: its eigenvalue, and so dimensions and cell
 * masses.
 */
@NullMarked
package org.iterum.measures.transfer;

import org.jspecify.annotations.NullMarked;
