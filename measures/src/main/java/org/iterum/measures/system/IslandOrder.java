package org.iterum.measures.system;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;

/**
 * The order of the first islands, and whether neighbours are apart, touch or overlap. Ends are
 * compared in balls, and are equal if their closed forms are. Ends that have none and agree to 2048
 * bits are taken to be equal, and the layout is then not proved.
 */
final class IslandOrder {
  /** Enough for all but ends that coincide, or nearly. */
  static final int FIRST_PRECISION = 128;

  /** One end of a map's island; side 0 is the left. */
  private record End(int map, int side) {}

  private final List<Branch> branches;
  private final Lazy<List<List<Scalar>>> closedForms;

  private final Lazy<List<Ball>> fine;
  private final Map<End, Ball> places = new HashMap<>();

  /** Balls around the least and the greatest point of the attractor. */
  final List<Ball> coarse;

  final List<Integer> order;

  /** The sign of the lake after each island in that order. */
  final int[] gaps;

  final boolean isSolid;

  /** Whether it is proved that no island's end is outside the hull. */
  final boolean staysInHull;

  private boolean proved = true;

  IslandOrder(List<Branch> branches, Hull hull) {
    this.branches = branches;
    closedForms = new Lazy<>(unused -> hull.closedForms());
    coarse = hull.enclose(FIRST_PRECISION);
    fine = new Lazy<>(unused -> hull.enclose(Scalar.DECIDING_PRECISION));
    order =
        IntStream.range(0, branches.size())
            .boxed()
            .sorted((a, b) -> compare(new End(a, 0), new End(b, 0)).orElse(0))
            .toList();
    gaps = IntStream.range(1, order.size()).map(k -> gap(order.get(k - 1), order.get(k))).toArray();
    isSolid = covers();
    staysInHull = isOutermost(hull.outermost(0), 0) && isOutermost(hull.outermost(1), 1);
  }

  private boolean isOutermost(int map, int side) {
    int inward = side == 0 ? 1 : -1;
    return order.stream()
        .filter(other -> other != map)
        .allMatch(
            other ->
                inward * compare(new End(other, side), new End(map, side)).orElse(-inward) >= 0);
  }

  private Ball place(End end, List<Ball> hull) {
    Branch branch = branches.get(end.map());
    return branch.map().at(hull.get(Hull.source(branch, end.side())));
  }

  private Scalar exactPlace(End end, List<Scalar> hull) {
    Branch branch = branches.get(end.map());
    return branch.map().at(hull.get(Hull.source(branch, end.side())));
  }

  private Ball coarsePlace(End end) {
    return places.computeIfAbsent(end, unused -> place(end, coarse));
  }

  /** Returns the sign of a − b, if it can be proved. */
  private OptionalInt compare(End a, End b) {
    Budget.checkInterrupt();
    int sign = coarsePlace(a).subtract(coarsePlace(b)).certainSign();
    if (sign != 0) {
      return OptionalInt.of(sign);
    }
    for (List<Scalar> hull : closedForms.get()) {
      Scalar difference = exactPlace(a, hull).subtract(exactPlace(b, hull));
      if (difference.isExact() || difference.isZero()) {
        return OptionalInt.of(difference.signum());
      }
    }
    sign = place(a, fine.get()).subtract(place(b, fine.get())).certainSign();
    return sign == 0 ? OptionalInt.empty() : OptionalInt.of(sign);
  }

  private int gap(int left, int right) {
    OptionalInt sign = compare(new End(right, 0), new End(left, 1));
    proved &= sign.isPresent();
    return sign.orElse(0);
  }

  private boolean covers() {
    int reach = order.get(0);
    for (int k = 1; k < order.size(); k++) {
      int next = order.get(k);
      if ((reach == order.get(k - 1) ? gaps[k - 1] : gap(reach, next)) > 0) {
        return false;
      }
      reach = compare(new End(next, 1), new End(reach, 1)).orElse(0) > 0 ? next : reach;
    }
    return true;
  }

  boolean isProved() {
    return proved;
  }
}
