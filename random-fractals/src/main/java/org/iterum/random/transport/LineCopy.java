package org.iterum.random.transport;

import java.util.ArrayList;
import java.util.List;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;

/**
 * A cell of an affine system on the line: a scaled copy of a stage's measure. There are millions of
 * them, so each is one object that holds its intervals as doubles.
 */
final class LineCopy implements Part {
  /** A map of a stage, with the step from that stage's centre to the centre of its piece. */
  record Piece(Interval step, Interval ratio, Interval weight) {}

  /**
   * The measure of one stage.
   *
   * @param spread a bound on the mean of order p of the distance from its centre
   * @param isCentred whether that centre is the mean
   */
  record Stage(List<Piece> pieces, int next, double spread, boolean isCentred) {}

  /** What all cells of a system share; the work is that of making one. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Line(double[] anchor, List<Stage> stages, double work) {}

  private final Line line;
  private final Stage stage;
  private final double centre;
  private final double blur;
  private final double leastScale;
  private final double mostScale;
  private final double leastMass;
  private final double mostMass;
  private final double radius;

  private LineCopy(Line line, Stage stage, Interval place, Interval scale, Interval mass) {
    this.line = line;
    this.stage = stage;
    centre = place.middle();
    blur = place.radius();
    leastScale = scale.lower();
    mostScale = scale.upper();
    leastMass = mass.lower();
    mostMass = mass.upper();
    radius = Rounding.sumUp(Rounding.productUp(scale.magnitude(), stage.spread()), blur);
  }

  /** Returns the first stage's measure, scaled and with its centre at a place. */
  static Part whole(Line line, Interval place, Interval scale) {
    return new LineCopy(line, line.stages().get(0), place, scale, Interval.ONE);
  }

  @Override
  public Interval mass() {
    return new Interval(leastMass, mostMass);
  }

  @Override
  public double[] anchor() {
    return line.anchor();
  }

  @Override
  public double[] centre() {
    return new double[] {centre};
  }

  @Override
  public double radius() {
    return radius;
  }

  @Override
  public double offCentre() {
    return stage.isCentred() ? blur : radius;
  }

  @Override
  public double work() {
    return line.work();
  }

  @Override
  public List<Part> parts() {
    Interval place = Interval.around(centre, blur);
    Interval scale = new Interval(leastScale, mostScale);
    List<Part> parts = new ArrayList<>(stage.pieces().size());
    for (Piece piece : stage.pieces()) {
      LineCopy part =
          new LineCopy(
              line,
              line.stages().get(stage.next()),
              place.add(scale.multiply(piece.step())),
              scale.multiply(piece.ratio()),
              mass().multiply(piece.weight()));
      if (!(part.blur < radius)) {
        return List.of();
      }
      parts.add(part);
    }
    return parts;
  }
}
