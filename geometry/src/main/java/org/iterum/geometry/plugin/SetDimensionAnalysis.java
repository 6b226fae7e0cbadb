package org.iterum.geometry.plugin;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.iterum.api.Analysis;
import org.iterum.api.Computation;
import org.iterum.api.Described;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Restriction;
import org.iterum.api.Result;
import org.iterum.core.affine.Affine;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.affine.separation.AttractorDimensions;
import org.iterum.core.affine.separation.OpenShape;
import org.iterum.core.expression.Scalar;
import org.iterum.core.plugin.AccuracyOptions;
import org.iterum.core.value.Assumption;
import org.iterum.geometry.curve.CurveSystem;
import org.jspecify.annotations.Nullable;

/** {@code type: dimension}, for the attractors of affine systems. */
public final class SetDimensionAnalysis extends Described<SetDimensionAnalysis.Options>
    implements Analysis<StagedAffine, SetDimensionAnalysis.Options> {
  /** The notions. */
  public enum Notion {
    HAUSDORFF,
    BOX,
    SIMILARITY,
    AFFINITY
  }

  /** The options. */
  public record Options(
      @Option(
              value =
                  "The first two are of the set, and need the open set condition; the others are of"
                      + " the maps.",
              byDefault = "hausdorff")
          Notion notion,
      @Option(OpenSetOptions.POLYGON) @Nullable List<List<Scalar>> polygon,
      @Option(OpenSetOptions.BOX) @Nullable List<List<Scalar>> box,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(value = Option.BUDGET, byDefault = "5") Double budget,
      @Option(Assumption.HELP) @Nullable Assumption assume)
      implements OpenSetOptions, AccuracyOptions {}

  /** Creates the analysis. */
  public SetDimensionAnalysis() {
    super(
        "dimension",
        "The Hausdorff, similarity or affinity dimension of an affine system.",
        Options.class);
  }

  @Override
  public Class<StagedAffine> capability() {
    return StagedAffine.class;
  }

  /** A graph over a region has formulas of its own. */
  @Override
  public Optional<Restriction<StagedAffine>> restriction() {
    return OpenSetOptions.repeatingAnd(
        system -> !(system instanceof Affine affine && affine.base().isPresent()));
  }

  @Override
  public Computation prepare(StagedAffine system, Options options) {
    List<OpenShape> given = options.proposed(system.dimension());
    // On the unit segment, a curve's maps have the shortest formulas.
    AffineIfs maps =
        system instanceof CurveSystem curve && given.isEmpty()
            ? curve.curve().unitSystem()
            : OpenSetOptions.repeating(system).orElseThrow();
    if (!OpenSetOptions.keepsDimension(system)) {
      throw InvalidInputException.at(
          "system",
          "all maps of a step are singular, so the iterate need not have its start's dimension");
    }
    return options.towards(
        (accuracy, budget) -> {
          AttractorDimensions dimensions = new AttractorDimensions(maps, accuracy);
          return switch (options.notion()) {
            case HAUSDORFF, BOX -> dimensions.hausdorff(given, options.assume(), budget);
            case SIMILARITY -> Result.of(dimensions.similarity(budget));
            case AFFINITY -> Result.of(dimensions.affinity(budget));
          };
        });
  }
}
