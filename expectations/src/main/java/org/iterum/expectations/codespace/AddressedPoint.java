package org.iterum.expectations.codespace;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.iterum.api.Accuracy;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineCells;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.NumericMap;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.cells.Box;
import org.iterum.core.cells.CellTree;
import org.iterum.core.cells.Divisible;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Halving;
import org.iterum.core.number.Numeric;
import org.iterum.core.number.Refinement;

/**
 * The coordinates of what an address names. A point lies in the cell of every start of its address.
 * With affine maps it is also the image under the prefix of the period's fixed point, and a cell
 * lies in the image of a box around the attractor; both are found exactly or in balls.
 */
final class AddressedPoint {
  /** The share of the budget after which a closed form is too long to be of use. */
  private static final double EXACT_SHARE = 0.02;

  /** Rounding may widen a cell by this many bits below its size, or below the goal. */
  private static final int NEGLIGIBLE_BITS = 12;

  /** The precision beyond the goal, which pays for the rounding of a long word. */
  private static final int GUARD_BITS = 128;

  /** The letters after the prefix that are tried first; halvings exhaust doubles with so many. */
  private static final int FIRST_LETTERS = 64;

  /** Maps of ratio 0.9 give 5000 digits with this many letters, in some minutes. */
  private static final int MOST_LETTERS = 1 << 17;

  /** About the products in balls that one letter takes. */
  private static final int PRODUCTS_PER_LETTER = 10;

  private final Divisible system;
  private final Address address;
  private final Accuracy accuracy;
  private final Budget budget;

  AddressedPoint(Divisible system, Address address, Accuracy accuracy, Budget budget) {
    this.system = system;
    this.address = address;
    this.accuracy = accuracy;
    this.budget = budget;
  }

  List<Quantity> coordinates() {
    if (!address.isFinite() && system instanceof StagedAffine affine) {
      int lead = Math.max(address.prefix().size(), affine.opening());
      int period =
          ArithmeticUtils.lcm(address.period().size(), affine.stages().size() - affine.opening());
      if (period <= Address.MAX_LENGTH) {
        return fixed(maps(affine, 0, lead), maps(affine, lead, lead + period)).stream()
            .map(coordinate -> coordinate.withMethod("fixed-point"))
            .toList();
      }
    }
    CellTree.Centred frame = system.cellTree(budget).centred();
    int length = address.prefix().size() + (address.isFinite() ? 0 : FIRST_LETTERS);
    List<Quantity> cell = cell(frame, length);
    String reason = "a finite address names a whole cell; put its repeating end in parentheses";
    while (!address.isFinite() && !cell.stream().allMatch(accuracy::isMetBy)) {
      length *= 2;
      budget.record(length * PRODUCTS_PER_LETTER * Budget.ofProduct(accuracy.bits() + GUARD_BITS));
      if (length > MOST_LETTERS || budget.left() <= 0) {
        reason = "the cells shrink too slowly";
        break;
      }
      List<Quantity> smaller = cell(frame, length);
      if (size(smaller).compareTo(size(cell)) >= 0) {
        reason = "rounding keeps this system's cells from shrinking further";
        break;
      }
      cell = smaller;
    }
    String shortfall = reason;
    return cell.stream().map(side -> accuracy.judge(side.withMethod("cells"), shortfall)).toList();
  }

