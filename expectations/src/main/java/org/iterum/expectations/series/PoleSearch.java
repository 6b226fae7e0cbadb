package org.iterum.expectations.series;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.affine.separation.AlignedBoxes;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Interval;
import org.iterum.core.pressure.Claim;
import org.iterum.core.value.Assumption;

/**
 * Finds where a box integral stops converging, and its complex poles.
 *
 * <p>If the {@link NearGraph} closes, that is where its equations become singular, and a complex
 * root of them is a pole if its residue is not zero: for the unit interval none of them is. If it
 * does not close, the positions that recur only show where the integral diverges at the latest, and
 * a {@link PotentialBound} shows where it still converges. Under the open set condition Δ converges
 * just where Σ pᵢ²rᵢˢ &lt; 1, since the root gives the correlation dimension. {@link AlignedBoxes}
 * may prove that condition.
 */
public final class PoleSearch {
  /** The bits of the first bracket, from which the secant method converges. */
  private static final int ROUGH_BITS = 30;

  /** The bisections of the range in which a potential may be bounded, and each one's work. */
  private static final int POTENTIAL_STEPS = 6;

  private static final double POTENTIAL_MICROSECONDS = 3e5;

  /** The distance from a root at which the integral is taken, to see its residue. */
  private static final String RESIDUE_STEP = "1e-15";

  /** That integral at a residue of 10⁻⁹, the least that counts, for an attractor of size 1. */
  private static final BigDecimal LEAST_PEAK = new BigDecimal("1e6");

  /** The share of what remains that one residue may take. */
  private static final double RESIDUE_SHARE = 0.2;

  /**
   * What was found.
   *
   * @param real where convergence ends; its warnings are those of the whole search
   * @param recurring the real root of the equations of the recurring positions
   * @param complex their complex roots, by rising imaginary part
   * @param isClosed whether those equations are complete, so that the roots listed are poles
   */
  public record Findings(
      Quantity real, Quantity recurring, List<Quantity> complex, boolean isClosed) {}

  private final Problem problem;
  private final Accuracy accuracy;
  private final Budget budget;
  private final NearGraph graph;
  private final Guarantee guarantee;
  private final List<List<Position>> recurring;
  private final List<String> warnings = new ArrayList<>();

