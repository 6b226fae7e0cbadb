package org.iterum.expectations.series;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.NumericMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Numeric;
import org.iterum.core.number.Rounding;
import org.jspecify.annotations.Nullable;

/**
 * The linear parts of positions, and how each is cut.
 *
 * <p>A cut divides x by one map, and then y by one map so that the pieces stay alike in size; if y
 * is still the larger, it alone is cut next. With x = Ax′ + b and y = A′y′ + b′, the new position
 * has L′ = A⁻¹LA′ and T′ = A⁻¹(T + b − Lb′).
 *
 * @param <T> the arithmetic
 */
final class Shapes<T extends Numeric<T>> {
  /** Scales that differ by less than this are cut as equal ones are. Any cut is a valid one. */
  static final double LARGEST_EQUAL_RATIO = 1 + 1e-9;

  /**
   * T′ = inverse·T + shift. {@code map} is the map of x if y is cut by the same one or is a point.
   */
  record Cut<T extends Numeric<T>>(
      Position.Factor factor,
      List<List<T>> inverse,
      List<T> shift,
      Shapes<T>.Shape shape,
      int map) {}

  private record Letter<T>(
      List<List<T>> matrix,
      List<List<T>> inverse,
      List<T> offset,
      Scalar weight,
      Scalar ratio,
      Interval ratioRange) {}

  private final UnitSystem system;
  private final Coordinates<T> coordinates;
  private final Budget budget;
  private final List<List<Letter<T>>> letters = new ArrayList<>();
  private final Letter<T> identity;
  private final Map<List<?>, Shape> shapes = new HashMap<>();
  private final Map<List<Scalar>, Position.Factor> factors = new HashMap<>();

  Shapes(UnitSystem system, Coordinates<T> coordinates, Budget budget) {
    this.system = system;
    this.coordinates = coordinates;
    this.budget = budget;
    Map<List<List<Scalar>>, Letter<T>> linear = new HashMap<>();
    Map<AffineIfs, List<Letter<T>>> byStage = new HashMap<>();
    Function<AffineIfs, List<Letter<T>>> convert =
        stage ->
            Vectors.combine(
                stage.maps(), stage.weights(), (map, weight) -> letter(map, weight, linear));
    system.stages().forEach(stage -> letters.add(byStage.computeIfAbsent(stage, convert)));
    identity =
        letter(AffineMap.scaling(Scalar.ONE, Vectors.zero(system.dimension())), Scalar.ONE, linear);
  }

  /** Maps with one matrix share the objects for it, so products with it can be remembered. */
  private Letter<T> letter(
      AffineMap map, Scalar weight, Map<List<List<Scalar>>, Letter<T>> linear) {
    Letter<T> shared =
        linear.computeIfAbsent(
            map.matrix(),
            rows -> {
              List<List<T>> matrix = rows.stream().map(this::vector).toList();
              T square = NumericMap.times(matrix.subList(0, 1), matrix.get(0)).get(0);
              List<List<T>> inverse =
                  Vectors.transpose(matrix).stream()
                      .map(row -> row.stream().map(entry -> entry.divide(square)).toList())
                      .toList();
              Scalar ratio = map.similarityRatio().orElseThrow();
              return new Letter<>(matrix, inverse, List.of(), weight, ratio, ratio.toInterval());
            });
    return new Letter<>(
        shared.matrix(),
        shared.inverse(),
        vector(map.offset()),
        weight,
        shared.ratio(),
        shared.ratioRange());
  }

  List<T> vector(List<Scalar> entries) {
    return entries.stream().map(coordinates.convert()).toList();
  }

  Shape ofPoint(int stage) {
    return shapes.computeIfAbsent(List.of(stage), key -> new Shape(stage, 0, List.of(), 0));
  }

  Shape ofEqualPieces() {
    return ofPair(0, 0, identity.matrix(), 1);
  }

  private Shape ofPair(int first, int second, List<List<T>> matrix, double ratio) {
    return shapes.computeIfAbsent(
        List.of(
            first, second, coordinates.key().apply(matrix.stream().flatMap(List::stream).toList())),
        key -> new Shape(first, second, matrix, ratio));
  }

  private Position.Factor factor(Scalar weight, Scalar ratio) {
    return factors.computeIfAbsent(
        List.of(weight, ratio),
        key ->
            new Position.Factor(
                weight,
                ratio,
                weight.toBall(64).log2Magnitude(),
                ratio.toBall(64).log2Magnitude()));
  }