  private static BigDecimal size(List<Quantity> cell) {
    return cell.stream().map(Quantity::error).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** Returns the maps of a range of the address's letters. */
  private List<AffineMap> maps(StagedAffine affine, int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(k -> affine.stages().get(affine.stageAt(k)).maps().get(address.letter(k) - 1))
        .toList();
  }

  private List<Quantity> fixed(List<AffineMap> prefix, List<AffineMap> period) {
    if (!Stream.concat(prefix.stream(), period.stream()).allMatch(AffineMap::isExact)) {
      return inBalls(prefix, period);
    }
    try {
      return point(prefix, period, value -> value.exact().orElseThrow(), budget.share(EXACT_SHARE))
          .stream()
          .map(coordinate -> coordinate.toQuantity(accuracy))
          .toList();
    } catch (LimitExceededException e) {
      return inBalls(prefix, period).stream()
          .map(coordinate -> coordinate.withWarning("the closed form is too long to find"))
          .toList();
    }
  }

  private List<Quantity> inBalls(List<AffineMap> prefix, List<AffineMap> period) {
    Map<Integer, List<ComplexBall>> byPrecision = new HashMap<>();
    Function<Integer, List<ComplexBall>> point =
        bits -> point(prefix, period, value -> value.toBall(bits), budget);
    return axes()
        .mapToObj(
            axis ->
                Refinement.toAccuracy(
                    accuracy, bits -> byPrecision.computeIfAbsent(bits, point).get(axis)))
        .toList();
  }

  private <T extends Numeric<T>> List<T> point(
      List<AffineMap> prefix, List<AffineMap> period, Function<Scalar, T> convert, Budget work) {
    return image(prefix, convert, work).apply(composed(period, convert, work).fixedPoint());
  }

  private static <T extends Numeric<T>> UnaryOperator<List<T>> image(
      List<AffineMap> word, Function<Scalar, T> convert, Budget work) {
    return word.isEmpty() ? UnaryOperator.identity() : composed(word, convert, work)::apply;
  }

  private static <T extends Numeric<T>> NumericMap<T> composed(
      List<AffineMap> word, Function<Scalar, T> convert, Budget work) {
    IdentityHashMap<AffineMap, NumericMap<T>> letters = new IdentityHashMap<>();
    word.forEach(
        map -> letters.computeIfAbsent(map, key -> NumericMap.of(key, convert, work::spendOn)));
    // Halves keep most exact numbers short, and let a shear widen a ball only once for each
    // halving.
    return Halving.reduce(
        0, word.size(), k -> Objects.requireNonNull(letters.get(word.get(k))), NumericMap::after);
  }

  /** Returns the sides of the cell of the first letters. */
  private List<Quantity> cell(CellTree.Centred frame, int length) {
    List<ComplexBall> sides;
    if (system instanceof StagedAffine affine && frame.tree() instanceof AffineCells cells) {
      sides = imageOfBox(maps(affine, 0, length), cells.hull(affine.stageAt(length)), frame);
    } else {
      int bits = Math.max(0, accuracy.bits()) + GUARD_BITS;
      List<Integer> word = IntStream.range(0, length).mapToObj(k -> address.letter(k) - 1).toList();
      sides = unmoved(frame.tree().enclose(word, bits)::get, frame, bits);
    }
    return sides.stream().map(side -> side.re().toQuantity(frame.tree().placeGuarantee())).toList();
  }

  /** Raises the precision until rounding is a negligible part of the image. */
  private List<ComplexBall> imageOfBox(List<AffineMap> word, Box box, CellTree.Centred frame) {
    for (int precision = GUARD_BITS; ; precision *= 2) {
      int bits = precision;
      UnaryOperator<List<ComplexBall>> map = image(word, value -> value.toBall(bits), budget);
      List<ComplexBall> middle =
          map.apply(unmoved(axis -> Ball.of(box.side(axis).middle()), frame, bits));
      List<ComplexBall> image = map.apply(unmoved(axis -> box.side(axis).toBall(), frame, bits));
      boolean isSharp =
          axes()
              .allMatch(
                  axis ->
                      middle.get(axis).radius().log2Magnitude() + NEGLIGIBLE_BITS
                          <= Math.max(
                              image.get(axis).radius().log2Magnitude(),
                              frame.unit().toBall(64).log2Magnitude() - bits / 2.0));
      if ((isSharp && bits >= 2 * accuracy.bits()) || 2 * precision > Refinement.MAX_PRECISION) {
        return image;
      }
    }
  }

  /** Returns a box of the frame in the original space. */
  private List<ComplexBall> unmoved(IntFunction<Ball> sides, CellTree.Centred frame, int bits) {
    return axes()
        .mapToObj(
            axis ->
                frame
                    .unit()
                    .toBall(bits)
                    .multiply(sides.apply(axis))
                    .add(frame.origin().get(axis).toBall(bits)))
        .toList();
  }

  private IntStream axes() {
    return IntStream.range(0, system.dimension());
  }
}
