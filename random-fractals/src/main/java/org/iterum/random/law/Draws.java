package org.iterum.random.law;

import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.DoubleMap;

/** A block of draws of a law, one for each key. It serves one thread. */
@Internal
public interface Draws {
  /** Draws lane k from {@code keys[from + k]}. A lane's draw depends on its key alone. */
  void fill(long[] keys, int from, int count);

  /** Returns the number of maps in a lane. */
  int size(int lane);

  /** Returns a weight, which is finite and not negative. */
  double weight(int lane, int map);

  /** Returns a map. */
  LipschitzMap map(int lane, int map);

  /** Copies the rows of an affine map, as {@link DoubleMap#ofRows} takes them. */
  void copyRows(int lane, int map, double[] rows);

  /** Refuses a number that cannot be a weight. */
  static double checked(double weight, int map) {
    if (!(weight >= 0 && weight < Double.POSITIVE_INFINITY)) {
      String cause =
          Double.isNaN(weight) ? "; normalize gives NaN if all weights of a draw are 0" : "";
      throw new InvalidInputException(
          "weight %s was drawn as %s, but must always be real, finite and not negative%s"
              .formatted(map + 1, weight, cause));
    }
    return weight;
  }
}
