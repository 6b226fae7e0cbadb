package org.iterum.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalInt;
import javax.imageio.ImageIO;
import org.iterum.api.Accuracy;
import org.iterum.api.Ifs;
import org.iterum.core.affine.Affine;
import org.iterum.core.affine.Presets;
import org.iterum.core.image.GreyImage;
import org.iterum.core.points.PointCloud;
import org.iterum.geometry.curve.CurveSystem;
import org.iterum.geometry.set.Images;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What experiment files name is there without one. */
class PlainJavaTest {
  @Test
  void thePresetsOfThisModuleAreFoundByName() {
    assertThat(Presets.allNames())
        .containsAll(Presets.names())
        .contains("koch-island", "levy-curve")
        .allMatch(name -> Presets.named(name, Ifs.class).dimension() > 0);
    assertThat(Presets.named("peano-curve").maps()).hasSize(9);
    assertThat(
            Presets.named("koch-island", CurveSystem.class)
                .curve()
                .enclosedArea(OptionalInt.empty(), Accuracy.byDefault())
                .closedForm())
        .contains("2*sqrt(3)/5");
  }

  @Test
  void errorsSayWhatToCall() {
    assertThatThrownBy(() -> Presets.named("koch-island"))
        .hasMessageContaining("Presets.named(\"koch-island\", Ifs.class)");
    assertThatThrownBy(() -> Presets.named("koch-island", Affine.class))
        .hasMessageContaining("is no Affine");
    assertThatThrownBy(() -> Presets.named("koch-iland"))
        .hasMessageContaining("did you mean 'koch-island'");
  }

  @Test
  void anImageIsTheMiddlesOfItsPixels(@TempDir Path folder) throws IOException {
    BufferedImage image = new BufferedImage(8, 4, BufferedImage.TYPE_INT_RGB);
    image.setRGB(5, 1, 0xFFFFFF);
    Path file = folder.resolve("dot.png");
    ImageIO.write(image, "png", file.toFile());
    assertThat(Images.points(file).atoms())
        .isEqualTo(PointCloud.ofRows(new double[][] {{5.5 / 8, 2.5 / 8}}).atoms());
    assertThat(Images.points(GreyImage.read(file), Images.Foreground.DARK, 0.5, 8).size())
        .isEqualTo(31);
  }
}