  /**
   * Finds the positions that recur, for a system with no {@link SeriesIntegral#objection}.
   *
   * @throws NoResultException if none does
   */
  public PoleSearch(
      StagedAffine system, Optional<List<Scalar>> point, Accuracy accuracy, Budget budget) {
    this.accuracy = accuracy;
    this.budget = budget;
    problem = new Problem(new UnitSystem(system, budget), point);
    int snapping = problem.snappingPlaces(Problem.PATIENT, budget);
    graph = problem.graph(snapping, Math.max(0, accuracy.bits()) + 128, 0, budget);
    graph.tryToClose(Problem.PATIENT);
    guarantee = snapping == Problem.NO_SNAPPING ? Guarantee.BOUND : Guarantee.ESTIMATE;
    if (snapping != Problem.NO_SNAPPING) {
      warnings.add(Problem.SNAPPED);
    }
    recurring =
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
              : "no pole was found: no relative position of the pieces was seen to recur, as at a"
                  + " point whose address does not repeat");
    }
  }

  /**
   * Returns the real pole, and what lies among the first {@code count} roots above it.
   *
   * @param assumesOpenSet whether the user vouches for that condition, for Δ of one stage
   */
  public Findings find(int count, boolean assumesOpenSet, Context context) {
    int bits = Math.max(ROUGH_BITS, accuracy.bits() + 2);
    boolean isOpenSet =
        !graph.isClosed()
            && problem.point().isEmpty()
            && problem.system().stages().size() == 1
            && AlignedBoxes.proveOpenSet(
                problem.system().original.stages().get(0).maps(),
                Budget.ofSeconds(Budget.CASUAL_SECONDS));
    // The root is first in the graph's order, and recurs in Δ.
    RealPole pole =
        new RealPole(
            graph, isOpenSet || assumesOpenSet ? recurring.subList(0, 1) : recurring, budget);
    pole.narrow(ROUGH_BITS);
    ComplexRoots equation = new ComplexRoots(graph, pole.leader(ROUGH_BITS), budget);
    Optional<String> shortfall = Optional.empty();
    List<Quantity> complex = new ArrayList<>();
    try {
      equation
          .near(ComplexBall.of(pole.bracket()), bits + 2)
          .ifPresent(root -> pole.tryGuess(root.re().midpoint().widen(Ball.error(-bits)), bits));
      pole.narrow(bits - 2);
      if (assumesOpenSet) {
        requireOpenSetPossible(pole, bits);
      }
      for (ComplexBall root : roots(equation, pole.bracket().doubleValue(), count, context)) {
        complex.add(
            accuracy.judge(
                equation.near(root, bits).orElse(root).toQuantity(Guarantee.ESTIMATE),
                "the search for a complex root did not converge further"));
      }
    } catch (LimitExceededException e) {
      shortfall = Optional.of("the search was cut short: " + e.getMessage());
    }
    Quantity root = accuracy.judge(pole.bracket().toQuantity(guarantee), budget.exhausted());
    Quantity real = root;
    if (!graph.isClosed() && !isOpenSet) {
      real = assumesOpenSet ? root.withWarning(Assumption.OPEN_SET.warning()) : range(pole);
    }
    for (String warning : warnings) {
      real = real.withWarning(warning);
    }
    return new Findings(
        shortfall.map(real::incomplete).orElse(real).withMethod(SeriesIntegral.NAME),
        root,
        List.copyOf(complex),
        graph.isClosed());
  }

  /** Refuses the open set condition if pieces coincide, or are too many for the space. */
  private void requireOpenSetPossible(RealPole pole, int bits) {
    AffineIfs stage = problem.system().original.stages().get(0);
    Interval volume =
        stage.maps().stream()
            .map(map -> map.similarityRatio().orElseThrow().toInterval().pow(stage.dimension()))
            .reduce(Interval.ZERO, Interval::add);
    if (volume.lower() > 1
        || stage.maps().stream().distinct().count() < stage.maps().size()
        || recurring.get(0).size() > 1
        || pole.growingAt(pole.bracket().upper(), recurring, bits).isPresent()) {
      throw new NoResultException(
          "the open set condition does not hold: the pieces overlap; remove assume");
    }
  }

  /** Spans all that is possible if the graph is open. */
  private Quantity range(RealPole pole) {
    boolean isPair = problem.point().isEmpty();
    double lower = Interval.of(pole.bracket()).lower();
    // No measure has a finite energy of the order of its space's dimension.
    double diverges = isPair ? Math.max(lower, -problem.system().dimension()) : lower;
    double unproved = Math.max(diverges, -problem.system().dimension());
    double converges = 0;
    for (int step = 0; step < POTENTIAL_STEPS && budget.left() > 0; step++) {
      double sigma = (unproved + converges) / 2;
      Budget share = budget.share(Math.min(0.5, POTENTIAL_MICROSECONDS / budget.left()));
      if (PotentialBound.log2(problem.system(), Interval.of(sigma), share).isPresent()) {
        converges = sigma;
      } else {
        unproved = sigma;
      }
    }
    return Claim.span(
        Ball.of(diverges).toQuantity(guarantee),
        Ball.of(converges).toQuantity(guarantee),
        accuracy,
        "the pieces meet in too many relative positions to follow, so the value spans all s at"
            + " which convergence may end; lower-bound is the pole of the positions that recur"
            + (isPair ? ". If the pieces only touch, add assume: open-set" : ""));
  }

  private List<ComplexBall> roots(
      ComplexRoots equation, double abscissa, int count, Context context) {
    List<ComplexBall> roots = equation.above(abscissa, count);
    List<ComplexBall> kept =
        roots.stream().filter(root -> !graph.isClosed() || hasResidue(root, context)).toList();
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
              + ComplexRoots.MAX_HEIGHT
              + " and within "
              + ComplexRoots.STRIP
              + " of the real pole");
    }
    return kept;
  }

  /** At a distance ε from a pole the integral is about its residue over ε. */
  private boolean hasResidue(ComplexBall root, Context context) {
    Scalar near = ComplexRoots.toScalar(root).add(Scalar.parse(RESIDUE_STEP));
    ComplexBall scale = problem.system().frame.unit().toBall(64).pow(root.midpoint().realPart());
    BigDecimal least = scale.re().toBigDecimal().multiply(LEAST_PEAK, MathContext.DECIMAL32);
    try {
      Quantity value =
          new SeriesIntegral(problem, near, /* continued= */ true, /* givesUp= */ false)
              .evaluate(
                  Accuracy.tolerance(
                      least.movePointLeft(1).max(Accuracy.digits(Accuracy.MAX_DIGITS).goal())),
                  budget.share(RESIDUE_SHARE),
                  context);
      BigDecimal size =
          value
              .value()
              .abs()
              .max(value.imaginary().map(Quantity::value).orElse(BigDecimal.ZERO).abs());
      if (value.isComplete()
          || (value.hasFiniteError() && size.compareTo(value.error().add(least)) > 0)) {
        return size.compareTo(least) > 0;
      }
    } catch (NoResultException e) {
      // Its share of the budget did not close the graph again.
    }
    throw new LimitExceededException("a residue was not found; " + budget.exhausted());
  }
}
