package org.iterum.core.affine;

import java.io.Serializable;

/**
 * The piece of a measure with a given address: the image of the whole under the composition of the
 * address's maps.
 *
 * @param map that composition
 * @param weight the product of the address's weights
 * @param depth the length of the address
 */
public record Cell(DoubleMap map, double weight, int depth) implements Serializable {
  /** Returns the cell with the empty address. */
  public static Cell whole(int dimension) {
    return new Cell(DoubleMap.identity(dimension), 1, 0);
  }

  /** Returns the cell whose address is this one's followed by the other's. */
  public Cell then(Cell inner) {
    return new Cell(map.after(inner.map), weight * inner.weight, depth + inner.depth);
  }
}
