package org.iterum.core.cells;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.iterum.api.Guarantee;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;

/** The parts of a probability measure, and how far they can be trusted. It serves many threads. */
public interface CellTree {
  /**
   * A tree in other coordinates. Its point y stands for origin + unit·y.
   *
   * @param unit a positive length
   */
  record Centred(CellTree tree, List<Scalar> origin, Scalar unit) {
    /** Returns a point of the original space in these coordinates. */
    public List<Scalar> moved(List<Scalar> point) {
      return IntStream.range(0, point.size())
          .mapToObj(axis -> point.get(axis).subtract(origin.get(axis)).divide(unit))
          .toList();
    }
  }

  /** Returns the whole measure. */
  Part root();

  /** Returns {@code BOUND} if boxes and witnesses are proved, and otherwise {@code ESTIMATE}. */
  Guarantee placeGuarantee();

  /** Returns the same for masses. */
  Guarantee massGuarantee();

  /** Returns the same for means and spreads, which are never surer than places and masses. */
  default Guarantee meanGuarantee() {
    return Collections.max(List.of(placeGuarantee(), massGuarantee()));
  }

  /**
   * Returns the same parts in coordinates in which they are near the origin and of ordinary size,
   * so that doubles lose nothing to a far or tiny set. By default the coordinates stay.
   */
  default Centred centred() {
    return new Centred(
        this, Collections.nCopies(root().box().dimension(), Scalar.ZERO), Scalar.ONE);
  }

  /**
   * Returns a ball for each axis that holds the part with an address. By default that is the part's
   * box, or that of the last part on the way that doubles can cut.
   *
   * @param address indices into {@link Part#parts}, from the root down
   * @param bits the precision to work in, for a tree that can go beyond doubles
   */
  default List<Ball> enclose(List<Integer> address, int bits) {
    Part part = root();
    for (int letter : address) {
      List<Part> parts = part.parts();
      if (parts.isEmpty()) {
        break;
      }
      part = parts.get(letter);
    }
    Box box = part.box();
    return IntStream.range(0, box.dimension()).mapToObj(axis -> box.side(axis).toBall()).toList();
  }
}
