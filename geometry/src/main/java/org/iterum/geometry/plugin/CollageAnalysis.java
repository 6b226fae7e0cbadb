package org.iterum.geometry.plugin;

import java.math.BigDecimal;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Context;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Ifs;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.number.Budget;
import org.iterum.core.plugin.AccuracyOptions;
import org.iterum.core.render.Picture;
import org.iterum.core.sampling.Sampleable;
import org.iterum.geometry.set.Collage;
import org.jspecify.annotations.Nullable;

/** {@code type: collage}. */
public final class CollageAnalysis
    extends DescribedAnalysis<StagedAffine, CollageAnalysis.Options> {
  private static final int MOST_MAPS = 100;

  /** The options. */
  public record Options(
      @Option("The set to match: an image, points or a system.") Ifs target,
      @Option(
              value = "First fit the maps to the target, and write them as YAML and for Fractint.",
              byDefault = "false")
          boolean refine,
      @Option(value = "The most rounds of that fit.", byDefault = "150") int rounds,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(Option.BUDGET) @Nullable Double budget)
      implements AccuracyOptions {}

  /** Creates the analysis. */
  public CollageAnalysis() {
    super(
        "collage",
        "How far a target is from its images under the maps, and so at most from their attractor.",
        StagedAffine.class,
        StagedAffine.ONE_LIST,
        Options.class);
  }

  @Override
  public Computation prepare(StagedAffine system, Options options) {
    AffineIfs maps = system.oneList();
    Sampleable target = Sampleable.require("target", options.target());
    Collage start = new Collage(maps, target);
    InvalidInputException.requireRange("rounds", options.rounds(), 1, 100_000);
    if (options.refine() && maps.maps().size() > MOST_MAPS) {
      throw InvalidInputException.at("refine", "at most " + MOST_MAPS + " maps can be refined");
    }
    Computation plain =
        options.towards((accuracy, budget) -> start.report(accuracy, budget).build());
    if (!options.refine()) {
      return plain;
    }
    return context ->
        options
            .towards((accuracy, budget) -> refined(start, options, accuracy, budget, context))
            .run(context);
  }

  private static Result refined(
      Collage start, Options options, Accuracy accuracy, Budget budget, Context context) {
    Budget fitting =
        options.budget() == null ? Budget.ofSeconds(Budget.DEFAULT_SECONDS) : budget.share(0.6);
    Collage fitted = start.refined(options.rounds(), fitting, context);
    boolean wasCutShort = fitting.left() <= 0;
    Quantity before = start.distance(Accuracy.byDefault(), budget.share(0.2));
    Quantity after = fitted.distance(Accuracy.byDefault(), budget.share(0.25));
    // The lower end of a distance is attained, and is its best guess.
    boolean isWorse =
        after.doubleValue() - after.doubleError()
            > before.doubleValue() - before.doubleError() + 1e-12;
    Collage best = isWorse ? start : fitted;
    Result.Builder result =
        best.report(accuracy, budget)
            .value("start", before)
            .export(
                "refined", MapsAnalysis.export(MapsAnalysis.Format.YAML, "refined", best.system()));
    if (best.system().dimension() == 2 || best.system().dimension() == 3) {
      result.export(
          "refined", MapsAnalysis.export(MapsAnalysis.Format.IFS, "refined", best.system()));
    }
    if (wasCutShort) {
      result.warning("the fit was cut short: " + fitting.exhausted());
    }
    Picture.of(best.system())
        .withWidth(600)
        .draw(context)
        .pictures()
        .values()
        .forEach(picture -> result.picture("refined", picture));
    return (isWorse
            ? result.warning(
                "the fit did not lower the collage distance, so the starting maps are kept")
            : result)
        .build();
  }
}
