package org.iterum.core.affine.separation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Result;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.RoundedMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.affine.separation.WordSums.Word;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.pressure.Claim;
import org.iterum.core.pressure.KaplanYorke;
import org.iterum.core.value.TrackedReal;

/**
 * The Lyapunov dimension of affine maps with weights: the s at which the entropy and the mean
 * growth of the singular value function φˢ cancel, or the dimension of the space if that is less.
 * It bounds the dimension of the measure from above (Jordan, Pollicott and Simon).
 *
 * <p>For triangular matrices the exponents are the mean logarithms of the diagonal entries.
 * Otherwise the means over words of any one length give an upper bound, since log φˢ is
 * subadditive, and equal shares of the mean logarithm of the determinant give a lower one.
 */
record LyapunovDimension(TrackedReal lower, TrackedReal upper) {
  /** The bound closes in with the logarithm of the number of words. */
  private static final int MOST_WORDS = 20_000;

  /** Longer words have lost their small singular values to rounding. */
  private static final int LONGEST = 32;

  static LyapunovDimension of(List<AffineMap> maps, List<Scalar> weights, int bits, Budget budget) {
    if (maps.size() == 1) {
      return new LyapunovDimension(TrackedReal.ZERO, TrackedReal.ZERO);
    }
    int size = maps.get(0).dimension();
    TrackedReal entropy = TrackedReal.ZERO.subtract(KaplanYorke.meanLog(weights, weights, bits));
    Function<List<TrackedReal>, TrackedReal> dimension =
        exponents ->
            KaplanYorke.dimension(Stream.concat(Stream.of(entropy), exponents.stream()).toList())
                .subtract(TrackedReal.ONE);
    Optional<List<List<Scalar>>> diagonals =
        Similarities.plainRatios(maps)
            .map(ratios -> ratios.stream().map(r -> Collections.nCopies(size, r)).toList())
            .or(() -> Affinity.diagonals(maps, budget));
    if (diagonals.isPresent()) {
      TrackedReal value =
          dimension.apply(
              Vectors.transpose(diagonals.get()).stream()
                  .map(axis -> KaplanYorke.meanLog(weights, axis, bits))
                  .toList());
      return new LyapunovDimension(value, value);
    }
    TrackedReal volume =
        size > Vectors.MOST_AXES
            ? TrackedReal.INFINITY
            : KaplanYorke.meanLog(
                weights, maps.stream().map(map -> Vectors.volume(map.matrix())).toList(), bits);
    double lower =
        volume.isFinite()
            ? dimension
                .apply(Collections.nCopies(size, volume.divide(TrackedReal.of(size))))
                .lower()
            : 0;
    // With a singular map, the last exponent is minus infinity.
    int finite = volume.isFinite() || volume.sign() > 0 ? size : size - 1;
    double upper = finite;
    for (List<TrackedReal> exponents : byWords(Balance.of(maps, budget), weights, budget)) {
      upper = Math.min(upper, dimension.apply(exponents).upper());
    }
    return new LyapunovDimension(Claim.bound(Math.max(0, lower)), Claim.bound(upper));
  }

  /** For each length of words, upper bounds of the mean logarithms of their singular values. */
  private static List<List<TrackedReal>> byWords(
      List<AffineMap> maps, List<Scalar> weights, Budget budget) {
    Map<List<List<Scalar>>, Word> alike = new LinkedHashMap<>();
    for (int i = 0; i < maps.size(); i++) {
      alike.merge(
          maps.get(i).matrix(),
          Word.of(RoundedMap.of(maps.get(i)), weights.get(i).toInterval()),
          (a, b) -> new Word(a.map(), a.count().add(b.count()), a.logs()));
    }
    int size = maps.get(0).dimension();
    double cost = WordSums.cost(size);
    List<List<TrackedReal>> bounds = new ArrayList<>();
    List<Word> words = List.copyOf(alike.values());
    for (int length = 1; ; length++) {
      budget.record(cost * words.size());
      Interval[] sums = Collections.nCopies(size, Interval.ZERO).toArray(Interval[]::new);
      for (Word word : words) {
        Arrays.setAll(sums, k -> sums[k].add(word.count().multiply(word.logs()[k])));
      }
      Interval steps = Interval.of(length);
      bounds.add(
          Arrays.stream(sums)
              .map(sum -> TrackedReal.of(Ball.of(sum.divide(steps).upper())))
              .toList());
      double next = (double) words.size() * alike.size();
      if (length == LONGEST || next > MOST_WORDS || next * cost > budget.left()) {
        return bounds;
      }
      words = words.stream().flatMap(word -> alike.values().stream().map(word::then)).toList();
    }
  }

  Result toResult(Accuracy accuracy) {
    return lower.equals(upper)
        ? Result.of(upper.toQuantity(accuracy))
        : Claim.range(
                lower.toQuantity(Accuracy.byDefault()),
                upper.toQuantity(Accuracy.byDefault()),
                accuracy,
                "the matrices are neither similarities nor triangular, so only bounds of their"
                    + " exponents are proved",
                "words")
            .build();
  }
}
