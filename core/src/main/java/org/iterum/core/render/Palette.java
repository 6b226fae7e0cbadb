package org.iterum.core.render;

import java.util.function.IntUnaryOperator;
import org.iterum.api.Internal;

/** The colours of pictures, on a white ground so that they print. */
@Internal
public final class Palette {
  /** The ground. */
  public static final int PAPER = 0xFFFFFF;

  static final int INK = 0x17324D;

  private static final int[] RAMP = {0xC9E7A8, 0x6CC493, 0x24989A, 0x22619C, 0x2A2A78, 0x1A0B3B};
  private static final int[] PIECES = {
    0x1F6FB2, 0xE0772B, 0x2A9D66, 0xC23B4E, 0x7B55B5, 0xC9A21C, 0x1FA7B8, 0xCC5FA5
  };

  private Palette() {}

  /** From light to dark as the level goes from 0 to 1. */
  public static int ramp(double level) {
    double place = Math.max(0, Math.min(1, level)) * (RAMP.length - 1);
    int stop = Math.min((int) place, RAMP.length - 2);
    return mix(RAMP[stop], RAMP[stop + 1], place - stop);
  }

  /** Beyond the first eight, pieces repeat the hues, darker and lighter by turns. */
  static int piece(int index) {
    int round = index / PIECES.length % 3;
    return mix(PIECES[index % PIECES.length], round == 1 ? 0 : PAPER, round == 0 ? 0 : 0.35);
  }

  /** Returns a colour that is some share of the way from one to another. */
  public static int mix(int from, int to, double share) {
    int colour = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      colour |=
          (int) Math.round(((from >> shift) & 0xFF) * (1 - share) + ((to >> shift) & 0xFF) * share)
              << shift;
    }
    return colour;
  }

  /**
   * Returns the mean colour of the 2 × 2 cells of a pixel, in a picture of some width in pixels.
   * Both are numbered row by row.
   */
  public static int smoothed(IntUnaryOperator cellColour, int width, int pixel) {
    int cell = 4 * width * (pixel / width) + 2 * (pixel % width);
    int below = cell + 2 * width;
    return mix(
        mix(cellColour.applyAsInt(cell), cellColour.applyAsInt(cell + 1), 0.5),
        mix(cellColour.applyAsInt(below), cellColour.applyAsInt(below + 1), 0.5),
        0.5);
  }
}
