package org.iterum.measures.plugin;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.iterum.api.Computation;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.api.NoResultException;
import org.iterum.api.Option;
import org.iterum.api.Plot;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.transfer.Bracket;

/** {@code type: uniqueness}. */
public final class UniquenessAnalysis extends LineAnalysis<UniquenessAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(
              value = "About how many islands the last generation has, up to 65536.",
              byDefault = "2048")
          int islands) {}

  /** Creates the analysis. */
  public UniquenessAnalysis() {
    super(
        "uniqueness",
        "Whether the measures from the weights at the islands' two ends come together.",
        Options.class);
  }

  @Override
  boolean needsUniqueMeasure(Options options) {
    return false;
  }

  @Override
  Computation study(LineMeasure measure, Options options) {
    InvalidInputException.requireRange("islands", options.islands(), 4, 1 << 16);
    if (measure.system().isConformal()) {
      throw new InvalidInputException(
          "the test needs weights that are written out; the conformal measure is known to be"
              + " unique");
    }
    measure.system().requireNoOverlap("the test needs");
    return context -> {
      List<Bracket.Comparison> all = Bracket.compare(measure.system(), options.islands());
      if (all.isEmpty()) {
        throw new NoResultException(
            "even the first generation mixes too slowly to be solved, so the measure may not be"
                + " unique");
      }
      Bracket.Comparison last = all.get(all.size() - 1);
      double before = all.get(Math.max(0, all.size() - 3)).distance();
      boolean apart = last.distance() > 0.01 && last.distance() > 0.7 * before;
      boolean doubtful = apart && measure.system().vanishingWeight().isPresent();
      Result.Builder result =
          Result.builder()
              .method("end-weights")
              .value(
                  Quantity.of(last.distance(), 1e-6 + 1e-3 * last.distance(), Guarantee.ESTIMATE))
              .value("flagged", Quantity.of(doubtful ? 1 : 0, 0, Guarantee.ESTIMATE))
              .table(
                  "generations",
                  new Table(
                      List.of("level", "distance"),
                      all.stream()
                          .map(
                              each ->
                                  List.of(
                                      Integer.toString(each.level()),
                                      new BigDecimal(each.distance(), new MathContext(4))
                                          .toString()))
                          .toList()))
              .plot(
                  "difference",
                  Plot.of(
                          "Weights at the left ends, less weights at the right ends",
                          Plot.Axis.of("x"),
                          Plot.Axis.of("difference of the ramp functions"))
                      .with("difference", Plot.Style.LINE, last.difference()));
      measure.system().vanishingWeight().ifPresent(result::warning);
      if (Math.pow(measure.system().size(), last.level() + 1) <= options.islands()) {
        result.warning(
            "the generations end at "
                + last.level()
                + ", because the next mixes too slowly to be solved");
      }
      if (apart && !doubtful) {
        result.warning(
            "the two approximations are still far apart; but the weights are positive, so the"
                + " measure is unique if they are Hölder continuous");
      }
      return (doubtful
              ? result.warning(
                  "the measure may not be unique: the two approximations stay far apart as the"
                      + " islands shrink")
              : result)
          .build();
    };
  }
}
