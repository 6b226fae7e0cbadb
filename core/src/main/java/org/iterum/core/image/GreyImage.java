package org.iterum.core.image;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.iterum.api.InvalidInputException;

/**
 * The pixels of an image file, turned as viewers show them, with the levels that it stores: no
 * gamma is applied. Immutable.
 */
public final class GreyImage {
  /** The most pixels. */
  public static final int MAX_PIXELS = 1 << 26;

  private static final Pattern DAMAGE = Pattern.compile("(?i)premature end|bad huffman");

  private final BufferedImage image;
  private final Orientation orientation;
  private final boolean needsConverting;
  private final boolean isPlainGrey;

  private GreyImage(BufferedImage image, Orientation orientation) {
    this.image = image;
    this.orientation = orientation;
    needsConverting =
        image.getColorModel() instanceof IndexColorModel
            || image.getColorModel().getNumColorComponents() > 3;
    isPlainGrey =
        image.getColorModel().getNumColorComponents() == 1
            && !(image.getColorModel() instanceof IndexColorModel);
  }

  /** Returns whether a file starts like a PNG, GIF, JPEG, BMP or TIFF image. */
  public static boolean isImage(Path file) {
    try (InputStream stream = Files.newInputStream(file)) {
      return Pattern.compile(
              "(?s)(.PNG|GIF8|\\xFF\\xD8\\xFF|BM....\\x00\\x00|II\\*\\x00|MM\\x00\\*).*")
          .matcher(new String(stream.readNBytes(8), StandardCharsets.ISO_8859_1))
          .matches();
    } catch (IOException e) {
      return false;
    }
  }

  /** Reads a PNG, JPEG, GIF, BMP or TIFF file of up to {@link #MAX_PIXELS}. */
  public static GreyImage read(Path file) {
    return read(file, MAX_PIXELS);
  }

  /**
   * Reads a file.
   *
   * @throws InvalidInputException if it is no image, is damaged, or has too many pixels
   */
  public static GreyImage read(Path file, int maxPixels) {
    if (!Files.isRegularFile(file)) {
      throw new InvalidInputException(file + ": there is no such file");
    }
    try (InputStream bytes = Files.newInputStream(file);
        ImageInputStream stream = new MemoryCacheImageInputStream(bytes)) {
      Orientation orientation = Orientation.of(stream);
      Iterator<ImageReader> readers = ImageIO.getImageReaders(stream);
      if (!readers.hasNext()) {
        throw new InvalidInputException(
            file + ": this is not an image in PNG, JPEG, GIF, BMP or TIFF format; save it as PNG");
      }
      ImageReader reader = readers.next();
      reader.setInput(stream);
      if ((long) reader.getWidth(0) * reader.getHeight(0) > maxPixels) {
        throw new InvalidInputException(
            file
                + ": the image has "
                + reader.getWidth(0)
                + " by "
                + reader.getHeight(0)
                + " pixels, but may have "
                + maxPixels
                + " in all; crop or shrink it");
      }
      // The JPEG reader only warns of missing data, and paints the rest grey.
      List<String> warnings = new ArrayList<>();
      reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
      BufferedImage image = reader.read(0);
      if (warnings.stream().anyMatch(DAMAGE.asPredicate())) {
        throw new InvalidInputException(
            file + ": the image is cut short or damaged; copy it again");
      }
      return new GreyImage(image, orientation);
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InvalidInputException(
          file + ": the image cannot be read (" + e.getMessage() + "); save it again as PNG");
    }
  }

  /** Returns the number of columns. */
  public int width() {
    return orientation.transposed() ? image.getHeight() : image.getWidth();
  }

  /** Returns the number of rows, which count from the top. */
  public int height() {
    return orientation.transposed() ? image.getWidth() : image.getHeight();
  }

  /** Returns the level of white: 255 or 65535, mostly. */
  public double white() {
    return needsConverting ? 255 : Math.pow(2, image.getColorModel().getComponentSize(0)) - 1;
  }

  private double channel(int column, int row, int channel) {
    return needsConverting
        ? (argb(column, row) >> (16 - 8 * channel)) & 0xFF
        : image.getRaster().getSampleDouble(storedX(column, row), storedY(column, row), channel);
  }

  private int argb(int column, int row) {
    return image.getRGB(storedX(column, row), storedY(column, row));
  }

  private int storedX(int column, int row) {
    int x = orientation.transposed() ? row : column;
    return orientation.fromRight() ? image.getWidth() - 1 - x : x;
  }

  private int storedY(int column, int row) {
    int y = orientation.transposed() ? column : row;
    return orientation.fromBottom() ? image.getHeight() - 1 - y : y;
  }

  /** Returns the mean of a pixel's channels. */
  public double level(int column, int row) {
    return isPlainGrey
        ? channel(column, row, 0)
        : (channel(column, row, 0) + channel(column, row, 1) + channel(column, row, 2)) / 3;
  }

  /** Returns whether a pixel's channels are equal. */
  public boolean isGrey(int column, int row) {
    return isPlainGrey
        || (channel(column, row, 0) == channel(column, row, 1)
            && channel(column, row, 1) == channel(column, row, 2));
  }

  /** Returns whether a pixel is more than half transparent. */
  public boolean isClear(int column, int row) {
    return image.getColorModel().hasAlpha() && argb(column, row) >= 0;
  }
}
