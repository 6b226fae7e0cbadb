package org.iterum.core.affine;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** The maps of one stage, laid out for choosing among them by a uniform draw from [1, 2). */
final class MapTable implements Serializable {
  private final int dimension;
  private final DoubleMap[] maps;

  /** The entries of all maps, one after the other. */
  final double[] entries;

  /** Map k is chosen by the draws from starts[k] up to starts[k + 1]. */
  final double[] starts;

  /** For equal slices of [1, 2), the map that the start of the slice chooses. */
  private final int[] guide;

  MapTable(List<Cell> cells) {
    maps = cells.stream().map(Cell::map).toArray(DoubleMap[]::new);
    dimension = maps[0].dimension();
    entries = Arrays.stream(maps).flatMapToDouble(map -> Arrays.stream(map.entries())).toArray();
    starts = new double[maps.length + 1];
    double sum = 0;
    for (int k = 0; k < maps.length; k++) {
      starts[k] = 1 + sum;
      sum += cells.get(k).weight();
    }
    starts[maps.length] = Double.POSITIVE_INFINITY;
    guide = new int[Math.max(1024, 4 * Integer.highestOneBit(maps.length))];
    for (int slice = 1; slice < guide.length; slice++) {
      guide[slice] = search(guide[slice - 1], 1 + (double) slice / guide.length);
    }
  }

  int dimension() {
    return dimension;
  }

  int size() {
    return maps.length;
  }

  DoubleMap map(int index) {
    return maps[index];
  }

  int choose(double draw) {
    // The slices are a power of two in number, so the leading bits of the fraction name one.
    int shift = 52 - Integer.numberOfTrailingZeros(guide.length);
    return search(
        guide[(int) (Double.doubleToRawLongBits(draw) >>> shift) & (guide.length - 1)], draw);
  }

  private int search(int from, double draw) {
    int map = from;
    while (draw >= starts[map + 1]) {
      map++;
    }
    return map;
  }
}
