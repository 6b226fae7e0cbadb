package org.iterum.core.number;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.iterum.api.Internal;

/** Gaussian elimination that skips zeros, in any {@link Numeric} arithmetic. */
@Internal
public final class LinearSystem {
  private LinearSystem() {}

  /**
   * Solves n equations in n unknowns.
   *
   * @param coefficients for each equation, its coefficients by the number of the unknown
   * @param work hears of every number computed, and may throw to stop
   * @throws ArithmeticException if the matrix is singular, or may be
   */
  public static <T extends Numeric<T>> List<T> solve(
      List<Map<Integer, T>> coefficients, List<T> rightSides, Consumer<T> work) {
    int size = rightSides.size();
    T zero = rightSides.get(0).constant(Exact.ZERO);
    List<List<T>> rows = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      List<T> row = new ArrayList<>(Collections.nCopies(size, zero));
      coefficients.get(i).forEach(row::set);
      row.add(rightSides.get(i));
      rows.add(row);
    }
    for (int column = 0; column < size; column++) {
      Collections.swap(rows, column, pivotRow(rows, column));
      List<T> pivot = rows.get(column);
      T leading = pivot.get(column);
      T inverse = leading.constant(Exact.ONE).divide(leading);
      pivot.replaceAll(entry -> entry.isZero() ? entry : entry.multiply(inverse));
      for (List<T> row : rows.subList(column + 1, size)) {
        eliminate(row, pivot, column, column + 1, work);
      }
    }
    for (int column = size - 1; column > 0; column--) {
      for (List<T> row : rows.subList(0, column)) {
        eliminate(row, rows.get(column), column, size, work);
      }
    }
    return rows.stream().map(row -> row.get(size)).toList();
  }

  private static <T extends Numeric<T>> void eliminate(
      List<T> row, List<T> pivot, int column, int from, Consumer<T> work) {
    T factor = row.get(column);
    for (int j = from; j < row.size() && !factor.isZero(); j++) {
      if (!pivot.get(j).isZero()) {
        row.set(j, row.get(j).subtract(factor.multiply(pivot.get(j))));
        work.accept(row.get(j));
      }
    }
  }

  private static <T extends Numeric<T>> int pivotRow(List<List<T>> rows, int column) {
    int best = column;
    double largest = Log2.ZERO;
    for (int i = column; i < rows.size(); i++) {
      T entry = rows.get(i).get(column);
      double size = entry.isZero() ? Log2.ZERO : entry.toBall(0).log2Magnitude();
      if (size > largest) {
        best = i;
        largest = size;
      }
    }
    return best;
  }
}
