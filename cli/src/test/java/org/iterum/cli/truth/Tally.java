package org.iterum.cli.truth;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.iterum.api.Guarantee;
import org.iterum.core.number.Ball;

/**
 * Counts comparisons and misses. A comparison counts under the weaker guarantee of its two sides.
 */
final class Tally {
  private static final double ESTIMATE_MISS_RATE = 0.001;
  private static final double CONFIDENCE_MISS_RATE = 0.01;

  /** Twice a 99% interval is five standard deviations, which chance does not explain. */
  private static final int GROSS_MISS = 2;

  private final Map<Guarantee, Integer> compared = new EnumMap<>(Guarantee.class);
  private final Map<Guarantee, List<String>> misses = new EnumMap<>(Guarantee.class);
  private final List<String> faults = new ArrayList<>();
  private final Set<String> topics = new TreeSet<>();
  private int withheld;

  Tally() {
    for (Guarantee guarantee : Guarantee.values()) {
      compared.put(guarantee, 0);
      misses.put(guarantee, new ArrayList<>());
    }
  }

  void compare(String relation, Reading first, Reading second, boolean firstMayBeLess) {
    if (first.range() == null || second.range() == null) {
      withheld++;
      return;
    }
    topics.addAll(List.of(first.topic(), second.topic()));
    Guarantee guarantee = first.weaker(second);
    compared.merge(guarantee, 1, Integer::sum);
    Ball difference = first.range().subtract(second.range());
    if (difference.containsZero() || (firstMayBeLess && difference.certainSign() < 0)) {
      return;
    }
    String miss = relation + ":\n    " + first.source() + "\n    " + second.source();
    misses.get(guarantee).add(miss);
    if (guarantee == Guarantee.CONFIDENCE
        && !difference
            .midpoint()
            .widen(difference.radius().multiply(Ball.of(GROSS_MISS)))
            .containsZero()) {
      fault("a gross miss, " + miss);
    }
  }

  void fault(String description) {
    faults.add(description);
  }

  /** The analyses and metrics of which a value was compared. */
  Set<String> topics() {
    return topics;
  }

  /** All that breaks a promise: faults, and misses beyond what their guarantee allows. */
  List<String> broken() {
    List<String> broken = new ArrayList<>(faults);
    misses.forEach(
        (guarantee, list) -> {
          if (list.size() > allowed(guarantee)) {
            broken.addAll(list);
          }
        });
    return broken;
  }

  private double allowed(Guarantee guarantee) {
    double byChance = CONFIDENCE_MISS_RATE * compared.get(guarantee);
    return switch (guarantee) {
      case EXACT, BOUND -> 0;
      case ESTIMATE -> ESTIMATE_MISS_RATE * compared.get(guarantee);
      // A Poisson count is this far above its mean less than once in a few hundred times.
      case CONFIDENCE -> byChance + 3 * Math.sqrt(byChance) + 1;
    };
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    misses.forEach(
        (guarantee, list) ->
            list.forEach(miss -> text.append("missed " + guarantee + ", " + miss + "\n")));
    compared.forEach(
        (guarantee, count) ->
            text.append(
                guarantee + ": " + misses.get(guarantee).size() + " of " + count + " missed; "));
    return text + "withheld: " + withheld;
  }
}
