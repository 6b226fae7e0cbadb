package org.iterum.random.law;

import java.util.function.UnaryOperator;

/** A map of space into itself, with a bound on how it stretches. */
public interface LipschitzMap {
  /** Returns the image of a point, which it leaves unchanged. */
  double[] apply(double[] point);

  /** Returns r with |Sx − Sy| ≤ r·|x − y|. */
  double ratio();

  /** Returns a map with a ratio that the caller vouches for. */
  static LipschitzMap of(UnaryOperator<double[]> map, double ratio) {
    return new LipschitzMap() {
      @Override
      public double[] apply(double[] point) {
        return map.apply(point);
      }

      @Override
      public double ratio() {
        return ratio;
      }
    };
  }
}
