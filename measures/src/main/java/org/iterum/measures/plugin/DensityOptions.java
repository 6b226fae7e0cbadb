package org.iterum.measures.plugin;

import org.iterum.measures.LineMeasure;
import org.iterum.measures.density.Densities;
import org.iterum.measures.density.Side;
import org.jspecify.annotations.Nullable;

/** The options that say what a density is. */
interface DensityOptions {
  String ALPHA = "The dimension in the denominator. Left out, it is the entropy dimension.";
  String BASE = "The radius at scale s is base^-s.";
  String SIDE = "The interval from x - r to x + r, or its left or right half.";
  String FROM = "The least s.";
  String TO = "The greatest s.";
  String SAMPLES = "The number of points x, drawn evenly from the measure.";

  @Nullable Double alpha();

  double base();

  Side side();

  @Nullable Double budget();

  /** Returns the densities that these options mean. */
  default Densities densities(LineMeasure measure) {
    Densities densities = Densities.of(measure).withBase(base()).withSide(side());
    Double alpha = alpha();
    Double budget = budget();
    densities = alpha == null ? densities : densities.withAlpha(alpha);
    return budget == null ? densities : densities.withBudget(budget);
  }
}
