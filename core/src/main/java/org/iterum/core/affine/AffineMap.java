package org.iterum.core.affine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.iterum.core.expression.Scalar;
import org.jspecify.annotations.Nullable;

/** The map x ↦ Ax + b with real entries. Immutable. */
public final class AffineMap {
  /** The highest dimension. */
  public static final int MAX_DIMENSION = 64;

  private final List<List<Scalar>> matrix;
  private final List<Scalar> offset;

  private AffineMap(List<List<Scalar>> matrix, List<Scalar> offset) {
    this.matrix = matrix;
    this.offset = offset;
  }

  /**
   * Returns the map with this matrix, by rows, and offset. A 1 × 1 matrix stands for that multiple
   * of the identity in any dimension.
   */
  public static AffineMap of(List<List<Scalar>> matrix, List<Scalar> offset) {
    int dimension = offset.size();
    if (dimension < 1 || dimension > MAX_DIMENSION) {
      throw InvalidInputException.at(
          "offset",
          "offset has "
              + dimension
              + " entries, but the dimension must be from 1 to "
              + MAX_DIMENSION);
    }
    requireReal("offset", offset);
    matrix.forEach(row -> requireReal("matrix", row));
    if (matrix.size() == 1 && matrix.get(0).size() == 1) {
      return new AffineMap(
          square(
              dimension, (row, column) -> row.equals(column) ? matrix.get(0).get(0) : Scalar.ZERO),
          List.copyOf(offset));
    }
    if (matrix.size() != dimension || matrix.stream().anyMatch(row -> row.size() != dimension)) {
      throw InvalidInputException.at(
          "matrix",
          String.format(
              "matrix has rows of lengths %s, but offset has %2$s entries; give %2$s rows of %2$s,"
                  + " as in [[a, b], [c, d]], or one number. Decimals take a point, not a comma",
              matrix.stream().map(List::size).toList(), dimension));
    }
    return new AffineMap(matrix.stream().map(List::copyOf).toList(), List.copyOf(offset));
  }

  /**
   * Returns a map from its rows, each ending in its offset: {@code parse("1/2, 0, 1", "0, 1/2,
   * 0")}.
   */
  public static AffineMap parse(String... rows) {
    return ofRows(
        Arrays.stream(rows)
            .map(row -> Arrays.stream(row.split(",(?![^(]*\\))", -1)).map(Scalar::parse).toList())
            .toList());
  }

  /** Returns a map from its rows, each ending in its offset. */
  @Internal
  public static AffineMap ofRows(List<List<Scalar>> rows) {
    return of(
        rows.stream().map(row -> row.subList(0, row.size() - 1)).toList(),
        rows.stream().map(row -> row.get(row.size() - 1)).toList());
  }

  /** Returns x ↦ Ax. */
  @Internal
  public static AffineMap linear(List<List<Scalar>> matrix) {
    return of(matrix, Vectors.zero(matrix.size()));
  }

  /** Returns x ↦ ratio·x + offset. */
  public static AffineMap scaling(Scalar ratio, List<Scalar> offset) {
    return of(List.of(List.of(ratio)), offset);
  }

  private static List<List<Scalar>> square(int size, BiFunction<Integer, Integer, Scalar> entry) {
    return IntStream.range(0, size)
        .mapToObj(
            row -> IntStream.range(0, size).mapToObj(column -> entry.apply(row, column)).toList())
        .toList();
  }

  private static void requireReal(String key, List<Scalar> entries) {
    for (Scalar entry : entries) {
      if (!entry.isReal() || !Double.isFinite(entry.doubleValue())) {
        throw InvalidInputException.at(
            key,
            key
                + " holds "
                + Names.quote(entry.toString())
                + ", but its entries must be real and below 1e308");
      }
    }
  }

  /** Returns the dimension of the space. */
  public int dimension() {
    return offset.size();
  }

  /** Returns A, by rows. */
  public List<List<Scalar>> matrix() {
    return matrix;
  }

  /** Returns b. */
  public List<Scalar> offset() {
    return offset;
  }

  /** Returns the image of a point. */
  public List<Scalar> apply(List<Scalar> point) {
    return IntStream.range(0, dimension())
        .mapToObj(row -> Vectors.dot(matrix.get(row), point).add(offset.get(row)))
        .toList();
  }

  /** Returns x ↦ this(inner(x)). */
  public AffineMap after(AffineMap inner) {
    return new AffineMap(
        square(dimension(), (row, column) -> Vectors.dot(matrix.get(row), inner.column(column))),
        apply(inner.offset));
  }

  /** Returns whether all entries are exact. */
  public boolean isExact() {
    return entries().stream().allMatch(Scalar::isExact);
  }

  /** Returns the factor by which all distances change, if the map is provably a similarity. */
  public Optional<Scalar> similarityRatio() {
    Scalar square = Vectors.dot(column(0), column(0));
    for (int i = 1; i < dimension(); i++) {
      for (int j = 0; j <= i; j++) {
        if (!Vectors.dot(column(i), column(j)).subtract(i == j ? square : Scalar.ZERO).isZero()) {
          return Optional.empty();
        }
      }
    }
    List<Scalar> entries = column(0).stream().filter(entry -> !entry.isZero()).toList();
    return Optional.of(entries.size() == 1 ? entries.get(0).abs() : square.sqrt());
  }

  private List<Scalar> column(int index) {
    return matrix.stream().map(row -> row.get(index)).toList();
  }

  /** Returns the rows one after another, each ending in its offset. */
  @Internal
  public List<Scalar> entries() {
    List<Scalar> entries = new ArrayList<>();
    for (int row = 0; row < dimension(); row++) {
      entries.addAll(matrix.get(row));
      entries.add(offset.get(row));
    }
    return entries;
  }

  /** Returns this map rounded to doubles. */
  public DoubleMap toDoubles() {
    return new DoubleMap(dimension(), Vectors.doubles(entries()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AffineMap that
        && matrix.equals(that.matrix)
        && offset.equals(that.offset);
  }

  @Override
  public int hashCode() {
    return 31 * matrix.hashCode() + offset.hashCode();
  }

  @Override
  public String toString() {
    return "{matrix: " + matrix + ", offset: " + offset + "}";
  }
}
