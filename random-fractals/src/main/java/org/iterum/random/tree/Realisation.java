package org.iterum.random.tree;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.api.Table;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.expression.Expression;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Rounding;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.value.TrackedReal;

/**
 * The measure μₙ = Σ p_σ S_σ μ₀ over the addresses σ of one length in one tree (2.4). Nothing is
 * computed until it is asked for. Immutable.
 */
public final class Realisation implements Serializable {
  /** The most atoms that are held in memory. */
  public static final int MAX_ATOMS = 1 << 23;

  /** A walk is cut into tasks at a level with about this many nodes. */
  private static final int FEWEST_TASKS = 64;

  private static final int MOST_TASKS = 1 << 15;
  private static final double NODES_PER_TASK = 1e6;

  /** The atoms at which the rounding of an integral is measured. */
  private static final int MEASURED_ATOMS = 1 << 17;

  /** Hears of each atom in turn. The point is valid only during the call. */
  @FunctionalInterface
  public interface AtomVisitor {
    void visit(double[] point, double mass);
  }

  /**
   * What a pass over all atoms found.
   *
   * @param cells the living nodes at the depth
   * @param lastLevel the deepest level with a living node
   */
  @Internal
  public record Summary(long cells, int lastLevel, TrackedReal mass, TrackedReal integral) {}

  /** Atoms, with the first letter of each address and, if asked for, the addresses as text. */
  @SuppressWarnings("ArrayRecordComponent")
  record Atoms(double[][] axes, double[] masses, int[] pieces, List<String> addresses) {}

  private final ConstructionTree tree;
  private final int depth;
  private final int lookAhead;
  private final double[][] startPoints;
  private final double[] startMasses;

  Realisation(
      ConstructionTree tree,
      int depth,
      int lookAhead,
      double[][] startPoints,
      double[] startMasses) {
    this.tree = tree;
    this.depth = depth;
    this.lookAhead = lookAhead;
    this.startPoints = startPoints;
    this.startMasses = startMasses;
  }

  /** Returns this realisation from another starting measure μ₀, whose mass is kept as it is. */
  public Realisation from(PointCloud start) {
    if (start.dimension() != dimension()) {
      throw InvalidInputException.at(
          "start",
          "start has dimension "
              + start.dimension()
              + ", but the law has dimension "
              + dimension());
    }
    double[][] points = new double[start.size()][dimension()];
    for (int axis = 0; axis < dimension(); axis++) {
      for (int atom = 0; atom < points.length; atom++) {
        points[atom][axis] = start.coordinate(atom, axis);
      }
    }
    double[] masses = IntStream.range(0, start.size()).mapToDouble(start::mass).toArray();
    return new Realisation(tree, depth, lookAhead, points, masses);
  }

  /**
   * Returns the reweighted measure (4.12): each cell has the mass that its branch keeps some levels
   * further down, which tends to p_σ X*(ω^σ).
   */
  public Realisation reweighted(int levels) {
    InvalidInputException.requireRange("reweight", levels, 0, ConstructionTree.MAX_DEPTH - depth);
    return new Realisation(tree, depth, levels, startPoints, startMasses);
  }

  /** Returns the same construction on another tree of the law. */
  public Realisation on(ConstructionTree other) {
    return new Realisation(other, depth, lookAhead, startPoints, startMasses);
  }

  /** Returns the same construction at another depth. */
  public Realisation at(int level) {
    InvalidInputException.requireRange("depth", level, 0, ConstructionTree.MAX_DEPTH - lookAhead);
    return new Realisation(tree, level, lookAhead, startPoints, startMasses);
  }

  /** Returns the tree. */
  public ConstructionTree tree() {
    return tree;
  }

  /** Returns the depth. */
  public int depth() {
    return depth;
  }

  /** Returns the dimension of the space. */
  public int dimension() {
    return tree.drawer().dimension();
  }

  /** Returns the number of atoms in each cell. */
  @Internal
  public int atomsPerCell() {
    return startMasses.length;
  }

  /** Returns about how many atoms a tree has on average. */
  @Internal
  public double meanAtoms() {
    return tree.nodesAt(depth) * startMasses.length;
  }

  /** Refuses a realisation that would on average overdraw a budget. */
  @Internal
  public Realisation within(Budget budget) {
    tree.requireAffordable(depth + lookAhead, Math.max(1, startMasses.length / 4.0), budget);
    return this;
  }

  /** Each level rounds an entry of a map, a product and a sum. */
  private double relativeError() {
    return 3 * (depth + 1) * Rounding.UNIT;
  }

