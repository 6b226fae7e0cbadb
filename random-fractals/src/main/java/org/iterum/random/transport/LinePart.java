package org.iterum.random.transport;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.core.number.Interval;
import org.iterum.core.sampling.Piecewise;

/**
 * A piece of a measure on the line, standing at its mean. Its bounds are estimates.
 *
 * @param error the relative error of the piece's weights
 */
record LinePart(Piecewise.Piece piece, double p, double error, double weight, double mean)
    implements Part {
  /** The least error of a weight, for its rounding. */
  private static final double ROUNDING = 1e-14;

  /** The least error of a mean, as a share of the piece, whose rule may be a short one. */
  private static final double OFF_CENTRE = 1e-9;

  /** The rounding of a node, after a composition of maps. */
  private static final int ULPS = 8;

  /** The nominal microseconds of a piece and its rule. */
  private static final double WORK = 4;

  static Part whole(Piecewise line, double p) {
    return of(line.whole(), p, line.quadratureError() + ROUNDING);
  }

  private static Part of(Piecewise.Piece piece, double p, double error) {
    double mass = Arrays.stream(piece.weights()).sum();
    double mean =
        mass > 0
            ? MathArrays.linearCombination(piece.points(), piece.weights()) / mass
            : piece.from();
    return new LinePart(
        piece, p, error, Math.max(0, mass), Math.max(piece.from(), Math.min(piece.to(), mean)));
  }

  @Override
  public Interval mass() {
    return Interval.around(weight, error * weight);
  }

  @Override
  public double[] anchor() {
    return new double[1];
  }

  @Override
  public double[] centre() {
    return new double[] {mean};
  }

  /** The variance is greatest with all mass at the two ends. */
  @Override
  public double radius() {
    double left = mean - piece.from() + offCentre();
    double right = piece.to() - mean + offCentre();
    return offCentre() + (p <= 2 ? Math.sqrt(left) * Math.sqrt(right) : Math.max(left, right));
  }

  @Override
  public double offCentre() {
    return (OFF_CENTRE + error) * (piece.to() - piece.from()) + ULPS * Math.ulp(mean);
  }

  @Override
  public double work() {
    return WORK;
  }

  @Override
  public List<Part> parts() {
    return piece.parts().stream().map(part -> of(part, p, error)).toList();
  }
}
