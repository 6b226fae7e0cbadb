package org.iterum.core.pressure.collocation;

import static org.iterum.core.affine.Vectors.dot;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iterum.api.NoResultException;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.number.Budget;
import org.iterum.core.pressure.RootFinder;
import org.jspecify.annotations.Nullable;

/**
 * The leading eigenvalue and vectors of f ↦ Σ wⱼ·f∘Sⱼ at the nodes of a basis, in doubles.
 *
 * <p>For contractions and positive Hölder weights, the operator has a simple leading eigenvalue,
 * with a positive eigenfunction and an eigenmeasure (Ruelle). Nothing is proved here of how well a
 * basis approximates them; callers compare bases. A step of the power method costs a product for
 * each map, node and node of a block. Nobody may change the arrays that are returned.
 */
public final class Eigenpair {
  /** Where a family of weights has the eigenvalue 1, and its eigenpair there. */
  public record Root(double parameter, Eigenpair pair) {}

  /**
   * A power method that takes this many steps, and one more for each block, has a second eigenvalue
   * near the first in size. Inverse iteration then takes over.
   */
  private static final int PLAIN_STEPS = 200;

  /** Inverse iteration renews its shift after this many steps, and at most this often. */
  private static final int INVERSE_STEPS = 16;

  /** The shift lies this share above the eigenvalue's upper bound, which is well above rounding. */
  private static final double SHIFT = 1e-10;

  /** Changes that have stopped falling are rounding if they are below this. */
  private static final double POWER_NOISE = 1e-13;

  /** Inverse iteration divides the rounding by the gap to the second eigenvalue. */
  private static final double INVERSE_NOISE = 1e-9;

  /** The eigenvalues of the two vectors agree to this share, if they are the same. */
  private static final double SAME_VALUE = 1e-6;

  /** A unit vector that changes by less than its rounding has settled. */
  private static final double SETTLED = 2e-16;

  /** Changes have stopped falling if none was the least for this many steps. */
  private static final int STALLED_STEPS = 4;

  /**
   * An approach of n steps has a rate near 1 − 35/n, so under n/5 last changes are still to come.
   */
  private static final int STEPS_PER_SLACK = 5;

  /** The logarithm of the eigenvalue has about ten roundings. */
  private static final double LOG_NOISE = 2e-15;

  /** A series ends at terms of this share of the first. */
  private static final double NEGLIGIBLE = 1e-14;

  private final BranchImages images;
  private final double logValue;
  private final double[] right;
  private final double[] left;
  private final double[][] weights;
  private double slack;

  /** Whether the power method was found to be too slow, or to go astray. */
  private boolean isSlow;

  private Eigenpair(
      BranchImages images,
      double[][] logs,
      double[] start,
      @Nullable Eigenpair guess,
      Budget budget) {
    this.images = images;
    slack = guess == null ? 0 : guess.slack;
    isSlow = guess != null && guess.isSlow;
    budget.spend(BranchImages.SETUP_APPLICATIONS * images.cost());
    double largest = Arrays.stream(logs).flatMapToDouble(Arrays::stream).max().orElseThrow();
    weights = exponentials(logs, largest);
    double[] ones = DoubleStream.generate(() -> 1).limit(start.length).toArray();
    double[] h = start.clone();
    double[] rule = (guess == null ? ones : guess.left).clone();
    // Near a fixed point that hardly attracts, collocation may have larger eigenvalues than the
    // true one. Their vectors change sign, and inverse iteration passes them by.
    isSlow =
        isSlow
            || !power(h, false, budget)
            || !power(rule, true, budget)
            || !areLeading(h, rule, budget);
    if (isSlow) {
      h = start.clone();
      rule = (guess == null ? ones : guess.left).clone();
      invert(h, rule, budget);
    }
    double total = Arrays.stream(rule).sum();
    left = Arrays.stream(rule).map(weight -> weight / total).toArray();
    double mean = dot(left, h);
    right = Arrays.stream(h).map(value -> value / mean).toArray();
    double value = dot(left, images.apply(weights, right));
    logValue = largest + StrictMath.log(value);
    Arrays.stream(weights).forEach(row -> Arrays.setAll(row, i -> row[i] / value));
  }

