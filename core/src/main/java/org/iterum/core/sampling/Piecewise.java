package org.iterum.core.sampling;

import java.util.List;
import org.iterum.api.Internal;

/**
 * The capability of a measure on the line that can be cut into pieces, each with its own
 * quadrature.
 */
@Internal
public interface Piecewise extends Sampleable {
  /** The part of a measure in one cell. It may be used by many threads. */
  interface Piece {
    /** Returns the left end of an interval that holds the piece. */
    double from();

    /** Returns the right end. */
    double to();

    /** Returns points that, with {@link #weights()}, integrate smooth functions over the piece. */
    double[] points();

    /** Returns the weights, which sum to the piece's mass. */
    double[] weights();

    /** Returns the pieces that this one is the sum of. */
    List<Piece> parts();
  }

  /** Returns the whole measure. */
  Piece whole();

  /** Returns an estimate of the relative error of the pieces' weights. */
  double quadratureError();
}
