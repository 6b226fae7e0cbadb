package org.iterum.expectations;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.core.affine.Cell;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.affine.Vectors;
import org.iterum.core.affine.moments.Moments;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Monomial;
import org.iterum.core.sampling.Integrand;

/** The images of one point under all compositions of a depth, which are never held in memory. */
record AffineLevels(StagedAffine system, Integrand function, Optional<List<Scalar>> start)
    implements Levels {
  private static final double MICROSECONDS_PER_POINT = 0.005;

  @Override
  public double points(int depth) {
    return IntStream.range(0, depth)
        .mapToDouble(level -> Math.pow(system.cellsBelow(level).size(), function.points()))
        .reduce(1, (a, b) -> a * b);
  }

  @Override
  public double cost(int depth) {
    return MICROSECONDS_PER_POINT * points(depth);
  }

  @Override
  public LevelSum.Total sum(int depth, Budget budget, Context context) {
    return new LevelSum(
            IntStream.range(0, depth).mapToObj(system::cellsBelow).toList(),
            startAt(depth, budget),
            function)
        .total(context);
  }

  /** From the mean, the error is of second order in the size of the cells. */
  private double[] startAt(int depth, Budget budget) {
    if (start.isPresent() || !system.hasMoments(1)) {
      return start.map(Vectors::doubles).orElse(new double[system.dimension()]);
    }
    Moments<ComplexBall> moments = Moments.inBalls(system, 128, budget);
    return IntStream.range(0, system.dimension())
        .mapToDouble(
            axis -> moments.of(system.stageAt(depth), Monomial.variable(axis)).re().doubleValue())
        .toArray();
  }

  /** If every matrix is a number r, the terms of degree n in a smooth function fall like Σ p·rⁿ. */
  @Override
  public List<Double> knownRatios() {
    List<Cell> cells = system.cellsBelow(0);
    boolean scalar =
        system.stages().size() == 1
            && system.stages().get(0).maps().stream()
                .allMatch(map -> Vectors.isScalar(map.matrix()));
    int first = start.isPresent() ? 1 : 2;
    return IntStream.range(first, scalar ? first + 5 : first)
        .mapToObj(
            n ->
                cells.stream()
                    .mapToDouble(cell -> cell.weight() * Math.pow(cell.map().entry(0, 0), n))
                    .sum())
        .filter(ratio -> Math.abs(ratio) < 0.99)
        .toList();
  }

  /** It is taken over as deep a cut as is cheap. */
  @Override
  public double shrinkage() {
    List<Cell> cells = system.cellsBelow(0);
    int depth = 1;
    for (; depth < 12 && (long) cells.size() * system.cellsBelow(depth).size() <= 2000; depth++) {
      List<Cell> inner = system.cellsBelow(depth);
      cells = cells.stream().flatMap(cell -> inner.stream().map(cell::then)).toList();
    }
    return Math.pow(
        cells.stream().mapToDouble(cell -> cell.weight() * cell.map().norm()).sum(), 1.0 / depth);
  }
}
