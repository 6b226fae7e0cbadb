package org.iterum.geometry.plugin;

import java.util.OptionalInt;
import org.iterum.api.Computation;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Result;
import org.iterum.geometry.curve.GeneratorCurve;

/** {@code type: enclosed-area}. */
public final class EnclosedAreaAnalysis extends CurveAnalysis<LevelOptions> {
  /** Creates the analysis. */
  public EnclosedAreaAnalysis() {
    super(
        "enclosed-area",
        "The area within a generator curve, at a level or in the limit.",
        LevelOptions.class);
  }

  @Override
  Computation study(GeneratorCurve curve, LevelOptions options) {
    if (!curve.isConnected()) {
      throw InvalidInputException.at("system", "a curve with pieces left out encloses nothing");
    }
    OptionalInt level = level(options.level());
    return options.towards((accuracy, budget) -> Result.of(curve.enclosedArea(level, accuracy)));
  }
}
