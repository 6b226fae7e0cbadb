package org.iterum.core.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.Presets;
import org.iterum.core.expression.Scalar;
import org.junit.jupiter.api.Test;

class PointCloudFactoriesTest {
  private static final double[][] TABLE = {{0, 0}, {1, 0}, {0, 0.1}};

  @Test
  @SuppressWarnings("deprecation")
  void rowsArePointsAndColumnsAreAxes() {
    PointCloud rows = PointCloud.ofRows(TABLE);
    assertThat(List.of(rows.size(), rows.dimension())).containsExactly(3, 2);
    assertThat(rows.atoms())
        .isEqualTo(PointCloud.ofColumns(new double[][] {{0, 1, 0}, {0, 0, 0.1}}).atoms());
    assertThat(PointCloud.of(TABLE).atoms())
        .hasSize(2)
        .isEqualTo(PointCloud.ofColumns(TABLE).atoms());
  }

  @Test
  void theAtomsOfDoublesAreTheirExactValues() {
    PointCloud cloud = PointCloud.ofRows(TABLE, new double[] {1, 2, 0.5});
    assertThat(cloud.isWritten()).isFalse();
    assertThat(cloud.atoms().get(2))
        .isEqualTo(
            new PointCloud.Atom(
                List.of(Scalar.ZERO, Scalar.parse("3602879701896397/2^55")), Scalar.parse("1/2")));
    assertThat(PointCloud.of(cloud.atoms()).isWritten()).isTrue();
  }

  @Test
  void samplesFollowTheMeasureOnAnyNumberOfThreads() {
    PointCloud cloud = PointCloud.sampled(Presets.cantor(), 3000, Context.defaults());
    double[] x = IntStream.range(0, 3000).mapToDouble(i -> cloud.coordinate(i, 0)).toArray();
    assertThat(DoubleStream.of(x)).doesNotHaveDuplicates().noneMatch(at -> at > 0.34 && at < 0.66);
    assertThat(DoubleStream.of(x).average().orElseThrow()).isBetween(0.47, 0.53);
    assertThat(
            PointCloud.sampled(Presets.cantor(), 3000, Context.defaults().withThreads(1)).atoms())
        .isEqualTo(cloud.atoms());
  }

  @Test
  void refusesRowsThatDoNotFit() {
    assertThatThrownBy(() -> PointCloud.ofRows(new double[][] {{0, 0}, {1}}))
        .hasMessageContaining("point 2 needs 2 coordinates");
    assertThatThrownBy(() -> PointCloud.ofRows(new double[0][]))
        .isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> PointCloud.ofRows(TABLE, new double[] {1, 1}))
        .isInstanceOf(InvalidInputException.class);
  }

  @Test
  void equalMassesSumToOne() {
    PointCloud cloud = PointCloud.ofRows(TABLE);
    assertThat(cloud.atoms()).extracting(PointCloud.Atom::mass).containsOnly(Scalar.parse("1/3"));
    assertThat(cloud).hasToString("3 points in dimension 2");
  }
}
