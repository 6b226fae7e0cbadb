package org.iterum.geometry.counting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.NoResultException;
import org.iterum.api.Plot;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.number.Interval;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.core.sampling.Sampler;
import org.iterum.core.value.ScalingRange;

/**
 * The box and correlation dimensions of points, from grids of many sizes and positions. Immutable.
 */
public final class BoxCounting {
  /** The highest dimension of the space. */
  public static final int MAX_DIMENSION = 6;

  /** The most points that are drawn from a system. */
  public static final int MAX_SAMPLES = 100_000_000;

  /** Above this share of boxes with one point, too many are missed. */
  private static final double MOST_SINGLES = 0.02;

  /** For each box with one point, about this many along the edges have none. */
  private static final double MISSED = 0.7;

  /**
   * A higher share of such boxes shows parts that the points never fill, such as tails. The slope
   * is then too low by up to about the excess times the set's dimension, and this is the margin.
   */
  private static final double UNFILLED_MARGIN = 1.5;

  /** Chance moves the slope of n points by less than this over √n. */
  private static final double CHANCE = 1.2;

  /** With a larger error, which is also above half of the slope, no digit is known. */
  private static final double USELESS = 0.5;

  /** Boxes of at least this many pixels in a row see a drawing as they would the set. */
  private static final double LEAST_PIXELS = 2.5;

  private static final int LEAST_NEIGHBOURS = 100;
  private static final int STEPS_PER_TASK = 1024;

  /** Means over grids of one size; {@code size} is the side of a box. */
  private record Scale(double size, double boxes, double singles, double pairs) {}

  /** The number of axes along which the points differ. */
  private final int freeAxes;

  private final int dimension;
  private final List<Scale> scales = new ArrayList<>();
  private final double distinct;
  private final int count;
  private final boolean isCloud;

  /** The side of a pixel if the points are a drawing, and otherwise 0. */
  private final double pixel;

  private BoxCounting(double[][] axes, double[] masses, boolean isCloud, Context context) {
    this.isCloud = isCloud;
    Proportions proportions = isCloud ? Proportions.ofData(axes) : Proportions.ofSamples(axes);
    pixel = proportions.unit() * proportions.pixel();
    dimension = axes.length;
    freeAxes =
        (int)
            Arrays.stream(axes)
                .filter(axis -> Arrays.stream(axis).anyMatch(x -> x != axis[0]))
                .count();
    count = axes[0].length;
    int sizes = axes[0].length > 2_000_000 ? 3 : 4;
    int shifts = axes[0].length > 5_000_000 ? 2 : axes[0].length > 500_000 ? 4 : 16;
    DoubleUnaryOperator side = size -> Math.pow(2, 1.01 + size / sizes);
    List<GridCounts> grids = new ArrayList<>();
    Queue<GridKeys> idle = new ConcurrentLinkedQueue<>();
    context.executeLocally(
        "counting",
        sizes * shifts,
        index -> {
          double length = side.applyAsDouble(index % sizes);
          double[] corner = new double[dimension];
          Arrays.setAll(corner, k -> -length / 2 * shift(index / sizes, shifts, index % sizes, k));
          GridKeys room =
              Objects.requireNonNullElseGet(idle.poll(), () -> new GridKeys(axes[0].length));
          GridCounts counts = GridCounts.of(axes, masses, corner, length, room);
          idle.add(room);
          return counts;
        },
        grids::add);
    for (int level = 1; level <= GridCounts.levels(dimension); level++) {
      for (int size = sizes - 1; size >= 0; size--) {
        int k = level;
        int first = size;
        ToDoubleFunction<Function<GridCounts, double[]>> mean =
            part ->
                IntStream.range(0, shifts)
                    .mapToDouble(shift -> part.apply(grids.get(first + shift * sizes))[k])
                    .average()
                    .orElseThrow();
        scales.add(
            new Scale(
                proportions.unit() * Math.scalb(side.applyAsDouble(size), -level),
                mean.applyAsDouble(grid -> grid.boxes),
                mean.applyAsDouble(grid -> grid.singles),
                mean.applyAsDouble(grid -> grid.pairs)));
      }
    }
    scales.removeIf(
        scale ->
            scale.size() > proportions.unit() / 2
                || scale.size() < proportions.unit() * proportions.resolution());
    distinct = grids.get(0).boxes[GridCounts.levels(dimension)];
  }

