package org.iterum.core.affine.separation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.iterum.api.Internal;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;

/** The least interval that holds the attractor of linear maps on the line. */
@Internal
public record LineHull(Scalar from, Scalar to) {
  /**
   * Returns the hull for maps that contract. Its ends are fixed points, or images of those under a
   * reversing map, or a cycle of two such.
   */
  public static LineHull of(List<AffineMap> maps) {
    List<Scalar> ratios = maps.stream().map(map -> map.matrix().get(0).get(0)).toList();
    List<Scalar> offsets = maps.stream().map(map -> map.offset().get(0)).toList();
    LineHull fixed =
        around(
            IntStream.range(0, ratios.size())
                .mapToObj(j -> offsets.get(j).divide(Scalar.ONE.subtract(ratios.get(j))))
                .toList());
    int[] reversing =
        IntStream.range(0, ratios.size()).filter(j -> ratios.get(j).signum() < 0).toArray();
    LineHull hull = fixed;
    for (int i : reversing) {
      Budget.checkInterrupt();
      UnaryOperator<Scalar> map = x -> ratios.get(i).multiply(x).add(offsets.get(i));
      List<Scalar> ends =
          new ArrayList<>(List.of(hull.from, hull.to, map.apply(fixed.from), map.apply(fixed.to)));
      for (int j : reversing) {
        ends.add(
            map.apply(offsets.get(j))
                .divide(Scalar.ONE.subtract(ratios.get(i).multiply(ratios.get(j)))));
      }
      hull = around(ends);
    }
    return hull;
  }

  private static LineHull around(List<Scalar> points) {
    return new LineHull(
        Collections.min(points, Vectors.ORDER), Collections.max(points, Vectors.ORDER));
  }

  OpenShape toShape() {
    return OpenShape.box(List.of(from), List.of(to));
  }
}
