package org.iterum.benchmarks;

import java.util.concurrent.TimeUnit;
import org.iterum.core.affine.Presets;
import org.iterum.core.expression.Block;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.Sampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The loops that the whole-process timings rest on, in nanoseconds for each sample or operation.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class InnerLoops {
  private final Orbits fern = Presets.barnsleyFern().sampler().start(0, Integer.MAX_VALUE);
  private final double[][] points = fern.advance();
  private final BlockFunction.Evaluator distance =
      Integrand.of(Expression.parse("sqrt(x^2 + y^2)"), 2).compile().evaluator(Sampler.LANES);
  private final Ball first = Scalar.parse("sqrt(2)").toBall(1000).re();
  private final Ball second = Scalar.parse("pi").toBall(1000).re();

  /** One step of the fern's chaos game. */
  @Benchmark
  @OperationsPerInvocation(Sampler.LANES)
  public double[][] orbitStep() {
    return fern.advance();
  }

  /** The distance from the origin. */
  @Benchmark
  @OperationsPerInvocation(Sampler.LANES)
  public Block blockEvaluation() {
    return distance.evaluate(points);
  }

  /** A product and a sum of balls of 1000 bits. */
  @Benchmark
  public Ball ballProduct() {
    return first.multiply(second).add(first);
  }
}
