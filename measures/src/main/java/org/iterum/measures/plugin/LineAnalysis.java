package org.iterum.measures.plugin;

import java.util.Optional;
import org.iterum.api.Analysis;
import org.iterum.api.Computation;
import org.iterum.api.Described;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Restriction;
import org.iterum.core.affine.Affine;
import org.iterum.core.sampling.Sampleable;
import org.iterum.measures.LineMeasure;

/**
 * An analysis of a system on an interval, or of an affine system on the line.
 *
 * @param <O> the options record
 */
abstract class LineAnalysis<O extends Record> extends Described<O>
    implements Analysis<Sampleable, O> {
  private static final String NEED = "a system on an interval, or an affine one on the line";

  LineAnalysis(String name, String summary, Class<O> options) {
    super(name, summary, options);
  }

  private static boolean isOnLine(Sampleable system) {
    return system instanceof LineMeasure || (system instanceof Affine && system.dimension() == 1);
  }

  private static LineMeasure measureOf(Sampleable system) {
    return system instanceof LineMeasure measure
        ? measure
        : LineMeasure.of(((Affine) system).affine());
  }

  @Override
  public final Class<Sampleable> capability() {
    return Sampleable.class;
  }

  @Override
  public final Optional<Restriction<Sampleable>> restriction() {
    return Optional.of(new Restriction<>(NEED, LineAnalysis::isOnLine));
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
