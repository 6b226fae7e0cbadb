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

  static void assertHolds(Quantity quantity, double truth, double width) {
    assertThat(quantity.doubleError()).isLessThanOrEqualTo(width);
    assertThat(quantity.doubleValue())
        .isCloseTo(truth, within(quantity.doubleError() + 2 * Math.ulp(truth)));
  }
}
