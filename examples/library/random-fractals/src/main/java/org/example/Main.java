package org.example;

import org.iterum.core.expression.Scalar;
import org.iterum.random.RandomFractal;
import org.iterum.random.law.Cascade;
import org.iterum.random.law.ScalingLaw;

/** The dimension of fractal percolation, which keeps each of nine squares with probability 2/3. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    ScalingLaw law = new Cascade(2, 3).percolation(Scalar.parse("2/3"));
    System.out.println(RandomFractal.of(law).dimensions().ofSupport().value());
  }
}
