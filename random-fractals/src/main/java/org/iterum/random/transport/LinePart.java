package org.iterum.random.transport;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.core.sampling.Piecewise;

/** A piece of a measure on the line, standing at its mean. */
record LinePart(Piecewise.Piece piece, double p, double mass, double mean) implements Part {
  static Part of(Piecewise.Piece piece, double p) {
    double mass = Arrays.stream(piece.weights()).sum();
    double mean =
        mass > 0
            ? MathArrays.linearCombination(piece.points(), piece.weights()) / mass
            : piece.from();
    return new LinePart(
        piece, p, Math.max(0, mass), Math.max(piece.from(), Math.min(piece.to(), mean)));
  }

  @Override
  public double[] centre() {
    return new double[] {mean};
  }

  /** The variance is greatest with all mass at the two ends. */
  @Override
  public double radius() {
    double left = mean - piece.from();
    double right = piece.to() - mean;
    return offCentre() + (p <= 2 ? Math.sqrt(left * right) : Math.max(left, right));
  }

  @Override
  public double offCentre() {
    return 1e-9 * (piece.to() - piece.from()) + 4 * Math.ulp(mean);
  }

  @Override
  public List<Part> parts() {
    return piece.parts().stream().map(part -> of(part, p)).toList();
  }
}
