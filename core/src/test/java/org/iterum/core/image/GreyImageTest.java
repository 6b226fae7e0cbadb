package org.iterum.core.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;
import org.iterum.api.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GreyImageTest {
  @TempDir Path folder;

  /** 64 by 32, with a white square of side 8 at the top left. */
  private static byte[] marked(String format) throws IOException {
    BufferedImage image = new BufferedImage(64, 32, BufferedImage.TYPE_INT_RGB);
    for (int k = 0; k < 64; k++) {
      image.setRGB(k % 8, k / 8, 0xFFFFFF);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    assertThat(ImageIO.write(image, format, bytes)).isTrue();
    return bytes.toByteArray();
  }

  private static byte[] tagged(byte[] jpeg, int orientation, ByteOrder order) {
    ByteBuffer file = ByteBuffer.allocate(jpeg.length + 36);
    file.put(jpeg, 0, 2).putShort((short) 0xFFE1).putShort((short) 34);
    file.put(
        (order == ByteOrder.BIG_ENDIAN ? "Exif\0\0MM" : "Exif\0\0II")
            .getBytes(StandardCharsets.US_ASCII));
    file.order(order).putShort((short) 42).putInt(8).putShort((short) 1);
    file.putShort((short) 274).putShort((short) 3).putInt(1).putShort((short) orientation);
    return file.put(new byte[6]).put(jpeg, 2, jpeg.length - 2).array();
  }

  private GreyImage read(byte[] bytes) throws IOException {
    return GreyImage.read(Files.write(folder.resolve("image"), bytes), 1 << 20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpeg", "gif", "bmp", "tiff"})
  void readsEachFormat(String format) throws IOException {
    GreyImage image = read(marked(format));
    assertThat(image.level(3, 3) / image.white()).isGreaterThan(0.9);
    assertThat(image.level(60, 28) / image.white()).isLessThan(0.1);
  }

  @ParameterizedTest
  @CsvSource({
    "1,64,3,3",
    "2,64,60,3",
    "3,64,60,28",
    "4,64,3,28",
    "5,32,3,3",
    "6,32,28,3",
    "7,32,28,60",
    "8,32,3,60"
  })
  void turnsAPhotographAsViewersDo(int orientation, int width, int column, int row)
      throws IOException {
    for (ByteOrder order : new ByteOrder[] {ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN}) {
      GreyImage image = read(tagged(marked("jpeg"), orientation, order));
      assertThat(image.width()).isEqualTo(width);
      assertThat(image.level(column, row)).isGreaterThan(200);
    }
  }

  @Test
  void refusesAJpegThatIsCutShort() throws IOException {
    byte[] whole = marked("jpeg");
    assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 20)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("cut short");
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpeg", "gif", "bmp", "tiff"})
  void givesPixelsOrAMessageForDamagedFiles(String format) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    byte[] whole =
        format.equals("jpeg") ? tagged(marked(format), 6, ByteOrder.BIG_ENDIAN) : marked(format);
    for (int trial = 0; trial < 100; trial++) {
      byte[] bytes = whole.clone();
      bytes[random.nextInt(Math.min(bytes.length, 200))] = (byte) random.nextInt();
      try {
        GreyImage image = read(bytes);
        assertThat(image.level(image.width() - 1, image.height() - 1)).isFinite();
      } catch (InvalidInputException e) {
        assertThat(e).hasMessageContaining("image");
      }
    }
  }
}
