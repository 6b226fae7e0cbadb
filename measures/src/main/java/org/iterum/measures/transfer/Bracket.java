package org.iterum.measures.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.NoResultException;
import org.iterum.api.Plot;
import org.iterum.api.Quantity;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.measures.system.Branch;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.system.Verdict;

/**
 * The eigenvalue between those of two matrices, whose entries are the least and greatest weights on
 * the islands of one generation; and the paper's test of uniqueness, which compares the measures
 * from the weights at the islands' left and right ends.
 */
public final class Bracket {
  private static final int MAX_ISLANDS = 1 << 19;
  private static final int PRECISION = 80;
  private static final double MAX_OPERATIONS = 1e8;

  /** The nominal microseconds of one product and sum in the power method. */
  private static final double PRODUCT_COST = 0.004;

  /** No entry of the test vector is below this, so that it stays positive. */
  private static final double LEAST_ENTRY = 1e-200;

  /** The two measures of one generation, at the right ends of its islands from left to right. */
  public record Comparison(int level, double distance, List<Plot.Point> difference) {}

  private final IntervalIfs system;

  /** The ends of the islands. Island number n has the base-m digits of n as its address. */
  private final List<Ball[]> islands;

  private final int level;

  private Bracket(IntervalIfs system, List<Ball[]> islands, int level) {
    this.system = system;
    this.islands = islands;
    this.level = level;
  }

  private static Bracket start(IntervalIfs system) {
    Ball[] ends =
        system.domain().stream().map(end -> end.toBall(PRECISION).re()).toArray(Ball[]::new);
    return new Bracket(system, Collections.singletonList(ends), 0).next();
  }

  private Bracket next() {
    List<Ball[]> finer = new ArrayList<>();
    for (int j = 0; j < system.size(); j++) {
      Budget.checkInterrupt();
      Branch branch = system.branch(j);
      int first = branch.isIncreasing() ? 0 : 1;
      islands.forEach(
          ends -> finer.add(new Ball[] {branch.image(ends[first]), branch.image(ends[1 - first])}));
    }
    return new Bracket(system, finer, level + 1);
  }

  /** Returns the eigenvalue, from as many generations as the goal needs and the budget allows. */
  public static Quantity eigenvalue(IntervalIfs system, Accuracy accuracy, Budget budget) {
    boolean monotone =
        IntStream.range(0, system.size()).allMatch(j -> system.branch(j).flat().isEmpty());
    Interval known = new Interval(0, Double.POSITIVE_INFINITY);
    for (Bracket bracket = start(system); ; bracket = bracket.next()) {
      double before = budget.left();
      budget.record(12.0 * system.size() * bracket.islands.size());
      boolean full = (long) bracket.islands.size() * system.size() > MAX_ISLANDS;
      known = bracket.bounds(budget).map(known::intersect).orElse(known);
      Quantity value = known.toQuantity(monotone ? Guarantee.BOUND : Guarantee.ESTIMATE);
      if (accuracy.isMetBy(value)
          || full
          || (before - budget.left()) * system.size() > budget.left()) {
        if (!known.isBounded()) {
          throw new NoResultException("the weights could not be bounded on the islands");
        }
        Quantity found =
            Verdict.judge(
                accuracy,
                value.withMethod("bracket"),
                known.upper(),
                (full ? "the limit of " + MAX_ISLANDS + " islands is reached" : budget.exhausted())
                    + ". Method collocation gives more digits");
        return monotone
            ? found
            : found.withWarning(
                "a map could not be proved to be one-to-one, so the bracket is not proved either");
      }
    }
  }

  private Optional<Interval> bounds(Budget budget) {
    double[][] least = new double[system.size()][islands.size()];
    double[][] most = new double[system.size()][islands.size()];
    for (int n = 0; n < islands.size(); n++) {
      Budget.checkInterrupt();
      Interval island = Interval.of(islands.get(n)[0]).hull(Interval.of(islands.get(n)[1]));
      for (int j = 0; j < system.size(); j++) {
        Interval range = system.weights().get(j).on(island).re();
        if (!range.isBounded()) {
          return Optional.empty();
        }
        least[j][n] = Math.max(0, range.lower());
        most[j][n] = range.upper();
      }
    }
    return Optional.of(
        new Interval(quotients(least, budget).lower(), quotients(most, budget).upper()));
  }

