package org.iterum.random.plugin;

import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Ifs;
import org.iterum.api.Restriction;
import org.iterum.random.law.ScalingLaw;

/**
 * An analysis of a random system, or of an affine one as a law that never varies.
 *
 * @param <O> the options record
 */
abstract class LawAnalysis<O extends Record> extends DescribedAnalysis<Ifs, O> {
  LawAnalysis(String name, String summary, Class<O> options) {
    super(
        name,
        summary,
        Ifs.class,
        new Restriction<>(
            "a random system, or an affine one with up to " + ScalingLaw.MAX_MAPS + " maps",
            ScalingLaw::accepts),
        options);
  }

  @Override
  public final Computation prepare(Ifs system, O options) {
    return study(ScalingLaw.from(system), options);
  }

  abstract Computation study(ScalingLaw law, O options);
}
