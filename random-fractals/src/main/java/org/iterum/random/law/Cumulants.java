package org.iterum.random.law;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.iterum.api.Internal;
import org.iterum.core.value.TrackedReal;

/** Moments and cumulants. Lists start at order 1. */
@Internal
public final class Cumulants {
  private Cumulants() {}

  /**
   * Returns a moment of a number whose cumulant of order k is, given some random Pₖ, κₖPₖ. That
   * holds for Σ pᵢXᵢ with Pₖ = Σ pᵢ^k.
   *
   * @param products the mean of a product of Pₖ, by their orders
   */
  public static TrackedReal mixedMoment(
      List<TrackedReal> cumulants, int order, Function<List<Integer>, TrackedReal> products) {
    TrackedReal sum = TrackedReal.ZERO;
    for (List<Integer> parts : partitions(order, order)) {
      long ways = CombinatoricsUtils.factorial(order);
      TrackedReal product = TrackedReal.ONE;
      for (int i = 0; i < parts.size(); i++) {
        ways /= CombinatoricsUtils.factorial(parts.get(i)) * (i - parts.indexOf(parts.get(i)) + 1);
        product = product.multiply(cumulants.get(parts.get(i) - 1));
      }
      if (!product.isZero()) {
        sum = sum.add(product.multiply(TrackedReal.of(ways)).multiply(products.apply(parts)));
      }
    }
    return sum;
  }

  static List<TrackedReal> ofMoments(List<TrackedReal> moments) {
    List<TrackedReal> cumulants = new ArrayList<>();
    for (TrackedReal moment : moments) {
      cumulants.add(TrackedReal.ZERO);
      int order = cumulants.size();
      cumulants.set(
          order - 1, moment.subtract(mixedMoment(cumulants, order, parts -> TrackedReal.ONE)));
    }
    return cumulants;
  }

  private static List<List<Integer>> partitions(int sum, int largest) {
    List<List<Integer>> all = new ArrayList<>();
    for (int first = 1; first <= Math.min(sum, largest); first++) {
      for (List<Integer> rest : partitions(sum - first, first)) {
        all.add(Stream.concat(Stream.of(first), rest.stream()).toList());
      }
    }
    return sum == 0 ? List.of(List.of()) : all;
  }
}
