package org.iterum.geometry.plugin;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.affine.separation.Evidence;
import org.iterum.core.affine.separation.OpenShape;
import org.iterum.core.cells.Divisible;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.geometry.curve.CurveSystem;
import org.jspecify.annotations.Nullable;

/** {@code type: separation}. */
public final class SeparationAnalysis
    extends DescribedAnalysis<Divisible, SeparationAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(OpenShape.POLYGON) @Nullable List<List<Scalar>> polygon,
      @Option(OpenShape.BOX) @Nullable List<List<Scalar>> box,
      @Option(value = Option.BUDGET, byDefault = "5") double budget) {}

  /** Creates the analysis. */
  public SeparationAnalysis() {
    super(
        "separation",
        "Whether the pieces are disconnected, just touch or overlap, and the open set condition.",
        Divisible.class,
        Options.class);
  }

  @Override
  public Computation prepare(Divisible whole, Options options) {
    Divisible system =
        whole instanceof CurveSystem.Joined joined ? joined.curve().unitSystem() : whole;
    List<OpenShape> given =
        OpenShape.proposed(options.polygon(), options.box(), system.dimension());
    List<List<AffineMap>> stages =
        system instanceof StagedAffine affine
            ? affine.stages().stream().distinct().map(AffineIfs::maps).toList()
            : List.of();
    if (stages.isEmpty() && !given.isEmpty()) {
      throw InvalidInputException.at(
          options.box() == null ? "polygon" : "box",
          "a given set can be checked only for affine maps; remove it");
    }
    double seconds = Budget.checked(options.budget());
    return context -> {
      Budget budget = Budget.ofSeconds(seconds);
      List<OpenShape.Verdict> verdicts =
          given.stream().map(set -> set.checkStages(stages, budget.share(0.5))).toList();
      Evidence separation = Evidence.ofAny(system, given, budget);
      Result.Builder result = Result.builder();
      if (whole instanceof CurveSystem.Joined) {
        result.warning(
            "this concerns one side of the curve, placed from (0, 0) to (1, 0); how the sides meet"
                + " is not examined");
      }
      boolean fails = separation.kind() == Evidence.Meeting.OVERLAPPING;
      if (separation.hasOpenSet() || fails) {
        result.value(answer(fails ? 0 : 1, separation.guarantee()));
      }
      List<List<String>> rows =
          new ArrayList<>(
              List.of(
                  List.of(
                      "class", separation.kind().name().toLowerCase(Locale.ROOT).replace('_', '-')),
                  List.of(
                      "open set condition",
                      separation.hasOpenSet() ? "holds" : fails ? "fails" : "undecided")));
      separation.evidence().forEach(reason -> rows.add(List.of("evidence", reason)));
      for (OpenShape.Verdict verdict : verdicts) {
        if (verdict.isDecided()) {
          result.value("given-set", Quantity.exact(verdict.holds() ? 1 : 0));
        }
        String word = verdict.isDecided() ? "fails: " : "undecided: ";
        rows.add(
            List.of("given set", verdict.failure().map(word::concat).orElse("is an open set")));
      }
      return result.table("separation", new Table(List.of("question", "answer"), rows)).build();
    };
  }

  private static Quantity answer(int truth, Guarantee guarantee) {
    return guarantee.compareTo(Guarantee.BOUND) <= 0
        ? Quantity.exact(truth)
        : Quantity.of(BigDecimal.valueOf(truth), BigDecimal.ZERO, guarantee)
            .withWarning(
                "the verdict is not proved, since the places of this system's pieces are only"
                    + " estimates");
  }
}
