package org.iterum.random.law;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.value.TrackedReal;
import org.iterum.random.variable.Effort;
import org.jspecify.annotations.Nullable;

/**
 * φ(q, s) = E Σ pᵢ^q rᵢ^s over the maps of positive weight, whose Lipschitz constants are rᵢ. It
 * holds all that the theorems ask of a law: λp = φ(1, p), and dimensions solve φ = 1. An instance
 * serves one thread.
 *
 * <p>A law with finitely many outcomes gives any number of proved digits, one with up to three
 * continuous variables in a weight or matrix goes to quadrature, and others are sampled.
 */
@Internal
public final class PowerMean {
  /** φ, or a derivative. */
  public enum Part {
    VALUE,
    BY_Q,
    BY_S
  }

  /** The three parts in doubles, with their errors. */
  @SuppressWarnings("EnumOrdinal") // Quadrature has the parts as rows, in this order.
  public static final class Sums {
    private static final double UNDERFLOW = 1e-300;

    private final double[] values = new double[3];
    private final double[] errors = new double[3];

    void add(int part, double value, double error) {
      values[part] += value;
      errors[part] += Double.isFinite(value) ? error + 1.2e-16 * Math.abs(values[part]) : 0;
    }

    /** Returns a part, which may be infinite or NaN. */
    public double get(Part part) {
      return values[part.ordinal()];
    }

    /** Returns the error of a part. */
    public double error(Part part) {
      return errors[part.ordinal()] + UNDERFLOW;
    }
  }

  /** A term in balls costs about as much as this many products. */
  private static final double BALL_PRODUCTS = 200;

  private final List<Term> terms;
  private final @Nullable DrawnLaws drawn;
  private final int bits;
  private final Budget budget;
  private final Map<WeightedPowers, Sums> known = new HashMap<>();

  private PowerMean(List<Term> terms, @Nullable DrawnLaws drawn, int bits, Budget budget) {
    this.terms = terms;
    this.drawn = drawn;
    this.bits = bits;
    this.budget = budget;
  }

  /** Prepares the means of a law; each is refused once the budget is used up. */
  public static PowerMean of(ScalingLaw law, Effort effort, Budget budget) {
    Optional<List<Term>> terms = Term.of(law.choices(), budget);
    DrawnLaws drawn = terms.isPresent() ? null : new DrawnLaws(law, effort, budget);
    return new PowerMean(terms.orElse(List.of()), drawn, effort.bits(), budget);
  }

  /** Prepares the means over some maps of a law, unless they would have to be sampled. */
  public static Optional<PowerMean> ofPart(
      List<ScalingLaw.Choice> choices, Effort effort, Budget budget) {
    return Term.of(choices, budget).map(terms -> new PowerMean(terms, null, effort.bits(), budget));
  }

  /** Returns whether the law has finitely many weights and ratios, all in closed form. */
  public boolean isFinite() {
    return drawn == null && terms.stream().allMatch(Term.Constant.class::isInstance);
  }

  /** Returns the guarantee of the errors in {@link Sums}. */
  public Guarantee guarantee() {
    return drawn == null ? Guarantee.ESTIMATE : Guarantee.CONFIDENCE;
  }

  /** Returns the precision of closed forms. */
  public int bits() {
    return bits;
  }

  /** Returns whether the law is finite, and none of its ratios is above 1. */
  public boolean neverExpands() {
    return isFinite()
        && terms.stream()
            .map(term -> ((Term.Constant) term).ratio().subtract(Scalar.ONE))
            .allMatch(excess -> excess.signum() < 0 || excess.isZero());
  }

  /** Returns φ and its derivatives in double precision. */
  public Sums at(double q, double s) {
    return known.computeIfAbsent(
        new WeightedPowers(q, s),
        powers -> {
          budget.spend(1 + 0.1 * terms.size());
          if (drawn != null) {
            return drawn.at(powers);
          }
          Sums sums = new Sums();
          terms.forEach(term -> term.addTo(sums, q, s));
          return sums;
        });
  }

  /** Returns the mean number of maps with a positive weight and a positive ratio. */
  public TrackedReal branching() {
    return isFinite()
        ? TrackedReal.sum(
            terms.stream()
                .map(Term.Constant.class::cast)
                .filter(term -> !term.ratio().isZero())
                .map(term -> TrackedReal.of(term.count(), bits)))
        : of(Part.VALUE, Scalar.ZERO, Scalar.of(Double.MIN_NORMAL));
  }

  /** Returns a part with the strongest guarantee within reach. */
  public TrackedReal of(Part part, Scalar q, Scalar s) {
    if (!isFinite()) {
      Sums sums = at(q.doubleValue(), s.doubleValue());
      return TrackedReal.of(sums.get(part), sums.error(part), guarantee());
    }
    return inBalls(part, q, TrackedReal.of(s, bits));
  }

  /** Returns a part for a finite law, at all s in a value. */
  public TrackedReal inBalls(Part part, Scalar q, TrackedReal s) {
    budget.spend(terms.size() * BALL_PRODUCTS * Budget.ofProduct(bits));
    TrackedReal order = TrackedReal.of(q, bits);
    return TrackedReal.sum(
        terms.stream().map(term -> exactly((Term.Constant) term, part, order, s)));
  }

  private TrackedReal exactly(Term.Constant term, Part part, TrackedReal q, TrackedReal s) {
    boolean collapses = term.ratio().signum() == 0;
    if (collapses && s.sign() > 0) {
      return TrackedReal.ZERO;
    }
    if (collapses && (!s.isZero() || part == Part.BY_S)) {
      return TrackedReal.INFINITY.multiply(TrackedReal.of(part == Part.BY_S ? -1 : 1));
    }
    TrackedReal value =
        TrackedReal.of(term.count(), bits)
            .multiply(power(term.weight(), q))
            .multiply(power(term.ratio(), s));
    Scalar base = part == Part.BY_Q ? term.weight() : term.ratio();
    return part == Part.VALUE
        ? value
        : value.multiply(base.equals(Scalar.ONE) ? TrackedReal.ZERO : TrackedReal.of(log(base)));
  }

  private TrackedReal power(Scalar base, TrackedReal exponent) {
    if (exponent.isZero() || base.equals(Scalar.ONE)) {
      return TrackedReal.ONE;
    }
    return exponent
        .exact()
        .filter(simple -> simple.denominator().intValue() <= 2 && simple.bitLength() < 10)
        .map(simple -> TrackedReal.of(base.pow(Scalar.of(simple)), bits))
        .orElseGet(() -> TrackedReal.of(log(base).multiply(exponent.toBall(bits)).exp()));
  }

  /** A base that comes from a cancellation needs more bits to be told from zero. */
  private Ball log(Scalar base) {
    Ball ball = base.toBall(bits).re();
    return (ball.containsZero() ? base.toBall(bits + Scalar.DECIDING_PRECISION).re() : ball).log();
  }
}
