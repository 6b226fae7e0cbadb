package org.iterum.expectations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.moments.PolynomialMean;
import org.iterum.core.expression.Block;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.expression.Enclosure;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Halving;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Refinement;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Choices;
import org.iterum.core.sampling.Integrand;

/** The mean of a function over a point cloud, term by term. */
final class FiniteSum {
  private static final int MOST_EXACT_TERMS = 2500;
  private static final int BLOCK = 512;
  private static final int BLOCKS_PER_PIECE = 256;

  /** The rounding is enclosed at every term of a sum this short, and at as many of a longer one. */
  private static final int PROBES = 1 << 14;

  /** A function that may jump is evaluated once more on each side of each term. */
  private static final int NUDGED_EVALUATIONS = 3;

  private final PointCloud cloud;
  private final Integrand function;

  /** The points that have mass. */
  private final int[] support;

  private final BlockFunction compiled;

  /** Whether a term that is not probed may lie on a jump, where rounding decides its value. */
  private final boolean isNudged;

  FiniteSum(PointCloud cloud, Integrand function) {
    this.cloud = cloud;
    this.function = function;
    support = IntStream.range(0, cloud.size()).filter(point -> cloud.mass(point) > 0).toArray();
    compiled = function.compile();
    Interval[] extent = new Interval[function.points() * cloud.dimension()];
    Arrays.setAll(extent, i -> i < cloud.dimension() ? extent(i) : extent[i - cloud.dimension()]);
    isNudged =
        terms() > PROBES
            && !function.isOpaque()
            && compiled.enclose(extent).regularity() == Enclosure.Regularity.BROKEN;
  }

  private Interval extent(int axis) {
    DoubleSummaryStatistics range =
        Arrays.stream(support)
            .mapToDouble(point -> cloud.coordinate(point, axis))
            .summaryStatistics();
    return new Interval(Math.nextDown(range.getMin()), Math.nextUp(range.getMax()));
  }

  private double terms() {
    return Math.pow(support.length, function.points());
  }

  /** The nominal microseconds of the whole sum. */
  double cost() {
    return terms() * (0.004 + compiled.nominalCost()) * (isNudged ? NUDGED_EVALUATIONS : 1);
  }

  Quantity mean(Accuracy accuracy, Context context) {
    if (cloud.isWritten() && !function.isOpaque() && terms() <= MOST_EXACT_TERMS) {
      return exactly(accuracy).withMethod(Method.SUM.toString());
    }
    boolean isProvable =
        PolynomialMean.appliesTo(function) && (function.points() == 1 || terms() <= PROBES);
    return accuracy
        .judge(
            (isProvable ? enclosed() : Optional.<Quantity>empty())
                .orElseGet(() -> inDoubles(context).toQuantity()),
            "the sum is taken in double precision")
        .withMethod(Method.SUM.toString());
  }

  /**
   * A bound, if the function is real and does not overflow. Each coordinate and mass is taken to
   * lie within a unit in the last place of its double.
   */
  private Optional<Quantity> enclosed() {
    Interval total =
        Halving.reduce(
            0, support.length, point -> rounded(cloud.mass(support[point])), Interval::add);
    Interval mean =
        Halving.reduce(0, (int) terms(), this::term, Interval::add)
            .divide(total.pow(function.points()));
    return mean.isBounded() ? Optional.of(mean.toQuantity(Guarantee.BOUND)) : Optional.empty();
  }

  private Interval term(int number) {
    int[] points = tuple(number, function.points());
    Interval[] box = new Interval[points.length * cloud.dimension()];
    Arrays.setAll(
        box, i -> rounded(cloud.coordinate(points[i / cloud.dimension()], i % cloud.dimension())));
    Enclosure value = compiled.enclose(box);
    Interval term = value.isReal() ? value.re() : Interval.ALL;
    for (int point : points) {
      term = term.multiply(rounded(cloud.mass(point)));
    }
    return term;
  }

  private static Interval rounded(double value) {
    return new Interval(Math.nextDown(value), Math.nextUp(value));
  }

