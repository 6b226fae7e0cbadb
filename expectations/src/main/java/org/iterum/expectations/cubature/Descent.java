package org.iterum.expectations.cubature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.iterum.api.NoResultException;
import org.iterum.core.expression.FeatureFinder;
import org.iterum.core.expression.Features;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;

/**
 * Follows the singularities of a function down to the resolution of doubles, to see whether its
 * integral converges.
 *
 * <p>The cells on which the function may be unbounded are cut, generation by generation. Their
 * other parts form a shell, and the least modulus on each, times its mass, bounds the integral of
 * the modulus there from below. The integral converges if the shells fall geometrically. If they do
 * not clearly, the verdict comes from the power of their size by which the singular cells' own
 * integrals fall, which is less noisy. Where a singularity lies along a curve, the cells grow too
 * many, and a weighted sample of them goes on.
 */
final class Descent {
  /** A small sample tells clear convergence, and a large one decides the rest. */
  private static final int SMALL_SAMPLE = 128;

  private static final int LARGE_SAMPLE = 2048;

  /** A stretch of the way that adds less than this share of the one before is clearly less. */
  private static final double CLEAR = 0.3;

  /** An integral that falls by a lower power than this has a tenth or more beyond doubles. */
  private static final double DOUBTFUL_POWER = 0.075;

  /** A power is measured to about 0.005, so one below this may well be 0. */
  private static final double NO_POWER = 0.02;

  /** Sampling n cells adds a doubt of this over √n to that. */
  private static final double SAMPLING_DOUBT = 0.4;

  /** Near the origin cells can be halved this often, and the shells leave no doubt. */
  private static final int LONG = 200;

  /** There, the last quarter of the integral of 1/(x log x) is 0.71 of the quarter before. */
  private static final double SLOWEST_FALL = 0.67;

  /** This first share of the generations is too coarse to show a power. */
  private static final double TRANSIENT = 0.2;

  /** A logarithm grows less than this between two stretches, and always has a finite mean. */
  private static final double POWER_GROWTH = 16;

  /** The descent ends when this share of its cells has reached the resolution of doubles. */
  private static final double MOST_LOST = 0.1;

  /** The true modulus on a shell is up to this many times its least. */
  private static final double SAFETY = 4;

  /** On the shells of a true singularity, the function grows at least so much in a quarter. */
  private static final double LEAST_GROWTH = 1.1;

  /** The mean modulus on a shell is about this many times its least. */
  private static final double MEAN_OVER_LEAST = 2;

  /** Singular points are told apart if they differ by this share of the measure's size. */
  private static final double APART = 1e-5;

  /** A product of cells that stands for {@code count} like it, with about this integral. */
  private record Member(CellProduct product, int side, double count, double importance) {}

  private record Shell(double mass, double integral) {}

  private final CellProduct whole;
  private final FeatureFinder finder;
  private final Predicate<CellProduct> isFollowed;
  private final int sample;
  private final List<Shell> shells = new ArrayList<>();

  /** The logarithms of the singular cells' mean size, and of their integral, by generation. */
  private final List<double[]> levels = new ArrayList<>();

  private final SplittableRandom random = new SplittableRandom(0);
  private List<Member> members = new ArrayList<>();

  /** The share of the singular cells that could be cut no further. */
  private double lost;

  /** Those cells themselves. */
  private final List<CellProduct> ends = new ArrayList<>();

  private boolean wasThinned;

  private Descent(
      CellProduct whole,
      FeatureFinder finder,
      Predicate<CellProduct> isFollowed,
      int sample,
      Budget budget) {
    this.whole = whole;
    this.isFollowed = isFollowed;
    this.finder = finder;
    this.sample = sample;
    admit(whole, whole.features(finder, 1, budget), 1, members);
    while (!members.isEmpty() && lost < MOST_LOST && budget.left() > 0) {
      cut(thinned(), budget);
    }
  }

  /** Follows the singularities as far as the budget allows. */
  static Descent of(CellProduct whole, FeatureFinder finder, Budget budget) {
    double before = budget.left();
    Descent descent = new Descent(whole, finder, product -> true, SMALL_SAMPLE, budget);
    // The work is not quite in proportion to the sample, so half the budget is kept in hand.
    int affordable =
        (int) Math.min(LARGE_SAMPLE, SMALL_SAMPLE * budget.left() / (before - budget.left()) / 2);
    if (descent.isConclusive()
        && descent.wasThinned
        && descent.fall(2.5) > CLEAR
        && affordable > SMALL_SAMPLE) {
      Descent wider = new Descent(whole, finder, product -> true, affordable, budget);
      descent = wider.isConclusive() ? wider : descent;
    }
    return descent;
  }

  /** Follows each singular point alone, if there are several and they are few. */
  List<Descent> byPlace(Budget budget) {
    List<Interval[]> places = new ArrayList<>();
    double apart = APART * whole.cells().get(0).size;
    List<CellProduct> last = new ArrayList<>(ends);
    members.forEach(member -> last.add(member.product()));
    for (CellProduct product : wasThinned ? List.<CellProduct>of() : last) {
      if (places.stream().noneMatch(place -> meets(product, place))) {
        places.add(
            Arrays.stream(product.box()).map(side -> side.widen(apart)).toArray(Interval[]::new));
      }
    }
    return places.size() < 2
        ? List.of()
        : places.stream()
            .map(place -> new Descent(whole, finder, part -> meets(part, place), sample, budget))
            .toList();
  }

