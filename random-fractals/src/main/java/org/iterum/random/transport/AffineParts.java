package org.iterum.random.transport;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.NoResultException;
import org.iterum.core.affine.Box;
import org.iterum.core.affine.Cell;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.moments.Moments;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Monomial;

/** The cells of an affine system, each standing at its mean. */
final class AffineParts {
  private static final int PRECISION = 256;

  private final StagedAffine system;
  private final double p;
  private final List<Shape> shapes;

  /**
   * The measure of one stage.
   *
   * @param covariance empty if it is not known to be finite
   * @param reach a bound on the distance from the centre: the greatest if there is a covariance and
   *     the support is bounded, and otherwise the mean of order p
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Shape(double[] centre, double[][] covariance, double reach) {}

  private AffineParts(StagedAffine system, double p) {
    this.system = system;
    this.p = p;
    boolean isBounded = system.hasMoments(Double.POSITIVE_INFINITY);
    if (isBounded || (p <= 2 && system.hasMoments(2))) {
      Moments<ComplexBall> moments =
          Moments.inBalls(system, PRECISION, Budget.ofSeconds(Budget.NUMERICAL_SECONDS));
      shapes =
          IntStream.range(0, system.stages().size())
              .mapToObj(stage -> shape(moments, stage))
              .toList();
    } else {
      shapes = List.of(heavyTailed());
    }
  }

  static Part whole(StagedAffine system, double p) {
    return new AffineParts(system, p).new AffinePart(Cell.whole(system.dimension()));
  }

  private Shape shape(Moments<ComplexBall> moments, int stage) {
    int dimension = system.dimension();
    double[] centre = new double[dimension];
    double[][] covariance = new double[dimension][dimension];
    for (int i = 0; i < dimension; i++) {
      ComplexBall mean = moments.of(stage, Monomial.variable(i));
      centre[i] = mean.re().doubleValue();
      for (int j = 0; j < dimension; j++) {
        covariance[i][j] =
            moments
                .of(stage, Monomial.variable(i).times(j, 1))
                .subtract(mean.multiply(moments.of(stage, Monomial.variable(j))))
                .re()
                .doubleValue();
      }
    }
    double[] corner = new double[dimension];
    if (p > 2) {
      Box box = Box.around(system, stage);
      Arrays.setAll(corner, i -> Math.abs(centre[i] - box.centre(i)) + box.halfWidth(i));
    }
    return new Shape(centre, covariance, MathArrays.safeNorm(corner));
  }

  /** Theorem 2.6 bounds the distance from the origin, on the first level that contracts. */
  private Shape heavyTailed() {
    double[] origin = new double[system.dimension()];
    double root = Math.min(1, 1 / p);
    List<Cell> letters = system.cellsBelow(0);
    for (List<Cell> words = letters; words.size() <= 100_000 && words.get(0).depth() < 100; ) {
      double lambda =
          words.stream().mapToDouble(word -> word.weight() * Math.pow(word.map().norm(), p)).sum();
      double step =
          words.stream()
              .mapToDouble(
                  word ->
                      word.weight() * Math.pow(MathArrays.safeNorm(word.map().apply(origin)), p))
              .sum();
      if (lambda < 1 - 1e-6) {
        double distance = Math.pow(step, root) / (1 - Math.pow(lambda, root));
        return new Shape(origin, new double[0][], Math.pow(distance, Math.max(1, 1 / p)));
      }
      words = words.stream().flatMap(word -> letters.stream().map(word::then)).toList();
    }
    throw new NoResultException(
        "the moment of order "
            + p
            + " is not known to be finite, so neither is the distance; lower p");
  }

  private final class AffinePart implements Part {
    private final Cell cell;
    private final Shape shape;

    AffinePart(Cell cell) {
      this.cell = cell;
      shape = shapes.get(system.stageAt(cell.depth()));
    }

    @Override
    public double mass() {
      return cell.weight();
    }

    @Override
    public double[] centre() {
      return cell.map().apply(shape.centre());
    }

    /**
     * Means of order p ≤ 2 are at most that of order 2; higher ones lie between that and the
     * greatest.
     */
    @Override
    public double radius() {
      if (shape.covariance().length == 0) {
        return cell.map().norm() * shape.reach() * (1 + 1e-9) + rounding();
      }
      double variance = 0;
      double magnitude = 0;
      int dimension = system.dimension();
      for (int row = 0; row < dimension; row++) {
        for (int k = 0; k < dimension * dimension; k++) {
          int i = k / dimension;
          int j = k % dimension;
          double term =
              cell.map().entry(row, i) * shape.covariance()[i][j] * cell.map().entry(row, j);
          variance += term;
          magnitude += Math.abs(term);
        }
      }
      double spread = Math.sqrt(variance + 1e-11 * magnitude);
      return rounding()
          + (p <= 2
              ? spread
              : Math.pow(spread, 2 / p) * Math.pow(cell.map().norm() * shape.reach(), 1 - 2 / p));
    }

    private double rounding() {
      double scale =
          MathArrays.safeNorm(shape.centre()) + MathArrays.safeNorm(centre()) + shape.reach();
      for (int i = 0; i < shape.covariance().length; i++) {
        scale += Math.sqrt(Math.abs(shape.covariance()[i][i]));
      }
      return 0x1p-48 * (cell.depth() + 2) * scale;
    }

    @Override
    public double offCentre() {
      return shape.covariance().length == 0 ? radius() : rounding();
    }

    @Override
    public List<Part> parts() {
      return system.cellsBelow(cell.depth()).stream()
          .<Part>map(inner -> new AffinePart(cell.then(inner)))
          .toList();
    }
  }
}
