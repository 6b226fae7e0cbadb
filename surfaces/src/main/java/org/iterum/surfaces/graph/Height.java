package org.iterum.surfaces.graph;

import java.util.List;
import org.iterum.api.Internal;
import org.iterum.core.value.TrackedReal;

/**
 * A height, with the start of an address of its point (§IV).
 *
 * @param patch the triangle of the data that holds the point, from zero
 * @param cells the cells, from zero and outermost first
 */
@Internal
public record Height(TrackedReal value, int patch, List<Integer> cells) {}