  private static boolean meets(CellProduct product, Interval[] place) {
    Interval[] box = product.box();
    return IntStream.range(0, box.length).allMatch(i -> box[i].subtract(place[i]).contains(0));
  }

  private boolean isConclusive() {
    return lost >= MOST_LOST && shells.size() >= 4 && stretch(4, 1).integral() > 0;
  }

  private static void admit(
      CellProduct product, Features features, double count, List<Member> into) {
    double importance = count * product.mass() * features.size();
    if (features.isSingular() && importance > 0) {
      into.add(new Member(product, product.largest(features), count, Math.min(importance, 1e300)));
    }
  }

  /** Systematic resampling, which keeps the expected count of every member. */
  private List<Member> thinned() {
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
        double count = member.count() / chance;
        kept.add(new Member(member.product(), member.side(), count, member.importance() / chance));
      }
    }
    return kept;
  }

  private void cut(List<Member> parents, Budget budget) {
    double total = parents.stream().mapToDouble(Member::importance).sum();
    double scale =
        parents.stream()
            .mapToDouble(
                each ->
                    each.importance()
                        / total
                        * Math.log(each.product().cells().get(each.side()).size))
            .sum();
    levels.add(new double[] {scale, Math.log(total)});
    List<Member> next = new ArrayList<>();
    double mass = 0;
    double integral = 0;
    for (Member parent : parents) {
      List<CellProduct> parts = parent.product().parts(parent.side(), budget);
      for (CellProduct part : parts) {
        Features features = part.features(finder, 1, budget);
        if (!features.isSingular()) {
          mass += parent.count() * part.mass();
          integral +=
              parent.count()
                  * part.mass()
                  * features.range().re().hypot(features.range().im()).lower();
        } else if (isFollowed.test(part)) {
          if (part.cells().get(part.largest(features)).isResolvable()) {
            admit(part, features, parent.count(), next);
          } else {
            lost += parent.importance() / total * part.mass() / parent.product().mass();
            ends.add(part);
          }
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

  /** The power of the cells' size that their integral falls like. */
  private double power() {
    SimpleRegression fit = new SimpleRegression();
    levels.stream()
        .skip((long) (TRANSIENT * levels.size()))
        .forEach(level -> fit.addData(level[0], level[1]));
    return fit.getSlope();
  }

  /** Whether the function grows like a power, and its shells do not clearly fall. */
  private boolean isDoubtful() {
    return isConclusive() && growth(2.5) >= POWER_GROWTH && !(fall(2.5) < CLEAR);
  }

  /** The logarithm of the factor by which the cells have shrunk. */
  private double scale() {
    return levels.get(levels.size() - 1)[0] - levels.get(0)[0];
  }

  private boolean isLong() {
    return scale() < -LONG * Math.log(2);
  }

  /** Whether the integral clearly converges; cancellation in the formula may leave that open. */
  boolean converges() {
    return isConclusive()
        && stretch(4, 0).integral() > 0
        && power() > DOUBTFUL_POWER
        && !diverges();
  }

  /** Whether the integral diverges, or converges too slowly to tell. */
  private boolean diverges() {
    double doubt = NO_POWER + (wasThinned ? SAMPLING_DOUBT / Math.sqrt(sample) : 0);
    return isDoubtful() && (isLong() ? !(fall(4) < SLOWEST_FALL) : !(power() > doubt));
  }

  /**
   * Returns what was found.
   *
   * @throws NoResultException if the integral diverges
   */
  Singularities findings() {
    if (diverges()) {
      throw new NoResultException(
          "the integral diverges at about ("
              + place()
              + "), or converges too slowly there for double precision");
    }
    List<Shell> passed = List.copyOf(shells);
    if (!isConclusive()) {
      return Singularities.unmeasured(0, mass -> innermost(passed, mass));
    }
    double fall =
        !isDoubtful() || isLong()
            ? fall(4)
            : power() < DOUBTFUL_POWER ? 1 : Math.exp(power() * scale() / 4);
    if (!(fall < 1)) {
      return Singularities.unmeasured(Double.POSITIVE_INFINITY, mass -> innermost(passed, mass));
    }
    double eachCut = Math.pow(fall, 1.0 / length(4));
    double rest = stretch(4, 0).integral() * fall / (1 - fall);
    return new Singularities(
        SAFETY * rest,
        growth(4) < LEAST_GROWTH ? 0 : 1 / (1 - eachCut),
        !wasThinned,
        mass -> MEAN_OVER_LEAST * rest + innermost(passed, mass));
  }

  /** The integral of the modulus over the last shells that have so much mass together. */
  private static double innermost(List<Shell> shells, double mass) {
    double integral = 0;
    double left = mass;
    for (int i = shells.size() - 1; i >= 0 && left > 0; i--) {
      Shell shell = shells.get(i);
      integral += shell.integral() * Math.min(1, left / shell.mass());
      left -= shell.mass();
    }
    return MEAN_OVER_LEAST * integral;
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
