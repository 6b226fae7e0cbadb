package org.iterum.expectations.cubature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.iterum.core.affine.Cell;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.affine.moments.Moments;
import org.iterum.core.cells.Box;
import org.iterum.core.cells.Part;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.core.sampling.Sampler;

/** The rules of one degree for each stage of a system, built when first needed. */
final class Rules {

  /** A quadrature must agree this well with those of its parts, on polynomials of this degree. */
  private static final double CONSISTENT = 1e-5;

  private static final int CHECKED_DEGREE = 6;

  private static final int HULL_LEVELS = 60;
  private static final int LONGEST_WORD = 500;

  private final StagedAffine system;
  private final int degree;
  private final Budget budget;
  private final Map<List<Integer>, Rule> rules = new HashMap<>();
  private final Map<Integer, Moments<ComplexBall>> moments = new HashMap<>();

  Rules(StagedAffine system, int degree, Budget budget) {
    this.system = system;
    this.degree = degree;
    this.budget = budget;
  }

  /**
   * Returns whether the root of a tree has a quadrature to fit rules to. Null rules cannot see the
   * error of a part's own quadrature, so one of a low degree, such as the mean alone, does not
   * count.
   */
  static boolean canBeFittedTo(Part root) {
    Part.Quadrature own = root.quadrature().orElse(null);
    if (own == null) {
      return false;
    }
    Box box = root.box();
    double[] ones = new double[box.dimension()];
    Arrays.fill(ones, 1);
    ChebyshevBasis basis =
        new ChebyshevBasis(List.of(new double[ones.length], ones), CHECKED_DEGREE);

    double[] gaps = basis.integrals(own, box);
    for (Part part : root.parts()) {
      part.quadrature()
          .ifPresent(inner -> DoubleMap.addMultiple(gaps, -1, basis.integrals(inner, box)));
    }
    return Math.sqrt(Orthonormal.dot(gaps, gaps)) <= CONSISTENT + gaps.length * own.error();
  }

  static double size(int degree, int dimension) {
    return CombinatoricsUtils.binomialCoefficientDouble(degree + dimension, dimension);
  }

  /** The nominal microseconds that picking the nodes of one rule takes. */
  static double cost(int degree, int dimension) {
    return 0.004 * Math.pow(size(degree, dimension), 2) * sampleSize(degree, dimension);
  }

  private static int sampleSize(int degree, int dimension) {
    return (int) (3 * size(degree, dimension)) + 500;
  }

  /** Returns the rule of a stage. Each point has its own, so that no two nodes coincide. */
  Rule of(int stage, int point) {
    return rules.computeIfAbsent(List.of(stage, point), key -> build(stage, point));
  }

  private Rule build(int stage, int point) {
    budget.record(cost(degree, system.dimension()));
    List<double[]> sample = sample(stage, point);
    List<double[]> extremes = extremes(stage, sample);
    ChebyshevBasis basis = new ChebyshevBasis(sample, degree);
    int precision = (96 + basis.cancellation()) | 127;
    Moments<ComplexBall> solver =
        moments.computeIfAbsent(precision, bits -> Moments.inBalls(system, bits, budget));
    return new Rule(
        sample,
        extremes,
        basis,
        basis.integrals(monomial -> solver.of(stage, monomial), precision));
  }

  private List<double[]> sample(int stage, int point) {
    StagedAffine turned = system.below(stage);
    Orbits orbits = turned.coveringSampler().start(RandomKeys.of(stage, point), 1);
    List<double[]> sample = new ArrayList<>();
    while (sample.size() < sampleSize(degree, system.dimension())) {
      double[][] axes = orbits.advance();
      IntStream.range(0, Sampler.LANES)
          .forEach(
              lane -> sample.add(Arrays.stream(axes).mapToDouble(axis -> axis[lane]).toArray()));
    }
    List<double[]> points = sample.subList(0, sampleSize(degree, system.dimension()));
    if (turned.stages().stream()
        .flatMap(each -> each.cells().stream())
        .anyMatch(cell -> cell.map().norm() == 0)) {
      SplittableRandom random = new SplittableRandom(point);
      points.replaceAll(atom -> deepCell(stage, random).map().apply(atom));
    }
    return points;
  }

  /**
   * With a constant map the measure consists of atoms, and orbits revisit the same few. Long words
   * of the other maps lead to the rest.
   */
  private Cell deepCell(int stage, SplittableRandom random) {
    Cell cell = Cell.whole(system.dimension());
    int rounds = (int) Math.pow(LONGEST_WORD, random.nextDouble()) - 1;
    for (int round = 0;
        round < rounds && system.opening() == 0 && cell.map().norm() > 0x1p-30;
        round++) {
      for (int level = 0; level < system.stages().size(); level++) {
        List<Cell> all = system.cellsBelow(stage + level);
        List<Cell> moving = all.stream().filter(each -> each.map().norm() > 0).toList();
        cell = cell.then(moving.isEmpty() ? all.get(0) : moving.get(random.nextInt(moving.size())));
      }
    }
    List<Cell> constant =
        system.cellsBelow(stage).stream().filter(each -> each.map().norm() == 0).toList();
    return constant.isEmpty() ? cell : cell.then(constant.get(random.nextInt(constant.size())));
  }

  /** Maps the extreme points again and again, and keeps the extreme images. */
  private List<double[]> extremes(int stage, List<double[]> sample) {
    List<double[]> points = extreme(sample);
    int levels =
        system.stages().stream().anyMatch(each -> each.maps().size() > 500) ? 0 : HULL_LEVELS;
    for (int level = levels - 1; level >= 0; level--) {
      List<double[]> before = points;
      points =
          extreme(
              system.cellsBelow(stage + level).stream()
                  .flatMap(cell -> before.stream().map(cell.map()::apply))
                  .toList());
    }
    return points;
  }

  /** The farthest points along the axes, and along the diagonals of the first three. */
  private List<double[]> extreme(List<double[]> points) {
    int dimension = system.dimension();
    Set<double[]> found = new LinkedHashSet<>();
    for (int number = 0; number < 2 * dimension + (1 << Math.min(dimension, 3)); number++) {
      double[] direction = new double[dimension];
      int code = number - 2 * dimension;
      int along = number / 2;
      int sign = 1 - 2 * (number % 2);
      Arrays.setAll(
          direction,
          axis -> code < 0 ? (axis == along ? sign : 0) : 1 - 2 * ((code >> (axis % 3)) & 1));
      found.add(
          Collections.max(
              points, Comparator.comparingDouble(point -> Orthonormal.dot(point, direction))));
    }
    return List.copyOf(found);
  }
}
