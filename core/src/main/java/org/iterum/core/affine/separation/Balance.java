package org.iterum.core.affine.separation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;

/**
 * An exact change of coordinates that brings maps near to similarities, by lowering the sum of the
 * squares of their entries. Doubles only choose the change, so nothing proved depends on them.
 */
final class Balance {
  /** A step must lower the sum by this share. */
  private static final double LEAST_GAIN = 0.002;

  private static final int MOST_STEPS = 60;

  /** The amounts that are tried are ±2ᵏ for k in this range, which spans all usable shears. */
  private static final int LEAST_POWER = -4;

  private static final int GREATEST_POWER = 24;

  /** Multiplies one coordinate by 1 + amount, or adds a multiple of another to it. */
  private record Step(int row, int column, double amount) {
    AffineMap map(int size) {
      List<Scalar> entries = AffineMap.scaling(Scalar.ONE, Vectors.zero(size)).entries();
      entries.set(row * (size + 1) + column, Scalar.of(row == column ? 1 + amount : amount));
      return AffineMap.ofRows(Vectors.rows(entries, size + 1));
    }

    /** The matrix in the new coordinates, row by row. */
    double[] conjugate(double[] matrix, int size) {
      double[] result = matrix.clone();
      double back = row == column ? -amount / (1 + amount) : -amount;
      for (int k = 0; k < size; k++) {
        result[row * size + k] += amount * result[column * size + k];
      }
      for (int k = 0; k < size; k++) {
        result[k * size + column] += back * result[k * size + row];
      }
      return result;
    }
  }

  private Balance() {}

  /** Returns the maps in the new coordinates, or as they are if none are better. */
  static List<AffineMap> of(List<AffineMap> maps, Budget budget) {
    int size = maps.get(0).dimension();
    if (size > OpenShape.MAX_DIMENSION || size * Vectors.costOf(maps) > budget.left()) {
      return maps;
    }
    List<double[]> matrices =
        maps.stream()
            .map(map -> map.toDoubles().linearPart())
            .distinct()
            .map(Balance::entries)
            .toList();
    List<Step> steps = steps(size);
    List<Step> taken = new ArrayList<>();
    while (taken.size() < MOST_STEPS && budget.left() > 0) {
      double least = (1 - LEAST_GAIN) * matrices.stream().mapToDouble(Balance::squares).sum();
      Step best = null;
      for (Step step : steps) {
        double sum =
            matrices.stream().mapToDouble(matrix -> squares(step.conjugate(matrix, size))).sum();
        best = sum < least ? step : best;
        least = Math.min(least, sum);
      }
      budget.record(0.05 * steps.size() * matrices.size());
      if (best == null) {
        break;
      }
      Step chosen = best;
      taken.add(chosen);
      matrices = matrices.stream().map(matrix -> chosen.conjugate(matrix, size)).toList();
    }
    if (taken.isEmpty()) {
      return maps;
    }
    budget.record(2 * size * Vectors.costOf(maps));
    AffineMap change =
        taken.stream().map(step -> step.map(size)).reduce((a, b) -> b.after(a)).orElseThrow();
    AffineMap back = Vectors.inverse(change);
    return Attempt.ofMaps(() -> maps.stream().map(map -> change.after(map).after(back)).toList())
        .orElse(maps);
  }

  private static List<Step> steps(int size) {
    List<Step> steps = new ArrayList<>();
    for (int place = 0; place < size * size; place++) {
      for (int power = LEAST_POWER; power <= GREATEST_POWER; power++) {
        double amount = Math.scalb(1.0, power);
        steps.add(new Step(place / size, place % size, amount));
        if (place / size != place % size || amount < 1) {
          steps.add(new Step(place / size, place % size, -amount));
        }
      }
    }
    return steps;
  }

  private static double squares(double[] entries) {
    return Vectors.dot(entries, entries);
  }

  private static double[] entries(DoubleMap map) {
    int size = map.dimension();
    return IntStream.range(0, size * size)
        .mapToDouble(place -> map.entry(place / size, place % size))
        .toArray();
  }
}
