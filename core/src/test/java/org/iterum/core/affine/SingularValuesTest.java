package org.iterum.core.affine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Interval;
import org.junit.jupiter.api.Test;

class SingularValuesTest {
  /** An orthogonal map with rational entries. */
  private static AffineMap reflection(int size, Random random) {
    List<Scalar> normal = random.ints(size, 1, 9).mapToObj(k -> Scalar.of(k)).toList();
    Scalar factor = Scalar.of(2).divide(Vectors.dot(normal, normal));
    return AffineMap.linear(
        IntStream.range(0, size)
            .mapToObj(
                k ->
                    Vectors.minus(
                        Vectors.unit(k, size),
                        normal.stream().map(factor.multiply(normal.get(k))::multiply).toList()))
            .toList());
  }

  @Test
  void knownValuesAreEnclosedTightlyAtAnyScale() {
    Random random = new Random(1);
    for (int trial = 0; trial < 120; trial++) {
      int size = 2 + trial % 4;
      double unit = Math.scalb(1.0, size == 2 ? 0 : 700 * random.nextInt(-1, 2));
      List<Double> truth =
          random
              .ints(size, 0, 5)
              .mapToObj(k -> k * unit)
              .sorted(Comparator.reverseOrder())
              .toList();
      AffineMap diagonal =
          AffineMap.linear(
              IntStream.range(0, size)
                  .mapToObj(
                      k ->
                          Vectors.unit(k, size).stream()
                              .map(Scalar.exactly(truth.get(k))::multiply)
                              .toList())
                  .toList());
      RoundedMap map =
          RoundedMap.of(reflection(size, random).after(diagonal).after(reflection(size, random)));
      List<Interval> found = SingularValues.of(map);
      for (int k = 0; k < size; k++) {
        assertThat(truth.get(k)).isBetween(found.get(k).lower(), found.get(k).upper());
      }
      assertThat(map.norm()).isBetween(truth.get(0), truth.get(0) + 1e-12 * unit);
    }
  }
}
