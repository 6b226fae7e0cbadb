package org.iterum.random.transport;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.affine.moments.Moments;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Monomial;

/**
 * An affine system in coordinates that suit doubles, so that neither its place, its size nor a
 * shear costs digits. The change is exact: the given measure is the image of the new one under x ↦
 * anchor + unit·frame(x).
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record CentredSystem(StagedAffine system, double[] anchor, double unit, AffineMap frame) {
  /** The bits of the moments. */
  static final int PRECISION = 256;

  /** The least power of two that is used as a unit; its inverse is a double too. */
  private static final int SMALLEST_UNIT = -1000;

  /**
   * Added to each variance as a share of it, and squared as one of their sum, for flat measures.
   */
  private static final double THICKENING = 1e-12;

  /** Takes a system, and whether its covariance is known to be finite. */
  static CentredSystem of(StagedAffine given, boolean hasCovariance, Budget budget) {
    int dimension = given.dimension();
    double[][] anchors =
        hasCovariance ? means(given, budget) : new double[given.stages().size()][dimension];
    List<List<AffineMap>> moved = moved(given, anchors);
    double unit = unit(moved);
    Scalar length = WrittenPoints.exactly(unit);
    UnaryOperator<AffineMap> inUnits =
        map ->
            AffineMap.of(map.matrix(), map.offset().stream().map(x -> x.divide(length)).toList());
    List<AffineIfs> stages =
        IntStream.range(0, moved.size())
            .mapToObj(
                stage ->
                    AffineIfs.of(
                        moved.get(stage).stream().map(inUnits).toList(),
                        given.stages().get(stage).weights()))
            .toList();
    AffineMap identity = AffineMap.scaling(Scalar.ONE, Collections.nCopies(dimension, Scalar.ZERO));
    if (stages.size() > 1) {
      return new CentredSystem(
          StagedAffine.of(stages, given.opening()), anchors[0], unit, identity);
    }
    AffineIfs system = stages.get(0);
    if (!hasCovariance || system.cells().stream().allMatch(cell -> cell.map().norm() <= 1)) {
      return new CentredSystem(system, anchors[0], unit, identity);
    }
    AffineMap frame = frame(system, budget);
    AffineMap inverse = inverse(frame);
    return new CentredSystem(
        AffineIfs.of(
            system.maps().stream().map(map -> inverse.after(map).after(frame)).toList(),
            system.weights()),
        anchors[0],
        unit,
        frame);
  }

  private static double[][] means(StagedAffine system, Budget budget) {
    Moments<ComplexBall> moments = Moments.inBalls(system, PRECISION, budget);
    double[][] means = new double[system.stages().size()][system.dimension()];
    for (int stage = 0; stage < means.length; stage++) {
      for (int axis = 0; axis < system.dimension(); axis++) {
        means[stage][axis] = moments.of(stage, Monomial.variable(axis)).re().doubleValue();
      }
    }
    return means;
  }

  static Ball covariance(Moments<ComplexBall> moments, int stage, int i, int j) {
    return moments
        .of(stage, Monomial.variable(i).times(j, 1))
        .subtract(
            moments
                .of(stage, Monomial.variable(i))
                .multiply(moments.of(stage, Monomial.variable(j))))
        .re();
  }

  /** The maps of each stage, between coordinates that are measured from the stages' anchors. */
  private static List<List<AffineMap>> moved(StagedAffine system, double[][] anchors) {
    List<List<AffineMap>> moved = new ArrayList<>();
    for (int stage = 0; stage < anchors.length; stage++) {
      AffineMap back =
          AffineMap.scaling(
              Scalar.ONE,
              Arrays.stream(anchors[stage]).mapToObj(x -> WrittenPoints.exactly(-x)).toList());
      List<Scalar> inner =
          Arrays.stream(anchors[system.stageAt(stage + 1)])
              .mapToObj(WrittenPoints::exactly)
              .toList();
      moved.add(
          system.stages().get(stage).maps().stream()
              .map(map -> AffineMap.of(map.matrix(), back.apply(map.apply(inner))))
              .toList());
    }
    return moved;
  }

  private static double unit(List<List<AffineMap>> stages) {
    double largest =
        stages.stream()
            .flatMap(List::stream)
            .flatMap(map -> map.offset().stream())
            .mapToDouble(offset -> Math.abs(offset.doubleValue()))
            .max()
            .orElseThrow();
    return Math.scalb(1.0, Math.max(SMALLEST_UNIT, Math.getExponent(largest)));
  }

  /**
   * A lower triangular root of the covariance. In its coordinates, a map of weight w stretches by
   * at most about 1/√w, so the errors of long words stay small.
   */
  private static AffineMap frame(AffineIfs system, Budget budget) {
    int size = system.dimension();
    Moments<ComplexBall> moments = Moments.inBalls(system, PRECISION, budget);
    RealMatrix covariance = MatrixUtils.createRealMatrix(size, size);
    for (int i = 0; i < size * size; i++) {
      int row = i / size;
      int column = i % size;
      covariance.setEntry(
          row,
          column,
          covariance(moments, 0, Math.min(row, column), Math.max(row, column)).doubleValue());
    }
    double least = THICKENING * THICKENING * (1 + Math.abs(covariance.getTrace()));
    for (int i = 0; i < size; i++) {
      covariance.addToEntry(i, i, THICKENING * covariance.getEntry(i, i) + least);
    }
    return AffineMap.of(
        Arrays.stream(new CholeskyDecomposition(covariance, 0, 0).getL().getData())
            .map(row -> Arrays.stream(row).mapToObj(WrittenPoints::exactly).toList())
            .toList(),
        Collections.nCopies(size, Scalar.ZERO));
  }

  /** By forward substitution, a row at a time. */
  private static AffineMap inverse(AffineMap lower) {
    List<List<Scalar>> rows = new ArrayList<>();
    for (List<Scalar> given : lower.matrix()) {
      Budget.checkInterrupt();
      List<Scalar> row = new ArrayList<>();
      for (int column = 0; column < given.size(); column++) {
        Scalar rest = column == rows.size() ? Scalar.ONE : Scalar.ZERO;
        for (int k = 0; k < rows.size(); k++) {
          rest = rest.subtract(given.get(k).multiply(rows.get(k).get(column)));
        }
        row.add(rest.divide(given.get(rows.size())));
      }
      rows.add(row);
    }
    return AffineMap.of(rows, lower.offset());
  }
}
