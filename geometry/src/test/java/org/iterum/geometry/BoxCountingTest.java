package org.iterum.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.iterum.api.Context;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.Presets;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.Sampleable;
import org.iterum.core.sampling.Sampler;
import org.iterum.geometry.counting.BoxCounting;
import org.iterum.geometry.curve.Curves;
import org.iterum.geometry.julia.ComplexPolynomial;
import org.iterum.geometry.julia.JuliaSet;
import org.iterum.geometry.set.Iterates;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BoxCountingTest {
  private static final int POINTS = 200 * Sampler.LANES;

  private static Sampleable set(String name) {
    return switch (name) {
      case "tesseract" -> Presets.unitCube(4);
      case "dust-4d" -> Presets.grid(4, 3, middles -> middles == 0);
      case "circle" -> new JuliaSet(ComplexPolynomial.of(Expression.parse("z^2")));
      case "island" -> Curves.kochIsland().system();
      default -> Presets.named(name);
    };
  }

  /** Samples of a set, in a random position within a space that may be larger. */
  private static PointCloud placed(Sampleable set, int dimension, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    RealMatrix turn =
        new QRDecomposition(
                MatrixUtils.createRealMatrix(
                    Stream.generate(() -> random.doubles(dimension, -1, 1).toArray())
                        .limit(dimension)
                        .toArray(double[][]::new)))
            .getQ();
    double[][] axes = new double[dimension][POINTS];
    Arrays.stream(axes).forEach(axis -> Arrays.fill(axis, random.nextDouble(-50, 50)));
    Orbits orbits = set.sampler().start(seed, 200);
    for (int at = 0; at < POINTS; at += Sampler.LANES) {
      double[][] points = orbits.advance();
      for (int k = 0; k < dimension * points.length * Sampler.LANES; k++) {
        int row = k / Sampler.LANES % dimension;
        int column = k / Sampler.LANES / dimension;
        axes[row][at + k % Sampler.LANES] +=
            turn.getEntry(row, column) * points[column][k % Sampler.LANES];
      }
    }
    return PointCloud.ofColumns(axes);
  }

  @ParameterizedTest
  @CsvSource({
    "cantor,1,log(2)/log(3),0.03",
    "cantor,4,log(2)/log(3),0.15",
    "unit-interval,3,1,0.06",
    "circle,2,1,0.06",
    "koch-curve,2,log(4)/log(3),0.1",
    "island,2,log(4)/log(3),0.1",
    "cantor-dust,2,log(4)/log(3),0.1",
    "vicsek,2,log(5)/log(3),0.15",
    "sierpinski-triangle,2,log(3)/log(2),0.15",
    "sierpinski-carpet,2,log(8)/log(3),0.2",
    "unit-square,2,2,0.2",
    "unit-square,4,2,0.5",
    "menger-sponge,3,log(20)/log(3),0.6",
    "unit-cube,3,3,0.6",
    "dust-4d,4,log(16)/log(3),1.2",
    "tesseract,4,4,1.3"
  })
  void theErrorCoversKnownSetsInAnyPosition(
      String name, int dimension, String truth, double width) {
    BoxCounting counts =
        BoxCounting.of(placed(set(name), dimension, name.length()), Context.defaults());
    Systems.assertHolds(
        counts.boxDimension().values().get("value"), Scalar.parse(truth).doubleValue(), width);
    Systems.assertHolds(
        counts.correlationDimension().values().get("value"),
        Scalar.parse(truth).doubleValue(),
        width);
  }

  private static Quantity boxes(Sampleable set, int samples) {
    return BoxCounting.of(set.coveringSampler(), set.dimension(), samples, Context.defaults())
        .boxDimension()
        .values()
        .get("value");
  }

  @Test
  void theErrorCoversSlopesThatStillDrift() {
    Systems.assertHolds(boxes(Curves.levy().system(), POINTS), 2, 0.3);
    Systems.assertHolds(boxes(Presets.heighwayDragon(), POINTS), 2, 0.3);
    JuliaSet arcsine = new JuliaSet(ComplexPolynomial.of(Expression.parse("z^2 - 2")));
    Systems.assertHolds(
        BoxCounting.of(arcsine.sampler(), 2, POINTS, Context.defaults())
            .correlationDimension()
            .values()
            .get("value"),
        1,
        0.2);
    AffineIfs carpet =
        Systems.maps("1/2, 0, 0; 0, 1/4, 0 / 1/2, 0, 0; 0, 1/4, 1/2 / 1/2, 0, 1/2; 0, 1/4, 1/4");
    Systems.assertHolds(boxes(carpet, POINTS), 1 + Math.log(1.5) / Math.log(4), 0.2);
    double[][] normal = new double[2][POINTS];
    SplittableRandom random = new SplittableRandom(3);
    Arrays.stream(normal).forEach(axis -> Arrays.setAll(axis, k -> random.nextGaussian()));
    Systems.assertHolds(
        BoxCounting.of(PointCloud.ofColumns(normal), Context.defaults())
            .boxDimension()
            .values()
            .get("value"),
        2,
        0.8);
  }

  /** The pixels that samples of a plane set fall into, on a square of some width. */
  private static Quantity drawn(Sampleable set, int width) {
    PointCloud cloud = placed(set, 2, width);
    double[][] axes = new double[2][cloud.size()];
    for (int axis = 0; axis < 2; axis++) {
      int along = axis;
      Arrays.setAll(axes[axis], k -> Math.floor(width * cloud.coordinate(k, along)));
    }
    return BoxCounting.of(PointCloud.ofColumns(axes), Context.defaults())
        .boxDimension()
        .values()
        .get("value");
  }

  @Test
  void drawingsAreCountedDownToAFewPixels() {
    Systems.assertHolds(drawn(Presets.sierpinskiTriangle(), 300), Math.log(3) / Math.log(2), 0.15);
    Systems.assertHolds(drawn(Curves.levy().system(), 150), 2, 0.3);
  }

  /** The graph has the dimension 2 + log(0.7)/log(2). */
  @ParameterizedTest
  @ValueSource(strings = {"1, 0, 0; 0, 1, 0", "500, 0, 0; 0, 1e-6, 0", "1, 0, 1e6; 300, 1, 0"})
  void unitsAndTrendsOfAGraphChangeNothing(String change) {
    AffineIfs graph = Systems.maps("1/2, 0, 0; 1/2, 0.7, 0 / 1/2, 0, 1/2; -1/2, 0.7, 1/2");
    Systems.assertHolds(
        boxes(Systems.conjugate(graph, change), POINTS), 2 + Math.log(0.7) / Math.log(2), 0.25);
  }

  @Test
  void aSetThatDoublesCannotResolveIsNotAPoint() {
    Quantity value = boxes(Systems.maps("1/3, 1e20 / 1/3, 1e20 + 1"), 1000);
    assertThat(value.isComplete()).isFalse();
    Systems.assertHolds(value, Math.log(2) / Math.log(3), 0.6);
  }

  @Test
  void massesSetTheCorrelationDimension() {
    AffineIfs lopsided =
        AffineIfs.of(Presets.cantor().maps(), List.of(Scalar.of(0.3), Scalar.of(0.7)));
    PointCloud atoms =
        (PointCloud) Iterates.of(lopsided, PointCloud.ofColumns(new double[][] {{0}}), 17);
    Systems.assertHolds(
        BoxCounting.of(atoms, Context.defaults()).correlationDimension().values().get("value"),
        -Math.log(0.58) / Math.log(3),
        0.08);
  }

  @Test
  void threadsChangeNothingAndFewPointsGiveNoNumber() {
    Function<Integer, Quantity> value =
        threads ->
            BoxCounting.of(
                    Presets.vicsek().sampler(), 2, 600_000, Context.defaults().withThreads(threads))
                .boxDimension()
                .values()
                .get("value");
    assertThat(value.apply(1)).isEqualTo(value.apply(3));
    assertThatThrownBy(
            () ->
                BoxCounting.of(PointCloud.ofColumns(new double[][] {{0, 1, 3}}), Context.defaults())
                    .boxDimension())
        .hasMessageContaining("too few");
  }
}
