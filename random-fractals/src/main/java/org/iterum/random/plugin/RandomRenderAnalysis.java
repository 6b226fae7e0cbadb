package org.iterum.random.plugin;

import java.util.List;
import java.util.Objects;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Ifs;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Result;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.plugin.PictureOptions;
import org.iterum.core.render.Coloring;
import org.iterum.core.render.Picture;
import org.iterum.random.law.ScalingLaw;
import org.iterum.random.tree.CellSampler;
import org.iterum.random.tree.Realisation;
import org.jspecify.annotations.Nullable;

/** {@code type: render}, for random systems. */
public final class RandomRenderAnalysis
    extends DescribedAnalysis<ScalingLaw, RandomRenderAnalysis.Options> {
  private static final int USUAL_ATOMS = 1 << 20;

  /** The options. */
  public record Options(
      @Option(
              value =
                  "Show the log density of the measure, the first map of each point, or just the"
                      + " support.",
              byDefault = "density")
          Coloring color,
      @Option(value = PictureOptions.WIDTH, byDefault = "1000") int width,
      @Option(PictureOptions.HEIGHT) @Nullable Integer height,
      @Option("The level. Left out, it has up to a million atoms on average.")
          @Nullable Integer depth,
      @Option(TreeOptions.TREE) @Nullable Long tree,
      @Option(TreeOptions.BRANCH) @Nullable List<Integer> branch,
      @Option(TreeOptions.START + " A cascade's cells are then drawn filled.") @Nullable Ifs start,
      @Option(value = TreeOptions.REWEIGHT, byDefault = "0") int reweight)
      implements TreeOptions, PictureOptions {}

  /** Creates the analysis. */
  public RandomRenderAnalysis() {
    super(
        "render", "A PNG of one realisation of a random measure.", ScalingLaw.class, Options.class);
  }

  @Override
  public Computation prepare(ScalingLaw law, Options options) {
    TreeOptions.requireAtMost(
            options.realisation(law, 0, USUAL_ATOMS), Realisation.MAX_ATOMS, "lower it")
        .within(Budget.ofSeconds(Budget.DEFAULT_SECONDS));
    InvalidInputException.requireRange("width", options.width(), 16, Picture.MAX_SIDE);
    InvalidInputException.requireRange(
        "height", Objects.requireNonNullElse(options.height(), 16), 16, Picture.MAX_SIDE);
    return context -> {
      Realisation realisation =
          options.realisation(
              law, Objects.requireNonNullElse(options.tree(), context.seed()), USUAL_ATOMS);
      Result.Builder result =
          RealisationAnalysis.report(
              realisation, realisation.summarize(Expression.of(Scalar.ONE), context));
      double side =
          options.start() == null && law.base().isPresent()
              ? Math.pow(law.base().getAsInt(), -realisation.depth())
              : 0;
      CellSampler.spreading(realisation, side)
          .ifPresent(
              cells -> {
                Result drawn = options.picture(cells, options.width()).draw(context);
                drawn.pictures().forEach(result::picture);
                drawn.warnings().forEach(result::warning);
              });
      return result.build();
    };
  }
}
