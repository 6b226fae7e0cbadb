package org.iterum.random.transport;

import java.util.List;

/** A piece of a measure, which one atom can stand for. */
interface Part {
  double mass();

  /** Returns the atom's place. */
  double[] centre();

  /** Returns a bound on the p-th root of the mean of |x − centre|<sup>p</sup> over the piece. */
  double radius();

  /** Returns a bound on the distance from the centre to the piece's mean. */
  double offCentre();

  /** Returns the pieces that this one is the sum of. */
  List<Part> parts();
}
