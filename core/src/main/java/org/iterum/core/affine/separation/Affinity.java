package org.iterum.core.affine.separation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.pressure.Claim;
import org.iterum.core.pressure.EnclosedRoots;
import org.iterum.core.pressure.MoranSum;
import org.iterum.core.value.TrackedReal;

/**
 * Falconer's affinity dimension: the s at which the sums of the singular value function φˢ over
 * words of length k neither grow nor shrink. It bounds the box dimension from above.
 *
 * @param upperBound a proved bound, even where the value is an estimate
 */
record Affinity(TrackedReal value, TrackedReal upperBound, String method) {
  /** The formula for triangular matrices tries all subsets of the axes. */
  private static final int MOST_TRIANGULAR = 6;

  /** The share of the budget for a search that gains little from more, unless digits are asked. */
  private static final double CASUAL_SHARE = 0.15;

  private static Affinity formula(TrackedReal value) {
    return new Affinity(value, value, "formula");
  }

  /** Takes maps whose long compositions all contract. */
  static Affinity of(List<AffineMap> maps, Accuracy accuracy, Budget budget) {
    int size = maps.get(0).dimension();
    int bits = EnclosedRoots.bits(accuracy);
    if (maps.size() == 1) {
      return formula(TrackedReal.ZERO);
    }
    Optional<List<Scalar>> plain = Similarities.plainRatios(maps);
    if (plain.isPresent()) {
      return formula(MoranSum.solve(plain.get(), bits));
    }
    Optional<List<List<Scalar>>> diagonals = diagonals(maps, budget);
    if (diagonals.isPresent()) {
      return formula(triangular(diagonals.get(), bits));
    }
    // From the dimension of the space on, φˢ is a power of the determinant.
    if (size <= Vectors.MOST_AXES && Volumes.totalVersusOne(maps, budget).orElse(-1) >= 0) {
      return formula(
          MoranSum.solve(maps.stream().map(map -> Vectors.volume(map.matrix())).toList(), bits)
              .multiply(TrackedReal.of(size)));
    }
    List<AffineMap> balanced = Balance.of(maps, budget.share(0.2));
    Optional<List<Scalar>> ratios = Similarities.ratios(balanced, budget.share(0.2));
    if (ratios.isPresent()) {
      return formula(MoranSum.solve(ratios.get(), bits));
    }
    Budget share = accuracy.isRequired() ? budget : budget.share(CASUAL_SHARE);
    return bracket(balanced, share);
  }

  /** The powers of the determinants give a lower bound, since φˢ ≥ |det|^(s/d). */
  private static Affinity bracket(List<AffineMap> maps, Budget budget) {
    int size = maps.get(0).dimension();
    List<Interval> volumes = maps.stream().map(map -> Volumes.total(List.of(map), budget)).toList();
    Interval byVolume = MoranSum.solve(volumes).multiply(size);
    if (Volumes.totalVersusOne(maps, budget).orElse(0) >= 0) {
      // If rounding hides the sign, the dimension lies between this root and that of the space.
      Interval range = byVolume.lower() >= size ? byVolume : byVolume.hull(Interval.of(size));
      return formula(TrackedReal.of(range.toBall()));
    }
    Map<AffineMap, Long> matrices = Volumes.matrices(maps);
    if (size == 2) {
      Interval bounds = Directions.affinity(matrices, budget);
      return between(Math.max(byVolume.lower(), bounds.lower()), bounds.upper(), "directions");
    }
    double upper = WordSums.upperBound(matrices, budget.share(0.7));
    double lower = FramePopulation.lowerEnd(matrices, byVolume.lower(), upper, budget);
    Affinity range = between(lower, upper, "words");
    if (lower == byVolume.lower()) {
      return range;
    }
    return new Affinity(range.value().widen(0, Guarantee.ESTIMATE), range.upperBound(), "words");
  }

  private static Affinity between(double lower, double upper, String method) {
    return new Affinity(
        TrackedReal.of(new Interval(lower, upper).toBall()), Claim.bound(upper), method);
  }

  Quantity toQuantity(Accuracy accuracy) {
    return method.equals("formula")
        ? value.toQuantity(accuracy).withMethod(method)
        : accuracy.judge(
            value.toBall(128).toQuantity(value.guarantee()).withMethod(method),
            "the bounds close in slowly; raise budget");
  }

  /** The sizes of each matrix's diagonal entries, if all are triangular in one basis. */
  static Optional<List<List<Scalar>>> diagonals(List<AffineMap> maps, Budget budget) {
    int size = maps.get(0).dimension();
    if (size <= MOST_TRIANGULAR
        && (maps.stream().allMatch(map -> isUpperTriangular(map.matrix()))
            || maps.stream().allMatch(map -> isUpperTriangular(Vectors.transpose(map.matrix()))))) {
      return Optional.of(maps.stream().map(map -> sizesOnDiagonal(map.matrix())).toList());
    }
    return size == 2
        ? Attempt.of(() -> alongACommonLine(maps, budget)).orElse(Optional.empty())
        : Optional.empty();
  }

