package org.iterum.measures;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.iterum.api.Computation;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.api.NoResultException;
import org.iterum.api.Plot;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.measures.transfer.Bracket;

/**
 * A test of whether variable weights have only one measure. It compares the two measures that take
 * the weights at the islands' left and right ends, generation by generation. That they stay apart
 * is a sign of several measures, and no proof.
 */
public final class Uniqueness {
  /** Two generations of two maps; and as many as the power method has steps for. */
  private static final int FEWEST_ISLANDS = 4;

  private static final int MOST_ISLANDS = 1 << 16;

  /** The two stay apart if their distance is above this, and two generations leave this share. */
  private static final double APART = 0.01;

  private static final double STAYING = 0.7;

  /** What the power method may leave of the distance, where it mixes slowly. */
  private static final double LEAST_ERROR = 1e-6;

  private static final double RELATIVE_ERROR = 1e-3;

  private Uniqueness() {}

  /**
   * Returns the work of the analysis {@code uniqueness}. Its main value is the largest difference
   * of the two ramps, and {@code flagged} is 1 if a weight vanishes and that does not fall.
   *
   * @param islands about how many the last generation has, from 4 to 65536
   */
  public static Computation test(LineMeasure measure, int islands) {
    InvalidInputException.requireRange("islands", islands, FEWEST_ISLANDS, MOST_ISLANDS);
    if (measure.system().isConformal()) {
      throw new InvalidInputException(
          "the test needs weights that are written out; the conformal measure is known to be"
              + " unique");
    }
    measure.system().requireNoOverlap("the test needs");
    return context -> compare(measure, islands);
  }

  private static Result compare(LineMeasure measure, int islands) {
    List<Bracket.Comparison> all = Bracket.compare(measure.system(), islands);
    if (all.isEmpty()) {
      throw new NoResultException(
          "even the first generation mixes too slowly to be solved, so the measure may not be"
              + " unique");
    }
    Bracket.Comparison last = all.get(all.size() - 1);
    double before = all.get(Math.max(0, all.size() - 3)).distance();
    boolean apart = last.distance() > APART && last.distance() > STAYING * before;
    boolean doubtful = apart && measure.system().vanishingWeight().isPresent();
    List<List<String>> rows = new ArrayList<>();
    for (Bracket.Comparison each : all) {
      BigDecimal distance = new BigDecimal(each.distance(), new MathContext(4));
      rows.add(List.of(Integer.toString(each.level()), distance.toString()));
    }
    Plot plot =
        Plot.of(
            "Weights at the left ends, less weights at the right ends",
            Plot.Axis.of("x"),
            Plot.Axis.of("difference of the ramp functions"));
    double error = LEAST_ERROR + RELATIVE_ERROR * last.distance();
    Result.Builder result =
        Result.builder()
            .method("end-weights")
            .value(Quantity.of(last.distance(), error, Guarantee.ESTIMATE))
            .value("flagged", Quantity.of(doubtful ? 1 : 0, 0, Guarantee.ESTIMATE))
            .table("generations", new Table(List.of("level", "distance"), rows))
            .plot("difference", plot.with("difference", Plot.Style.LINE, last.difference()));
    measure.system().vanishingWeight().ifPresent(result::warning);
    if (Math.pow(measure.system().size(), last.level() + 1) <= islands) {
      result.warning(
          "the generations end at "
              + last.level()
              + ", because the next mixes too slowly to be solved");
    }
    if (apart) {
      result.warning(
          doubtful
              ? "the measure may not be unique: the two approximations stay far apart as the"
                  + " islands shrink"
              : "the two approximations are still far apart; but the weights are positive, so the"
                  + " measure is unique if they are Hölder continuous");
    }
    return result.build();
  }
}
