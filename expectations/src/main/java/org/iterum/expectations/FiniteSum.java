package org.iterum.expectations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Block;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Refinement;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Integrand;

/** The mean of a function over a point cloud, term by term. */
final class FiniteSum {
  private static final int MOST_EXACT_TERMS = 2500;
  private static final int BLOCK = 512;
  private static final int BLOCKS_PER_PIECE = 256;

  private final PointCloud cloud;
  private final Integrand function;

  /** The points that have mass. */
  private final int[] support;

  FiniteSum(PointCloud cloud, Integrand function) {
    this.cloud = cloud;
    this.function = function;
    support = IntStream.range(0, cloud.size()).filter(point -> cloud.mass(point) > 0).toArray();
  }

  private double terms() {
    return Math.pow(support.length, function.points());
  }

  /** The nominal microseconds of the whole sum. */
  double cost() {
    return terms() * (0.004 + function.compile().nominalCost());
  }

  Quantity mean(Accuracy accuracy, Context context) {
    return (!cloud.atoms().isEmpty() && terms() <= MOST_EXACT_TERMS
            ? exactly(accuracy)
            : accuracy.judge(inDoubles(context), "the sum is taken in double precision"))
        .withMethod(Method.SUM.toString());
  }

  private Quantity exactly(Accuracy accuracy) {
    List<Scalar> terms = new ArrayList<>();
    for (int tuple = 0; tuple < terms(); tuple++) {
      List<PointCloud.Atom> atoms =
          Arrays.stream(tuple(tuple, function.points())).mapToObj(cloud.atoms()::get).toList();
      Map<String, Scalar> values = new HashMap<>();
      function
          .expression()
          .variables()
          .forEach(
              name ->
                  values.put(
                      name,
                      atoms
                          .get(function.index(name) / cloud.dimension())
                          .point()
                          .get(function.index(name) % cloud.dimension())));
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

  private Quantity inDoubles(Context context) {
    BlockFunction compiled = function.compile();
    long blocks =
        (long) Math.pow(support.length, function.points() - 1)
            * ((support.length + BLOCK - 1) / BLOCK);
    List<LevelSum.Total> pieces = new ArrayList<>();
    context.executeLocally(
        "sum",
        Math.toIntExact((blocks + BLOCKS_PER_PIECE - 1) / BLOCKS_PER_PIECE),
        piece ->
            piece(
                compiled,
                (long) piece * BLOCKS_PER_PIECE,
                Math.min(blocks, (piece + 1L) * BLOCKS_PER_PIECE)),
        pieces::add);
    LevelSum.Total total =
        new LevelSum.Total(
            pieces.stream().mapToDouble(LevelSum.Total::re).sum(),
            pieces.stream().mapToDouble(LevelSum.Total::im).sum(),
            pieces.stream().mapToDouble(LevelSum.Total::size).sum());
    return Quantity.of(total.re(), total.im(), total.rounding(), Guarantee.ESTIMATE);
  }

  /** The first point runs along a block, and the others are fixed in it. */
  private LevelSum.Total piece(BlockFunction compiled, long from, long to) {
    int size = Math.min(BLOCK, support.length);
    int dimension = cloud.dimension();
    int perTuple = (support.length + BLOCK - 1) / BLOCK;
    BlockFunction.Evaluator evaluator = compiled.evaluator(size);
    double[][] variables = new double[function.points() * dimension][size];
    double[][] sums = new double[3][size];
    for (long block = from; block < to; block++) {
      int first = (int) (block % perTuple) * BLOCK;
      int[] others = tuple(block / perTuple, function.points() - 1);
      for (int variable = 0; variable < variables.length; variable++) {
        int axis = variable % dimension;
        int point = variable / dimension;
        Arrays.setAll(
            variables[variable],
            i ->
                cloud.coordinate(
                    point == 0
                        ? support[Math.min(first + i, support.length - 1)]
                        : others[point - 1],
                    axis));
      }
      double share =
          Arrays.stream(others)
                  .mapToDouble(point -> cloud.mass(point) / cloud.totalMass())
                  .reduce(1, (a, b) -> a * b)
              / cloud.totalMass();
      Block values = evaluator.evaluate(variables);
      for (int i = 0; i < Math.min(size, support.length - first); i++) {
        double weight = share * cloud.mass(support[first + i]);
        sums[0][i] += weight * values.re()[i];
        sums[1][i] += weight * values.im()[i];
        sums[2][i] += weight * (Math.abs(values.re()[i]) + Math.abs(values.im()[i]));
        if (!Double.isFinite(sums[2][i])) {
          throw Integrand.notFinite(variables, i);
        }
      }
    }
    return new LevelSum.Total(
        Arrays.stream(sums[0]).sum(), Arrays.stream(sums[1]).sum(), Arrays.stream(sums[2]).sum());
  }
}
