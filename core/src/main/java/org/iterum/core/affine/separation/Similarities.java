package org.iterum.core.affine.separation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;

/**
 * Recognizes maps that are similarities in some Euclidean metric, as a tile's are in lattice
 * coordinates. That needs a positive definite Q with AᵀQA = r²Q for every matrix A, where r is |det
 * A|^(1/d). These equations are linear in Q.
 */
final class Similarities {
  /** Balanced similarities stretch no direction this many times as much as another. */
  private static final double MOST_DISTORTION = 4;

  private Similarities() {}

  /** Returns the ratios, if all maps are similarities in the usual metric. */
  static Optional<List<Scalar>> plainRatios(List<AffineMap> maps) {
    List<Scalar> ratios = new ArrayList<>();
    for (AffineMap map : maps) {
      Budget.checkInterrupt();
      Optional<Scalar> ratio = map.similarityRatio();
      if (ratio.isEmpty()) {
        return Optional.empty();
      }
      ratios.add(ratio.get());
    }
    return Optional.of(ratios);
  }

  /** Returns the ratios of {@linkplain Balance balanced} maps, if some metric is found. */
  static Optional<List<Scalar>> ratios(List<AffineMap> maps, Budget budget) {
    int size = maps.get(0).dimension();
    Optional<List<Scalar>> plain = plainRatios(maps);
    if (plain.isPresent()
        || size > OpenShape.MAX_DIMENSION
        || maps.stream()
            .map(map -> map.toDoubles().singularValues())
            .anyMatch(values -> values[0] > MOST_DISTORTION * values[size - 1])) {
      return plain;
    }
    List<List<List<Scalar>>> matrices = maps.stream().map(AffineMap::matrix).distinct().toList();
    return Attempt.of(() -> hasMetric(matrices, budget)).orElse(false)
        ? Attempt.of(() -> maps.stream().map(map -> squaredRatio(map.matrix()).sqrt()).toList())
        : Optional.empty();
  }

  private static Scalar squaredRatio(List<List<Scalar>> matrix) {
    Scalar volume = Vectors.volume(matrix);
    return matrix.size() == 2 || volume.signum() == 0
        ? Vectors.simplify(volume)
        : Vectors.simplify(volume.pow(Scalar.of(Exact.of(2, matrix.size()))));
  }

  private static boolean hasMetric(List<List<List<Scalar>>> matrices, Budget budget) {
    int size = matrices.get(0).size();
    List<List<Scalar>> equations = new ArrayList<>();
    for (List<List<Scalar>> matrix : matrices) {
      Scalar square = squaredRatio(matrix);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j <= i; j++) {
          budget.spend(size * Vectors.cost(matrix.get(i)));
          equations.add(equation(matrix, square, i, j));
        }
      }
    }
    List<Scalar> identity = new ArrayList<>();
    IntStream.range(0, size).forEach(row -> identity.addAll(Vectors.unit(row, row + 1)));
    List<Scalar> form = Echelon.of(equations, budget).nullVector(identity);
    // Sylvester's criterion.
    return IntStream.rangeClosed(1, size)
        .mapToObj(
            order ->
                IntStream.range(0, order)
                    .mapToObj(
                        i -> IntStream.range(0, order).mapToObj(j -> form.get(at(i, j))).toList())
                    .toList())
        .allMatch(corner -> Vectors.determinant(corner).signum() > 0);
  }

  /** The coefficients of Q's lower triangle in one entry of AᵀQA − r²Q. */
  private static List<Scalar> equation(List<List<Scalar>> matrix, Scalar square, int i, int j) {
    List<Scalar> row = new ArrayList<>();
    for (int k = 0; k < matrix.size(); k++) {
      for (int l = 0; l <= k; l++) {
        Scalar term = matrix.get(k).get(i).multiply(matrix.get(l).get(j));
        row.add(k == l ? term : term.add(matrix.get(l).get(i).multiply(matrix.get(k).get(j))));
      }
    }
    row.set(at(i, j), row.get(at(i, j)).subtract(square));
    return row;
  }

  private static int at(int i, int j) {
    return Math.max(i, j) * (Math.max(i, j) + 1) / 2 + Math.min(i, j);
  }
}
