package org.iterum.geometry.julia;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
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
    return new Preimages(polynomial, false);
  }

  @Override
  public Sampler coveringSampler() {
    return new Preimages(polynomial, true);
  }
}
