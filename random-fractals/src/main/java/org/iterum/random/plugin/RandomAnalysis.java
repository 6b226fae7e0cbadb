package org.iterum.random.plugin;

import org.iterum.api.Analysis;
import org.iterum.api.Described;
import org.iterum.random.law.ScalingLaw;

/**
 * An analysis whose name has another meaning for systems that are not random.
 *
 * @param <O> the options record
 */
abstract class RandomAnalysis<O extends Record> extends Described<O>
    implements Analysis<ScalingLaw, O> {
  RandomAnalysis(String name, String summary, Class<O> options) {
    super(name, summary, options);
  }

  @Override
  public final Class<ScalingLaw> capability() {
    return ScalingLaw.class;
  }
}