  private Quantity exactly(Accuracy accuracy) {
    List<Scalar> terms = new ArrayList<>();
    for (int tuple = 0; tuple < terms(); tuple++) {
      List<PointCloud.Atom> atoms =
          Arrays.stream(tuple(tuple, function.points())).mapToObj(cloud.atoms()::get).toList();
      List<Scalar> coordinates = atoms.stream().flatMap(atom -> atom.point().stream()).toList();
      Map<String, Scalar> values = new HashMap<>();
      for (String name : function.expression().variables()) {
        values.put(name, coordinates.get(function.index(name)));
      }
      try {
        terms.add(
            atoms.stream()
                .map(PointCloud.Atom::mass)
                .reduce(function.expression().evaluate(values), Scalar::multiply));
      } catch (InvalidInputException e) {
        throw new NoResultException(
            "the sum diverges: the function has no value at "
                + atoms.stream()
                    .map(atom -> atom.point().toString())
                    .collect(Collectors.joining(" and "))
                + " ("
                + e.getMessage()
                + ")");
      }
    }
    Scalar total =
        Scalar.sum(cloud.atoms().stream().map(PointCloud.Atom::mass).toList())
            .pow(Scalar.of(function.points()));
    // One long formula would pass the limits of the language, so inexact terms are summed as balls.
    return terms.stream().allMatch(Scalar::isExact)
            && terms.stream().mapToInt(term -> term.exact().orElseThrow().bitLength()).sum()
                < 20_000
            && Scalar.sum(terms).toString().length() < 2000
        ? Scalar.sum(terms).divide(total).toQuantity(accuracy)
        : Refinement.toAccuracy(
            accuracy,
            bits ->
                terms.stream()
                    .map(term -> term.toBall(bits))
                    .reduce(ComplexBall.ZERO, ComplexBall::add)
                    .divide(total.toBall(bits)));
  }

  private int[] tuple(long number, int length) {
    int[] points = new int[length];
    long rest = number;
    for (int i = 0; i < length; i++, rest /= support.length) {
      points[i] = support[(int) (rest % support.length)];
    }
    return points;
  }

  /** Returns the mean with its rounding, whatever the points are known to. */
  LevelSum.Total inDoubles(Context context) {
    long blocks =
        (long) Math.pow(support.length, function.points() - 1)
            * ((support.length + BLOCK - 1) / BLOCK);
    List<LevelSum.Total> pieces = new ArrayList<>();
    context.executeLocally(
        "sum",
        Math.toIntExact((blocks + BLOCKS_PER_PIECE - 1) / BLOCKS_PER_PIECE),
        piece ->
            piece(
                (long) piece * BLOCKS_PER_PIECE, Math.min(blocks, (piece + 1L) * BLOCKS_PER_PIECE)),
        pieces::add);
    return new LevelSum.Total(
        pieces.stream().mapToDouble(LevelSum.Total::re).sum(),
        pieces.stream().mapToDouble(LevelSum.Total::im).sum(),
        pieces.stream().mapToDouble(LevelSum.Total::size).sum(),
        pieces.stream().mapToDouble(LevelSum.Total::noise).sum() + probedRounding());
  }

  /**
   * A coordinate was rounded when it was read, unless it is a short binary fraction like 3 or 0.5.
   */
  private static double slack(double coordinate) {
    return (float) coordinate == coordinate ? 0 : Math.ulp(coordinate);
  }

  /** How far the rounding of the points and of the function may move the mean. */
  private double probedRounding() {
    int probes = (int) Math.min(PROBES, terms());
    int dimension = cloud.dimension();
    SplittableRandom random = new SplittableRandom(0);
    double[] cumulative = Choices.cumulative(Arrays.stream(support).mapToDouble(cloud::mass));
    double sum = 0;
    for (int probe = 0; probe < probes; probe++) {
      int[] points = tuple(probe, function.points());
      double share = 1;
      for (int k = 0; k < points.length; k++) {
        points[k] =
            probes < terms() ? support[Choices.at(cumulative, random.nextDouble())] : points[k];
        share *= cloud.mass(points[k]) / cloud.totalMass();
      }
      // A point that is paired with itself is rounded the same way twice.
      boolean isDiagonal = points.length > 1 && Arrays.stream(points).allMatch(p -> p == points[0]);
      Interval[] box = new Interval[points.length * dimension];
      for (int i = 0; i < box.length; i++) {
        double x = cloud.coordinate(points[i / dimension], i % dimension);
        box[i] = Interval.around(x, isDiagonal ? 0 : slack(x));
      }
      Enclosure value = compiled.enclose(box);
      if (!isNudged || value.regularity() != Enclosure.Regularity.BROKEN) {
        sum += (probes < terms() ? 1.0 / probes : share) * value.width();
      }
    }
    return sum;
  }

