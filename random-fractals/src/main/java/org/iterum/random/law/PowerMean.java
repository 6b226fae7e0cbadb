package org.iterum.random.law;

import java.util.List;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.core.expression.Scalar;
import org.iterum.core.value.Value;
import org.iterum.random.variable.Effort;
import org.jspecify.annotations.Nullable;

/**
 * φ(q, s) = E Σ pᵢ^q rᵢ^s over the maps of positive weight, whose Lipschitz constants are rᵢ. It
 * holds all that the theorems ask of a law: λp = φ(1, p), and dimensions solve φ = 1. Immutable.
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
      return values[index(part)];
    }

    /** Returns the error of a part. */
    public double error(Part part) {
      return errors[index(part)] + UNDERFLOW;
    }

    private static int index(Part part) {
      return part == Part.VALUE ? 0 : part == Part.BY_Q ? 1 : 2;
    }
  }

  private final List<Term> terms;
  private final @Nullable DrawnLaws drawn;
  private final int bits;

  /** Prepares the means of a law. */
  public PowerMean(ScalingLaw law, Effort effort) {
    terms = Term.of(law).orElse(List.of());
    drawn = terms.isEmpty() ? new DrawnLaws(law.drawer(), effort) : null;
    bits = effort.bits();
  }

  /** Adds p^q r^s, and that times log p and log r, to a lane. A ratio may be zero. */
  static void addTerm(
      double q, double s, double logWeight, double logRatio, double[][] rows, int lane) {
    double term = Math.exp((q == 0 ? 0 : q * logWeight) + (s == 0 ? 0 : s * logRatio));
    if (term != 0) {
      rows[0][lane] += term;
      rows[1][lane] += logWeight == 0 ? 0 : term * logWeight;
      rows[2][lane] += logRatio == 0 ? 0 : term * logRatio;
    }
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
            .allMatch(term -> ((Term.Constant) term).ratio().subtract(Scalar.ONE).signum() <= 0);
  }

  /** Returns φ and its derivatives in double precision. */
  public Sums at(double q, double s) {
    if (drawn != null) {
      return drawn.at(q, s);
    }
    Sums sums = new Sums();
    terms.forEach(term -> term.addTo(sums, q, s));
    return sums;
  }

  /** Returns a part with the strongest guarantee within reach. */
  public Value of(Part part, Scalar q, Scalar s) {
    if (!isFinite()) {
      Sums sums = at(q.doubleValue(), s.doubleValue());
      return Value.of(sums.get(part), sums.error(part), guarantee());
    }
    return Value.sum(terms.stream().map(term -> exactly((Term.Constant) term, part, q, s)));
  }

  private Value exactly(Term.Constant term, Part part, Scalar q, Scalar s) {
    boolean collapses = term.ratio().signum() == 0;
    if (collapses && s.signum() > 0) {
      return Value.ZERO;
    }
    if (collapses && (s.signum() < 0 || part == Part.BY_S)) {
      return Value.INFINITY.multiply(Value.of(part == Part.VALUE ? 1 : -1));
    }
    Value value =
        Value.of(term.count(), bits)
            .multiply(power(term.weight(), q))
            .multiply(power(term.ratio(), s));
    Scalar base = part == Part.BY_Q ? term.weight() : term.ratio();
    return part == Part.VALUE
        ? value
        : value.multiply(
            base.equals(Scalar.ONE) ? Value.ZERO : Value.of(base.toBall(bits).re().log()));
  }

  private Value power(Scalar base, Scalar exponent) {
    if (exponent.isZero() || base.equals(Scalar.ONE)) {
      return Value.ONE;
    }
    return exponent
            .exact()
            .filter(simple -> simple.denominator().intValue() <= 2 && simple.bitLength() < 10)
            .isPresent()
        ? Value.of(base.pow(exponent), bits)
        : Value.of(base.toBall(bits).re().log().multiply(exponent.toBall(bits).re()).exp());
  }
}