  /** Returns about how far rounding moves an atom, at most. */
  @Internal
  public double resolution() {
    double[] farthest = {0};
    forEachAtom(
        (point, mass) ->
            farthest[0] = Math.max(farthest[0], Arrays.stream(point).map(Math::abs).sum()));
    return relativeError() * farthest[0];
  }

  /** Streams the atoms, in the order of their addresses. */
  public void forEachAtom(AtomVisitor visitor) {
    double[][] axes = new double[dimension()][1];
    double[] point = new double[dimension()];
    forEachCell(
        Nodes.Detail.MAPS,
        (nodes, node, mass) -> {
          for (int atom = 0; atom < startMasses.length; atom++) {
            nodes.image(node, startPoints[atom], axes, 0);
            Arrays.setAll(point, axis -> axes[axis][0]);
            visitor.visit(point, mass * startMasses[atom]);
          }
        });
  }

  /**
   * Returns the atoms, or nothing if the tree has died out.
   *
   * @throws LimitExceededException if they are more than {@link #MAX_ATOMS}
   */
  public Optional<PointCloud> atoms() {
    Atoms atoms = collect(Nodes.Detail.MAPS);
    return atoms.masses().length == 0
        ? Optional.empty()
        : Optional.of(PointCloud.ofColumns(atoms.axes(), atoms.masses()));
  }

  /** Returns the atoms as a table, from which {@code kind: points} reads them back. */
  public Table toTable() {
    Atoms atoms = collect(Nodes.Detail.ADDRESSES);
    List<String> columns = new ArrayList<>(Integrand.axisNames(dimension()));
    columns.addAll(List.of("mass", "address"));
    List<List<String>> rows = new ArrayList<>();
    for (int atom = 0; atom < atoms.masses().length; atom++) {
      List<String> row = new ArrayList<>();
      for (double[] axis : atoms.axes()) {
        row.add(Double.toString(axis[atom]));
      }
      row.add(Double.toString(atoms.masses()[atom]));
      row.add("[" + atoms.addresses().get(atom) + "]");
      rows.add(List.copyOf(row));
    }
    return new Table(columns, rows);
  }

  Atoms collect(Nodes.Detail detail) {
    List<DoubleStream.Builder> axes =
        Stream.generate(DoubleStream::builder).limit(dimension()).toList();
    DoubleStream.Builder masses = DoubleStream.builder();
    IntStream.Builder pieces = IntStream.builder();
    List<String> addresses = new ArrayList<>();
    double[][] point = new double[dimension()][1];
    long[] count = {0};
    forEachCell(
        detail,
        (nodes, node, mass) -> {
          count[0] += startMasses.length;
          if (count[0] > MAX_ATOMS) {
            throw new LimitExceededException(
                "depth " + depth + " gives more than " + MAX_ATOMS + " atoms; lower depth");
          }
          for (int atom = 0; atom < startMasses.length; atom++) {
            nodes.image(node, startPoints[atom], point, 0);
            for (int axis = 0; axis < point.length; axis++) {
              if (!Double.isFinite(point[axis][0])) {
                throw new NoResultException(
                    "the atoms leave the range of double precision; lower depth");
              }
              axes.get(axis).add(point[axis][0]);
            }
            masses.add(mass * startMasses[atom]);
            pieces.add(Math.max(0, nodes.pieces[node]));
            if (detail == Nodes.Detail.ADDRESSES) {
              addresses.add(nodes.addresses[node]);
            }
          }
        });
    return new Atoms(
        axes.stream().map(axis -> axis.build().toArray()).toArray(double[][]::new),
        masses.build().toArray(),
        pieces.build().toArray(),
        addresses);
  }

  @FunctionalInterface
  private interface CellVisitor {
    void visit(Nodes nodes, int node, double mass);
  }

  private void forEachCell(Nodes.Detail detail, CellVisitor visitor) {
    Walker walker = new Walker(tree.drawer(), detail);
    forEachCell(walker, walker.roots(tree.key()), depth, visitor);
  }

  /** Returns the deepest level below the top that has a living node. */
  private int forEachCell(Walker walker, Nodes top, int levels, CellVisitor visitor) {
    Walker ahead = lookAhead == 0 ? walker : new Walker(tree.drawer(), Nodes.Detail.MASSES);
    int[] deepest = {0};
    walker.walk(
        top,
        levels,
        (level, nodes) -> {
          deepest[0] = Math.max(deepest[0], level);
          if (level == levels) {
            double[] kept =
                lookAhead == 0
                    ? null
                    : ahead.masses(Arrays.copyOf(nodes.keys, nodes.count), lookAhead);
            for (int node = 0; node < nodes.count; node++) {
              double mass = kept == null ? nodes.masses[node] : nodes.masses[node] * kept[node];
              if (mass > 0) {
                visitor.visit(nodes, node, mass);
              }
            }
          }
        });
    return deepest[0];
  }

