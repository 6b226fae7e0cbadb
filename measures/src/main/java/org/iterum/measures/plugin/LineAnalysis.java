package org.iterum.measures.plugin;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.iterum.api.Analysis;
import org.iterum.api.Computation;
import org.iterum.api.Described;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.iterum.api.Restriction;
import org.iterum.api.Result;
import org.iterum.core.affine.Affine;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.sampling.Sampleable;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.system.IntervalIfs;

/**
 * An analysis of a system on an interval, or of an affine system on the line.
 *
 * @param <O> the options record
 */
abstract class LineAnalysis<O extends Record> extends Described<O>
    implements Analysis<Sampleable, O> {
  private static final String NEED = "a system on an interval, or an affine one on the line";

  /** An error above this would show in a plot. */
  static final double VISIBLE = 0.05;

  LineAnalysis(String name, String summary, Class<O> options) {
    super(name, summary, options);
  }

  private static boolean isOnLine(Sampleable system) {
    return system instanceof LineMeasure || (system instanceof Affine && system.dimension() == 1);
  }

  static LineMeasure measureOf(Sampleable system) {
    if (!isOnLine(system)) {
      throw new InvalidInputException("this needs " + NEED);
    }
    return system instanceof LineMeasure measure
        ? measure
        : LineMeasure.of(((Affine) system).affine());
  }

  static Scalar real(String key, Scalar value) {
    if (!value.isReal() || !Double.isFinite(value.doubleValue())) {
      throw InvalidInputException.at(
          key, key + " is " + Names.quote(value.toString()) + ", but must be real and finite");
    }
    return value;
  }

  /** Returns the ends of equal parts of the attractor's hull. */
  static double[] evenly(IntervalIfs system, int parts) {
    return IntStream.rangeClosed(0, parts)
        .mapToDouble(i -> system.from() + system.length() * i / parts)
        .toArray();
  }

  /** Starts the result of values of the ramp, which is incomplete if some of them say little. */
  static Result.Builder rampReport(LineMeasure measure, List<Ball> ramp) {
    Result.Builder result = Result.builder().method(measure.isSelfSimilar() ? "descent" : "table");
    long unknown = ramp.stream().filter(value -> value.radius().doubleValue() > VISIBLE).count();
    // The two ends are exempt, since much of the mass may lie within rounding of them.
    return unknown > 2
        ? result.incomplete(
            "the ramp is not known to one digit at "
                + unknown
                + " points, because the maps contract too little or a weight is too close to 1")
        : result;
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
