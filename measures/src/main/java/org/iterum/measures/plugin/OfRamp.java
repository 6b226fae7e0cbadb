package org.iterum.measures.plugin;

import java.util.Optional;
import org.iterum.api.Analysis;
import org.iterum.api.Computation;
import org.iterum.api.Described;
import org.iterum.api.Restriction;
import org.iterum.core.sampling.Sampleable;
import org.iterum.measures.Ramp;

/**
 * An analysis of the ramp function, which every measure on the line has.
 *
 * @param <O> the options record
 */
abstract class OfRamp<O extends Record> extends Described<O> implements Analysis<Sampleable, O> {
  OfRamp(String name, String summary, Class<O> options) {
    super(name, summary, options);
  }

  @Override
  public final Class<Sampleable> capability() {
    return Sampleable.class;
  }

  @Override
  public final Optional<Restriction<Sampleable>> restriction() {
    return Optional.of(Ramp.SYSTEMS);
  }

  @Override
  public final Computation prepare(Sampleable system, O options) {
    return study(Ramp.of(system), options);
  }

  abstract Computation study(Ramp ramp, O options);
}
