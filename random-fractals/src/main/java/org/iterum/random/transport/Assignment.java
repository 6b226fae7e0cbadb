package org.iterum.random.transport;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.iterum.api.Internal;
import org.iterum.core.number.Budget;

/** The cheapest one-to-one matching of two equally long lists. */
@Internal
public final class Assignment {
  private Assignment() {}

  /** Returns the least mean cost of a matching, for a square matrix of finite costs from 0 up. */
  public static double meanCost(double[][] costs) {
    int size = costs.length;
    double scale = Arrays.stream(costs).flatMapToDouble(Arrays::stream).max().orElseThrow();
    if (scale == 0) {
      return 0;
    }
    WideIntegers one = new WideIntegers(1);
    one.set(0, 1.0);
    Flows diagonal = new Flows(size);
    IntStream.range(0, size).forEach(i -> diagonal.add(i, i, one, 0));
    double[] first = IntStream.range(0, size).mapToDouble(i -> costs[i][i] / scale).toArray();
    Basis basis = new Basis(size, size, diagonal, first, new double[size]);
    Simplex simplex = new Simplex(basis);
    for (int arc = 0; arc < size * size; arc++) {
      simplex.add(arc / size, arc % size, costs[arc / size][arc % size] / scale);
    }
    simplex.optimize(0, Budget.ofSeconds(1e7));
    Flows plan = basis.plan();
    return plan.sum(k -> costs[plan.source(k)][plan.target(k)]) / size;
  }
}
