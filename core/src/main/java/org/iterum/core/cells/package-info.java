/**
 * Cells: a measure as a tree of ever smaller parts.
 *
 * <p>A system that is {@link org.iterum.core.cells.Divisible} gets every analysis that searches or
 * sums over parts. {@link org.iterum.core.cells.MapSystem} makes one from maps, weights and ratios.
 */
@NullMarked
package org.iterum.core.cells;

import org.jspecify.annotations.NullMarked;