  /**
   * Returns the eigenpair for some weights.
   *
   * @param logs their logarithms, by map and node
   * @param guess roughly the eigenfunction, at the nodes
   * @throws NoResultException if the next eigenvalue is too near
   */
  public static Eigenpair of(BranchImages images, double[][] logs, double[] guess, Budget budget) {
    return new Eigenpair(images, logs, guess, null, budget);
  }

  /**
   * Finds where the eigenvalue is 1, from the parameter 0. Its logarithm is a pressure, which must
   * fall there.
   *
   * @param logs the logarithms of the weights, which are linear in the parameter
   * @param rates their derivatives
   */
  public static Root root(
      BranchImages images,
      DoubleFunction<double[][]> logs,
      double[][] rates,
      double[] guess,
      Budget budget) {
    Eigenpair[] last = {of(images, logs.apply(0), guess, budget)};
    OptionalDouble root =
        RootFinder.locate(
            t -> {
              Eigenpair at =
                  t == 0
                      ? last[0]
                      : new Eigenpair(images, logs.apply(t), last[0].right, last[0], budget);
              last[0] = at;
              return new RootFinder.Tangent(at.logValue, at.derivative(rates), LOG_NOISE);
            },
            0);
    return new Root(
        root.orElseThrow(
            () ->
                new NoResultException(
                    "the eigenvalue of the transfer operator could not be brought to 1")),
        last[0]);
  }

  /** Returns the logarithm of the eigenvalue. */
  public double logValue() {
    return logValue;
  }

  /** Returns the eigenmeasure, as a quadrature on the nodes with the total weight 1. */
  public double[] left() {
    return left;
  }

  /** Returns the eigenfunction at the nodes. Its mean in that quadrature is 1. */
  public double[] right() {
    return right;
  }

  /** Returns the weight of a map at a node, divided by the eigenvalue. */
  public double weight(int map, int node) {
    return weights[map][node];
  }

  /** Returns what the power method may have left: its last change, summed over a slow approach. */
  public double slack() {
    return slack;
  }

  static NoResultException unseparated() {
    return new NoResultException(
        "the transfer operator's leading eigenvalue is not well separated from the next, so the"
            + " measure may not be unique; the analysis uniqueness tests that");
  }

  /** Returns the exponentials of numbers, less a shift. */
  public static double[][] exponentials(double[][] logs, double shift) {
    return Arrays.stream(logs)
        .map(row -> Arrays.stream(row).map(log -> StrictMath.exp(log - shift)).toArray())
        .toArray(double[][]::new);
  }

  private double[] apply(double[] vector, boolean transposed, Budget budget) {
    budget.spend(images.cost());
    return transposed ? images.applyTransposed(weights, vector) : images.apply(weights, vector);
  }

  /** Whether two unit eigenvectors have one eigenvalue, and the right one is positive. */
  private boolean areLeading(double[] h, double[] rule, Budget budget) {
    double value = dot(h, apply(h, false, budget));
    return Arrays.stream(h).allMatch(entry -> entry > 0)
        && Math.abs(dot(rule, apply(rule, true, budget)) - value) < SAME_VALUE * value;
  }

  private boolean power(double[] vector, boolean transposed, Budget budget) {
    return iterate(
        vector,
        f -> apply(f, transposed, budget),
        PLAIN_STEPS + images.basis.blocks(),
        POWER_NOISE);
  }

