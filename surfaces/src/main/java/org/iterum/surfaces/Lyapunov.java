package org.iterum.surfaces;

import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Result;
import org.iterum.surfaces.graph.GraphExponents;
import org.iterum.surfaces.graph.Surface;

/** The Lyapunov exponents and dimension of the system that also stretches an interval by 1/pᵢ. */
public record Lyapunov(Surface surface, Accuracy accuracy, Context context) {
  /** Returns the dimension, the exponents and, if there is a formula, the best weights. */
  public Result report() {
    return new GraphExponents(surface, accuracy, context).report();
  }
}
