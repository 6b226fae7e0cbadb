package org.iterum.benchmarks;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.iterum.api.Context;
import org.iterum.api.HeightGrid;
import org.iterum.core.expression.Scalar;
import org.iterum.surfaces.complex.DataSurface;
import org.iterum.surfaces.complex.GridData;

/**
 * Times refining a grid to 4097 × 4097 heights beside filling such an array, within one process.
 */
public final class HeightField {
  private static final int SIDE = 4097;
  private static final int REPEATS = 21;

  private HeightField() {}

  /** Prints the time of the first refinement, and then medians. */
  public static void main(String[] arguments) {
    System.out.println(
        "| data | first run | later runs | filling | ratio |\n|---|---|---|---|---|");
    for (int level : new int[] {6, 11, 2}) {
      SplittableRandom random = new SplittableRandom(0);
      int nodes = (SIDE >> level) + 1;
      DataSurface surface =
          new GridData(
                  HeightGrid.wrapping(
                      Stream.generate(() -> random.doubles(nodes).toArray())
                          .limit(nodes)
                          .toArray(double[][]::new),
                      new HeightGrid.Frame(0, 0, 1, 1)))
              .scaled(Scalar.of(0.6));
      double[] refining = new double[REPEATS];
      double[] filling = new double[REPEATS];
      for (int repeat = 0; repeat < REPEATS; repeat++) {
        refining[repeat] =
            seconds(() -> surface.refined(level, Context.defaults()).orElseThrow().at(7, 7));
        filling[repeat] =
            seconds(
                () -> {
                  double[][] rows = new double[SIDE][SIDE];
                  Arrays.stream(rows).forEach(row -> Arrays.fill(row, 1));
                  return rows[random.nextInt(SIDE)][7];
                });
      }
      double first = refining[0];
      Arrays.sort(refining);
      Arrays.sort(filling);
      System.out.printf(
          Locale.ROOT,
          "| %d × %d | %.3f s | %.3f s | %.3f s | %.1f |%n",
          nodes,
          nodes,
          first,
          refining[REPEATS / 2],
          filling[REPEATS / 2],
          refining[REPEATS / 2] / filling[REPEATS / 2]);
    }
  }

  private static double seconds(DoubleSupplier work) {
    System.gc();
    long start = System.nanoTime();
    return Double.isNaN(work.getAsDouble()) ? Double.NaN : (System.nanoTime() - start) / 1e9;
  }
}
