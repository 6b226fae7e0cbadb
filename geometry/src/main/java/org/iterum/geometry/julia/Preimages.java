package org.iterum.geometry.julia;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.Sampler;

/**
 * Orbits that follow random branches of a polynomial's inverse. They sample the harmonic measure,
 * which all but misses the fjords of a Julia set.
 *
 * <p>To spread evenly, orbits are also copied or dropped by the weight |p′|⁻ᵗ, with t tuned until
 * the mean weight is 1. They then tend to the conformal measure, but depend on each other.
 */
record Preimages(ComplexPolynomial polynomial, boolean spreads) implements Sampler {
  private static final int SETTLING = 100;

  @Override
  public int settlingSteps() {
    return SETTLING;
  }

  @Override
  public Orbits start(long key, long steps) {
    Orbits orbits = new Walk(new SplittableRandom(key));
    IntStream.range(0, SETTLING).forEach(step -> orbits.advance());
    return orbits;
  }

  private final class Walk implements Orbits {
    private final SplittableRandom random;
    private final double[] xs = new double[LANES];
    private final double[] ys = new double[LANES];
    private final double[][] points = new double[2][LANES];
    private final int[] branches = new int[LANES];
    private final double[] point = new double[2];
    private double power = 1;

    Walk(SplittableRandom random) {
      this.random = random;
      Arrays.fill(xs, polynomial.radius());
      Arrays.setAll(ys, lane -> random.nextDouble(0, polynomial.radius()));
    }

    @Override
    public double[][] advance() {
      int first = spreads ? random.nextInt(polynomial.degree()) : 0;
      for (int lane = 0; lane < LANES; lane++) {
        // Copies of one orbit are neighbours, and so part at once.
        branches[lane] =
            spreads ? (first + lane) % polynomial.degree() : random.nextInt(polynomial.degree());
        polynomial.preimage(xs[lane], ys[lane], branches[lane], point);
        xs[lane] = point[0];
        ys[lane] = point[1];
        points[0][lane] = point[0] + polynomial.centre(0);
        points[1][lane] = point[1] + polynomial.centre(1);
      }
      if (spreads) {
        resample();
      }
      return points;
    }

    private void resample() {
      int[] order = MathArrays.natural(LANES);
      double[] sums = new double[LANES];
      double total = 0;
      for (int k = 0; k < LANES; k++) {
        int other = random.nextInt(k, LANES);
        int lane = order[other];
        order[other] = order[k];
        order[k] = lane;
        total += Math.pow(polynomial.squaredSlope(xs[lane], ys[lane]) + 1e-4, -power / 2);
        sums[k] = total;
      }
      power = Math.max(0, Math.min(2, power + 0.1 * Math.log(total * polynomial.degree() / LANES)));
      double[] oldXs = xs.clone();
      double[] oldYs = ys.clone();
      double phase = random.nextDouble();
      int source = 0;
      for (int lane = 0; lane < LANES; lane++) {
        while (source < LANES - 1 && sums[source] < (lane + phase) * total / LANES) {
          source++;
        }
        xs[lane] = oldXs[order[source]];
        ys[lane] = oldYs[order[source]];
      }
    }

    @Override
    public int piece(int lane) {
      return branches[lane];
    }
  }
}
