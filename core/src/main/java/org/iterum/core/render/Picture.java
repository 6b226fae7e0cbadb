package org.iterum.core.render;

import java.util.Locale;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import org.iterum.api.Context;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Result;
import org.iterum.core.sampling.ChaosGame;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.core.sampling.Sampleable;
import org.iterum.core.sampling.Sampler;

/**
 * Draws a system by the chaos game. Immutable.
 *
 * <p>A system on the line becomes a histogram, and one in the plane is drawn to scale. In higher
 * dimensions the first three axes are seen from above a corner: through and through for the
 * density, and otherwise as a lit surface.
 */
public final class Picture {
  /** The most pixels on a side. */
  public static final int MAX_SIDE = 4096;

  private static final int SAMPLES_PER_PIXEL = 48;
  private static final int STEPS_PER_PIECE = 2048;
  private static final long MAX_SAMPLES = 2_000_000_000;

  private final Sampleable system;
  private final Coloring coloring;
  private final int width;
  private final OptionalInt height;
  private final OptionalLong samples;

  private Picture(
      Sampleable system, Coloring coloring, int width, OptionalInt height, OptionalLong samples) {
    this.system = system;
    this.coloring = coloring;
    this.width = width;
    this.height = height;
    this.samples = samples;
  }

  /** Returns the density of a system, 1000 pixels wide and as high as suits its shape. */
  public static Picture of(Sampleable system) {
    return new Picture(system, Coloring.DENSITY, 1000, OptionalInt.empty(), OptionalLong.empty());
  }

  /** Returns this picture in other colours. */
  public Picture withColoring(Coloring value) {
    return new Picture(system, value, width, height, samples);
  }

  /** Returns this picture with another width. */
  public Picture withWidth(int value) {
    InvalidInputException.requireRange("width", value, 16, MAX_SIDE);
    return new Picture(system, coloring, value, height, samples);
  }

  /** Returns this picture with a fixed height. */
  public Picture withHeight(int value) {
    InvalidInputException.requireRange("height", value, 16, MAX_SIDE);
    return new Picture(system, coloring, width, OptionalInt.of(value), samples);
  }

  /** Returns this picture with at least this many samples in place of 48 for each pixel. */
  public Picture withSamples(long value) {
    InvalidInputException.requireRange("samples", value, 1, MAX_SAMPLES);
    return new Picture(system, coloring, width, height, OptionalLong.of(value));
  }

  /** Returns the picture, named {@code picture}, with a warning if it leaves samples out. */
  public Result draw(Context context) {
    boolean ofTheSet =
        coloring == Coloring.SOLID || (coloring == Coloring.FIRST_MAP && system.dimension() >= 3);
    Sampler sampler = ofTheSet ? system.coveringSampler() : system.sampler();
    boolean bounded = system.hasMoments(Double.POSITIVE_INFINITY);
    View view = View.fitting(bounded ? system.coveringSampler() : sampler, bounded, width, height);
    Canvas canvas = canvas(view);
    long wanted = samples.orElse((long) SAMPLES_PER_PIXEL * view.width() * view.height());
    long steps = (wanted + Sampler.LANES - 1) / Sampler.LANES;
    int pieces = (int) ((steps + STEPS_PER_PIECE - 1) / STEPS_PER_PIECE);
    int stepsEach = (int) ((steps + pieces - 1) / pieces);
    long key = context.seed();
    boolean labelled = coloring == Coloring.FIRST_MAP;
    AtomicLong drawn = new AtomicLong();
    context.execute(
        "drawing",
        pieces,
        index ->
            view.hits(sampler.start(RandomKeys.of(key, index), stepsEach), stepsEach, labelled),
        hits -> {
          canvas.add(hits);
          drawn.addAndGet(hits.size());
        });
    Result.Builder result =
        Result.builder().method(ChaosGame.NAME).picture("picture", canvas.toRaster());
    double outside = 1 - drawn.get() / ((double) pieces * stepsEach * Sampler.LANES);
    if (outside > 0) {
      result.warning(
          String.format(
              Locale.ROOT,
              "%.2g%% of the samples lie outside the picture%s",
              100 * outside,
              bounded ? "" : "; the support may be unbounded"));
    }
    if (system.dimension() > 3) {
      result.warning("the picture shows the first 3 of " + system.dimension() + " coordinates");
    }
    return result.build();
  }

  private Canvas canvas(View view) {
    if (system.dimension() == 1) {
      return new HistogramCanvas(view, coloring);
    }
    return system.dimension() == 2 || coloring == Coloring.DENSITY
        ? new DensityCanvas(view, coloring)
        : new SurfaceCanvas(view, coloring);
  }
}
