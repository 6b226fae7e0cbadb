package org.iterum.random.law;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import org.iterum.api.Guarantee;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Interval;
import org.iterum.core.pressure.RootFinder;
import org.iterum.core.value.SpectrumPoint;
import org.iterum.core.value.TrackedReal;
import org.iterum.random.law.PowerMean.Part;
import org.jspecify.annotations.Nullable;

/**
 * The Lq spectrum that a law has if its pieces do not overlap. An instance serves one thread.
 *
 * <p>A cell has the mass p·X, with a copy X of the total mass. So τ solves φ(q, −τ) = 1 between two
 * edges, up to which three things hold: f = qα − τ is not negative, the weights have a moment of
 * order q, and so has X. Beyond an edge τ lies between its tangent there, as it is concave, and the
 * line through the origin, as ℓq norms are monotone. It is that line where f reaches 0 (Molchan;
 * Barral) or the moments of X end, for then the few extreme cells decide the sum.
 *
 * <p>Given survival, X has the moment of order −b just if E Σ pᵢ^(−b) ξ^(N − 1) is below 1, where N
 * weights are positive and ξ is the chance of extinction (Liu, 2001): thin cells come from long
 * runs of only survivors.
 */
final class RandomSpectrum {
  /** The halvings that place an edge, and those after which one that is not straight is left. */
  private static final int BISECTIONS = 46;

  private static final int FEW_BISECTIONS = 12;

  /** An f that is negative by less than this and than its error is taken for 0. */
  private static final double UNNOTICED = 1e-10;

  /** The rounding of a few operations in doubles. */
  private static final double ROUNDING = 1e-15;

  /**
   * The last order on one side at which the formula is known to hold.
   *
   * @param beyond an order at which it may no longer hold
   * @param isStraight whether τ is known to be the line through the origin from there
   */
  private record Edge(Root root, double beyond, boolean isStraight) {}

  private final LawMeans means;
  private final PowerMean phi;
  private final BooleanSupplier isLebesgue;
  private final NavigableMap<Double, Root> roots = new TreeMap<>();
  private @Nullable String shortfall;

  /** Takes a law, and a test for the volume measure, of which the formula holds at all orders. */
  RandomSpectrum(LawMeans means, BooleanSupplier isLebesgue) {
    this.means = means;
    this.isLebesgue = isLebesgue;
    phi = means.phi();
  }

  /** Why some value so far was only a wide range. */
  Optional<String> shortfall() {
    return Optional.ofNullable(shortfall);
  }

  /** Returns τ(q). */
  TrackedReal tau(Scalar q) {
    double order = q.doubleValue();
    TrackedReal meanLog = means.phi(Part.BY_S, 1, 0);
    if (!meanLog.isFinite() && q.subtract(Scalar.ONE).signum() >= 0) {
      return TrackedReal.ZERO.restingOn(meanLog);
    }
    Edge edge = edge(order);
    if (edge.root().q() != order) {
      SpectrumPoint point = beyond(edge, order);
      return TrackedReal.of(point.tau(), point.tauError(), phi.guarantee());
    }
    TrackedReal s = edge.root().refined(phi, q);
    return TrackedReal.ZERO.subtract(s.isProved() ? allowingForEdge(q, s) : s);
  }

  /**
   * Doubles chose the formula, so balls must confirm it. Since (τ/q)′ = f/q², an f of at least −ε
   * leaves τ(q) within ε·q/q₀ of the formula, where q₀ is an order at which f is still positive.
   */
  private TrackedReal allowingForEdge(Scalar q, TrackedReal s) {
    TrackedReal f = f(q, s);
    if (f.lower() >= 0 || (q.signum() >= 0 && q.subtract(Scalar.ONE).signum() <= 0)) {
      return s;
    }
    for (int k = 1; k <= FEW_BISECTIONS; k++) {
      Scalar nearer = q.divide(Scalar.of(1 << k));
      Optional<TrackedReal> there =
          root(nearer.doubleValue()).map(root -> root.refined(phi, nearer));
      if (there.filter(t -> t.isProved() && f(nearer, t).lower() >= 0).isPresent()) {
        return s.widen(Math.scalb(-f.lower(), k), Guarantee.BOUND);
      }
    }
    return s.widen(Math.scalb(-f.lower(), FEW_BISECTIONS), Guarantee.ESTIMATE);
  }

