package org.iterum.cli.truth;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Exact;

/**
 * Linear maps whose attractor spans [0, 1], seen through a Möbius map. All entries are rational.
 *
 * @param frame takes the coordinate t of the linear maps to the x of the system
 */
record LineCase(List<Mobius> maps, List<Exact> weights, Mobius frame) {
  /** The map (a·x + b)/(c·x + d). */
  record Mobius(Exact a, Exact b, Exact c, Exact d) {
    static Mobius linear(Exact ratio, Exact offset) {
      return new Mobius(ratio, offset, Exact.ZERO, Exact.ONE);
    }

    Mobius after(Mobius inner) {
      return new Mobius(
          a.multiply(inner.a).add(b.multiply(inner.c)),
          a.multiply(inner.b).add(b.multiply(inner.d)),
          c.multiply(inner.a).add(d.multiply(inner.c)),
          c.multiply(inner.b).add(d.multiply(inner.d)));
    }

    Mobius inverse() {
      return new Mobius(d, b.negate(), c.negate(), a);
    }

    Exact at(Exact x) {
      return a.multiply(x).add(b).divide(c.multiply(x).add(d));
    }

    String of(String x) {
      return "(((%s)*%s + (%s))/((%s)*%s + (%s)))".formatted(a, x, b, c, x, d);
    }
  }

  private static final Mobius IDENTITY = Mobius.linear(Exact.ONE, Exact.ZERO);

  /**
   * Draws islands in hundredths, with lakes of at least {@code leastLake}; below 0 they overlap.
   */
  static LineCase draw(Random random, int count, int leastLake) {
    List<Mobius> maps = new ArrayList<>();
    int start = 0;
    for (int j = 0; j < count; j++) {
      int length = random.nextInt(8, 88 / count);
      start = j == count - 1 ? 100 - length : start;
      maps.add(
          random.nextInt(3) == 0
              ? Mobius.linear(Exact.of(-length, 100), Exact.of(start + length, 100))
              : Mobius.linear(Exact.of(length, 100), Exact.of(start, 100)));
      start += length + leastLake + (leastLake > 0 ? random.nextInt(3) : 0);
    }
    int[] shares = random.ints(count, 1, 10).toArray();
    int total = IntStream.of(shares).sum();
    return new LineCase(
        maps, IntStream.of(shares).mapToObj(share -> Exact.of(share, total)).toList(), IDENTITY);
  }

  /** Keeps 0 and 1, with the slope 1/k at 0. */
  LineCase bent(Exact k) {
    return new LineCase(
        maps, weights, new Mobius(Exact.ONE, Exact.ZERO, Exact.ONE.subtract(k), k).after(frame));
  }

  LineCase moved(String scale, String shift) {
    return new LineCase(maps, weights, Mobius.linear(exact(scale), exact(shift)).after(frame));
  }

  static Exact exact(String text) {
    return Scalar.parse(text).exact().orElseThrow();
  }

  LineCase secondIterate() {
    return new LineCase(
        maps.stream().flatMap(outer -> maps.stream().map(outer::after)).toList(),
        weights.stream().flatMap(outer -> weights.stream().map(outer::multiply)).toList(),
        frame);
  }

  LineCase permuted(Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, maps.size()).boxed().toList());
    Collections.shuffle(order, random);
    return new LineCase(
        order.stream().map(maps::get).toList(), order.stream().map(weights::get).toList(), frame);
  }

  /** Returns the x of a point t. */
  Exact place(Exact t) {
    return frame.at(t);
  }

  /** Returns the system with Hausdorff weights. */
  String conformal() {
    return text("weights: hausdorff", j -> "");
  }

  /**
   * Returns the system with the weights 3p·g(Sx)/g(x), whose eigenvalue is 3.
   *
   * @param g a positive function of t
   */
  String tilted(Function<String, String> g) {
    return text(
        "projective: true",
        j ->
            ", weight: \"3*(%s)*(%s)/(%s)\""
                .formatted(
                    weights.get(j),
                    g.apply(maps.get(j).after(frame.inverse()).of("x")),
                    g.apply(frame.inverse().of("x"))));
  }

  private String text(String option, Function<Integer, String> weight) {
    return IntStream.range(0, maps.size())
        .mapToObj(
            j ->
                "{map: \"%s\"%s}"
                    .formatted(
                        frame.after(maps.get(j)).after(frame.inverse()).of("x"), weight.apply(j)))
        .collect(
            Collectors.joining(
                ", ",
                "{kind: interval, domain: [%s, %s], %s, maps: ["
                    .formatted(place(Exact.ZERO), place(Exact.ONE), option),
                "]}"));
  }

  @Override
  public String toString() {
    return text("projective: false", j -> ", weight: " + weights.get(j));
  }
}
