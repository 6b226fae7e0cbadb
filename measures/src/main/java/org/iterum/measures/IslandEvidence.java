package org.iterum.measures;

import java.util.List;
import java.util.function.Supplier;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.core.affine.separation.Evidence;
import org.iterum.core.affine.separation.Evidence.Meeting;
import org.iterum.core.affine.separation.LaidOut;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.transfer.IslandTree;
import org.iterum.measures.transfer.Transfer;

/**
 * The tree of islands, with what their order shows of how the pieces meet.
 *
 * <p>An island's ends are points of its piece. So if the islands at most touch, the inside of the
 * hull is an open set, and the pieces meet just where the islands do. If they overlap and the
 * attractor is an interval, any open set is dense in that, and so two of its images meet.
 */
final class IslandEvidence extends IslandTree implements LaidOut {
  private final IntervalIfs system;

  IslandEvidence(IntervalIfs system, Supplier<Transfer> source) {
    super(system, source);
    this.system = system;
  }

  @Override
  public Evidence layout() {
    boolean isProved =
        system.isHullProved()
            && system.ifContactsHold(Quantity.exact(1)).guarantee() == Guarantee.EXACT;
    return ofOrder(system).with(isProved ? Guarantee.BOUND : Guarantee.ESTIMATE);
  }

  private static Evidence ofOrder(IntervalIfs system) {
    if (system.overlaps()) {
      return system.isSolid()
          ? Evidence.overlapping("two pieces share an interval")
          : LinePressure.overlaps(system)
              .refutation()
              .map(Evidence::overlapping)
              .orElse(Evidence.undecided("the hulls of two pieces overlap"));
    }
    if (system.contacts().isEmpty()) {
      return new Evidence(
          Meeting.DISCONNECTED, true, true, List.of("the hulls of the pieces are apart"));
    }
    int place = system.contacts().get(0);
    List<Integer> pair =
        system.order().subList(place, place + 2).stream().map(k -> k + 1).sorted().toList();
    return new Evidence(
        Meeting.JUST_TOUCHING,
        true,
        true,
        List.of(
            "an open set is the inside of the attractor's hull",
            "pieces " + pair.get(0) + " and " + pair.get(1) + " share an end"));
  }
}
