package org.iterum.random.tree;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.Vectors;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.random.law.Drawer;
import org.iterum.random.law.Draws;
import org.iterum.random.law.ScalingLaw;
import org.iterum.random.law.WeightedMap;
import org.iterum.random.variable.KeyStream;

/**
 * A tree ω with an independent draw of a law at every node (Hutchinson–Rüschendorf §2.3).
 * Immutable.
 *
 * <p>A node's draw depends on the tree's number and its address alone. Nothing is stored, every
 * level refines the one before, and the order of visits does not matter.
 */
public final class ConstructionTree implements Serializable {
  /** The deepest level. */
  public static final int MAX_DEPTH = 1000;

  private final Drawer drawer;
  private final double[] origin;
  private final double growth;
  private final long key;

  private ConstructionTree(Drawer drawer, double[] origin, double growth, long key) {
    this.drawer = drawer;
    this.origin = origin;
    this.growth = growth;
    this.key = key;
  }

  /** Returns one of a law's trees. Those with different numbers are independent. */
  public static ConstructionTree of(ScalingLaw law, long number) {
    double[] origin = Vectors.doubles(law.origin());
    return new ConstructionTree(law.drawer(), origin, law.probe().growth(), RandomKeys.of(number));
  }

  /** Returns the branch ω⁽ⁱ⁾ below a map of the root, counted from zero. */
  public ConstructionTree branch(int map) {
    InvalidInputException.requireRange("branch", map, 0, drawer.size() - 1);
    return new ConstructionTree(drawer, origin, growth, KeyStream.child(key, map));
  }

  /** Returns one of a family of trees that are independent of this one and of each other. */
  public ConstructionTree sample(long index) {
    return new ConstructionTree(drawer, origin, growth, KeyStream.child(key, -1 - index));
  }

  /** Returns the weights and maps at the root. */
  public List<WeightedMap> root() {
    Draws draws = drawer.open(1, true);
    draws.fill(new long[] {key}, 0, 1);
    return IntStream.range(0, draws.size(0))
        .mapToObj(i -> new WeightedMap(draws.weight(0, i), draws.map(0, i)))
        .toList();
  }

  /** Returns μₙ, starting from a unit mass at the law's {@linkplain ScalingLaw#origin origin}. */
  public Realisation at(int depth) {
    InvalidInputException.requireRange("depth", depth, 0, MAX_DEPTH);
    return new Realisation(this, depth, 0, new double[][] {origin}, new double[] {1});
  }

  /** Returns the deepest level, up to 40, that has at most this many nodes on average. */
  @Internal
  public int depthFor(double nodes) {
    return (int)
        Math.max(
            1,
            Math.min(40, Math.floor(Math.log(nodes) / Math.log(Math.max(growth, 1.0001)) + 1e-9)));
  }

  /** Returns about how many nodes a level has on average. */
  @Internal
  public double nodesAt(int depth) {
    return Math.pow(growth, depth);
  }

  /**
   * Counts the walk through some trees against a budget, or refuses it if it would overdraw that.
   */
  @Internal
  public void requireAffordable(int depth, double trees, Budget budget) {
    InvalidInputException.requireRange("depth", depth, 0, MAX_DEPTH);
    double nodes = trees * IntStream.range(0, depth).mapToDouble(this::nodesAt).sum();
    double cost = nodes * (drawer.nominalCost() + 0.01 * drawer.size());
    if (cost > budget.left()) {
      throw InvalidInputException.at(
          "depth",
          String.format(
              Locale.ROOT,
              "depth %d means about %.2g nodes, and %s or lower depth",
              depth,
              nodes * growth,
              budget.exhausted()));
    }
    budget.record(cost);
  }

  Drawer drawer() {
    return drawer;
  }

  long key() {
    return key;
  }
}