  /** The shift is the greatest of Lh/h, which is never below the eigenvalue (Noda's method). */
  private void invert(double[] h, double[] rule, Budget budget) {
    for (int round = 0; round < INVERSE_STEPS; round++) {
      double[] image = apply(h, false, budget);
      double shift =
          IntStream.range(0, h.length).mapToDouble(i -> image[i] / h[i]).max().orElseThrow();
      Resolvent resolvent = new Resolvent(images, weights, shift * (1 + SHIFT), budget);
      if (iterate(h, f -> corrected(f, resolvent, false, budget), INVERSE_STEPS, INVERSE_NOISE)
          && iterate(rule, f -> corrected(f, resolvent, true, budget), INVERSE_STEPS, INVERSE_NOISE)
          && areLeading(h, rule, budget)) {
        return;
      }
    }
    throw unseparated();
  }

  /** A step of inverse iteration as a correction, so that the elimination's errors drop out. */
  private double[] corrected(double[] f, Resolvent resolvent, boolean transposed, Budget budget) {
    budget.spend(resolvent.cost());
    double[] residual = apply(f, transposed, budget);
    DoubleMap.addMultiple(residual, -dot(f, residual) / dot(f, f), f);
    double[] next = resolvent.solve(residual, transposed);
    DoubleMap.addMultiple(next, 1, f);
    return next;
  }

  /** Repeats a step in place, and returns whether the changes stopped falling, below the noise. */
  private boolean iterate(double[] vector, UnaryOperator<double[]> step, int most, double noise) {
    double least = Double.POSITIVE_INFINITY;
    int stalled = 0;
    for (int count = 1; count <= most; count++) {
      double[] next = step.apply(vector);
      double size = Math.copySign(Math.sqrt(dot(next, next)), Arrays.stream(next).sum());
      double change = 0;
      for (int i = 0; i < next.length; i++) {
        change = Math.max(change, Math.abs(next[i] / size - vector[i]));
        vector[i] = next[i] / size;
      }
      stalled = change < least ? 0 : stalled + 1;
      least = Math.min(least, change);
      if (change < SETTLED || (stalled > STALLED_STEPS && change < noise)) {
        slack = Math.max(slack, Math.max(change, SETTLED / 2) * count / STEPS_PER_SLACK);
        return true;
      }
    }
    return false;
  }

  /** Applies the operator's derivative to a function, given those of the weights' logarithms. */
  public double[] differentiated(double[][] rates, double[] f) {
    double[][] factors = new double[rates.length][f.length];
    IntStream.range(0, factors.length)
        .forEach(j -> Arrays.setAll(factors[j], i -> rates[j][i] * weights[j][i]));
    return images.apply(factors, f);
  }

  /** Returns the derivative of the eigenvalue's logarithm: a mean in the equilibrium state. */
  public double derivative(double[][] rates) {
    return dot(left, differentiated(rates, right));
  }

  /**
   * Returns what solves (1 − L)x = r apart from the leading eigenvector: the geometric series in L
   * or, if that is slow, in the resolvent.
   */
  public UnaryOperator<double[]> solver(Budget budget) {
    Resolvent resolvent =
        isSlow ? new Resolvent(images, weights, 1 + SHIFT, budget.withCredit()) : null;
    return residual -> {
      double[] sum = new double[residual.length];
      double[] term = residual.clone();
      double negligible = NEGLIGIBLE * NEGLIGIBLE * dot(residual, residual);
      for (int step = 0;
          step < 2 * (PLAIN_STEPS + images.basis.blocks()) && dot(term, term) > negligible;
          step++) {
        budget.record(images.cost());
        DoubleMap.addMultiple(term, -dot(left, term), right);
        double[] part = resolvent == null ? term : resolvent.solve(term, false);
        DoubleMap.addMultiple(part, resolvent == null ? 0 : -dot(left, part), right);
        DoubleMap.addMultiple(sum, 1, part);
        term =
            resolvent == null
                ? images.apply(weights, part)
                : Arrays.stream(part).map(entry -> SHIFT * entry).toArray();
      }
      return sum;
    };
  }
}
