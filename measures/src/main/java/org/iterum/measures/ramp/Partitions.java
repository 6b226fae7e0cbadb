package org.iterum.measures.ramp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iterum.api.LimitExceededException;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Interval;
import org.iterum.measures.system.Branch;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.transfer.Island;
import org.iterum.measures.transfer.Transfer;

/** The paper's ways to compute interval partition data. They start from the attractor's hull. */
public final class Partitions {
  /** The nominal microseconds of taking one point through one map, with its weight. */
  private static final double PUSH_COST = 0.02;

  /**
   * A fine partition.
   *
   * @param discrepancy the most by which the masses in a coarse island first missed its own
   */
  record Fine(PartitionData data, double discrepancy) {}

  private Partitions() {}

  /**
   * Returns the islands of a generation with their exact masses, leaving uncut those whose mass is
   * within the threshold. Only a nonlinear system asks for its operator.
   */
  public static PartitionData islands(
      IntervalIfs system, Supplier<Transfer> transfer, int level, double threshold) {
    PartitionData.Builder data = new PartitionData.Builder();
    if (system.linear().isPresent()) {
      new LinearCells(system)
          .visit(level, threshold, (from, to, mass, reversed) -> data.add(from, to, mass));
    } else {
      AtomicInteger count = new AtomicInteger();
      Island.whole(transfer.get())
          .cutUntil(
              island -> {
                if (count.incrementAndGet() > 1 << 19) {
                  throw new LimitExceededException(
                      "a nonlinear system's partition is limited to about 250000 islands; lower"
                          + " level, or raise threshold");
                }
                return island.address().size() >= level || island.weight() <= threshold;
              })
          .forEach(island -> data.add(island.from(), island.to(), island.weight()));
    }
    return data.build();
  }

  /**
   * Returns about a million islands of a system without overlaps. A coarse partition is mapped into
   * each of its own islands, with the weights taken at its centroids, which errs at second order.
   */
  static Fine fine(Transfer transfer, Budget budget) {
    double threshold = Math.min(0.5, 0.0008 * transfer.system().size());
    List<Island> base = lighterThan(threshold, transfer, budget);
    double discrepancy = 0;
    double[] starts = base.stream().mapToDouble(Island::from).toArray();
    double[] ends = base.stream().mapToDouble(Island::to).toArray();
    double[] centroids = base.stream().mapToDouble(Island::centroid).toArray();
    PartitionData.Builder data = new PartitionData.Builder();
    for (Island outer : base.size() > 2500 ? lighterThan(4 * threshold, transfer, budget) : base) {
      budget.spend(2 * PUSH_COST * base.size() * outer.address().size());
      double[] masses = base.stream().mapToDouble(Island::weight).toArray();
      outer.push(centroids, masses);
      double scale = outer.weight() / Arrays.stream(masses).sum();
      discrepancy = Math.max(discrepancy, Math.abs(outer.weight() - Arrays.stream(masses).sum()));
      double[] from = outer.map(outer.isReversed() ? ends : starts);
      double[] to = outer.map(outer.isReversed() ? starts : ends);
      for (int k = 0; k < masses.length; k++) {
        int i = outer.isReversed() ? masses.length - 1 - k : k;
        data.add(from[i], to[i], scale * masses[i]);
      }
    }
    return new Fine(data.build(), discrepancy);
  }

  private static List<Island> lighterThan(double mass, Transfer transfer, Budget budget) {
    int nodes = transfer.nodes().length;
    return Island.whole(transfer)
        .cutUntil(
            island -> {
              budget.spend(PUSH_COST * nodes * island.address().size());
              return island.weight() <= mass;
            });
  }

