package org.iterum.expectations.cubature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.iterum.api.NoResultException;
import org.iterum.core.expression.FeatureFinder;
import org.iterum.core.expression.Features;
import org.iterum.core.number.Budget;

/**
 * Follows the singularities of a function down to the resolution of doubles, to see whether its
 * integral converges.
 *
 * <p>The cells on which the function may be unbounded are cut, generation by generation. Their
 * other parts form a shell, and the least modulus on each, times its mass, bounds the integral of
 * the modulus there from below. The integral converges if the shells fall geometrically. Where a
 * singularity lies along a curve, the cells grow too many, and a weighted sample of them goes on.
 */
final class Descent {
  /** A small sample tells clear convergence, and a large one decides the rest to about 5%. */
  private static final int SMALL_SAMPLE = 128;

  private static final int LARGE_SAMPLE = 2048;

  /** A quarter of the way that adds less than this share of the quarter before is clearly less. */
  private static final double CLEAR = 0.4;

  /** At a share above this, a fifth of the integral or more is out of the reach of doubles. */
  private static final double DOUBTFUL = 0.67;

  /** Shells that fall by less than this over two fifths of the way do not fall at all. */
  private static final double LEVEL = 0.75;

  /** So many generations, as near the origin, leave no doubt even about 1/(x log x). */
  private static final int LONG = 200;

  /** A logarithm grows less than this between two stretches, and always has a finite mean. */
  private static final double POWER_GROWTH = 16;

  /** The descent ends when this share of its cells has reached the resolution of doubles. */
  private static final double MOST_LOST = 0.1;

  /** The true modulus on a shell is up to this many times its least. */
  private static final double SAFETY = 4;

  /** On the shells of a true singularity, the function grows at least so much in a quarter. */
  private static final double LEAST_GROWTH = 1.1;

  /**
   * What a descent has found.
   *
   * @param beyondDoubles see {@link Survey#beyondDoubles}
   * @param excess the integral over a singular cell in units of that over its outermost shell; 0 if
   *     the function stays bounded
   * @param isIsolated whether the singularities are known to be a few points
   */
  record Findings(double beyondDoubles, double excess, boolean isIsolated) {
    /** This excess covers |x|^−0.8 on an interval. */
    static final Findings NOTHING = new Findings(0, 8, false);
  }

  /** A product of cells that stands for {@code count} like it, with about this integral. */
  private record Member(Product product, int side, double count, double importance) {}

  private record Shell(double mass, double integral) {}

  private final FeatureFinder finder;
  private final List<Shell> shells = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(0);
  private List<Member> members = new ArrayList<>();

  /** The share of the singular cells that could be cut no further. */
  private double lost;

  private boolean wasThinned;

  private Descent(Product whole, FeatureFinder finder, int sample, Budget budget) {
    this.finder = finder;
    admit(whole, whole.features(finder, 1, budget), 1, members);
    while (!members.isEmpty() && lost < MOST_LOST && budget.left() > 0) {
      cut(thinned(sample), budget);
    }
  }

  /**
   * Follows the singularities as far as the budget allows.
   *
   * @throws NoResultException if the integral diverges
   */
  static Findings of(Survey survey, Budget budget) {
    // Bounded terms change nothing about convergence, and would drown a weak singularity.
    FeatureFinder finder = survey.finder.withoutBoundedTerms(survey.whole().box());
    Descent descent = new Descent(survey.whole(), finder, SMALL_SAMPLE, budget);
    if (descent.isConclusive() && descent.fall(4) > CLEAR) {
      Descent wider = new Descent(survey.whole(), finder, LARGE_SAMPLE, budget);
      descent = wider.isConclusive() ? wider : descent;
    }
    return descent.isConclusive() ? descent.findings() : Findings.NOTHING;
  }

  private boolean isConclusive() {
    return lost >= MOST_LOST && shells.size() >= 4 && stretch(4, 1).integral() > 0;
  }

