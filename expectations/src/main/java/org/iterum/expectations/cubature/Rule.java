package org.iterum.expectations.cubature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.iterum.api.LimitExceededException;

/**
 * Nodes on the attractor and weights that integrate all polynomials up to a total degree, with null
 * rules that tell how far a function is from such a polynomial.
 *
 * <p>The nodes are approximate Fekete points, picked from a sample by pivoted Gram–Schmidt. Because
 * they lie on the attractor, a function need not be defined anywhere else. A few more nodes have no
 * weight and only serve the null rules: among them the extreme points, where a kink could otherwise
 * hide behind the last node.
 */
final class Rule {
  /** Directions in which the polynomials are smaller than this on the attractor are rounding. */
  private static final double RANK_THRESHOLD = 4e-15;

  /** If the sample misses part of the measure, the nodes leave this much of the moments unmet. */
  private static final double MOST_UNMATCHED = 1e-11;

  private static final int SPARE_NODES = 4;

  /** By axis; the nodes with weights come first. */
  final double[][] nodes;

  final double[] weights;

  final ChebyshevBasis basis;

  /** The basis at the nodes with weights is the product of these orthonormal vectors and rows. */
  private final List<double[]> units = new ArrayList<>();

  private final List<double[]> triangle = new ArrayList<>();

  /** Orthogonal to all polynomials below the two highest degrees. */
  private final List<double[]> top;

  /** The two degrees below those. */
  private final List<double[]> next;

  Rule(List<double[]> sample, List<double[]> extremes, ChebyshevBasis basis, double[] integrals) {
    this.basis = basis;
    List<double[]> points = choose(sample.subList(SPARE_NODES, sample.size()));
    double[] unmatched = integrals.clone();
    weights = solve(unmatched);
    if (Math.sqrt(Orthonormal.dot(unmatched, unmatched)) > MOST_UNMATCHED) {
      throw new LimitExceededException("no rule was found that matches the moments of the measure");
    }
    points.addAll(sample.subList(0, SPARE_NODES));
    points.addAll(extremes);
    nodes =
        IntStream.range(0, sample.get(0).length)
            .mapToObj(axis -> points.stream().mapToDouble(point -> point[axis]).toArray())
            .toArray(double[][]::new);
    double[][] values = points.stream().map(basis::valuesAt).toArray(double[][]::new);
    int degree = basis.indices().get(basis.indices().size() - 1).degree();
    Orthonormal span = new Orthonormal();
    int lowest = 0;
    // On a very sparse attractor, fewer polynomials would already fit every function at the nodes.
    int most = Math.max(1, weights.length - 2);
    for (int i = 0;
        basis.indices().get(i).degree() < degree - 1 && span.vectors().size() < most;
        i++) {
      int column = i;
      span.add(
          Arrays.stream(values).mapToDouble(row -> row[column]).toArray(),
          RANK_THRESHOLD * Math.sqrt(points.size()));
      lowest =
          basis.indices().get(i).degree() < Math.max(1, degree - 3)
              ? span.vectors().size()
              : lowest;
    }
    int low = span.vectors().size();
    SplittableRandom random = new SplittableRandom(0);
    while (span.vectors().size() < points.size()) {
      span.add(random.doubles(points.size(), -1, 1).toArray(), 1e-3);
    }
    next = span.vectors().subList(Math.min(lowest, Math.max(1, low - 2)), low);
    top = span.vectors().subList(low, points.size());
  }

  /** Returns the nodes that get weights. */
  private List<double[]> choose(List<double[]> candidates) {
    double[][] rests = candidates.stream().map(basis::valuesAt).toArray(double[][]::new);
    double[] squares =
        Arrays.stream(rests).mapToDouble(rest -> Orthonormal.dot(rest, rest)).toArray();
    double threshold = RANK_THRESHOLD * RANK_THRESHOLD * Arrays.stream(squares).max().orElseThrow();
    List<Integer> pivots = new ArrayList<>();
    while (pivots.size() < basis.indices().size()) {
      int pivot =
          IntStream.range(0, squares.length)
              .reduce((a, b) -> squares[b] > squares[a] ? b : a)
              .orElseThrow();
      if (squares[pivot] <= threshold) {
        break;
      }
      double length = Math.sqrt(squares[pivot]);
      double[] unit = Arrays.stream(rests[pivot]).map(entry -> entry / length).toArray();
      double[] row = new double[rests.length];
      for (int i = 0; i < rests.length; i++) {
        if (squares[i] > threshold) {
          row[i] = Orthonormal.remove(rests[i], unit);
          squares[i] = i == pivot ? 0 : Orthonormal.dot(rests[i], rests[i]);
        }
      }
      units.add(unit);
      pivots.add(pivot);
      triangle.add(row);
    }
    triangle.replaceAll(row -> pivots.stream().mapToDouble(pivot -> row[pivot]).toArray());
    return new ArrayList<>(pivots.stream().map(candidates::get).toList());
  }

  /** Returns the weights that give the basis some integrals, and leaves of those what they miss. */
  double[] solve(double[] integrals) {
    double[] found = new double[units.size()];
    Arrays.setAll(found, i -> Orthonormal.remove(integrals, units.get(i)));
    for (int i = found.length - 1; i >= 0; i--) {
      double[] row = triangle.get(i);
      for (int j = i + 1; j < found.length; j++) {
        found[i] -= row[j] * found[j];
      }
      found[i] /= row[i];
    }
    return found;
  }

  int size() {
    return nodes[0].length;
  }

  /** The nominal microseconds that {@link #error} takes. */
  double costOfError() {
    return 0.001 * size() * (top.size() + next.size());
  }

  /**
   * Estimates the rule's error from the values at all nodes: the size of the highest degrees,
   * scaled down if the degrees visibly decay. The values at nodes without weight are overwritten.
   */
  double error(double[] values) {
    double largest = 0;
    for (int i = 0; i < weights.length; i++) {
      largest = Math.max(largest, Math.abs(values[i]));
    }
    // An extreme point may be a singularity, which says nothing about the mass around it.
    double limit = largest > 0 ? 4 * largest : 1e100;
    for (int i = weights.length; i < values.length; i++) {
      values[i] =
          Math.abs(values[i]) <= limit
              ? values[i]
              : largest > 0 ? Math.copySign(limit, values[i]) : 1;
    }
    double unit = largest > 0 ? largest : 1;
    double highest = length(top, values, unit);
    return 3
        * unit
        * highest
        * Math.min(3, 6 * highest / Math.max(Double.MIN_NORMAL, length(next, values, unit)));
  }

  private static double length(List<double[]> directions, double[] values, double unit) {
    double sum = 0;
    for (double[] direction : directions) {
      double along = Orthonormal.dot(direction, values) / unit;
      sum += along * along;
    }
    return Math.sqrt(sum / values.length);
  }
}