  private static boolean isUpperTriangular(List<List<Scalar>> matrix) {
    return IntStream.range(0, matrix.size())
        .allMatch(row -> matrix.get(row).stream().limit(row).allMatch(Scalar::isZero));
  }

  private static List<Scalar> sizesOnDiagonal(List<List<Scalar>> matrix) {
    return IntStream.range(0, matrix.size()).mapToObj(k -> matrix.get(k).get(k).abs()).toList();
  }

  /** A line that all matrices keep has a slope that solves c + dx = x(a + bx) for each. */
  private static Optional<List<List<Scalar>>> alongACommonLine(
      List<AffineMap> maps, Budget budget) {
    budget.record(4 * Vectors.costOf(maps));
    Optional<List<List<Scalar>>> leaning =
        maps.stream().map(AffineMap::matrix).filter(m -> m.get(0).get(1).signum() != 0).findFirst();
    if (leaning.isEmpty()) {
      return Optional.empty();
    }
    List<List<Scalar>> first = leaning.get();
    Scalar twice = first.get(0).get(1).multiply(Scalar.of(2));
    Scalar gap = first.get(1).get(1).subtract(first.get(0).get(0));
    Scalar discriminant =
        gap.multiply(gap).add(twice.multiply(Scalar.of(2)).multiply(first.get(1).get(0)));
    if (discriminant.signum() < 0) {
      return Optional.empty();
    }
    Scalar root = discriminant.signum() == 0 ? Scalar.ZERO : discriminant.sqrt();
    return Stream.of(root, root.negate())
        .map(signed -> List.of(Scalar.ONE, gap.add(signed).divide(twice)))
        .filter(
            line ->
                maps.stream()
                    .map(map -> List.of(line, Vectors.times(map.matrix(), line)))
                    .allMatch(pair -> Vectors.determinant(pair).signum() == 0))
        .findFirst()
        .map(line -> maps.stream().map(map -> eigenvalues(map.matrix(), line)).toList());
  }

  private static List<Scalar> eigenvalues(List<List<Scalar>> matrix, List<Scalar> line) {
    Scalar along = Vectors.dot(matrix.get(0), line);
    Scalar across = matrix.get(0).get(0).add(matrix.get(1).get(1)).subtract(along);
    return List.of(Vectors.size(along), Vectors.size(across));
  }

  /** Only the diagonals count: s = k + t for the best k axes and one more (Falconer–Miao). */
  private static TrackedReal triangular(List<List<Scalar>> diagonals, int bits) {
    int size = diagonals.get(0).size();
    List<TrackedReal> roots = new ArrayList<>(List.of(TrackedReal.ZERO));
    for (int axes = 0; axes < 1 << size; axes++) {
      Budget.checkInterrupt();
      List<Scalar> factors = products(diagonals, axes);
      int count = Integer.bitCount(axes);
      if (Scalar.sum(factors).subtract(Scalar.ONE).signum() < 0) {
        continue;
      }
      if (count == size) {
        roots.add(MoranSum.solve(factors, bits).multiply(TrackedReal.of(size)));
      }
      for (int last = 0; last < size; last++) {
        if (((axes >> last) & 1) == 0) {
          roots.add(
              TrackedReal.of(count).add(fraction(factors, products(diagonals, 1 << last), bits)));
        }
      }
    }
    return roots.stream().reduce(TrackedReal::max).orElseThrow();
  }

  /** The t from 0 to 1 that is nearest to the root of Σ cᵢ rᵢᵗ = 1. */
  private static TrackedReal fraction(List<Scalar> factors, List<Scalar> ratios, int bits) {
    Scalar atZero =
        Scalar.sum(
            IntStream.range(0, factors.size())
                .filter(k -> ratios.get(k).signum() > 0)
                .mapToObj(factors::get)
                .toList());
    if (atZero.subtract(Scalar.ONE).signum() <= 0) {
      return TrackedReal.ZERO;
    }
    return Vectors.dot(factors, ratios).subtract(Scalar.ONE).signum() >= 0
        ? TrackedReal.ONE
        : MoranSum.solve(factors, ratios, bits);
  }

  private static List<Scalar> products(List<List<Scalar>> diagonals, int axes) {
    return diagonals.stream()
        .map(
            diagonal ->
                IntStream.range(0, diagonal.size())
                    .filter(axis -> ((axes >> axis) & 1) == 1)
                    .mapToObj(diagonal::get)
                    .reduce(Scalar.ONE, Scalar::multiply))
        .toList();
  }
}