  /**
   * Adds how much the values change when the coordinates move by their rounding, each by its own
   * factor so that sums and differences move too. Those that the other points share stay.
   */
  private void addNudges(
      BlockFunction.Evaluator evaluator,
      double[][] variables,
      double[][] values,
      double[] changes) {
    int dimension = cloud.dimension();
    double[][] moved = new double[variables.length][changes.length];
    for (int sign = -1; sign <= 1; sign += 2) {
      for (int v = 0; v < variables.length; v++) {
        double[] own = variables[v];
        double[] twin = variables[(v + dimension) % variables.length];
        double factor = sign * (v < dimension ? 2 : -2) * (1 + 2 * (v % dimension) + v / dimension);
        for (int i = 0; i < own.length; i++) {
          boolean isShared = variables.length > dimension && own[i] == twin[i];
          moved[v][i] = isShared ? own[i] : own[i] + factor * slack(own[i]);
        }
      }
      Block near = evaluator.evaluate(moved);
      for (int i = 0; i < changes.length; i++) {
        changes[i] += Math.abs(near.re()[i] - values[0][i]) + Math.abs(near.im()[i] - values[1][i]);
      }
    }
  }

  /** The first point runs along a block, and the others are fixed in it. */
  private LevelSum.Total piece(long from, long to) {
    int size = Math.min(BLOCK, support.length);
    int dimension = cloud.dimension();
    int perTuple = (support.length + BLOCK - 1) / BLOCK;
    BlockFunction.Evaluator evaluator = compiled.evaluator(size);
    BlockFunction.Evaluator nudged = compiled.evaluator(size);
    double[][] variables = new double[function.points() * dimension][size];
    double[][] sums = new double[4][size];
    for (long block = from; block < to; block++) {
      Budget.checkInterrupt();
      int first = (int) (block % perTuple) * BLOCK;
      int[] others = tuple(block / perTuple, function.points() - 1);
      for (int variable = 0; variable < variables.length; variable++) {
        int axis = variable % dimension;
        int point = variable / dimension;
        if (point == 0) {
          Arrays.setAll(
              variables[variable],
              i -> cloud.coordinate(support[Math.min(first + i, support.length - 1)], axis));
        } else {
          Arrays.fill(variables[variable], cloud.coordinate(others[point - 1], axis));
        }
      }
      double share =
          Arrays.stream(others)
                  .mapToDouble(point -> cloud.mass(point) / cloud.totalMass())
                  .reduce(1, (a, b) -> a * b)
              / cloud.totalMass();
      Block values = evaluator.evaluate(variables);
      double[] changes = new double[isNudged ? size : 0];
      if (isNudged) {
        addNudges(nudged, variables, new double[][] {values.re(), values.im()}, changes);
      }
      for (int i = 0; i < Math.min(size, support.length - first); i++) {
        double weight = share * cloud.mass(support[first + i]);
        sums[0][i] += weight * values.re()[i];
        sums[1][i] += weight * values.im()[i];
        sums[2][i] += weight * (Math.abs(values.re()[i]) + Math.abs(values.im()[i]));
        sums[3][i] += isNudged ? weight * changes[i] : 0;
        if (!Double.isFinite(sums[2][i] + sums[3][i])) {
          throw Integrand.notFinite(variables, i);
        }
      }
    }
    return new LevelSum.Total(
        Arrays.stream(sums[0]).sum(),
        Arrays.stream(sums[1]).sum(),
        Arrays.stream(sums[2]).sum(),
        Arrays.stream(sums[3]).sum());
  }
}
