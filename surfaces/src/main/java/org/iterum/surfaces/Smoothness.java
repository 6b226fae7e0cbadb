package org.iterum.surfaces;

import java.util.Objects;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.surfaces.graph.GraphSmoothness;
import org.iterum.surfaces.graph.Surface;

/**
 * The box dimension and the Hölder exponent. Both have formulas if the maps are affine and the
 * cells similar to the whole, with ratios rᵢ; otherwise a range is proved.
 */
public record Smoothness(Surface surface, Accuracy accuracy, Context context) {
  /** Returns the smoothness of a surface at the usual accuracy. */
  public static Smoothness of(Surface surface) {
    return new Smoothness(surface, Accuracy.byDefault(), Context.defaults());
  }

  /** Returns the d with Σ |sᵢ| rᵢ^(d − 1) = 1, or the dimension of the region if that is larger. */
  public Quantity boxDimension() {
    Result result = new GraphSmoothness(surface, accuracy, context).boxDimension();
    Quantity value = Objects.requireNonNull(result.values().get("value"));
    return result.shortfall().map(value::incomplete).orElse(value);
  }

  /** Returns the box dimension as differences in height show it. */
  public Quantity measuredDimension() {
    return new GraphSmoothness(surface, accuracy, context).measuredDimension();
  }

  /** Returns the least log |sᵢ| / log rᵢ, or 1 if that is less. */
  public Result holderExponent() {
    return new GraphSmoothness(surface, accuracy, context).holderExponent();
  }
}
