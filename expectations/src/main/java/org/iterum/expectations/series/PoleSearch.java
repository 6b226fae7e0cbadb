package org.iterum.expectations.series;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Exact;
import org.iterum.core.number.IndeterminateException;

/**
 * Finds where the equations of the recurring positions become singular.
 *
 * <p>On the real axis that is where the factor by which they repeat reaches 1, and signs prove a
 * bracket. Complex roots come from the secant method, started along the vertical line above it. A
 * root is a pole only if its residue is not zero: for the unit interval none of them is.
 */
public final class PoleSearch {
  private static final int MAX_POSITIONS = 3000;
  private static final double MAX_HEIGHT = 900;
  private static final double STRIP = 1.5;
  private static final int MAX_STEPS = 60;

  private final StagedAffine system;
  private final Optional<List<Scalar>> point;
  private final Budget budget;
  private final NearGraph graph;
  private final List<String> warnings = new ArrayList<>();
  private final List<Position> component;
  private final boolean proved;

  /**
   * Finds the positions that diverge first, for a system with no {@link SeriesIntegral#objection}.
   *
   * @throws NoResultException if none recurs
   */
  public PoleSearch(
      StagedAffine system, Optional<List<Scalar>> point, Accuracy accuracy, Budget budget) {
    this.system = system;
    this.point = point;
    this.budget = budget;
    Problem problem = new Problem(new UnitSystem(system), point);
    int precision = Math.max(0, accuracy.bits()) + 128;
    NearGraph strict = problem.graph(false, precision, 0, budget);
    strict.tryToClose(MAX_POSITIONS);
    NearGraph snapped =
        strict.isClosed() || problem.isExact() ? strict : problem.graph(true, precision, 0, budget);
    snapped.tryToClose(MAX_POSITIONS);
    proved = strict.isClosed() || !snapped.isClosed();
    graph = proved ? strict : snapped;
    if (!proved) {
      warnings.add(Problem.SNAPPED);
    }
    List<List<Position>> recurring =
        graph.components().stream()
            .filter(
                members ->
                    members.size() > 1
                        || members.get(0).edges().stream()
                            .anyMatch(edge -> edge.target().equals(members.get(0))))
            .toList();
    if (recurring.isEmpty()) {
      throw new NoResultException(
          graph.isClosed()
              ? "B(s) has no pole: the point is not on the attractor, so the integral converges for"
                  + " every s"
              : "no pole was found: the point's address does not repeat, so B(s) satisfies no"
                  + " finite functional equation");
    }
    if (!graph.isClosed()) {
      warnings.add(
          "the pieces meet in infinitely many relative positions; these poles come from those that"
              + " recur, and the integral may diverge sooner");
    }
    Map<List<Position>, Double> abscissas = new LinkedHashMap<>();
    recurring.forEach(members -> abscissas.put(members, abscissa(members)));
    component = Collections.max(abscissas.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private boolean converges(List<Position> members, Ball sigma) {
    Scalar s = Scalar.of(Exact.of(sigma.toBigDecimal()));
    return graph.decays(
        members, new FactorValues(new Exponent(s), sigma.precision()), sigma.precision());
  }

  /** Bisects to about nine digits, on a grid that no simple number lies on. */
  private double abscissa(List<Position> members) {
    double high = 0.0123;
    double low = -1.0377;
    while (converges(members, Ball.of(low).withPrecision(128))) {
      low *= 2;
    }
    while (high - low > 1e-9 * (1 - low)) {
      double middle = (low + high) / 2;
      if (converges(members, Ball.of(middle).withPrecision(128))) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** A function that vanishes where the component's equations are singular. */
  private ComplexBall vanishing(ComplexBall s) {
    Scalar exact = toScalar(s);
    List<ComplexBall> inflow =
        new ArrayList<>(Collections.nCopies(component.size(), ComplexBall.ZERO));
    inflow.set(0, ComplexBall.ONE.toBall(s.precision()));
    budget.spend(
        component.size() * 50 * Math.sqrt(s.precision()) * Budget.ofProduct(s.precision()));
    return ComplexBall.ONE.divide(
        graph
            .solve(component, new FactorValues(new Exponent(exact), s.precision()), inflow)
            .get(0));
  }

  private static Scalar toScalar(ComplexBall s) {
    return Scalar.of(
        Exact.of(s.re().toBigDecimal()).add(Exact.of(s.im().toBigDecimal()).multiply(Exact.I)));
  }

  /** Returns a root near a start, as a ball of radius 2^−bits that is an estimate. */
  private Optional<ComplexBall> secant(ComplexBall start, int bits) {
    ComplexBall previous = start.midpoint().toBall(bits + 64);
    ComplexBall current = previous.add(ComplexBall.of(Ball.of(1e-7))).midpoint();
    try {
      ComplexBall before = vanishing(previous);
      for (int step = 0; step < MAX_STEPS && current.subtract(start).log2Magnitude() < 4; step++) {
        ComplexBall now = vanishing(current);
        ComplexBall change = now.multiply(current.subtract(previous)).divide(now.subtract(before));
        previous = current;
        before = now;
        current = current.subtract(change.midpoint()).midpoint();
        if (change.log2Magnitude() < -bits - 2) {
          return Optional.of(current.widen(Ball.error(-bits)));
        }
      }
      return Optional.empty();
    } catch (IndeterminateException e) {
      // The equations cannot be told from singular ones: either at a root, or far out on the left.
      return current.subtract(previous).log2Magnitude() < -bits / 4.0
          ? Optional.of(current.widen(Ball.error(-bits)))
          : Optional.empty();
    }
  }

  /** Returns the real pole, and the poles among the first {@code count} roots above it. */
  public List<Quantity> poles(int count, Accuracy accuracy, Context context) {
    int bits = Math.max(30, accuracy.bits() + 2);
    double abscissa = abscissa(component);
    Ball real =
        secant(ComplexBall.of(Ball.of(abscissa)), bits + 2)
            .orElseThrow(
                () -> new NoResultException("the search for the real pole did not converge"))
            .re()
            .midpoint()
            .widen(Ball.error(-bits));
    if (!graph.isClosed() && abscissa < -system.dimension() - 1e-6 && point.isEmpty()) {
      throw new NoResultException(
          "no pole was found: the pieces overlap, so Delta(s) diverges before its functional"
              + " equation has a pole, at s = -"
              + system.dimension()
              + " at the latest");
    }
    boolean bracketed =
        proved
            && graph.isClosed()
            && converges(component, real.upper().withPrecision(bits + 96))
            && !converges(component, real.lower().withPrecision(bits + 96));
    List<ComplexBall> roots = rootsAbove(abscissa, count);
    List<ComplexBall> kept =
        graph.isClosed()
            ? roots.stream().filter(root -> hasResidue(root, context)).toList()
            : roots;
    if (kept.size() < roots.size()) {
      warnings.add(
          (roots.size() - kept.size())
              + " of the first "
              + roots.size()
              + " complex roots of the functional equation are left out: their residues are zero,"
              + " or below 1e-9");
    }
    if (roots.size() < count) {
      warnings.add(
          "only "
              + roots.size()
              + " complex roots were found, up to an imaginary part of "
              + MAX_HEIGHT
              + " and within "
              + STRIP
              + " of the real pole");
    }
    Quantity first =
        real.toQuantity(bracketed ? Guarantee.BOUND : Guarantee.ESTIMATE)
            .withMethod(SeriesIntegral.NAME);
    for (String warning : warnings) {
      first = first.withWarning(warning);
    }
    return Stream.concat(
            Stream.of(first),
            kept.stream()
                .map(root -> secant(root, bits).orElse(root).toQuantity(Guarantee.ESTIMATE)))
        .toList();
  }

  /**
   * With one ratio the roots are evenly spaced on the line; otherwise a strip to its left is
   * searched.
   */
  private List<ComplexBall> rootsAbove(double abscissa, int count) {
    Set<Position> members = new HashSet<>(component);
    double[] scales =
        component.stream()
            .flatMap(position -> position.edges().stream())
            .filter(edge -> members.contains(edge.target()))
            .mapToDouble(edge -> -edge.factor().log2Ratio() * Math.log(2))
            .sorted()
            .toArray();
    double longest = scales[scales.length - 1];
    boolean oneRatio = longest - scales[0] < 1e-6;
    double spacing = 2 * Math.PI / (longest * component.size());
    List<ComplexBall> roots = new ArrayList<>();
    double last = MAX_HEIGHT;
    for (double height = oneRatio ? spacing : spacing / 4;
        height < last && count > 0;
        height += oneRatio && component.size() == 1 ? spacing : spacing / 4) {
      for (double left = 0; left < (oneRatio ? 0.1 : STRIP); left += STRIP / 3) {
        secant(ComplexBall.of(Ball.of(abscissa - left), Ball.of(height)), 60)
            .filter(
                root ->
                    root.im().doubleValue() > 1e-6
                        && root.im().doubleValue() < MAX_HEIGHT
                        && root.re().doubleValue() > abscissa - (oneRatio ? 1e-6 : STRIP))
            .filter(
                root ->
                    roots.stream().allMatch(known -> known.subtract(root).log2Magnitude() > -30))
            .ifPresent(roots::add);
      }
      roots.sort(Comparator.comparingDouble(root -> root.im().doubleValue()));
      last =
          roots.size() >= count
              ? Math.min(last, roots.get(count - 1).im().doubleValue() + spacing)
              : last;
    }
    return roots.subList(0, Math.min(count, roots.size()));
  }

  /** At a distance ε from a pole the integral is about its residue over ε. */
  private boolean hasResidue(ComplexBall root, Context context) {
    Scalar near = toScalar(root).add(Scalar.parse("1e-15"));
    double unit = Math.pow(new UnitSystem(system).radius().doubleValue(), root.re().doubleValue());
    if (unit < 1e-290 || unit > 1e290) {
      throw new LimitExceededException(
          "the attractor is too large or too small to test residues; rescale it, or set count: 0");
    }
    Quantity value =
        new SeriesIntegral(system, point, near, /* continued= */ true, /* givesUp= */ false)
            .evaluate(
                Accuracy.tolerance(BigDecimal.valueOf(1e5 * unit)), budget.share(0.2), context);
    return Math.hypot(value.doubleValue(), value.imaginary().map(Quantity::doubleValue).orElse(0.0))
            + value.error().doubleValue()
        > 1e6 * unit;
  }
}
