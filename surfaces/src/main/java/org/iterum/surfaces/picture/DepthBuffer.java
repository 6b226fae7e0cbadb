package org.iterum.surfaces.picture;

import java.util.Arrays;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.iterum.api.Raster;
import org.iterum.core.render.Palette;

/** Keeps the nearest colour in each of 2 × 2 cells for a pixel. Cells count from the lower left. */
final class DepthBuffer {
  private final int width;
  private final int height;
  private final float[] depths;
  private final int[] colours;

  DepthBuffer(int width, int height) {
    this.width = width;
    this.height = height;
    depths = new float[4 * width * height];
    colours = new int[depths.length];
    Arrays.fill(depths, Float.NEGATIVE_INFINITY);
    Arrays.fill(colours, Palette.PAPER);
  }

  void fill(Vector3D[] corners, Vector3D normal, int colour) {
    Vector3D a = corners[0];
    Vector3D b = corners[1];
    Vector3D c = corners[2];
    int right = (int) Math.min(2 * width - 1, Math.max(a.getX(), Math.max(b.getX(), c.getX())));
    int top = (int) Math.min(2 * height - 1, Math.max(a.getY(), Math.max(b.getY(), c.getY())));
    int left = (int) Math.max(0, Math.ceil(Math.min(a.getX(), Math.min(b.getX(), c.getX()))));
    int bottom = (int) Math.max(0, Math.ceil(Math.min(a.getY(), Math.min(b.getY(), c.getY()))));
    for (int y = bottom; y <= top; y++) {
      for (int x = left; x <= right; x++) {
        double dx = x - a.getX();
        double dy = y - a.getY();
        double u = (dx * (c.getY() - a.getY()) - dy * (c.getX() - a.getX())) / normal.getZ();
        double v = (dy * (b.getX() - a.getX()) - dx * (b.getY() - a.getY())) / normal.getZ();
        float depth = (float) ((1 - u - v) * a.getZ() + u * b.getZ() + v * c.getZ());
        if (Math.min(Math.min(u, v), 1 - u - v) > -1e-9 && depth > depths[2 * width * y + x]) {
          depths[2 * width * y + x] = depth;
          colours[2 * width * y + x] = colour;
        }
      }
    }
  }

  Raster toRaster() {
    int[] pixels = new int[width * height];
    for (int pixel = 0; pixel < pixels.length; pixel++) {
      int fromBelow = width * (height - 1 - pixel / width) + pixel % width;
      pixels[pixel] = Palette.smoothed(cell -> colours[cell], width, fromBelow);
    }
    return Raster.of(width, height, pixels);
  }
}
