package org.iterum.surfaces.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.iterum.core.affine.RoundedMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.pressure.RootFinder;

/**
 * Proved ranges of the box dimension and the Hölder exponent of a surface that has no formula.
 *
 * <p>Take all words of cells of one length. A word has the share a of the area, and the singular
 * values α ≥ β in the plane. Its slope in z is at most s, and the heights in it vary by at least a
 * fixed multiple of σ. Let V(ε) be the mean variation of the heights within a distance ε, so that
 * about V/ε³ boxes cover the surface.
 *
 * <ul>
 *   <li>If the maps are Lipschitz, V(ε) ≤ Σ a·s·V(ε/β) + Cε. So Σ a·s/βᴴ &lt; 1 shows that the
 *       dimension is at most 3 − H.
 *   <li>A cell of diameter ε adds a·σ to V(ε). So Σ a·σ/αᴴ ≥ 1 shows that it is at least 3 − H.
 *   <li>Repeating a word shows that the exponent is at most log σ / log α.
 *   <li>If the maps are affine and the boundary is flat, that variation shows on chords across the
 *       cell, which are shorter than a multiple of √a. Then √a may stand for α in both.
 *   <li>If the boundary is flat, the height above it obeys a like recursion in the distance from
 *       it, and the exponent is at least the least log s / log β. Otherwise a segment must be
 *       followed through many cells, which proves only the exponent 1, if every s is below β.
 * </ul>
 */
final class PowerBounds {
  /** Longer words give sharper bounds, slowly. */
  private static final int MOST_WORDS = 4096;

  private static final int HALVINGS = 48;

  /** A word: its map, a, and an interval from σ to s. */
  private record Word(RoundedMap map, Interval area, Interval scaling) {
    Word then(Word inner) {
      Budget.checkInterrupt();
      return new Word(
          map.after(inner.map), area.multiply(inner.area), scaling.multiply(inner.scaling));
    }
  }

  /** The logarithms of a, of σ to s, and of β to α. */
  private record Logs(Interval area, Interval scaling, Interval stretch) {
    static Logs of(Word word, boolean byChords) {
      Interval widest = Interval.of(word.map().norm()).log();
      Interval area = word.area().log();
      return new Logs(
          area,
          word.scaling().log(),
          area.subtract(widest).hull(byChords ? area.multiply(0.5) : widest));
    }
  }

  private final SimplexGraph graph;
  private final List<Logs> words;
  private final boolean isLipschitz;

  PowerBounds(SimplexGraph graph) {
    this.graph = graph;
    isLipschitz = graph.isLipschitz();
    double[] least = graph.roughening();
    List<Scalar> shares = graph.partition().shares();
    List<Word> letters = new ArrayList<>();
    for (int cell = 0; cell < least.length; cell++) {
      RoundedMap map = RoundedMap.of(graph.partition().maps().get(cell));
      Interval scaling = new Interval(least[cell], graph.slope(cell).upper());
      letters.add(new Word(map, shares.get(cell).toInterval(), scaling));
    }
    List<Word> longest = letters;
    boolean areSimilar = graph.partition().ratios().isPresent();
    while (!areSimilar && longest.size() * letters.size() <= MOST_WORDS) {
      List<Word> longer = new ArrayList<>();
      longest.forEach(word -> letters.forEach(letter -> longer.add(word.then(letter))));
      longest = longer;
    }
    boolean byChords = graph.scalings().isPresent() && graph.hasFlatRim();
    words = longest.stream().map(word -> Logs.of(word, byChords)).toList();
  }

  /** Returns an interval that holds the box dimension. */
  Interval dimension() {
    double holds = isLipschitz ? edge(1, 0, h -> sum(h, true).upper() < 1) : 0;
    double fails = edge(0, 1, h -> sum(h, false).lower() >= 1);
    return Interval.of(3).subtract(new Interval(holds, fails));
  }

  /** An interval from Σ a·σ/αᴴ to Σ a·s/βᴴ; the lower end needs words that shrink. */
  private Interval sum(double power, boolean isUpper) {
    Budget.checkInterrupt();
    return words.stream()
        .filter(word -> isUpper || word.stretch().upper() < 0)
        .map(word -> word.area().add(word.scaling()).subtract(word.stretch().multiply(power)).exp())
        .reduce(Interval.ZERO, Interval::add);
  }

  /** The number nearest to the best for which a test holds, or else the worst. */
  private static double edge(double best, double worst, DoublePredicate holds) {
    return holds.test(best) ? best : RootFinder.bisect(holds, worst, best, HALVINGS);
  }

  /** Returns an interval that holds the Hölder exponent, which is 0 for a surface that tears. */
  Interval exponent() {
    Interval least =
        words.stream()
            .map(word -> word.scaling().negate().divide(word.stretch().negate().max(Interval.ZERO)))
            .reduce(Interval.ONE, Interval::min);
    boolean holds =
        isLipschitz && graph.isContinuous() && (least.lower() == 1 || graph.hasFlatRim());
    return new Interval(holds ? Math.max(0, least.lower()) : 0, least.upper());
  }
}
