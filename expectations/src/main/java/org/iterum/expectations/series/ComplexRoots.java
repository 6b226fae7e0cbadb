package org.iterum.expectations.series;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Exact;
import org.iterum.core.number.IndeterminateException;

/**
 * The complex s at which the equations of one component are singular. They come from the secant
 * method, started along the vertical line above the real one, and are estimates.
 */
final class ComplexRoots {
  /** Keeps |s| within the limit of box integrals. */
  static final double MAX_HEIGHT = 900;

  /** How far left of the real pole roots are sought. */
  static final double STRIP = 1.5;

  /** A simple root gains more than a bit in each step, so more means no convergence. */
  private static final int MAX_STEPS = 60;

  private final NearGraph graph;
  private final List<Position> component;
  private final Budget budget;

  ComplexRoots(NearGraph graph, List<Position> component, Budget budget) {
    this.graph = graph;
    this.component = component;
    this.budget = budget;
  }

  /** A function that vanishes where the component's equations are singular. */
  private ComplexBall vanishing(ComplexBall s) {
    Scalar exact = toScalar(s);
    List<ComplexBall> inflow =
        new ArrayList<>(Collections.nCopies(component.size(), ComplexBall.ZERO));
    inflow.set(0, ComplexBall.ONE.toBall(s.precision()));
    budget.spend(component.size() * FactorValues.costOfPower(s.precision()));
    return ComplexBall.ONE.divide(
        graph
            .solve(component, new FactorValues(new SeriesExponent(exact), s.precision()), inflow)
            .get(0));
  }

  static Scalar toScalar(ComplexBall s) {
    return Scalar.of(
        Exact.of(s.re().toBigDecimal()).add(Exact.of(s.im().toBigDecimal()).multiply(Exact.I)));
  }

  /** Returns a root near a start, as a ball of radius 2^−bits that is an estimate. */
  Optional<ComplexBall> near(ComplexBall start, int bits) {
    // The start is the later of the two points, so that it is what remains if it is a root already.
    ComplexBall current = start.midpoint().toBall(bits + 64);
    ComplexBall previous = current.add(ComplexBall.of(Ball.of(1e-7))).midpoint();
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

  /**
   * Returns the first roots above the real one. With one ratio the roots are evenly spaced on the
   * line; otherwise a strip to its left is searched.
   */
  List<ComplexBall> above(double abscissa, int count) {
    Set<Position> members = new HashSet<>(component);
    double[] scales =
        component.stream()
            .flatMap(position -> position.edges().stream())
            .filter(edge -> members.contains(edge.target()))
            .mapToDouble(edge -> -edge.factor().ratio().toBall(128).re().log().doubleValue())
            .sorted()
            .toArray();
    double longest = scales[scales.length - 1];
    boolean oneRatio = longest - scales[0] < 1e-6;
    double spacing = 2 * Math.PI / (longest * component.size());
    List<ComplexBall> roots = new ArrayList<>();
    Predicate<ComplexBall> isNew =
        root ->
            root.im().doubleValue() > 1e-6
                && root.im().doubleValue() < MAX_HEIGHT
                && root.re().doubleValue() > abscissa - (oneRatio ? 1e-6 : STRIP)
                && roots.stream().allMatch(known -> known.subtract(root).log2Magnitude() > -30);
    double last = MAX_HEIGHT;
    for (double height = oneRatio ? spacing : spacing / 4;
        height < last && count > 0;
        height += oneRatio && component.size() == 1 ? spacing : spacing / 4) {
      for (double left = 0; left < (oneRatio ? 0.1 : STRIP); left += STRIP / 3) {
        near(ComplexBall.of(Ball.of(abscissa - left), Ball.of(height)), 60)
            .filter(isNew)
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
}
