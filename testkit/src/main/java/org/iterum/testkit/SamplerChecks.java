package org.iterum.testkit;

import static org.iterum.core.sampling.Sampler.LANES;
import static org.iterum.testkit.Checks.require;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.Sampleable;
import org.iterum.core.sampling.Sampler;
import org.junit.jupiter.api.DynamicTest;

/** The contract of {@link Sampler} and {@link Orbits}. */
final class SamplerChecks {
  /** Steps after which even a sampler that claims to need no settling has moved on. */
  private static final int LATE = 24;

  /** Two counts of repeated points with one mean are within this factor and this number. */
  private static final int REPEATS_FACTOR = 3;

  private static final int REPEATS_BY_CHANCE = 60;

  /** The first step, the one at which that must be forgotten, and a late one. */
  private record History(
      DrawnPoints first, DrawnPoints forgotten, DrawnPoints late, double resolution) {}

  private final Sampleable system;
  private final Supplier<History> history = Checks.once(this::play);

  SamplerChecks(Sampleable system) {
    this.system = system;
  }

  Stream<DynamicTest> all() {
    return Stream.of(
        dynamicTest("samples depend on the key alone", () -> determinism(system::sampler)),
        dynamicTest(
            "covering samples depend on the key alone", () -> determinism(system::coveringSampler)),
        dynamicTest("orbits have settled when they start", this::settling),
        dynamicTest("orbits forget within their settling steps", this::memory),
        dynamicTest("lanes are independent", this::lanes),
        dynamicTest("keys are independent", this::keys));
  }

  private History play() {
    Sampler sampler = system.sampler();
    require(sampler.settlingSteps() >= 0, "settlingSteps() must not be negative");
    List<Orbits> sets = DrawnPoints.start(sampler);
    DrawnPoints first = sound(new DrawnPoints(sets));
    int memory = Math.max(1, sampler.settlingSteps());
    DrawnPoints forgotten = after(sets, memory);
    DrawnPoints late = memory >= LATE ? forgotten : after(sets, LATE - memory);
    return new History(first, forgotten, late, Math.max(first.resolution(), late.resolution()));
  }

  private DrawnPoints after(List<Orbits> sets, int steps) {
    for (int step = 1; step < steps; step++) {
      sets.forEach(Orbits::advance);
    }
    return sound(new DrawnPoints(sets));
  }

  private DrawnPoints sound(DrawnPoints draws) {
    for (int k = 0; k < draws.count(); k++) {
      double[] point = draws.point(k);
      require(
          point.length == system.dimension() && Arrays.stream(point).allMatch(Double::isFinite),
          "advance() gave the point %s, but must give %s finite coordinates",
          point,
          system.dimension());
      require(draws.piece(k) >= 0, "piece() gave %s, but maps count from 0", draws.piece(k));
    }
    return draws;
  }

  private void determinism(Supplier<Sampler> source) {
    Sampler sampler = source.get();
    DrawnPoints alone = after(List.of(sampler.start(1, 2)), 2);
    Orbits first = sampler.start(1, 2);
    Orbits other = sampler.start(2, 2);
    double[][] points = first.advance();
    double[][] copy = Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
    other.advance();
    require(
        Arrays.deepEquals(points, copy) && alone.isSameAs(new DrawnPoints(List.of(first))),
        "one key gave different points when it was started again, beside another; keep all state"
            + " in the Orbits, and seed it with the key");
    require(
        alone.isSameAs(after(List.of(source.get().start(1, 1000)), 2)),
        "the points changed with a new sampler or with the steps given to start(), which are only"
            + " a hint for speed");
    Sampler shipped = Checks.shipped(sampler, "the sampler");
    require(
        Checks.onThreads(Checks.THREADS, unused -> after(List.of(shipped.start(1, 2)), 2)).stream()
            .allMatch(alone::isSameAs),
        "a serialized copy of the sampler gave other points, on several threads; it must be"
            + " immutable, and lose nothing to transient fields");
  }

