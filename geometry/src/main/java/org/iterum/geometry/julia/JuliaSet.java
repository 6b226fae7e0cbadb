package org.iterum.geometry.julia;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iterum.api.Capability;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.Sampleable;
import org.iterum.core.sampling.Sampler;

/**
 * The Julia set of a polynomial. It is sampled by inverse iteration, which gives its harmonic
 * measure.
 */
@Capability("a Julia set")
public record JuliaSet(ComplexPolynomial polynomial) implements EscapeSet, Sampleable {
  private static final int SETTLING = 100;

  @Override
  public double escape(double x, double y, int iterations) {
    return polynomial.escape(x, y, 0, 0, iterations);
  }

  /** The harmonic measure favours the outermost points, so a small sample finds them. */
  @Override
  public Window window() {
    Orbits orbits = sampler().start(0, 16);
    List<DoubleSummaryStatistics> ranges =
        List.of(new DoubleSummaryStatistics(), new DoubleSummaryStatistics());
    for (int step = 0; step < 16; step++) {
      double[][] points = orbits.advance();
      IntStream.of(0, 1).forEach(axis -> Arrays.stream(points[axis]).forEach(ranges.get(axis)));
    }
    double width = ranges.get(0).getMax() - ranges.get(0).getMin();
    double height = ranges.get(1).getMax() - ranges.get(1).getMin();
    double margin = 0.15 * Math.max(width, height);
    return new Window(
        ranges.get(0).getMin() + width / 2,
        ranges.get(1).getMin() + height / 2,
        width + margin,
        height + margin);
  }

  @Override
  public Sampler sampler() {
    return new Preimages(polynomial);
  }

  private record Preimages(ComplexPolynomial polynomial) implements Sampler {
    @Override
    public int settlingSteps() {
      return SETTLING;
    }

    @Override
    public Orbits start(long key, long steps) {
      SplittableRandom random = new SplittableRandom(key);
      double[][] points = {
        DoubleStream.generate(polynomial::radius).limit(LANES).toArray(),
        random.doubles(LANES, 0, polynomial.radius()).toArray()
      };
      int[] branches = new int[LANES];
      double[] point = new double[2];
      Orbits orbits =
          new Orbits() {
            @Override
            public double[][] advance() {
              for (int lane = 0; lane < LANES; lane++) {
                branches[lane] = random.nextInt(polynomial.degree());
                polynomial.preimage(points[0][lane], points[1][lane], branches[lane], point);
                points[0][lane] = point[0];
                points[1][lane] = point[1];
              }
              return points;
            }

            @Override
            public int piece(int lane) {
              return branches[lane];
            }
          };
      IntStream.range(0, SETTLING).forEach(step -> orbits.advance());
      return orbits;
    }
  }
}
