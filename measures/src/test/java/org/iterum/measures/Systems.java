package org.iterum.measures;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.measures.ramp.PartitionData;
import org.iterum.measures.ramp.Partitions;
import org.iterum.measures.system.IntervalIfs;

/** Systems that the tests share, and checks against known values. */
public final class Systems {
  private Systems() {}

  static List<Expression> formulas(String... texts) {
    return Stream.of(texts).map(Expression::parse).toList();
  }

  /** A system on [0, 1] from pairs of map and projective weight. */
  public static LineMeasure of(String... mapsAndWeights) {
    List<Expression> all = formulas(mapsAndWeights);
    return LineMeasure.of(
        IntervalIfs.of(
            Scalar.ZERO,
            Scalar.ONE,
            IntStream.range(0, all.size() / 2).mapToObj(i -> all.get(2 * i)).toList(),
            IntStream.range(0, all.size() / 2).mapToObj(i -> all.get(2 * i + 1)).toList(),
            true));
  }

  static LineMeasure conformal(String... maps) {
    return LineMeasure.of(IntervalIfs.conformal(Scalar.ZERO, Scalar.ONE, formulas(maps)));
  }

  /**
   * The maps x/3 and x/3 + 2/3 seen through t = 2x/(1 + x); the second then becomes (4 - t)/(5 -
   * 2t).
   */
  static String[] bentCantorMaps() {
    return new String[] {"x/(3 - x)", "(4 - x)/(5 - 2*x)"};
  }

  static PartitionData islands(LineMeasure measure, int level, double threshold) {
    return Partitions.islands(measure.system(), measure::transfer, level, threshold);
  }

  public static Budget budget() {
    return Budget.ofSeconds(30);
  }

  static void assertCovers(Quantity quantity, String closedForm, int digits) {
    assertThat(quantity.shortfall()).isEmpty();
    assertThat(Accuracy.digits(digits).isMetBy(quantity))
        .as("%s has %d digits", quantity, digits)
        .isTrue();
    assertContains(quantity, closedForm);
  }

  static void assertContains(Quantity quantity, String closedForm) {
    assertThat(quantity.contains(Scalar.parse(closedForm).toBall(1000).re().toBigDecimal()))
        .as("%s contains %s", quantity, closedForm)
        .isTrue();
  }

  static void assertOverlap(Quantity a, Quantity b) {
    assertThat(a.value().subtract(b.value()).abs())
        .as("%s meets %s", a, b)
        .isLessThanOrEqualTo(a.error().add(b.error()));
  }
}
