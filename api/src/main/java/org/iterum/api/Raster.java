package org.iterum.api;

import java.util.Objects;

/** A picture: opaque colours as {@code 0xRRGGBB}, row by row from the top left. Immutable. */
public final class Raster {
  private final int width;
  private final int height;
  private final int[] pixels;

  private Raster(int width, int height, int[] pixels) {
    this.width = width;
    this.height = height;
    this.pixels = pixels;
  }

  /** Returns a picture with a copy of the given pixels. */
  public static Raster of(int width, int height, int[] pixels) {
    if (width < 1 || height < 1 || (long) width * height != pixels.length) {
      throw new IllegalArgumentException(
          pixels.length + " pixels do not fill " + width + " by " + height);
    }
    return new Raster(width, height, pixels.clone());
  }

  /** Returns the number of columns. */
  public int width() {
    return width;
  }

  /** Returns the number of rows. */
  public int height() {
    return height;
  }

  /** Returns the colour of one pixel. */
  public int rgb(int column, int row) {
    return pixels[row * width + Objects.checkIndex(column, width)];
  }

  /** Returns the size. */
  @Override
  public String toString() {
    return width + " by " + height + " pixels";
  }
}