  /** One linear part L. */
  final class Shape {
    /** The stages that x and y are drawn from. */
    final int first;

    final int second;

    /** Empty for a point. */
    final List<List<T>> matrix;

    /** An upper bound of the scale of L; 0 for a point. */
    final double ratio;

    /** An upper bound of log₂(1 + ratio), and so of log₂|x − Ly|. */
    final double log2Reach;

    private final boolean symmetric;
    private @Nullable List<Cut<T>> cuts;

    private Shape(int first, int second, List<List<T>> matrix, double ratio) {
      this.first = first;
      this.second = second;
      this.matrix = matrix;
      this.ratio = ratio;
      log2Reach = Ball.of(Rounding.sumUp(1, ratio)).log2Magnitude();
      symmetric = matrix.isEmpty() || (first == second && matrix.equals(identity.matrix()));
    }

    /** Returns an object that is equal for shapes that agree to so many places. */
    List<?> roundedKey(int places) {
      List<ComplexBall> entries = matrix(places + 32).stream().flatMap(List::stream).toList();
      boolean isMirrored = matrix.size() == 2 && PlaneMoments.isMirrored(matrix(64));
      return List.of(first, second, isMirrored, Coordinates.rounded(entries, places));
    }

    List<List<ComplexBall>> matrix(int precision) {
      return matrix.stream()
          .map(row -> row.stream().map(entry -> entry.toBall(precision)).toList())
          .toList();
    }

    List<T> canonical(List<T> offset) {
      return symmetric
          ? (matrix.isEmpty() ? coordinates.ofPoint() : coordinates.ofPair()).apply(offset)
          : offset;
    }

    List<Cut<T>> cuts() {
      if (cuts == null) {
        cuts = findCuts();
      }
      return cuts;
    }

    private List<Cut<T>> findCuts() {
      boolean cutsFirst = ratio <= LARGEST_EQUAL_RATIO;
      List<Letter<T>> firsts = cutsFirst ? letters.get(first) : List.of(identity);
      budget.spend(
          3.0
              * system.dimension()
              * system.dimension()
              * firsts.size()
              * (matrix.isEmpty() ? 1 : letters.get(second).size()));
      Map<List<?>, Cut<T>> distinct = new LinkedHashMap<>();
      Map<List<?>, Shape> targets = new HashMap<>();
      int stage = cutsFirst ? system.stageAt(first + 1) : first;
      for (int i = 0; i < firsts.size(); i++) {
        Letter<T> x = firsts.get(i);
        if (matrix.isEmpty()) {
          List<T> shift = NumericMap.times(x.inverse(), x.offset());
          add(
              distinct,
              new Cut<>(factor(x.weight(), x.ratio()), x.inverse(), shift, ofPoint(stage), i));
          continue;
        }
        double grown = Rounding.quotientUp(ratio, x.ratioRange().lower());
        boolean cutsSecond = grown > LARGEST_EQUAL_RATIO || (symmetric && cutsFirst);
        List<Letter<T>> seconds = cutsSecond ? letters.get(second) : List.of(identity);
        for (int j = 0; j < seconds.size(); j++) {
          Letter<T> y = seconds.get(j);
          Shape target =
              targets.computeIfAbsent(
                  List.of(x.matrix(), y.matrix()),
                  key ->
                      ofPair(
                          stage,
                          cutsSecond ? system.stageAt(second + 1) : second,
                          NumericMap.product(x.inverse(), NumericMap.product(matrix, y.matrix())),
                          Rounding.productUp(grown, y.ratioRange().upper())));
          List<T> gap =
              Vectors.combine(x.offset(), NumericMap.times(matrix, y.offset()), Numeric::subtract);
          Position.Factor factor = factor(x.weight().multiply(y.weight()), x.ratio());
          int map = cutsFirst && cutsSecond && i == j ? i : -1;
          add(
              distinct,
              new Cut<>(factor, x.inverse(), NumericMap.times(x.inverse(), gap), target, map));
        }
      }
      return List.copyOf(distinct.values());
    }

    private void add(Map<List<?>, Cut<T>> distinct, Cut<T> cut) {
      distinct.merge(
          List.of(cut.inverse(), coordinates.key().apply(cut.shift()), cut.shape()),
          cut,
          (a, b) ->
              new Cut<>(
                  factor(a.factor().weight().add(b.factor().weight()), a.factor().ratio()),
                  a.inverse(),
                  a.shift(),
                  a.shape(),
                  a.map()));
    }
  }
}
