package org.iterum.random.law;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.iterum.api.Internal;
import org.iterum.core.number.Budget;
import org.iterum.random.variable.KeyStream;

/** What it takes to draw a law in double precision, on any machine. Immutable. */
@Internal
public interface Drawer extends Serializable {
  /** Returns the dimension of the space. */
  int dimension();

  /** Returns the most maps in a draw. */
  int size();

  /** Returns whether {@link Draws#copyRows} may be called. */
  boolean isAffine();

  /** Returns the nominal microseconds of a draw. */
  double nominalCost();

  /** Returns memory for draws; without maps, only their weights may be read. */
  Draws open(int lanes, boolean withMaps);

  /** Returns the lanes that make a block large enough to be fast and small enough for the cache. */
  default int lanes() {
    return Math.max(1, Math.min(128, 1024 / size()));
  }

  /** Shows independent draws to a visitor, who gets the block and the lane. */
  default void forEach(int count, long key, boolean withMaps, ObjIntConsumer<Draws> visitor) {
    Draws draws = open(lanes(), withMaps);
    long[] keys = new long[lanes()];
    for (int done = 0; done < count; done += keys.length) {
      Budget.checkInterrupt();
      int first = done;
      int filled = Math.min(keys.length, count - done);
      Arrays.setAll(keys, lane -> KeyStream.child(key, (long) first + lane));
      draws.fill(keys, 0, filled);
      for (int lane = 0; lane < filled; lane++) {
        visitor.accept(draws, lane);
      }
    }
  }
}
