package org.iterum.core.pressure;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Internal;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.value.Assumption;
import org.jspecify.annotations.Nullable;

/**
 * What is asked of a {@link Pressure}.
 *
 * @param notion for a spectrum this is {@code L2}, one of its values
 * @param budgets makes the budget of one run, given the system's usual seconds
 */
@Internal
public record Request(
    Notion notion,
    @Nullable Spectrum spectrum,
    Accuracy accuracy,
    DoubleFunction<Budget> budgets,
    Hints hints) {
  /**
   * The options that only some systems take.
   *
   * @param byOscillation whether a graph's dimension is to be measured from its heights
   */
  public record Hints(
      @Nullable Assumption assume,
      @Nullable List<List<Scalar>> polygon,
      @Nullable List<List<Scalar>> box,
      @Nullable Integer samples,
      boolean byOscillation) {
    /** Returns only the user's word, if that is given. */
    public static Hints assuming(@Nullable Assumption assume) {
      return new Hints(assume, null, null, null, false);
    }

    /** The keys of those that are given. */
    Stream<String> keys() {
      return Stream.of(
              assume == null ? null : "assume",
              polygon == null ? null : "polygon",
              box == null ? null : "box",
              samples == null ? null : "samples",
              byOscillation ? "method" : null)
          .filter(Objects::nonNull);
    }
  }

  /** Returns a request for a dimension, with the usual budget. */
  public static Request of(Notion notion, Accuracy accuracy) {
    return new Request(notion, null, accuracy, Budget::ofSeconds, Hints.assuming(null));
  }

  /** Returns a request for τ(q), with the usual budget. */
  public static Request of(Scalar q, Accuracy accuracy) {
    return new Request(
        Notion.L2, Spectrum.at(q), accuracy, Budget::ofSeconds, Hints.assuming(null));
  }

  /** Returns this request with other budgets, on the user's word if that is given. */
  public Request with(DoubleFunction<Budget> others, @Nullable Assumption assume) {
    return new Request(notion, spectrum, accuracy, others, Hints.assuming(assume));
  }

  /** Returns whether this asks for the Hausdorff or box dimension. */
  public boolean isOfSet() {
    return notion == Notion.HAUSDORFF || notion == Notion.BOX;
  }

  /** Returns the least q for which τ(q)/(q − 1), or its limit, is asked for. */
  public double leastOrder() {
    return spectrum != null ? spectrum.from() : isOfSet() ? 0 : notion == Notion.L2 ? 2 : 1;
  }

  /** Returns the greatest such q. */
  public double greatestOrder() {
    return spectrum != null ? spectrum.to() : leastOrder();
  }

  /** Returns whether this asks for a plot of the spectrum. */
  public boolean isPlot() {
    return spectrum != null && spectrum.q() == null;
  }
}