  /** Returns the integral of a function, without holding the atoms. That of 1 is the mass. */
  public Quantity integral(Expression function, Context context) {
    return summarize(function, context).integral().toQuantity(Accuracy.byDefault());
  }

  /** Streams all atoms on all threads, for their mass and the integral of a function. */
  @Internal
  public Summary summarize(Expression function, Context context) {
    BlockFunction compiled = Ensemble.compile(function, dimension());
    Walker walker = new Walker(tree.drawer(), Nodes.Detail.MAPS);
    double tasks =
        Math.min(
            MOST_TASKS, Math.max(FEWEST_TASKS, tree.nodesAt(depth + lookAhead) / NODES_PER_TASK));
    int cut = Math.min(depth, tree.depthFor(tasks));
    List<Nodes> tops = new ArrayList<>();
    int[] last = {0};
    walker.walk(
        walker.roots(tree.key()),
        cut,
        (level, nodes) -> {
          last[0] = Math.max(last[0], level);
          for (int node = 0; level == cut && node < nodes.count; node++) {
            tops.add(new Nodes(tree.drawer(), Nodes.Detail.MAPS, 1));
            tops.get(tops.size() - 1).add(nodes, node);
          }
        });
    long stride = function.variables().isEmpty() ? 0 : 1 + (long) (meanAtoms() / MEASURED_ATOMS);
    double[] totals = new double[5];
    context.executeLocally(
        "walking the tree",
        tops.size(),
        index -> below(tops.get(index), depth - cut, compiled, stride),
        sums -> {
          DoubleMap.addMultiple(totals, 1, sums);
          last[0] = Math.max(last[0], cut + (int) sums[5]);
        });
    double atomsPerTask = totals[0] * startMasses.length / Math.max(1, tops.size());
    double rounding =
        2 * Rounding.UNIT * (4.0 * (depth + lookAhead + 1) + tops.size() + atomsPerTask);
    double mass = totals[1] * Arrays.stream(startMasses).sum();
    if (mass == 0) {
      return new Summary((long) totals[0], last[0], TrackedReal.ZERO, TrackedReal.ZERO);
    }
    return new Summary(
        (long) totals[0],
        last[0],
        TrackedReal.of(mass, rounding * mass, Guarantee.ESTIMATE),
        TrackedReal.of(totals[2], rounding * (totals[3] + mass) + totals[4], Guarantee.ESTIMATE));
  }

  /** The cells, their mass, the integral, that of the modulus, its rounding, and the last level. */
  private double[] below(Nodes top, int levels, BlockFunction function, long stride) {
    AtomSums sums = new AtomSums(dimension(), function, 1);
    sums.measureRounding(stride, relativeError());
    double[] totals = new double[6];
    totals[5] =
        forEachCell(
            new Walker(tree.drawer(), Nodes.Detail.MAPS),
            top,
            levels,
            (nodes, node, mass) -> {
              totals[0]++;
              totals[1] += mass;
              addAtoms(sums, nodes, node, mass, 0);
            });
    totals[2] = sums.sums()[0];
    totals[3] = sums.sizes()[0];
    totals[4] = sums.rounding();
    return totals;
  }

  private void addAtoms(AtomSums sums, Nodes nodes, int node, double mass, int bin) {
    for (int atom = 0; atom < startMasses.length; atom++) {
      sums.add(nodes, node, startPoints[atom], mass * startMasses[atom], bin);
    }
  }

  /** μₙ(f) on some trees of the law, for each n from a level to the depth: by tree, then level. */
  double[] integrals(long[] keys, int from, BlockFunction function) {
    int levels = depth - from + 1;
    AtomSums sums = new AtomSums(dimension(), function, keys.length * levels);
    Walker walker = new Walker(tree.drawer(), Nodes.Detail.MAPS);
    walker.walk(
        walker.roots(keys),
        depth,
        (level, nodes) -> {
          for (int node = 0; level >= from && node < nodes.count; node++) {
            addAtoms(
                sums, nodes, node, nodes.masses[node], nodes.roots[node] * levels + level - from);
          }
        });
    return sums.sums();
  }
}