  /** Shifts whose binary digits make them about evenly spread at every level. */
  private static double shift(int index, int count, int size, int axis) {
    double start = new SplittableRandom(RandomKeys.of(size, axis)).nextDouble();
    return (start + (double) index * (1 + axis % count) / (count + 1)) % 1;
  }

  /** Counts the points of a cloud that have mass. */
  public static BoxCounting of(PointCloud cloud, Context context) {
    int[] kept = IntStream.range(0, cloud.size()).filter(point -> cloud.mass(point) > 0).toArray();
    double[][] axes = new double[cloud.dimension()][];
    Arrays.setAll(
        axes, axis -> Arrays.stream(kept).mapToDouble(k -> cloud.coordinate(k, axis)).toArray());
    double[] masses =
        Arrays.stream(kept).allMatch(point -> cloud.mass(point) == cloud.mass(kept[0]))
            ? new double[0]
            : Arrays.stream(kept).mapToDouble(k -> cloud.mass(k) / cloud.totalMass()).toArray();
    return new BoxCounting(axes, masses, true, context);
  }

  /** Counts at least this many points of a sampler. */
  public static BoxCounting of(Sampler sampler, int dimension, int samples, Context context) {
    int steps = (samples + Sampler.LANES - 1) / Sampler.LANES;
    double[][] axes = new double[dimension][steps * Sampler.LANES];
    context.executeLocally(
        "sampling",
        (steps + STEPS_PER_TASK - 1) / STEPS_PER_TASK,
        task -> {
          Orbits orbits = sampler.start(RandomKeys.of(context.seed(), task), STEPS_PER_TASK);
          for (int step = task * STEPS_PER_TASK;
              step < Math.min(steps, (task + 1) * STEPS_PER_TASK);
              step++) {
            double[][] points = orbits.advance();
            for (int axis = 0; axis < dimension; axis++) {
              System.arraycopy(points[axis], 0, axes[axis], step * Sampler.LANES, Sampler.LANES);
            }
          }
          return task;
        },
        task -> {});
    return new BoxCounting(axes, new double[0], false, context);
  }

  /** Returns the exponent with which the number of boxes grows. */
  public Result boxDimension() {
    return boxDimension(Interval.ALL);
  }

  /**
   * The same, for a set whose dimension is proved to lie in an interval. Counts cannot show every
   * slow drift, and err on the low side, so the error reaches the upper end. If the interval is
   * narrow, or the counts miss it, the error is what covers it.
   */
  @Internal
  public Result boxDimension(Interval proved) {
    Predicate<Scale> usable =
        scale ->
            pixel > 0
                ? scale.size() >= LEAST_PIXELS * pixel
                : unsampled(scale) <= MOST_SINGLES * scale.boxes() || scale.boxes() * 40 < distinct;
    ToDoubleFunction<Scale> boxes = scale -> scale.boxes() + MISSED * unsampled(scale);
    return report("Box counting", "boxes", usable, boxes, 1, proved);
  }

  /** The boxes with one point, where they are a sign of others that were missed. */
  private double unsampled(Scale scale) {
    return pixel > 0 ? 0 : scale.singles();
  }

  /** Returns the exponent with which the share of pairs within one box shrinks. */
  public Result correlationDimension() {
    Predicate<Scale> usable =
        scale -> scale.pairs() * distinct >= Math.min(LEAST_NEIGHBOURS, distinct / 200);
    return report(
        "Correlation sum", "share of pairs within a box", usable, Scale::pairs, -1, Interval.ALL);
  }

