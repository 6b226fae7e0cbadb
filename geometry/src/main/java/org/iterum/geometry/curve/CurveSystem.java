package org.iterum.geometry.curve;

import java.util.List;
import org.iterum.api.Internal;
import org.iterum.core.affine.Affine;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.affine.separation.AffinePressure;
import org.iterum.core.pressure.Pressure;

/** A {@link GeneratorCurve} as a system, to which the other analyses apply. */
public sealed interface CurveSystem extends StagedAffine {
  /** Returns the curve. */
  GeneratorCurve curve();

  /**
   * On the unit segment the maps have the shortest formulas. An open set that is proposed for one
   * segment lies around that.
   */
  @Override
  default Pressure pressure() {
    return AffinePressure.of(
        this,
        request ->
            opening() == 0 && (request.hints().polygon() != null || request.hints().box() != null)
                ? this
                : curve().unitSystem());
  }

  /** The curve on one segment, which is an attractor. */
  @Internal
  record Single(GeneratorCurve curve, AffineIfs affine) implements CurveSystem, Affine {
    @Override
    public int dimension() {
      return 2;
    }

    @Override
    public String toString() {
      return curve.toString();
    }
  }

  /** Copies of an attractor on several segments. */
  @Internal
  record Joined(GeneratorCurve curve, List<AffineIfs> stages) implements CurveSystem {
    @Override
    public int dimension() {
      return 2;
    }

    @Override
    public int opening() {
      return 1;
    }

    @Override
    public String toString() {
      return curve.toString();
    }
  }
}