  /**
   * Returns the data of the splitting procedure, for constant weights: where images overlap, each
   * shares its mass by length. Neighbours are joined within the threshold after each step.
   */
  public static PartitionData splitting(IntervalIfs system, int level, double threshold) {
    double[] weights = system.probabilities().stream().mapToDouble(Interval::middle).toArray();
    PartitionData data =
        new PartitionData(
            new double[] {system.from()}, new double[] {system.to()}, new double[] {1});
    for (int step = 0; step < level; step++) {
      List<PartitionData> images = new ArrayList<>();
      DoubleStream.Builder ends = DoubleStream.builder();
      for (int j = 0; j < system.size(); j++) {
        PartitionData image = image(data, system.branch(j));
        images.add(image);
        IntStream.range(0, image.size()).forEach(i -> ends.add(image.start(i)).add(image.end(i)));
      }
      double[] cuts = ends.build().sorted().toArray();
      PartitionData.Builder next = new PartitionData.Builder();
      double previous = cuts[0];
      double below = 0;
      for (double cut : cuts) {
        if (cut - previous > 1e-14 * system.length()) {
          double ramp =
              IntStream.range(0, weights.length)
                  .mapToDouble(j -> weights[j] * images.get(j).ramp(cut))
                  .sum();
          if (ramp > below) {
            next.add(previous, cut, ramp - below);
          }
          previous = cut;
          below = ramp;
        }
      }
      data = next.build().consolidated(threshold);
    }
    return data;
  }

  private static PartitionData image(PartitionData data, Branch branch) {
    int[] order =
        IntStream.range(0, data.size())
            .map(i -> branch.isIncreasing() ? i : data.size() - 1 - i)
            .toArray();
    double[] first = branch.map().at(Arrays.stream(order).mapToDouble(data::start).toArray());
    double[] second = branch.map().at(Arrays.stream(order).mapToDouble(data::end).toArray());
    return new PartitionData(
        branch.isIncreasing() ? first : second,
        branch.isIncreasing() ? second : first,
        Arrays.stream(order).mapToDouble(data::mass).toArray());
  }

  /**
   * Returns whether a system is the Bernoulli convolution of the golden ratio, with equal weights.
   */
  public static boolean isGolden(IntervalIfs system) {
    return system
        .linear()
        .filter(
            linear ->
                linear.ratios().equals(Collections.nCopies(2, Scalar.parse("(sqrt(5) - 1)/2")))
                    && linear
                        .exactWeights()
                        .equals(Optional.of(Collections.nCopies(2, Exact.of(1, 2)))))
        .isPresent();
  }

  /**
   * Returns exact data for the golden ratio ρ. The maps T₀, T₁, T₂ onto [0, ρ²], [ρ², ρ] and [ρ, 1]
   * do not overlap, and the mass of TᵢTⱼA is linear in those of T₀A, T₁A and T₂A.
   */
  public static PartitionData secondOrder(IntervalIfs system, int level, double threshold) {
    PartitionData.Builder data = new PartitionData.Builder();
    secondOrder(system.from(), system.length(), new double[] {1, 1, 1}, level, threshold, data);
    return data.build();
  }

  /**
   * The measure of T_w·A is that of T₀A, T₁A and T₂A combined by {@code shares}, and each of those
   * is 1/3 for the hull.
   */
  private static void secondOrder(
      double from,
      double length,
      double[] shares,
      int levels,
      double threshold,
      PartitionData.Builder data) {
    double mass = (shares[0] + shares[1] + shares[2]) / 3;
    if (levels == 0 || mass <= threshold) {
      data.add(from, from + length, mass);
      return;
    }
    double rho = (Math.sqrt(5) - 1) / 2;
    boolean top = mass == 1;
    double[][] next =
        top
            ? new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}
            : new double[][] {
              {shares[0] / 4 + shares[1] / 8, shares[1] / 4 + shares[2] / 2, 0},
              {0, (shares[0] + shares[1] + shares[2]) / 4, 0},
              {0, shares[0] / 2 + shares[1] / 4, shares[1] / 8 + shares[2] / 4}
            };
    double[] cuts = {0, 1 - rho, rho, 1};
    for (int i = 0; i < 3; i++) {
      secondOrder(
          from + length * cuts[i],
          length * (cuts[i + 1] - cuts[i]),
          next[i],
          levels - 1,
          threshold,
          data);
    }
  }
}
