package org.iterum.geometry.plugin;

import java.util.Objects;
import java.util.OptionalInt;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Restriction;
import org.iterum.core.affine.StagedAffine;
import org.iterum.geometry.curve.GeneratorCurve;
import org.jspecify.annotations.Nullable;

/**
 * An analysis of a generator curve.
 *
 * @param <O> the options record
 */
abstract class CurveAnalysis<O extends Record> extends DescribedAnalysis<StagedAffine, O> {
  static final String LEVEL = "The level. Left out, the result is for the limit.";

  CurveAnalysis(String name, String summary, Class<O> options) {
    super(
        name,
        summary,
        StagedAffine.class,
        new Restriction<>(
            "a generator, or similarities that cut up the segment from (0, 0) to (1, 0)",
            system -> GeneratorCurve.from(system).isPresent()),
        options);
  }

  @Override
  public final Computation prepare(StagedAffine system, O options) {
    return study(GeneratorCurve.from(system).orElseThrow(), options);
  }

  static OptionalInt level(@Nullable Integer level) {
    InvalidInputException.requireRange(
        "level", Objects.requireNonNullElse(level, 0), 0, GeneratorCurve.MAX_LEVEL);
    return level == null ? OptionalInt.empty() : OptionalInt.of(level);
  }

  abstract Computation study(GeneratorCurve curve, O options);
}
