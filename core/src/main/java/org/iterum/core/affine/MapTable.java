package org.iterum.core.affine;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The maps of one stage, laid out for choosing among them by a draw of 63 uniform bits. */
final class MapTable implements Serializable {
  /** The vector kernel reads this many maps at once; missing ones are never chosen. */
  static final int LEAST_PADDED = 4;

  private final int dimension;
  private final DoubleMap[] maps;

  /** The entries of all maps, one after the other. */
  final double[] entries;

  /** Map k is chosen by the draws above limits[k − 1], up to limits[k]. */
  final long[] limits;

  /** For each entry of a map: its bits in map 0, and then the bits that change from map to map. */
  final long[][] changes;

  /** For each entry, whether all maps agree in it. */
  final boolean[] isShared;

  final int varyingEntries;

  /** For equal slices of the draws, the map that the start of the slice chooses. */
  private final int[] guide;

  private final int sliceBits;

  MapTable(List<Cell> cells) {
    maps = cells.stream().map(Cell::map).toArray(DoubleMap[]::new);
    dimension = maps[0].dimension();
    entries = Arrays.stream(maps).flatMapToDouble(map -> Arrays.stream(map.entries())).toArray();
    limits = new long[Math.max(maps.length, LEAST_PADDED)];
    changes = new long[dimension * (dimension + 1)][limits.length];
    isShared = new boolean[changes.length];
    Arrays.fill(limits, Long.MAX_VALUE);
    double sum = 0;
    for (int k = 0; k < maps.length - 1; k++) {
      sum += cells.get(k).weight();
      limits[k] = (long) (sum * 0x1p63);
    }
    for (int entry = 0; entry < changes.length; entry++) {
      long previous = 0;
      for (int k = 0; k < maps.length; k++) {
        long bits = Double.doubleToRawLongBits(maps[k].entries()[entry]);
        changes[entry][k] = bits ^ previous;
        previous = bits;
      }
      isShared[entry] = Arrays.stream(changes[entry]).skip(1).allMatch(change -> change == 0);
    }
    varyingEntries =
        (int) IntStream.range(0, changes.length).filter(entry -> !isShared[entry]).count();
    guide = new int[Math.max(1024, 4 * Integer.highestOneBit(maps.length))];
    sliceBits = 63 - Integer.numberOfTrailingZeros(guide.length);
    for (int slice = 1; slice < guide.length; slice++) {
      guide[slice] = search(guide[slice - 1], (long) slice << sliceBits);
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

  int choose(long draw) {
    return search(guide[(int) (draw >>> sliceBits) & (guide.length - 1)], draw);
  }

  private int search(int from, long draw) {
    int map = from;
    while (draw > limits[map]) {
      map++;
    }
    return map;
  }
}
