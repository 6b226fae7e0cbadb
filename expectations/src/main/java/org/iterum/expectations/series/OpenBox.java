package org.iterum.expectations.series;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;

/**
 * Proves the open set condition for maps with diagonal matrices, as on the line: it holds if they
 * take a box into itself, and any two images are apart or only touch along some axis on which the
 * box is not flat. The box tried is the least one, whose sides come from words of up to two maps.
 */
final class OpenBox {
  /** Pairs of maps are compared, in formulas if they are inexact. */
  private static final int MAX_MAPS = 64;

  private record Side(Scalar low, Scalar high) {
    Side image(AffineMap map, int axis) {
      Scalar ratio = map.matrix().get(axis).get(axis);
      Scalar first = ratio.multiply(low).add(map.offset().get(axis));
      Scalar second = ratio.multiply(high).add(map.offset().get(axis));
      return ratio.signum() > 0 ? new Side(first, second) : new Side(second, first);
    }

    boolean isBeside(Side other) {
      return isAtMost(high, other.low) || isAtMost(other.high, low);
    }
  }

  private OpenBox() {}

  /** Returns whether the condition is proved, for contracting maps that are invertible. */
  static boolean separates(List<AffineMap> maps) {
    if (maps.size() > MAX_MAPS || !maps.stream().allMatch(OpenBox::isDiagonal)) {
      return false;
    }
    List<List<Side>> byAxis = new ArrayList<>();
    for (int axis = 0; axis < maps.get(0).dimension(); axis++) {
      int along = axis;
      Side whole = side(maps, axis);
      List<Side> images = maps.stream().map(map -> whole.image(map, along)).toList();
      if (!images.stream()
          .allMatch(part -> isAtMost(whole.low, part.low) && isAtMost(part.high, whole.high))) {
        return false;
      }
      if (whole.high.subtract(whole.low).signum() > 0) {
        byAxis.add(images);
      }
    }
    return IntStream.range(0, maps.size())
        .allMatch(
            i ->
                IntStream.range(0, i)
                    .allMatch(
                        j ->
                            byAxis.stream()
                                .anyMatch(sides -> sides.get(i).isBeside(sides.get(j)))));
  }

  private static boolean isDiagonal(AffineMap map) {
    return IntStream.range(0, map.dimension())
        .allMatch(
            row ->
                IntStream.range(0, row)
                    .allMatch(
                        column ->
                            map.matrix().get(row).get(column).isZero()
                                && map.matrix().get(column).get(row).isZero()));
  }

  /** An end is fixed by a map or by two reflections, or is the image of the other end. */
  private static Side side(List<AffineMap> maps, int axis) {
    List<AffineMap> reflections =
        maps.stream().filter(map -> map.matrix().get(axis).get(axis).signum() < 0).toList();
    List<AffineMap> words = new ArrayList<>(maps);
    reflections.forEach(outer -> reflections.forEach(inner -> words.add(outer.after(inner))));
    List<Scalar> points = new ArrayList<>();
    for (AffineMap word : words) {
      points.add(
          word.offset().get(axis).divide(Scalar.ONE.subtract(word.matrix().get(axis).get(axis))));
    }
    Side fixed = around(points);
    reflections.stream()
        .map(map -> fixed.image(map, axis))
        .forEach(image -> points.addAll(List.of(image.low, image.high)));
    return around(points);
  }

  private static Side around(List<Scalar> points) {
    Comparator<Scalar> order = (a, b) -> a.subtract(b).signum();
    return new Side(Collections.min(points, order), Collections.max(points, order));
  }

  private static boolean isAtMost(Scalar a, Scalar b) {
    Scalar gap = b.subtract(a);
    return gap.signum() > 0 || gap.isZero();
  }
}
