package org.iterum.expectations.plugin;

import java.util.List;
import java.util.Optional;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.sampling.Sampleable;
import org.iterum.expectations.BoxIntegrals;
import org.iterum.expectations.Integral;
import org.jspecify.annotations.Nullable;

/** The {@code integral} option: which distance is meant. */
public enum DistanceIntegral {
  /** From a fixed point. */
  B,
  /** Between two independent points. */
  DELTA;

  static final String HELP =
      "B is the mean of |x - about|^s; Delta is the mean of |x - y|^s over two independent points.";
  static final String ABOUT = "The point of B. Left out, it is the origin.";

  /** Returns the integrals with B about a point, if one is given. */
  BoxIntegrals over(Sampleable system, @Nullable List<Scalar> about) {
    if (about != null && this == DELTA) {
      throw InvalidInputException.at(
          "about", "Delta has no fixed point; remove about, or set integral: B");
    }
    return about == null ? BoxIntegrals.over(system) : BoxIntegrals.over(system).about(about);
  }

  /** Returns the point of B, or none for Delta. */
  Optional<List<Scalar>> point(Sampleable system, @Nullable List<Scalar> about) {
    return this == DELTA
        ? Optional.empty()
        : Optional.of(about == null ? Vectors.zero(system.dimension()) : about);
  }

  Integral at(Scalar s, BoxIntegrals integrals) {
    return this == B ? integrals.b(s) : integrals.delta(s);
  }

  @Override
  public String toString() {
    return this == B ? "B" : "Delta";
  }
}
