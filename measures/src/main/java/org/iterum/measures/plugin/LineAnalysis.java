package org.iterum.measures.plugin;

import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Restriction;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.sampling.Sampleable;
import org.iterum.measures.LineMeasure;

/**
 * An analysis of a system on an interval, or of an affine system on the line.
 *
 * @param <O> the options record
 */
abstract class LineAnalysis<O extends Record> extends DescribedAnalysis<Sampleable, O> {
  private static final String NEED = "a system on an interval, or an affine one on the line";

  LineAnalysis(String name, String summary, Class<O> options) {
    super(
        name, summary, Sampleable.class, new Restriction<>(NEED, LineAnalysis::isOnLine), options);
  }

  private static boolean isOnLine(Sampleable system) {
    return system instanceof LineMeasure
        || (system instanceof StagedAffine affine
            && system.dimension() == 1
            && StagedAffine.ONE_LIST.test().test(affine));
  }

  private static LineMeasure measureOf(Sampleable system) {
    return system instanceof LineMeasure measure
        ? measure
        : LineMeasure.of(((StagedAffine) system).oneList());
  }

  @Override
  public final Computation prepare(Sampleable system, O options) {
    LineMeasure measure = InvalidInputException.within("system", () -> measureOf(system));
    if (needsUniqueMeasure(options)) {
      measure.system().requirePositive();
    }
    return study(measure, options);
  }

  boolean needsUniqueMeasure(O options) {
    return true;
  }

  abstract Computation study(LineMeasure measure, O options);
}
