package org.iterum.core.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Context;
import org.iterum.api.Raster;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Presets;
import org.iterum.core.expression.Scalar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PictureTest {
  private static Raster draw(Picture picture, int threads) {
    return picture.draw(Context.defaults().withThreads(threads)).pictures().get("picture");
  }

  private static int[] pixels(Raster raster) {
    return IntStream.range(0, raster.width() * raster.height())
        .map(i -> raster.rgb(i % raster.width(), i / raster.width()))
        .toArray();
  }

  @Test
  void theRightGasketHasItsHoleAndItsEmptyCorner() {
    Raster raster =
        draw(
            Picture.of(Presets.sierpinskiRightTriangle())
                .withColoring(Coloring.FIRST_MAP)
                .withWidth(100),
            2);
    assertThat(raster.height()).isBetween(99, 101);
    assertThat(List.of(raster.rgb(80, 20), raster.rgb(36, 64))).containsOnly(Palette.PAPER);
    assertThat(Set.of(raster.rgb(4, 95), raster.rgb(92, 95), raster.rgb(4, 8)))
        .doesNotContain(Palette.PAPER);
  }

  @Test
  void heavierPartsAreDarker() {
    AffineIfs tilted =
        AffineIfs.normalized(
            Presets.unitCube(2).maps(), Stream.of(3, 2, 2, 1).map(Scalar::of).toList());
    Raster raster = draw(Picture.of(tilted).withWidth(64), 2);
    assertThat(raster.rgb(6, 57) & 0xFF00).isLessThan(raster.rgb(57, 6) & 0xFF00);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cantor", "barnsley-fern", "menger-sponge"})
  void threadsDoNotChangeAPixel(String preset) {
    for (Coloring coloring : Coloring.values()) {
      Picture picture =
          Picture.of(Presets.named(preset))
              .withColoring(coloring)
              .withWidth(48)
              .withSamples(2_500_000);
      assertThat(pixels(draw(picture, 3)))
          .isEqualTo(pixels(draw(picture, 1)))
          .contains(Palette.PAPER);
    }
  }

  @Test
  void drawsASinglePointAndSaysWhatAnUnboundedSupportLoses() {
    assertThat(
            Arrays.stream(
                    pixels(
                        draw(
                            Picture.of(AffineIfs.of(List.of(AffineMap.parse("0, 0, 1", "0, 0, 1"))))
                                .withWidth(16),
                            1)))
                .distinct())
        .hasSize(2);
    AffineIfs unbounded = AffineIfs.of(List.of(AffineMap.parse("1/4, 0"), AffineMap.parse("2, 1")));
    assertThat(Picture.of(unbounded).withWidth(100).draw(Context.defaults()).warnings())
        .singleElement()
        .asString()
        .contains("outside the picture");
  }
}
