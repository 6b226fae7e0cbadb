package org.iterum.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.iterum.geometry.Systems.assertHolds;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.Presets;
import org.iterum.core.cells.MapSystem;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.image.GreyImage;
import org.iterum.core.number.Budget;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.Sampleable;
import org.iterum.core.sampling.Sampler;
import org.iterum.geometry.counting.BoxCounting;
import org.iterum.geometry.julia.ComplexPolynomial;
import org.iterum.geometry.julia.JuliaSet;
import org.iterum.geometry.set.Collage;
import org.iterum.geometry.set.Hausdorff;
import org.iterum.geometry.set.Images;
import org.iterum.geometry.set.Iterates;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HausdorffTest {
  @TempDir private Path folder;

  private static Quantity distance(Sampleable from, Sampleable to, int digits) {
    return Hausdorff.between(from, to, Accuracy.digits(digits), Budget.ofSeconds(20), 0);
  }

  @Test
  void anIterateMayLieFarFromItsStart() {
    Sampleable far = Iterates.of(Systems.maps("1/3, 1e9 / 1/3, 1e9 + 1"), Presets.unitCube(1), 1);
    assertHolds(distance(far, PointCloud.ofRows(new double[][] {{1e9}}), 3), 4.0 / 3, 1e-3);
  }

  @Test
  void theMassesOfAnIterateAreRightToTheLastPlace() {
    AffineIfs leaning =
        AffineIfs.of(Presets.cantor().maps(), List.of(Scalar.parse("0.3"), Scalar.parse("0.7")));
    PointCloud points = (PointCloud) Iterates.of(leaning, PointCloud.ofRows(new double[1][1]), 12);
    assertThat(points.mass(points.size() - 1)).isEqualTo(0.013841287201);
  }

  @Test
  void holesSetTheDistance() {
    assertHolds(distance(Presets.cantor(), Presets.unitCube(1), 11), 1.0 / 6, 1e-11);
    assertHolds(
        distance(Presets.unitCube(2), Presets.sierpinskiRightTriangle(), 7), Math.sqrt(0.5), 1e-7);
    assertHolds(distance(Presets.mengerSponge(), Presets.unitCube(3), 3), Math.sqrt(2) / 6, 1e-3);
    assertHolds(
        distance(Iterates.of(Presets.cantor(), Presets.unitCube(1), 4), Presets.cantor(), 9),
        1.0 / 6 / 81,
        1e-9);
  }

  @Test
  void mapsGivenAsFunctionsAreCutIntoCells() {
    MapSystem thirds =
        MapSystem.of(
            new double[] {5},
            List.of(
                new MapSystem.Piece(x -> new double[] {x[0] / 3}, 1.0 / 3, 1),
                new MapSystem.Piece(x -> new double[] {(x[0] + 2) / 3}, 1.0 / 3, 1e-30)));
    Quantity distance = distance(thirds, Presets.unitCube(1), 9);
    assertThat(distance.guarantee()).isEqualTo(Guarantee.ESTIMATE);
    assertThat(distance.doubleError()).isBetween(Math.abs(distance.doubleValue() - 1.0 / 6), 1e-9);
  }

  /** The half-sized circle about (1/2, 1/2) reaches (1 + √2)/2 from the origin. */
  @Test
  void aSampledSetHasIterates() {
    Sampleable circle = new JuliaSet(ComplexPolynomial.of(Expression.parse("z^2")));
    Quantity distance =
        distance(
            Iterates.of(Presets.unitCube(2), circle, 1), PointCloud.ofRows(new double[1][2]), 2);
    assertThat(distance.doubleError())
        .isBetween(Math.abs(distance.doubleValue() - (1 + Math.sqrt(2)) / 2), 0.01);
  }

  @Property(tries = 40, seed = "1")
  void pointSetsAgreeWithBruteForce(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int dimension) {
    SplittableRandom random = new SplittableRandom(seed);
    List<PointCloud> clouds =
        IntStream.of(random.nextInt(1, 200), random.nextInt(1, 200))
            .mapToObj(
                size ->
                    PointCloud.ofColumns(
                        Stream.generate(
                                () -> random.ints(size, 0, 30).mapToDouble(k -> k / 7.0).toArray())
                            .limit(dimension)
                            .toArray(double[][]::new)))
            .toList();
    double truth =
        IntStream.of(0, 1)
            .mapToDouble(
                side ->
                    IntStream.range(0, clouds.get(side).size())
                        .mapToDouble(
                            a ->
                                IntStream.range(0, clouds.get(1 - side).size())
                                    .mapToDouble(
                                        b ->
                                            MathArrays.safeNorm(
                                                IntStream.range(0, dimension)
                                                    .mapToDouble(
                                                        axis ->
                                                            clouds.get(side).coordinate(a, axis)
                                                                - clouds
                                                                    .get(1 - side)
                                                                    .coordinate(b, axis))
                                                    .toArray()))
                                    .min()
                                    .orElseThrow())
                        .max()
                        .orElseThrow())
            .max()
            .orElseThrow();
    assertHolds(distance(clouds.get(0), clouds.get(1), 12), truth, 1e-12);
  }

  @Test
  void anExhaustedBudgetIsReportedWithAValidBound() {
    Quantity same =
        Hausdorff.between(
            Presets.unitCube(2),
            Presets.grid(2, 3, ones -> true),
            Accuracy.digits(9),
            Budget.ofSeconds(0.05),
            0);
    assertThat(same.isComplete()).isFalse();
    assertHolds(same, 0, 0.1);
  }

  @Test
  void roundingIsCountedFarFromTheOrigin() {
    Quantity far =
        Hausdorff.between(
            Systems.maps("1/3, 2e9/7 / 1/3, 2e9/7 + 2/3"),
            Systems.maps("1/2, 3e9/14 / 1/2, 3e9/14 + 1/2"),
            Accuracy.byDefault(),
            Budget.ofSeconds(0.5),
            0);
    assertHolds(far, 1.0 / 6, 1e-4);
  }

  @Test
  void anIterateKeepsTheDigitsThatItsMapsCancel() {
    PointCloud start =
        PointCloud.of(
            List.of(new PointCloud.Atom(List.of(Scalar.parse("3e10 + 1/7")), Scalar.ONE)));
    Sampleable image = Iterates.of(Systems.maps("1/3, -1e10"), start, 1);
    assertHolds(distance(image, PointCloud.ofColumns(new double[][] {{0}}), 12), 1.0 / 21, 1e-14);
  }

  /** The parabolic fixed point −1/2 belongs to the set, though no sample comes near it. */
  @Test
  void theErrorCoversWhatSamplesOfAJuliaSetMiss() {
    JuliaSet set = new JuliaSet(ComplexPolynomial.of(Expression.parse("z^2 - 3/4")));
    Orbits orbits = set.coveringSampler().start(5, 200);
    double[][] axes = new double[2][200 * Sampler.LANES];
    for (int at = 0; at < axes[0].length; at += Sampler.LANES) {
      double[][] points = orbits.advance();
      System.arraycopy(points[0], 0, axes[0], at, Sampler.LANES);
      System.arraycopy(points[1], 0, axes[1], at, Sampler.LANES);
    }
    double missed =
        IntStream.range(0, axes[0].length)
            .mapToDouble(k -> Math.hypot(axes[0][k] + 0.5, axes[1][k]))
            .min()
            .orElseThrow();
    Quantity distance =
        Hausdorff.between(
            set, PointCloud.ofColumns(axes), Accuracy.byDefault(), Budget.ofSeconds(2), 0);
    assertThat(missed)
        .isGreaterThan(0.02)
        .isLessThan(distance.doubleValue() + distance.doubleError());
  }

  @Test
  void theUnitCircleIsAJuliaSet() {
    for (String polynomial : List.of("z^2", "z^5")) {
      assertHolds(
          Hausdorff.between(
              new JuliaSet(ComplexPolynomial.of(Expression.parse(polynomial))),
              PointCloud.ofColumns(new double[][] {{0.5}, {0}}),
              Accuracy.byDefault(),
              Budget.ofSeconds(5),
              0),
          1.5,
          1e-3);
    }
  }

  @Test
  void aCollageOfAPictureIsRefined() throws IOException {
    BufferedImage image = new BufferedImage(128, 128, BufferedImage.TYPE_INT_RGB);
    IntStream.range(0, 128 * 128)
        .forEach(
            pixel ->
                image.setRGB(
                    pixel % 128,
                    127 - pixel / 128,
                    ((pixel % 128) & (pixel / 128)) == 0 ? 0 : 0xFFFFFF));
    ImageIO.write(image, "png", folder.resolve("gasket.png").toFile());
    PointCloud target =
        Images.points(
            GreyImage.read(folder.resolve("gasket.png"), 1 << 20), Images.Foreground.AUTO, 0.5, 1);
    assertHolds(distance(target, Presets.sierpinskiRightTriangle(), 4), Math.sqrt(0.5) / 128, 1e-4);
    assertHolds(
        BoxCounting.of(target, Context.defaults()).boxDimension().values().get("value"),
        Math.log(3) / Math.log(2),
        0.2);
    Collage rough =
        new Collage(
            Systems.maps(
                "0.45, 0.04, 0.02; 0, 0.54, 0 / 0.53, 0, 0.45; 0.03, 0.46, 0.03 / 0.5, 0.05, 0;"
                    + " -0.04, 0.5, 0.53"),
            target);
    Map<String, Quantity> before =
        rough.report(Accuracy.digits(4), Budget.ofSeconds(10)).build().values();
    assertThat(before.get("distance").doubleValue())
        .isGreaterThan(0.04)
        .isLessThan(before.get("bound").doubleValue());
    assertThat(
            rough
                .refined(100, Context.defaults())
                .distance(Accuracy.digits(4), Budget.ofSeconds(10))
                .doubleValue())
        .isLessThan(1.0 / 128);
    assertThat(rough.refined(100, Budget.ofSeconds(1e-6), Context.defaults()).system().maps())
        .isEqualTo(rough.refined(1, Context.defaults()).system().maps());
  }

  /** The nearest part of the gasket to each point is a slanted side, which boxes resolve slowly. */
  @Test
  void oneHardPointDoesNotTakeTheBudgetFromTheFarthest() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] axes = {random.doubles(2000).toArray(), random.doubles(2000).toArray()};
    axes[0][0] = 1;
    axes[1][0] = 1;
    Systems.assertHolds(
        Hausdorff.between(
            PointCloud.ofColumns(axes),
            Presets.sierpinskiTriangle(),
            Accuracy.digits(8),
            Budget.ofSeconds(2),
            0),
        0.5,
        1e-8);
  }
}