  private TrackedReal f(Scalar q, TrackedReal s) {
    return TrackedReal.of(q, phi.bits())
        .multiply(phi.inBalls(Part.BY_Q, q, s))
        .divide(phi.inBalls(Part.BY_S, q, s))
        .add(s);
  }

  /** Returns the spectrum between two orders. */
  DoubleFunction<SpectrumPoint> between(double from, double to) {
    Edge left = edge(Math.min(from, 0));
    Edge right = edge(Math.max(to, 1));
    return q -> {
      if (q < left.root().q() || q > right.root().q()) {
        return beyond(q < 0 ? left : right, q);
      }
      try {
        return point(
            root(q).orElseThrow(() -> new NoResultException("tau was not found at q = " + q)));
      } catch (LimitExceededException e) {
        shortfall = e.getMessage();
        return interpolated(q);
      }
    };
  }

  private Optional<Root> root(double q) {
    Root known = roots.get(q);
    if (known != null) {
      return Optional.of(known);
    }
    double guess = guess(q);
    Optional<Root> found =
        Root.falling(phi, q, guess).filter(root -> Double.isFinite(point(root).error()));
    found.ifPresent(root -> roots.put(q, root));
    return found;
  }

  /** Follows the tangent at the nearest known order, and the bend that the next shows. */
  private double guess(double q) {
    List<SpectrumPoint> near =
        roots.values().stream()
            .sorted(Comparator.comparingDouble(root -> Math.abs(root.q() - q)))
            .limit(2)
            .map(RandomSpectrum::point)
            .toList();
    if (near.isEmpty()) {
      return (1 - q) * means.law().dimension() / 2;
    }
    SpectrumPoint first = near.get(0);
    SpectrumPoint second = near.get(near.size() - 1);
    double step = q - first.q();
    double span = second.q() - first.q();
    double bend = Math.abs(step) < 2 * Math.abs(span) ? (second.alpha() - first.alpha()) / span : 0;
    return -first.tau() - step * (first.alpha() + bend * step / 2);
  }

  /** The root at an order for which the weights have a moment. */
  private Optional<Root> rootWithMoment(double q) {
    if (q < 0 && !phi.isFinite()) {
      PowerMean.Sums moment = phi.at(q, 0);
      if (!Double.isFinite(moment.get(Part.VALUE) + moment.error(Part.VALUE))
          && !isLebesgue.getAsBoolean()) {
        return Optional.empty();
      }
    }
    return root(q);
  }

  private static boolean occurs(Root root) {
    SpectrumPoint point = point(root);
    return point.f() >= -Math.min(UNNOTICED, point.error());
  }

  private Edge edge(double order) {
    if (!means.phi(Part.BY_S, 1, 0).isFinite()) {
      throw new NoResultException(
          "a map can collapse to a point, so the measure is all atoms: tau is 0 from q = 1, and not"
              + " known below");
    }
    Interval end =
        order < 0 && !means.averages().keepsMass() ? endOfMoments(order) : Interval.of(order);
    Optional<Root> whole = rootWithMoment(end.upper());
    if (whole.filter(RandomSpectrum::occurs).isPresent()) {
      return new Edge(whole.get(), end.lower(), true);
    }
    String failure =
        "tau was not found: the maps do not contract enough, or a weight is lost to rounding";
    Root inner = root(order > 1 ? 1 : 0).orElseThrow(() -> new NoResultException(failure));
    Edge edge = new Edge(inner, end.upper(), whole.isPresent());
    for (int step = 0; step < (edge.isStraight() ? BISECTIONS : FEW_BISECTIONS); step++) {
      double middle = (edge.root().q() + edge.beyond()) / 2;
      Optional<Root> root = rootWithMoment(middle);
      edge =
          root.filter(RandomSpectrum::occurs).isPresent()
              ? new Edge(root.get(), edge.beyond(), edge.isStraight())
              : new Edge(edge.root(), middle, root.isPresent());
      if (edge.isStraight() && bend(edge) <= point(edge.root()).tauError() / 4) {
        break;
      }
    }
    return edge;
  }

