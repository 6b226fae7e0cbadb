package org.iterum.geometry.julia;

import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Raster;
import org.iterum.api.Result;
import org.iterum.core.number.Exact;
import org.iterum.core.render.Palette;

/**
 * A picture by escape time, with 2 × 2 samples for a pixel. The window's height follows from the
 * pixels'.
 */
public record EscapePicture(
    EscapeSet set, EscapeSet.Window window, int width, int height, int iterations) {
  private static final int INSIDE = 0x10142B;
  private static final int ROWS_PER_TASK = 8;

  /**
   * Draws on all threads. Points that neither escape nor settle are drawn as inside, and counted.
   */
  public Result draw(Context context) {
    float[] times = new float[4 * width * height];
    double pitch = window.width() / (2 * width);
    context.executeLocally(
        "iterating",
        (2 * height + ROWS_PER_TASK - 1) / ROWS_PER_TASK,
        task -> {
          for (int cell = task * ROWS_PER_TASK * 2 * width;
              cell < Math.min(times.length, (task + 1) * ROWS_PER_TASK * 2 * width);
              cell++) {
            int row = cell / (2 * width);
            double x = window.x() + (cell % (2 * width) - width + 0.5) * pitch;
            times[cell] =
                (float) set.escape(x, window.y() + (height - row - 0.5) * pitch, iterations);
          }
          return task;
        },
        task -> {});
    long undecided =
        IntStream.range(0, times.length)
            .filter(cell -> times[cell] == ComplexPolynomial.UNDECIDED)
            .count();
    Result.Builder result =
        Result.builder()
            .method("escape-time")
            .picture("picture", coloured(times))
            .value("undecided", Exact.of(undecided, times.length).toQuantity(Accuracy.byDefault()));
    return (undecided > times.length / 100
            ? result.warning(
                String.format(
                    Locale.ROOT,
                    "%.1f%% of the points neither escaped nor settled within %d iterations, and are"
                        + " drawn as inside; raise iterations",
                    100.0 * undecided / times.length,
                    iterations))
            : result)
        .build();
  }

  private Raster coloured(float[] times) {
    double[] escaped =
        IntStream.iterate(
                0, cell -> cell < times.length, cell -> cell + 1 + 2 * (times.length / 200_000))
            .mapToDouble(cell -> times[cell])
            .filter(time -> time >= 0)
            .sorted()
            .toArray();
    double fastest = escaped.length == 0 ? 0 : escaped[0];
    double slow = escaped.length == 0 ? 0 : escaped[(int) (0.995 * (escaped.length - 1))];
    double span = Math.log1p(Math.max(10, slow - fastest) / 3);
    IntUnaryOperator colour =
        cell ->
            times[cell] < 0
                ? INSIDE
                : colour(Math.log1p(Math.max(0, times[cell] - fastest) / 3) / span);
    int[] pixels =
        IntStream.range(0, width * height)
            .parallel()
            .map(pixel -> Palette.smoothed(colour, width, pixel))
            .toArray();
    return Raster.of(width, height, pixels);
  }

  private static int colour(double level) {
    return level < 0.2
        ? Palette.mix(Palette.PAPER, Palette.ramp(0), level / 0.2)
        : Palette.ramp(Math.min(0.85, 0.85 * (level - 0.2)));
  }
}
