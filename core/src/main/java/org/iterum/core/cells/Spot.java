package org.iterum.core.cells;

/**
 * A point that is known to within a distance.
 *
 * @param point the coordinates, which nobody may change
 * @param radius the Euclidean distance
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Spot(double[] point, double radius) {}