  /** Encloses the order at which the moments of X end, or the given one if that comes first. */
  private Interval endOfMoments(double order) {
    TrackedReal extinction = means.extinction();
    Scalar least = Scalar.of(Math.max(0, Math.nextDown(extinction.lower())));
    Scalar most =
        extinction.isZero() ? least : Scalar.of(Math.min(1, Math.nextUp(extinction.upper())));
    DoublePredicate isFinite =
        q -> means.averages().loneSurvivor(Scalar.of(-q), most).versusOne() < 0;
    DoublePredicate mayBeFinite =
        q -> means.averages().loneSurvivor(Scalar.of(-q), least).versusOne() <= 0;
    return isFinite.test(order)
        ? Interval.of(order)
        : new Interval(
            RootFinder.bisect(mayBeFinite.negate(), order, 0, BISECTIONS),
            RootFinder.bisect(isFinite, 0, order, BISECTIONS));
  }

  /** At most how far τ leaves the line through the origin before the formula ends. */
  private static double bend(Edge edge) {
    SpectrumPoint last = point(edge.root());
    return (Math.abs(last.alpha() - last.tau() / last.q()) + last.error())
        * Math.abs(edge.beyond() - last.q());
  }

  private SpectrumPoint beyond(Edge edge, double q) {
    SpectrumPoint last = point(edge.root());
    if (last.q() == 0) {
      throw new NoResultException("no moment of negative order was found; take q from 0");
    }
    double slope = last.tau() / last.q();
    if (edge.isStraight() && Math.abs(q) >= Math.abs(edge.beyond())) {
      double error =
          (last.tauError() + bend(edge)) / Math.abs(last.q()) + ROUNDING * Math.abs(slope);
      return new SpectrumPoint(q, q * slope, slope, Math.abs(q) * error, (1 + Math.abs(q)) * error);
    }
    if (!edge.isStraight()) {
      shortfall =
          String.format(
              Locale.ROOT,
              "the means that tau needs were not found finite beyond q = %.4g, so it is only known"
                  + " to lie between two lines there",
              last.q());
    }
    Interval ofLine = Interval.around(slope, last.tauError() / Math.abs(last.q()));
    return along(last, q, alphas(last).hull(ofLine));
  }

  /** Between two known orders, α lies between theirs. */
  private SpectrumPoint interpolated(double q) {
    SpectrumPoint below = point(Objects.requireNonNull(roots.floorEntry(q)).getValue());
    SpectrumPoint above = point(Objects.requireNonNull(roots.ceilingEntry(q)).getValue());
    return along(
        q - below.q() < above.q() - q ? below : above, q, alphas(below).hull(alphas(above)));
  }

  private static Interval alphas(SpectrumPoint point) {
    return Interval.around(point.alpha(), point.error());
  }

  /** Goes from a known order to another, with any of some slopes. */
  private static SpectrumPoint along(SpectrumPoint start, double q, Interval slopes) {
    Interval tau = Interval.around(start.tau(), start.tauError());
    return SpectrumPoint.enclosing(q, tau.add(slopes.multiply(q - start.q())), slopes);
  }

  private static SpectrumPoint point(Root root) {
    PowerMean.Sums sums = root.sums();
    double alpha = sums.get(Part.BY_Q) / sums.get(Part.BY_S);
    double alphaError =
        (sums.error(Part.BY_Q) + Math.abs(alpha) * sums.error(Part.BY_S))
                / Math.abs(sums.get(Part.BY_S))
            + (1 + Math.abs(alpha)) * root.error();
    double error = root.error() + (1 + Math.abs(root.q())) * alphaError;
    return new SpectrumPoint(root.q(), -root.s(), alpha, root.error(), error);
  }
}
