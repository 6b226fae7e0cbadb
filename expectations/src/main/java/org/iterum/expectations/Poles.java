package org.iterum.expectations;

import java.util.List;
import org.iterum.api.Quantity;

/**
 * The rightmost real pole of a box integral, and the complex poles above it (Borwein–Rose §3.1).
 *
 * @param real where the integral stops converging, or a range if that is not decided; its warnings
 *     are those of the whole search
 * @param complex by rising imaginary part; their conjugates are poles too
 */
public record Poles(Quantity real, List<Quantity> complex) {}