  /**
   * For any positive f, the least and greatest of Af/f enclose A's eigenvalue (Collatz–Wielandt).
   * The power method finds f in doubles, and the quotients are then taken in intervals.
   */
  private Interval quotients(double[][] weights, Budget budget) {
    int size = islands.size();
    double[] f = DoubleStream.generate(() -> 1).limit(size).toArray();
    for (int step = 0; step < 400; step++) {
      budget.record(PRODUCT_COST * size * weights.length);
      double[] image = new double[size];
      DoubleSummaryStatistics range = new DoubleSummaryStatistics();
      for (int n = 0; n < size; n++) {
        for (int j = 0; j < weights.length; j++) {
          image[n] += weights[j][n] * f[(j * size + n) / weights.length];
        }
        range.accept(image[n] / f[n]);
      }
      double largest = Arrays.stream(image).max().orElseThrow();
      if (!(range.getMax() - range.getMin() > 1e-14 * range.getMax())) {
        break;
      }
      Arrays.setAll(f, n -> Math.max(LEAST_ENTRY, image[n] / largest));
    }
    return IntStream.range(0, size)
        .mapToObj(
            n ->
                IntStream.range(0, weights.length)
                    .mapToObj(
                        j ->
                            Interval.of(weights[j][n]).multiply(f[(j * size + n) / weights.length]))
                    .reduce(Interval.ZERO, Interval::add)
                    .divide(Interval.of(f[n])))
        .reduce(Interval::hull)
        .orElseThrow();
  }

  /**
   * Compares the two measures in each generation up to about this many islands. The list ends early
   * at a generation that mixes too slowly to be solved.
   */
  public static List<Comparison> compare(IntervalIfs system, int mostIslands) {
    List<Comparison> comparisons = new ArrayList<>();
    for (Bracket bracket = start(system); ; bracket = bracket.next()) {
      Optional<double[]> left = bracket.masses(0);
      Optional<double[]> right = left.isEmpty() ? left : bracket.masses(1);
      if (left.isEmpty() || right.isEmpty()) {
        return comparisons;
      }
      comparisons.add(bracket.compare(left.get(), right.get()));
      if (comparisons.size() >= 2 && (long) bracket.islands.size() * system.size() > mostIslands) {
        return comparisons;
      }
    }
  }

  private Comparison compare(double[] left, double[] right) {
    List<Plot.Point> difference = new ArrayList<>();
    double sum = 0;
    for (int n :
        IntStream.range(0, islands.size())
            .boxed()
            .sorted(Comparator.comparingDouble(n -> islands.get(n)[0].doubleValue()))
            .toList()) {
      sum += left[n] - right[n];
      difference.add(new Plot.Point(islands.get(n)[1].doubleValue(), sum, 0));
    }
    return new Comparison(
        level,
        difference.stream().mapToDouble(point -> Math.abs(point.y())).max().orElseThrow(),
        difference);
  }

  /** The islands' masses, with the weights taken at one end of each island. */
  private Optional<double[]> masses(int end) {
    int size = islands.size();
    double[] points = islands.stream().mapToDouble(ends -> ends[end].doubleValue()).toArray();
    double[][] weights =
        system.weights().stream().map(weight -> weight.at(points)).toArray(double[][]::new);
    double[] v = DoubleStream.generate(() -> 1.0 / size).limit(size).toArray();
    double change = 1;
    for (double work = 0;
        change > 1e-13 && work < MAX_OPERATIONS;
        work += (double) size * weights.length) {
      Budget.checkInterrupt();
      double[] image = new double[size];
      for (int j = 0; j < weights.length; j++) {
        for (int n = 0; n < size; n++) {
          image[(j * size + n) / weights.length] += weights[j][n] * v[n];
        }
      }
      double total = Arrays.stream(image).sum();
      change = 0;
      for (int n = 0; n < size; n++) {
        change += Math.abs(image[n] / total - v[n]);
        v[n] = (v[n] + image[n] / total) / 2;
      }
    }
    return change > 1e-13 ? Optional.empty() : Optional.of(v);
  }
}
