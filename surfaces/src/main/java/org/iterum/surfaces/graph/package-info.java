/**
 * Graphs over one interval or triangle, which are made of smaller copies of themselves (Massopust
 * §II, §III).
 */
@NullMarked
package org.iterum.surfaces.graph;

import org.jspecify.annotations.NullMarked;
