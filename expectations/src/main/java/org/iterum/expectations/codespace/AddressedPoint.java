package org.iterum.expectations.codespace;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.AttractorBox;
import org.iterum.core.affine.moments.CentredFrame;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Numeric;
import org.iterum.core.number.Refinement;

/**
 * The coordinates of what an address names. A point is the image under the prefix of the period's
 * fixed point, and a cell lies in the image of a box around the attractor. Both are found exactly
 * or in balls.
 */
final class AddressedPoint {
  /** The share of the budget after which a closed form is too long to be of use. */
  private static final double EXACT_SHARE = 0.02;

  /** Rounding may widen a cell by this many bits below its size, or below the goal. */
  private static final int NEGLIGIBLE_BITS = 12;

  private final AffineIfs system;
  private final Address address;
  private final Accuracy accuracy;
  private final Budget budget;

  AddressedPoint(AffineIfs system, Address address, Accuracy accuracy, Budget budget) {
    this.system = system;
    this.address = address;
    this.accuracy = accuracy;
    this.budget = budget;
  }

  List<Quantity> coordinates() {
    if (address.isFinite()) {
      return cell();
    }
    if (!system.maps().stream().allMatch(AffineMap::isExact)) {
      return inBalls();
    }
    try {
      return point(value -> value.exact().orElseThrow(), budget.share(EXACT_SHARE)).stream()
          .map(coordinate -> coordinate.toQuantity(accuracy))
          .toList();
    } catch (LimitExceededException e) {
      return inBalls().stream()
          .map(coordinate -> coordinate.withWarning("the closed form is too long to find"))
          .toList();
    }
  }

  private List<Quantity> inBalls() {
    Map<Integer, List<ComplexBall>> byPrecision = new HashMap<>();
    return axes()
        .mapToObj(
            axis ->
                Refinement.toAccuracy(
                    accuracy,
                    precision ->
                        byPrecision
                            .computeIfAbsent(
                                precision, bits -> point(value -> value.toBall(bits), budget))
                            .get(axis)))
        .toList();
  }

  private <T extends Numeric<T>> List<T> point(Function<Scalar, T> convert, Budget work) {
    List<T> fixed = composed(address.period(), convert, work).fixedPoint();
    return composed(address.prefix(), convert, work).apply(fixed);
  }

  private List<Quantity> cell() {
    CentredFrame frame = CentredFrame.of(system, budget);
    AttractorBox box = AttractorBox.around(frame.moved(system), 0);
    for (int precision = 128 + frame.cancelledBits(); ; precision *= 2) {
      int bits = precision;
      NumericMap<ComplexBall> map = composed(address.prefix(), value -> value.toBall(bits), budget);
      List<ComplexBall> middle = map.apply(unmoved(box, 0, frame, bits));
      List<ComplexBall> image = map.apply(unmoved(box, 1, frame, bits));
      boolean isSharp =
          axes()
              .allMatch(
                  axis ->
                      middle.get(axis).radius().log2Magnitude() + NEGLIGIBLE_BITS
                          <= Math.max(
                              image.get(axis).radius().log2Magnitude(),
                              frame.unit().toBall(64).log2Magnitude() - bits / 2.0));
      if ((isSharp && bits >= 2 * accuracy.bits()) || 2 * precision > Refinement.MAX_PRECISION) {
        return image.stream()
            .map(
                coordinate ->
                    accuracy.judge(
                        coordinate.re().toQuantity(Guarantee.BOUND),
                        "a finite address names a whole cell; put its repeating end in"
                            + " parentheses"))
            .toList();
      }
    }
  }

  /** Returns a box of the frame in the original space, with its widths times 0 or 1. */
  private List<ComplexBall> unmoved(AttractorBox box, int width, CentredFrame frame, int bits) {
    return axes()
        .mapToObj(
            axis ->
                frame
                    .unit()
                    .toBall(bits)
                    .multiply(Ball.of(box.centre(axis)).widen(Ball.of(width * box.halfWidth(axis))))
                    .add(frame.centre().get(axis).toBall(bits)))
        .toList();
  }

  private <T extends Numeric<T>> NumericMap<T> composed(
      List<Integer> word, Function<Scalar, T> convert, Budget work) {
    if (word.isEmpty()) {
      return NumericMap.of(
          AffineMap.scaling(Scalar.ONE, axes().mapToObj(axis -> Scalar.ZERO).toList()),
          convert,
          work);
    }
    Map<Integer, NumericMap<T>> letters = new HashMap<>();
    word.forEach(
        letter ->
            letters.computeIfAbsent(
                letter, key -> NumericMap.of(system.maps().get(key - 1), convert, work)));
    return NumericMap.composed(word.stream().map(letters::get).toList());
  }

  private IntStream axes() {
    return IntStream.range(0, system.dimension());
  }
}
