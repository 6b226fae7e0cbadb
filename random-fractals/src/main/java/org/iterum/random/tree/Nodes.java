package org.iterum.random.tree;

import java.util.Arrays;
import org.iterum.random.law.Drawer;
import org.iterum.random.law.Draws;
import org.iterum.random.law.LipschitzMap;
import org.iterum.random.variable.KeyStream;
import org.jspecify.annotations.Nullable;

/** A block of living nodes on one level, in the order of their addresses. */
final class Nodes {
  /** What is kept of a node beside its key and mass. */
  enum Detail {
    MASSES,
    MAPS,
    ADDRESSES
  }

  /** The maps on the way up to the root, for laws whose maps cannot be composed. */
  private record Chain(LipschitzMap map, @Nullable Chain above) {}

  final long[] keys;
  final double[] masses;

  /** The number of the root above each node, and the first letter of its address. */
  final int[] roots;

  final int[] pieces;
  final String[] addresses;
  int count;

  private final int dimension;
  private final int stride;
  private final double[] maps;
  private final @Nullable Chain[] chains;
  private final double[] rows;

  Nodes(Drawer drawer, Detail detail, int capacity) {
    dimension = drawer.dimension();
    keys = new long[capacity];
    masses = new double[capacity];
    roots = new int[capacity];
    pieces = new int[capacity];
    addresses = new String[detail == Detail.ADDRESSES ? capacity : 0];
    stride = detail != Detail.MASSES && drawer.isAffine() ? dimension * (dimension + 1) : 0;
    maps = new double[capacity * stride];
    chains = new Chain[detail != Detail.MASSES && !drawer.isAffine() ? capacity : 0];
    rows = new double[stride];
  }

  static Nodes roots(Drawer drawer, Detail detail, long[] keys) {
    Nodes nodes = new Nodes(drawer, detail, keys.length);
    nodes.count = keys.length;
    System.arraycopy(keys, 0, nodes.keys, 0, keys.length);
    Arrays.fill(nodes.masses, 1);
    Arrays.fill(nodes.pieces, -1);
    Arrays.fill(nodes.addresses, "");
    Arrays.setAll(nodes.roots, node -> node);
    Arrays.setAll(nodes.maps, k -> k % nodes.stride % (nodes.dimension + 2) == 0 ? 1 : 0);
    return nodes;
  }

  /** Appends a copy of a node. */
  void add(Nodes source, int node) {
    keys[count] = source.keys[node];
    masses[count] = source.masses[node];
    roots[count] = source.roots[node];
    pieces[count] = source.pieces[node];
    System.arraycopy(source.maps, node * stride, maps, count * stride, stride);
    if (chains.length > 0) {
      chains[count] = source.chains[node];
    }
    if (addresses.length > 0) {
      addresses[count] = source.addresses[node];
    }
    count++;
  }

  /** Appends the living children of a node, whose draw is in a lane. */
  void addChildren(Nodes parents, int node, Draws draws, int lane) {
    int size = draws.size(lane);
    for (int i = 0; i < size; i++) {
      double weight = draws.weight(lane, i);
      if (weight > 0) {
        keys[count] = KeyStream.child(parents.keys[node], i);
        masses[count] = parents.masses[node] * weight;
        roots[count] = parents.roots[node];
        pieces[count] = parents.pieces[node] < 0 ? i : parents.pieces[node];
        if (stride > 0) {
          draws.copyRows(lane, i, rows);
          compose(parents.maps, node * stride);
        } else if (chains.length > 0) {
          chains[count] = new Chain(draws.map(lane, i), parents.chains[node]);
        }
        if (addresses.length > 0) {
          addresses[count] =
              parents.addresses[node] + (parents.pieces[node] < 0 ? "" : "-") + (i + 1);
        }
        count++;
      }
    }
  }

  private void compose(double[] outer, int at) {
    int width = dimension + 1;
    for (int row = 0; row < stride; row += width) {
      for (int column = 0; column < width; column++) {
        double sum = column == dimension ? outer[at + row + dimension] : 0;
        for (int k = 0; k < dimension; k++) {
          sum += outer[at + row + k] * rows[k * width + column];
        }
        maps[count * stride + row + column] = sum;
      }
    }
  }

  /** Writes the image of a point under a node's maps into one entry of each axis. */
  void image(int node, double[] point, double[][] axes, int entry) {
    if (stride == 0) {
      double[] image = point;
      for (Chain chain = chains[node]; chain != null; chain = chain.above()) {
        image = chain.map().apply(image);
      }
      for (int axis = 0; axis < dimension; axis++) {
        axes[axis][entry] = image[axis];
      }
      return;
    }
    for (int axis = 0; axis < dimension; axis++) {
      int row = node * stride + axis * (dimension + 1);
      double sum = maps[row + dimension];
      for (int k = 0; k < dimension; k++) {
        sum += maps[row + k] * point[k];
      }
      axes[axis][entry] = sum;
    }
  }
}
