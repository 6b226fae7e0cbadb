package org.iterum.geometry.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.iterum.api.Analysis;
import org.iterum.api.Computation;
import org.iterum.api.Described;
import org.iterum.api.Option;
import org.iterum.api.Quantity;
import org.iterum.api.Restriction;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.affine.separation.Evidence;
import org.iterum.core.affine.separation.OpenShape;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.geometry.curve.CurveSystem;
import org.jspecify.annotations.Nullable;

/** {@code type: separation}. */
public final class SeparationAnalysis extends Described<SeparationAnalysis.Options>
    implements Analysis<StagedAffine, SeparationAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(OpenSetOptions.POLYGON) @Nullable List<List<Scalar>> polygon,
      @Option(OpenSetOptions.BOX) @Nullable List<List<Scalar>> box,
      @Option(value = Option.BUDGET, byDefault = "5") double budget)
      implements OpenSetOptions {}

  /** Creates the analysis. */
  public SeparationAnalysis() {
    super(
        "separation",
        "Whether the pieces are disconnected, just touch or overlap, and the open set condition.",
        Options.class);
  }

  @Override
  public Class<StagedAffine> capability() {
    return StagedAffine.class;
  }

  @Override
  public Optional<Restriction<StagedAffine>> restriction() {
    return OpenSetOptions.repeatingAnd(
        system -> system.opening() == 0 || system instanceof CurveSystem.Joined);
  }

  @Override
  public Computation prepare(StagedAffine system, Options options) {
    AffineIfs maps = OpenSetOptions.repeating(system).orElseThrow();
    List<OpenShape> given = options.proposed(system.dimension());
    double seconds = Budget.checked(options.budget());
    return context -> {
      Budget budget = Budget.ofSeconds(seconds);
      List<OpenShape.Verdict> verdicts =
          given.stream().map(set -> set.check(maps.maps(), budget.share(0.5))).toList();
      Evidence separation = Evidence.of(maps, given, budget);
      Result.Builder result = Result.builder();
      if (system instanceof CurveSystem.Joined) {
        result.warning(
            "this concerns one side of the curve, placed from (0, 0) to (1, 0); how the sides meet"
                + " is not examined");
      }
      boolean fails = separation.kind() == Evidence.Meeting.OVERLAPPING;
      if (separation.hasOpenSet() || fails) {
        result.value(Quantity.exact(fails ? 0 : 1));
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
}
