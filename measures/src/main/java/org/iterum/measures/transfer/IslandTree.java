package org.iterum.measures.transfer;

import java.util.List;
import java.util.function.Supplier;
import org.iterum.api.Guarantee;
import org.iterum.core.cells.CellTree;
import org.iterum.core.number.Ball;
import org.iterum.core.number.IndeterminateException;
import org.iterum.core.number.Interval;
import org.iterum.measures.system.IntervalIfs;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a system on an interval.
 *
 * <p>Let the maps be continuous and monotone, and let the attractor's hull be [a, b]. Then the cell
 * of a word w lies between S_w(a) and S_w(b), and both are points of it. They are enclosed by
 * interval arithmetic, at four evaluations of a map for each letter. Only masses and means need the
 * transfer operator, which is found when they are first asked for.
 */
public class IslandTree implements CellTree {
  /** Enough to round the hull's ends to doubles. */
  private static final int HULL_BITS = 128;

  final IntervalIfs system;

  /** Around the least and the greatest point of the attractor. */
  final List<Interval> hull;

  /** The weights if they are constant, and otherwise none. */
  final List<Interval> probabilities;

  private final Supplier<Transfer> source;
  private @Nullable Transfer transfer;

  /** Takes a system and a way to its operator, which is used at most once. */
  public IslandTree(IntervalIfs system, Supplier<Transfer> source) {
    this.system = system;
    this.source = source;
    hull = system.hull(HULL_BITS).stream().map(Interval::of).toList();
    probabilities = system.hasConstantWeights() ? system.probabilities() : List.of();
  }

  synchronized Transfer transfer() {
    if (transfer == null) {
      transfer = source.get();
    }
    return transfer;
  }

  @Override
  public Island root() {
    return new Island(this, new int[0]);
  }

  @Override
  public Guarantee placeGuarantee() {
    return system.isHullProved() ? Guarantee.BOUND : Guarantee.ESTIMATE;
  }

  @Override
  public Guarantee massGuarantee() {
    return probabilities.isEmpty() ? Guarantee.ESTIMATE : Guarantee.BOUND;
  }

  @Override
  public Guarantee meanGuarantee() {
    return Guarantee.ESTIMATE;
  }

  @Override
  public List<Ball> enclose(List<Integer> address, int bits) {
    try {
      List<Ball> ends = system.hull(Math.max(HULL_BITS, bits));
      return List.of(
          Ball.hull(system.image(address, ends.get(0)), system.image(address, ends.get(1))));
    } catch (IndeterminateException nearSingularity) {
      return CellTree.super.enclose(address, bits);
    }
  }
}
