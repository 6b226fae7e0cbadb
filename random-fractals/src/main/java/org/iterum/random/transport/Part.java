package org.iterum.random.transport;

import java.util.List;
import org.iterum.core.number.Interval;

/** A piece of a measure, which one atom can stand for. */
interface Part {
  /** Returns an interval around the mass, whose middle the atom gets. */
  Interval mass();

  /** Returns a point near the whole measure, which is the same for all its pieces. */
  double[] anchor();

  /** Returns the atom's place, measured from the anchor. */
  double[] centre();

  /** Returns a bound on the p-th root of the mean of |x − centre|<sup>p</sup> over the piece. */
  double radius();

  /** Returns a bound on the distance from the centre to the piece's mean. */
  double offCentre();

  /** Returns the nominal microseconds that this piece took. */
  double work();

  /** Returns the pieces that this one is the sum of, or none if doubles cannot tell them apart. */
  List<Part> parts();
}
