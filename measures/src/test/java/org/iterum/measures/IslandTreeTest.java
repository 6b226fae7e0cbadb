package org.iterum.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.iterum.api.Guarantee;
import org.iterum.api.NoResultException;
import org.iterum.core.cells.CellTree;
import org.iterum.core.cells.Part;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Interval;
import org.junit.jupiter.api.Test;

class IslandTreeTest {
  private static CellTree tree(LineMeasure measure) {
    return measure.cellTree(Systems.budget());
  }

  @Test
  void addressesFollowTheMapsToAnyPrecision() {
    CellTree tree = tree(NonlinearFamilies.continuedFraction(List.of(1, 2), true));
    assertThat(tree.placeGuarantee()).isEqualTo(Guarantee.BOUND);
    Ball root = Scalar.parse("sqrt(3) - 1").toBall(400).re();
    List<Integer> address = new ArrayList<>();
    Part part = tree.root();
    for (int k = 0; k < 200; k++) {
      address.add(k % 2);
      part = part.parts().isEmpty() ? part : part.parts().get(k % 2);
      assertThat(part.box().side(0).meets(Interval.of(root))).isTrue();
    }
    assertThat(part.parts()).isEmpty();
    assertThat(part.box().size()).isLessThan(2e-15);
    Ball error = tree.enclose(address, 400).get(0).subtract(root);
    assertThat(error.containsZero()).isTrue();
    assertThat(error.log2Magnitude()).isLessThan(-350);
  }

  @Test
  void partsAddUpAndStayInside() {
    SplittableRandom random = new SplittableRandom(1);
    for (LineMeasure measure :
        List.of(
            NonlinearFamilies.quadraticJulia(Scalar.of(2), false),
            NonlinearFamilies.quadraticJulia(Scalar.of(3), true),
            Systems.of("x/(1.4 + x/5)", "1", "1 - x/2", "2"),
            Systems.of("x/3", "1 + x", "1 - x/(2 + x)", "2 - x^2"))) {
      Part part = tree(measure).root();
      for (int depth = 0; depth < 12; depth++) {
        List<Part> parts = part.parts();
        Interval sum = Interval.ZERO;
        Interval moment = Interval.ZERO;
        for (Part each : parts) {
          assertThat(part.box().side(0).widen(1e-14).contains(each.box().side(0))).isTrue();
          assertThat(each.box().gap(each.witness().point())).isZero();
          sum = sum.add(each.mass());
          moment = moment.add(each.mass().multiply(mean(each)));
        }
        assertThat(sum.meets(part.mass())).isTrue();
        assertThat(moment.divide(sum).meets(mean(part))).isTrue();
        part = parts.get(random.nextInt(parts.size()));
      }
    }
  }

  private static Interval mean(Part part) {
    return Interval.around(part.mean().point()[0], part.mean().radius());
  }

  @Test
  void theArcsineLawHasItsMoments() {
    Part root = tree(NonlinearFamilies.quadraticJulia(Scalar.of(2), false)).root();
    assertThat(root.spread(2)).isBetween(Math.sqrt(2), 1.416);
    assertThat(root.spread(4)).isBetween(Math.pow(6, 0.25), 1.7);
    assertThat(mean(root.parts().get(1)).contains(4 / Math.PI)).isTrue();
    // A rule fitted to the nodes would give that mean 13 digits, of which 8 are right.
    assertThat(root.quadrature()).isEmpty();
    assertThat(tree(NonlinearFamilies.quadraticJulia(Scalar.of(3), true)).root().quadrature())
        .isPresent();
  }

  @Test
  void placesNeedNoMeasure() {
    Part root = tree(Systems.of("x/3", "x", "(x + 2)/3", "1 - x")).root();
    assertThat(root.parts().get(1).box().side(0).contains(0.7)).isTrue();
    assertThatThrownBy(() -> root.parts().get(1).mass()).isInstanceOf(NoResultException.class);
  }
}
