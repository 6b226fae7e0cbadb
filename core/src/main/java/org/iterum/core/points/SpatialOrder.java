package org.iterum.core.points;

import java.util.SplittableRandom;
import org.iterum.api.Internal;

/**
 * Rearranges points for a k-d tree: their coordinates, one point after the other, and their
 * numbers.
 */
@Internal
public final class SpatialOrder {
  private final int dimension;
  private final double[] coordinates;
  private final int[] numbers;
  private final SplittableRandom random = new SplittableRandom(0);

  /** Takes the arrays, which it changes in place. */
  public SpatialOrder(int dimension, double[] coordinates, int[] numbers) {
    this.dimension = dimension;
    this.coordinates = coordinates;
    this.numbers = numbers;
  }

  /**
   * Cuts a range across its widest axis, which it returns. Afterwards no point before {@code rank}
   * lies beyond one from there on (Hoare's selection).
   */
  public int split(int from, int to, int rank) {
    int axis = widestAxis(from, to);
    for (int low = from, high = to - 1; low < high; ) {
      double pivot = coordinates[random.nextInt(low, high + 1) * dimension + axis];
      int i = low;
      int j = high;
      while (i <= j) {
        while (coordinates[i * dimension + axis] < pivot) {
          i++;
        }
        while (coordinates[j * dimension + axis] > pivot) {
          j--;
        }
        if (i <= j) {
          swap(i++, j--);
        }
      }
      low = j < rank ? i : low;
      high = rank < i ? j : high;
    }
    return axis;
  }

  private int widestAxis(int from, int to) {
    int widest = 0;
    double width = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double low = coordinates[from * dimension + axis];
      double high = low;
      for (int i = from + 1; i < to; i++) {
        double x = coordinates[i * dimension + axis];
        low = x < low ? x : low;
        high = x > high ? x : high;
      }
      if (high - low > width) {
        widest = axis;
        width = high - low;
      }
    }
    return widest;
  }

  private void swap(int i, int j) {
    for (int axis = 0; axis < dimension; axis++) {
      double x = coordinates[i * dimension + axis];
      coordinates[i * dimension + axis] = coordinates[j * dimension + axis];
      coordinates[j * dimension + axis] = x;
    }
    int number = numbers[i];
    numbers[i] = numbers[j];
    numbers[j] = number;
  }
}
