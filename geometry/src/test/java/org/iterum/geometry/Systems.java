package org.iterum.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;

/** Short ways to write systems and numbers. */
final class Systems {
  private Systems() {}

  static List<List<Scalar>> points(String text) {
    return Arrays.stream(text.split(";", -1))
        .map(row -> Arrays.stream(row.split(",", -1)).map(Scalar::parse).toList())
        .toList();
  }

  /** Maps are separated by slashes with spaces, and their rows by semicolons. */
  static AffineIfs maps(String text) {
    return AffineIfs.of(
        Arrays.stream(text.split(" / ", -1))
            .map(map -> AffineMap.parse(map.split(";", -1)))
            .toList());
  }

  /** The image of a system in the plane under a regular map, which is written by its rows. */
  static AffineIfs conjugate(AffineIfs system, String rows) {
    AffineMap change = AffineMap.parse(rows.split(";", -1));
    List<Scalar> top = change.matrix().get(0);
    List<Scalar> bottom = change.matrix().get(1);
    Scalar area = top.get(0).multiply(bottom.get(1)).subtract(top.get(1).multiply(bottom.get(0)));
    AffineMap back =
        AffineMap.of(
                List.of(
                    List.of(bottom.get(1).divide(area), top.get(1).negate().divide(area)),
                    List.of(bottom.get(0).negate().divide(area), top.get(0).divide(area))),
                List.of(Scalar.ZERO, Scalar.ZERO))
            .after(
                AffineMap.scaling(
                    Scalar.ONE, change.offset().stream().map(Scalar::negate).toList()));
    return AffineIfs.of(system.maps().stream().map(map -> change.after(map).after(back)).toList());
  }

  static void assertHolds(Quantity quantity, double truth, double width) {
    assertThat(quantity.doubleError()).isLessThanOrEqualTo(width);
    assertThat(quantity.doubleValue())
        .isCloseTo(truth, within(quantity.doubleError() + 2 * Math.ulp(truth)));
  }
}