  private Result report(
      String title,
      String label,
      Predicate<Scale> usable,
      ToDoubleFunction<Scale> measure,
      int sign,
      Interval proved) {
    if (distinct == 1) {
      return ofOnePoint(proved);
    }
    List<Scale> shown =
        scales.stream()
            .takeWhile(
                scale -> scale.boxes() < 0.995 * distinct && measure.applyAsDouble(scale) > 0)
            .toList();
    List<Scale> used = shown.stream().takeWhile(usable).toList();
    double[] logSizes = used.stream().mapToDouble(scale -> -Math.log(scale.size())).toArray();
    double[] logCounts = used.stream().mapToDouble(measure).map(x -> sign * Math.log(x)).toArray();
    String tooFew =
        "there are too few points: " + (long) distinct + " different ones show no range of scales";
    ScalingRange range =
        ScalingRange.find(logSizes, logCounts, freeAxes, pixel > 0 && sign > 0)
            .orElseThrow(() -> new NoResultException(tooFew));
    Scale finest = used.get(range.last());
    double unfilled = sign > 0 ? Math.max(0, unsampled(finest) / finest.boxes() - MOST_SINGLES) : 0;
    double missed =
        Math.min(
            freeAxes - range.slope(),
            UNFILLED_MARGIN * Math.min(freeAxes, range.slope() + 1) * unfilled);
    double error = reconciled(range, range.error() + missed + CHANCE / Math.sqrt(count), proved);
    Quantity slope = Quantity.of(range.slope(), error, Guarantee.ESTIMATE);
    String unsettled =
        "the slope does not settle: the points are too few for their dimension, or follow no power"
            + " law";
    Result.Builder result =
        Result.builder()
            .method("grids")
            .value(
                error > Math.max(USELESS, range.slope() / 2) ? slope.incomplete(unsettled) : slope)
            .value("largest-box", size(used.get(range.first())))
            .value("smallest-box", size(finest))
            .value("points", Quantity.exact(count))
            .plot("counts", plot(title, label, shown, range, measure, sign));
    return (error > 0.15 ? result.warning(unsettled) : result).build();
  }

  private Result ofOnePoint(Interval proved) {
    if (isCloud || proved.isZero()) {
      return Result.builder().value(Quantity.exact(0)).warning("all points are the same").build();
    }
    return Result.of(
        (proved.isBounded() ? proved : new Interval(0, dimension))
            .toQuantity(Guarantee.ESTIMATE)
            .incomplete(
                "all samples are the same in double precision; the set is one point, or is too"
                    + " small for its distance from the origin"));
  }

  private static double reconciled(ScalingRange range, double error, Interval proved) {
    if (!proved.isBounded()) {
      return error;
    }
    double covering = proved.subtract(Interval.of(range.slope())).magnitude();
    return proved.width() <= error || !proved.meets(Interval.around(range.slope(), error))
        ? Math.max(covering, range.scatter())
        : Math.max(error, proved.upper() - range.slope());
  }

  private static Plot plot(
      String title,
      String label,
      List<Scale> shown,
      ScalingRange range,
      ToDoubleFunction<Scale> measure,
      int sign) {
    Function<List<Scale>, List<Plot.Point>> points =
        list ->
            list.stream()
                .map(scale -> new Plot.Point(scale.size(), measure.applyAsDouble(scale), 0))
                .toList();
    Scale finest = shown.get(range.last());
    double least = finest.size();
    double atLeast = measure.applyAsDouble(finest);
    DoubleFunction<Plot.Point> onLine =
        size -> new Plot.Point(size, atLeast * Math.pow(least / size, sign * range.slope()), 0);
    return Plot.of(
            title, Plot.Axis.of("side of a box").logarithmic(), Plot.Axis.of(label).logarithmic())
        .with("all scales", Plot.Style.POINTS, points.apply(shown))
        .with(
            "scaling range",
            Plot.Style.POINTS,
            points.apply(shown.subList(range.first(), range.last() + 1)))
        .with(
            String.format(Locale.ROOT, "slope %.3f", range.slope()),
            Plot.Style.LINE,
            List.of(onLine.apply(shown.get(0).size()), onLine.apply(least)));
  }

  /** A side is a choice and no measurement, so the error only shortens its print. */
  private static Quantity size(Scale scale) {
    return Quantity.of(scale.size(), 1e-3 * scale.size(), Guarantee.BOUND);
  }
}