  private static void admit(Product product, Features features, double count, List<Member> into) {
    double importance = count * product.mass() * features.size();
    if (features.isSingular() && importance > 0) {
      into.add(new Member(product, product.largest(features), count, Math.min(importance, 1e300)));
    }
  }

  /** Systematic resampling, which keeps the expected count of every member. */
  private List<Member> thinned(int sample) {
    if (members.size() <= sample) {
      return members;
    }
    wasThinned = true;
    double spacing = members.stream().mapToDouble(Member::importance).sum() / sample;
    List<Member> kept = new ArrayList<>();
    double reached = random.nextDouble();
    for (Member member : members) {
      double chance = Math.min(1, member.importance() / spacing);
      reached += chance;
      if (reached >= 1) {
        reached -= 1;
        kept.add(
            new Member(
                member.product(),
                member.side(),
                member.count() / chance,
                member.importance() / chance));
      }
    }
    return kept;
  }

  private void cut(List<Member> parents, Budget budget) {
    double total = parents.stream().mapToDouble(Member::importance).sum();
    List<Member> next = new ArrayList<>();
    double mass = 0;
    double integral = 0;
    for (Member parent : parents) {
      List<Product> parts = parent.product().parts(parent.side(), budget);
      for (Product part : parts) {
        Features features = part.features(finder, 1, budget);
        if (!features.isSingular()) {
          mass += parent.count() * part.mass();
          integral +=
              parent.count()
                  * part.mass()
                  * features.range().re().hypot(features.range().im()).lower();
        } else if (part.cells().get(part.largest(features)).isResolvable()) {
          admit(part, features, parent.count(), next);
        } else {
          lost += parent.importance() / total * part.mass() / parent.product().mass();
        }
      }
    }
    shells.add(new Shell(mass, integral));
    members = lost < MOST_LOST ? next : parents;
  }

  /** The generations in a stretch; an even number, as the cells of two points take turns. */
  private int length(double stretches) {
    int length = Math.max(1, (int) (shells.size() / stretches));
    return length > 2 ? length - length % 2 : length;
  }

  /** Cuts the way into equal stretches, and sums the one that has {@code back} after it. */
  private Shell stretch(double stretches, int back) {
    int length = length(stretches);
    List<Shell> part =
        shells.subList(shells.size() - (back + 1) * length, shells.size() - back * length);
    return new Shell(
        part.stream().mapToDouble(Shell::mass).sum(),
        part.stream().mapToDouble(Shell::integral).sum());
  }

  private double fall(double stretches) {
    return stretch(stretches, 0).integral() / stretch(stretches, 1).integral();
  }

  /** The factor by which the mean modulus grew from one stretch to the last. */
  private double growth(double stretches) {
    return fall(stretches) * stretch(stretches, 1).mass() / stretch(stretches, 0).mass();
  }

  private Findings findings() {
    double fall = fall(4);
    boolean isPower = growth(2.5) >= POWER_GROWTH;
    if (isPower && (!(fall(2.5) < LEVEL) || (shells.size() >= LONG && fall > DOUBTFUL))) {
      throw new NoResultException(
          "the integral diverges at about ("
              + place()
              + "), or converges too slowly there for double precision");
    }
    if (fall >= (isPower ? DOUBTFUL : 1)) {
      return new Findings(Double.POSITIVE_INFINITY, Findings.NOTHING.excess(), false);
    }
    double eachCut = Math.pow(fall, 1.0 / length(4));
    return new Findings(
        SAFETY * stretch(4, 0).integral() * fall / (1 - fall),
        growth(4) < LEAST_GROWTH ? 0 : 1 / (1 - eachCut),
        !wasThinned);
  }

  private String place() {
    Member worst =
        members.stream().max(Comparator.comparingDouble(Member::importance)).orElseThrow();
    return Arrays.stream(worst.product().box())
        .map(side -> side.widen(side.width()).contains(0) ? 0 : side.middle())
        .map(x -> String.format(Locale.ROOT, "%.6g", x))
        .collect(Collectors.joining(", "));
  }
}
