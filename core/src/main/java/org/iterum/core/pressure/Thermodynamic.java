package org.iterum.core.pressure;

import org.iterum.api.Capability;
import org.iterum.api.Ifs;

/**
 * The capability of a system that has a {@link Pressure}. It serves {@code dimension} and {@code
 * spectrum}.
 *
 * <pre>{@code
 * public Pressure pressure() {
 *   return Pressure.ofRatios(dimension(), weights, ratios, Guarantee.BOUND, Hypothesis.proved());
 * }
 * }</pre>
 */
@Capability(
    "a system whose maps give a pressure (points, images and other sets take box-counting instead)")
public interface Thermodynamic extends Ifs {
  /** Returns the pressure. This must be cheap: the work is done when a value is asked for. */
  Pressure pressure();
}