  private void settling() {
    History seen = history.get();
    String remedy = "; start() must take the settling steps itself, and they must be enough";
    for (int axis = 0; axis < system.dimension(); axis++) {
      double[] first = Arrays.stream(seen.first().along(axis)).sorted().toArray();
      double[] late = Arrays.stream(seen.late().along(axis)).sorted().toArray();
      double gap = Math.max(excess(first, late), excess(late, first));
      require(
          gap <= 2 * seen.first().noise(),
          "along axis %s, the distributions of the first points and of later ones differ by %s%s",
          axis,
          (float) gap,
          remedy);
    }
    // A few steps from one start give few different points, however well they are spread.
    long early = repeats(seen.first(), index -> true);
    long later = repeats(seen.late(), index -> true);
    require(
        early <= REPEATS_FACTOR * later + REPEATS_BY_CHANCE,
        "%s of the first points repeat another, but only %s of later ones%s",
        early,
        later,
        remedy);
  }

  /** The one-sided distance of Kolmogorov and Smirnov, blind to shifts within the resolution. */
  private double excess(double[] sorted, double[] other) {
    double resolution = history.get().resolution();
    return Arrays.stream(sorted)
        .map(x -> DrawnPoints.shareUpTo(sorted, x) - DrawnPoints.shareUpTo(other, x + resolution))
        .max()
        .orElseThrow();
  }

  private long repeats(DrawnPoints draws, IntPredicate chosen) {
    List<List<Double>> points =
        IntStream.range(0, draws.count())
            .filter(chosen)
            .mapToObj(k -> Arrays.stream(coarse(draws.point(k))).boxed().toList())
            .toList();
    return points.size() - points.stream().distinct().count();
  }

  /** Rounds to the resolution. Adding 0 makes one number of −0 and 0. */
  private double[] coarse(double[] values) {
    double resolution = history.get().resolution();
    return Arrays.stream(values).map(x -> Math.rint(x / resolution) + 0.0).toArray();
  }

  private void memory() {
    requireUncorrelated(
        history.get().first(),
        history.get().forgotten(),
        index -> index,
        "points of one orbit that are settlingSteps() apart",
        "raise settlingSteps()");
  }

  private void lanes() {
    DrawnPoints late = history.get().late();
    requireUncorrelated(
        late, late, index -> index + 1, "neighbouring lanes", "draw for each lane on its own");
  }

  private void keys() {
    DrawnPoints late = history.get().late();
    String remedy = "give each key a stream of its own, as new SplittableRandom(key) does";
    requireUncorrelated(late, late, index -> index + LANES, "the orbits of two keys", remedy);
    // Streams that are shifts of each other put the same points in other lanes.
    long across = repeats(late, index -> index < 2 * LANES && index % LANES < LANES / 2);
    long within = repeats(late, index -> index < LANES);
    require(
        across <= REPEATS_FACTOR * within + REPEATS_BY_CHANCE,
        "the orbits of two keys have %s points in common; %s",
        across,
        remedy);
  }

  /** Applies Bernstein's inequality to products of centred ranks, which are within ±1/4. */
  private void requireUncorrelated(
      DrawnPoints draws, DrawnPoints others, IntUnaryOperator partner, String what, String remedy) {
    for (int axis = 0; axis < system.dimension(); axis++) {
      double[] left = ranks(draws.along(axis));
      double[] right = ranks(others.along(axis));
      int count = left.length;
      double sum =
          IntStream.range(0, count)
              .mapToDouble(k -> left[k] * right[partner.applyAsInt(k) % count])
              .sum();
      double squares = Math.sqrt(squares(left) * squares(right));
      require(
          Math.abs(sum)
              <= squares * Math.sqrt(2 * DrawnPoints.RARITY / count) + DrawnPoints.RARITY / 6,
          "%s have the rank correlation %s along axis %s; %s",
          what,
          (float) (sum / squares),
          axis,
          remedy);
    }
  }

  private static double squares(double[] values) {
    return Arrays.stream(values).map(x -> x * x).sum();
  }

  private double[] ranks(double[] values) {
    double[] coarse = coarse(values);
    double[] sorted = Arrays.stream(coarse).sorted().toArray();
    return Arrays.stream(coarse)
        .map(
            x ->
                (DrawnPoints.shareUpTo(sorted, x)
                        + DrawnPoints.shareUpTo(sorted, Math.nextDown(x))
                        - 1)
                    / 2)
        .toArray();
  }
}
