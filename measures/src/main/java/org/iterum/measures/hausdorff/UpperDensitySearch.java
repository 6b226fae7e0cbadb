package org.iterum.measures.hausdorff;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Quantity;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.transfer.Transfer;

/**
 * The upper density of a nonlinear system: the supremum of μ(S_w I)/|S_w I|^α as the word w grows.
 *
 * <p>Outer maps act on ever shorter intervals, and so change the density less and less. Words are
 * extended outward, keeping the best few overall and the best at each place, because the distortion
 * still to come depends on the place alone. The error is from two finenesses of the islands.
 */
final class UpperDensitySearch {
  private static final int KEPT = 8;
  private static final int PLACES_PER_PANEL = 6;
  private static final int MAX_LENGTH = 200;
  private static final int MAX_ISLANDS = 100_000;

  private record Word(IslandCover scenery, IslandCover.Peak peak) {}

  private final IntervalIfs system;
  private final Transfer transfer;
  private final Accuracy accuracy;
  private final Budget budget;
  private final List<Contact> contacts;

  UpperDensitySearch(LineMeasure source, Accuracy accuracy, Budget budget) {
    system = source.system();
    transfer = source.conformalTransfer(budget);
    this.accuracy = accuracy;
    this.budget = budget;
    List<Ball> hull = system.contacts().isEmpty() ? List.of() : system.hull(Contact.PERIOD_BITS);
    contacts = system.contacts().stream().map(place -> new Contact(transfer, place, hull)).toList();
  }

  HausdorffMeasure measure() {
    double scale = Math.pow(system.length(), transfer.exponent());
    double goal =
        Math.max(
            accuracy.goal().doubleValue() / Math.max(1, scale),
            accuracy.isRequired() ? 1e-11 : 1e-8);
    double previous = Double.NaN;
    int previousSize = 0;
    Set<Contact> rivals = new HashSet<>();
    for (double fineness = Math.min(1.0 / 64, 0.1 / system.size()); ; fineness /= 3) {
      double before = budget.left();
      IslandCover base =
          IslandCover.of(
              transfer,
              transfer.exponent(),
              fineness,
              island -> rivals.stream().allMatch(contact -> contact.isResolvedBy(island)),
              budget);
      // The same islands again would agree with themselves, and show no error.
      if (base.size() < 2 * previousSize) {
        continue;
      }
      previousSize = base.size();
      IslandCover.Peak peak = limit(base, goal);
      Interval greatest = withContacts(peak.density(), base, rivals);
      double density = greatest.lower() * scale;
      double shortest =
          Math.min(
              Math.abs(base.end(peak.last()) - base.start(peak.first())),
              IslandCover.NEARLY_STRAIGHT * system.length());
      double error =
          2 * Math.abs(density - previous)
              + greatest.width() * scale
              + goal / 20
              + 1e-11
              + 100 * transfer.accuracy()
              + density * system.rounding() / shortest;
      if (!Double.isNaN(previous)
          && (error < 0.8 * goal
              || 4 * (before - budget.left()) > budget.left()
              || 3 * base.size() > MAX_ISLANDS
              || error < 3e-11)) {
        boolean isAttained = (greatest.lower() - peak.density()) * scale <= error;
        List<Quantity> ends =
            DoubleStream.of(base.start(peak.first()), base.end(peak.last()))
                .mapToObj(end -> HausdorffMeasure.rounded(end, system))
                .toList();
        return HausdorffMeasure.of(
            Ball.of(density).widen(Ball.of(error)),
            Ball.of(scale),
            Guarantee.ESTIMATE,
            isAttained ? ends : List.of(),
            "word-search",
            accuracy,
            "the search works in double precision, and " + budget.exhausted());
      }
      previous = density;
    }
  }

  /**
   * Returns the greater of a density and those of very short intervals where islands touch. Points
   * at which those are left in doubt are added to the rivals, to be looked at more closely.
   */
  private Interval withContacts(double density, IslandCover base, Set<Contact> rivals) {
    double least = density;
    double most = density;
    for (Contact contact : contacts) {
      Interval across = contact.density(base, budget);
      if (across.upper() > density && across.width() > 0) {
        rivals.add(contact);
      }
      least = Math.max(least, across.lower());
      most = Math.max(most, across.upper());
    }
    return new Interval(least, most);
  }

  private IslandCover.Peak limit(IslandCover base, double goal) {
    List<Word> beam =
        List.of(new Word(base, base.peak(new IslandCover.Peak(0, 0, base.size() - 1), budget)));
    for (int length = 0;
        length < MAX_LENGTH
            && beam.stream()
                .anyMatch(
                    word -> word.scenery().extent() > 0.1 * goal * transfer.shortestSmoothLength());
        length++) {
      if (budget.withCredit().left() < 0) {
        throw new LimitExceededException(
            "the search for the densest interval did not end; " + budget.exhausted());
      }
      List<Word> longer = new ArrayList<>();
      for (Word word : beam) {
        IntStream.range(0, system.size())
            .mapToObj(word.scenery()::through)
            .forEach(scenery -> longer.add(new Word(scenery, scenery.peak(word.peak(), budget))));
      }
      longer.sort(Comparator.comparingDouble(word -> -word.peak().density()));
      Set<Long> places = new HashSet<>();
      beam = new ArrayList<>();
      for (Word word : longer) {
        // A word that no outer map can still distort enough to catch up is dropped.
        boolean hopeful =
            word.peak().density()
                    * (1 + 4 * word.scenery().extent() / transfer.shortestSmoothLength())
                >= longer.get(0).peak().density();
        if ((places.add(
                    (long) (PLACES_PER_PANEL * transfer.panelCoordinate(word.scenery().middle())))
                && hopeful)
            || beam.size() < KEPT) {
          beam.add(word);
        }
      }
    }
    return beam.get(0).peak();
  }
}
