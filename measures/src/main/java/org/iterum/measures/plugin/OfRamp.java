package org.iterum.measures.plugin;

import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.core.sampling.Sampleable;
import org.iterum.measures.Ramp;

/**
 * An analysis of the ramp function, which every measure on the line has.
 *
 * @param <O> the options record
 */
abstract class OfRamp<O extends Record> extends DescribedAnalysis<Sampleable, O> {
  OfRamp(String name, String summary, Class<O> options) {
    super(name, summary, Sampleable.class, Ramp.SYSTEMS, options);
  }

  @Override
  public final Computation prepare(Sampleable system, O options) {
    return study(Ramp.of(system), options);
  }

  abstract Computation study(Ramp ramp, O options);
}
