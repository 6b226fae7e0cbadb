package org.iterum.cli.truth;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;

/** An affine system, and other ways to write its measure. It prints as YAML. */
record AffineCase(List<AffineMap> maps, List<Scalar> weights) {
  /** Two or three similarities of [0, 1] with gaps between them, some reflected. */
  static AffineCase separatedOnLine(Random random) {
    int count = random.nextInt(2, 4);
    List<AffineMap> maps = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Scalar ratio = fraction(random.nextInt(3, 20), 20 * count);
      Scalar left = Scalar.ONE.subtract(ratio).multiply(fraction(i, count - 1));
      maps.add(
          random.nextInt(4) == 0
              ? AffineMap.scaling(ratio.negate(), List.of(left.add(ratio)))
              : AffineMap.scaling(ratio, List.of(left)));
    }
    return withWeights(maps, random);
  }

  /** Two or three contractions of any shape, which may overlap. */
  static AffineCase any(Random random, int dimension) {
    List<AffineMap> maps = new ArrayList<>();
    for (int i = random.nextInt(2, 4); i > 0; i--) {
      maps.add(
          AffineMap.of(
              IntStream.range(0, dimension)
                  .mapToObj(row -> vector(random, dimension, 13 * dimension))
                  .toList(),
              vector(random, dimension, 9)));
    }
    return withWeights(maps, random);
  }

  private static List<Scalar> vector(Random random, int dimension, int denominator) {
    return random
        .ints(dimension, 1, 10)
        .mapToObj(size -> fraction(random.nextBoolean() ? size : -size, denominator))
        .toList();
  }

  /** These maps, with random weights. */
  static AffineCase withWeights(List<AffineMap> maps, Random random) {
    int[] shares = random.ints(maps.size(), 1, 10).toArray();
    int total = IntStream.of(shares).sum();
    return new AffineCase(
        maps, IntStream.of(shares).mapToObj(share -> fraction(share, total)).toList());
  }

  static Scalar fraction(long numerator, long denominator) {
    return Scalar.of(numerator).divide(Scalar.of(denominator));
  }

  /** The image of the measure under a map, given with its inverse. */
  AffineCase conjugated(AffineMap map, AffineMap inverse) {
    return new AffineCase(
        maps.stream().map(each -> map.after(each).after(inverse)).toList(), weights);
  }

  /** The image under x ↦ scale·x + (shift, ..., shift); both are formulas. */
  AffineCase moved(String scale, String shift) {
    Scalar factor = Scalar.parse(scale);
    Scalar step = Scalar.parse(shift);
    int dimension = maps.get(0).dimension();
    return conjugated(
        AffineMap.scaling(factor, Collections.nCopies(dimension, step)),
        AffineMap.scaling(
            Scalar.ONE.divide(factor),
            Collections.nCopies(dimension, step.negate().divide(factor))));
  }

  /** The image of a system in the plane under (x, y) ↦ (x + slope·y, y). */
  AffineCase sheared(String slope) {
    return conjugated(
        AffineMap.parse("1, " + slope + ", 0", "0, 1, 0"),
        AffineMap.parse("1, -(" + slope + "), 0", "0, 1, 0"));
  }

  AffineCase secondIterate() {
    return new AffineCase(
        maps.stream().flatMap(outer -> maps.stream().map(outer::after)).toList(),
        weights.stream().flatMap(outer -> weights.stream().map(outer::multiply)).toList());
  }

  AffineCase permuted(Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, maps.size()).boxed().toList());
    Collections.rotate(order, random.nextInt(1, order.size()));
    return new AffineCase(
        order.stream().map(maps::get).toList(), order.stream().map(weights::get).toList());
  }

  @Override
  public String toString() {
    return IntStream.range(0, maps.size())
        .mapToObj(
            i ->
                "{matrix: %s, offset: %s, weight: %s}"
                    .formatted(maps.get(i).matrix(), maps.get(i).offset(), weights.get(i)))
        .collect(Collectors.joining(", ", "{kind: affine, maps: [", "]}"));
  }
}
