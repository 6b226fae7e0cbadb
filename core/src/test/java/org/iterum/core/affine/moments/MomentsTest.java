package org.iterum.core.affine.moments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Presets;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Monomial;
import org.junit.jupiter.api.Test;

class MomentsTest {
  private static Exact moment(StagedAffine system, int... powers) {
    return Moments.exact(system, Budget.ofSeconds(60)).of(0, Monomial.of(powers));
  }

  @Test
  void matchesPublishedValues() {
    assertThat(moment(Presets.cantor(), 6)).hasToString("10215/46592");
    assertThat(moment(Presets.kochCurve(), 0, 1)).hasToString("sqrt(3)/18");
    assertThat(moment(Presets.kochCurve(), 2, 0)).hasToString("19/60");
    assertThat(moment(Presets.sierpinskiTriangle(), 0, 1)).hasToString("sqrt(3)/6");
    assertThat(moment(Presets.heighwayDragon(), 1, 0)).hasToString("2/5");
  }

  @Property(seed = "1", tries = 30)
  void matchesLebesgueMeasure(
      @ForAll @IntRange(max = 9) int a,
      @ForAll @IntRange(max = 9) int b,
      @ForAll @IntRange(max = 9) int c) {
    assertThat(moment(Presets.unitCube(3), a, b, c))
        .isEqualTo(Exact.of(1, (a + 1L) * (b + 1) * (c + 1)));
  }

  @Property(seed = "2", tries = 20)
  void matchesATriangleCutIntoRotatedAndMirroredHalves(
      @ForAll @IntRange(max = 7) int a, @ForAll @IntRange(max = 7) int b) {
    AffineIfs triangle =
        AffineIfs.of(
            List.of(
                AffineMap.parse("-1/2, 1/2, 1/2", "-1/2, -1/2, 1/2"),
                AffineMap.parse("-1/2, -1/2, 1/2", "-1/2, 1/2, 1/2")));
    Exact dirichlet =
        Exact.of(
            2 * CombinatoricsUtils.factorial(a) * CombinatoricsUtils.factorial(b),
            CombinatoricsUtils.factorial(a + b + 2));
    assertThat(moment(triangle, a, b)).isEqualTo(dirichlet);
  }

  @Test
  void ballsContainTheExactMoments() {
    ComplexBall ball =
        Moments.inBalls(Presets.barnsleyFern(), 200, Budget.ofSeconds(60)).of(0, Monomial.of(3, 5));
    assertThat(ball.subtract(moment(Presets.barnsleyFern(), 3, 5).toBall(400)).containsZero())
        .isTrue();
    assertThat(ball.radius().log2Magnitude()).isLessThan(-150);
  }

  @Test
  void refusesTheFormalSolutionWhereTheMomentIsInfinite() {
    AffineIfs system = AffineIfs.of(List.of(AffineMap.parse("1/10, 0"), AffineMap.parse("3/2, 1")));
    assertThat(moment(system, 1)).hasToString("5/2");
    assertThatThrownBy(() -> moment(system, 2))
        .isInstanceOf(NoResultException.class)
        .hasMessageContainingAll("diverge", "order 2");
  }

  @Test
  void stopsAtItsBudget() {
    assertThatThrownBy(
            () ->
                Moments.exact(Presets.barnsleyFern(), Budget.ofSeconds(0.05))
                    .of(0, Monomial.of(200, 200)))
        .isInstanceOf(LimitExceededException.class);
  }
}
