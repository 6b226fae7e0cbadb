package org.iterum.surfaces.plugin;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.iterum.api.Described;
import org.iterum.api.HeightGrid;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.expression.Scalar;
import org.iterum.surfaces.complex.GridData;
import org.iterum.surfaces.input.Grids;
import org.jspecify.annotations.Nullable;

/** {@code kind: grid-surface}. */
public final class GridKind extends Described<GridKind.Options>
    implements IfsKind<GridKind.Options> {
  /** The options. */
  public record Options(
      @Option(
              "A matrix of numbers, an ESRI ASCII grid or a grey PNG. The first row has the"
                  + " greatest y.")
          @Nullable Path file,
      @Option("The rows, written in place of a file.") @Nullable List<List<Double>> heights,
      @Option(
              "The distance between nodes, or that along x and along y. Left out, it is the ESRI"
                  + " header's, or 1.")
          @Nullable List<Double> spacing,
      @Option("The x and y of the lower left node. Left out, they are the ESRI header's, or 0.")
          @Nullable List<Double> origin,
      @Option(value = "A factor of the heights or grey levels.", byDefault = "1") double scale,
      @Option(value = "What is then added to them.", byDefault = "0") double offset,
      @Option(value = "The number that marks a gap, which is refused.", byDefault = "-9999")
          double noData,
      @Option(ScalingOptions.SCALING) @Nullable List<Scalar> scalings,
      @Option(ScalingOptions.DIMENSION) @Nullable Scalar dimension,
      @Option(ScalingOptions.FIT) @Nullable Ifs fit)
      implements ScalingOptions {}

  /** Creates the kind. */
  public GridKind() {
    super("grid-surface", "A continuous fractal surface through heights on a grid.", Options.class);
  }

  @Override
  public Ifs create(Options options) {
    Path file = options.file();
    List<List<Double>> heights = options.heights();
    if ((file == null) == (heights == null)) {
      throw new InvalidInputException("give either a file, or heights");
    }
    HeightGrid read =
        file != null
            ? InvalidInputException.within("file", () -> Grids.read(file, options.noData()))
            : InvalidInputException.within(
                "heights", () -> Grids.ofRows(Objects.requireNonNull(heights), options.noData()));
    List<Double> spacing =
        Objects.requireNonNullElse(
            options.spacing(), List.of(read.frame().dx(), read.frame().dy()));
    List<Double> origin =
        Objects.requireNonNullElse(options.origin(), List.of(read.frame().x(), read.frame().y()));
    if (spacing.isEmpty() || spacing.size() > 2 || origin.size() != 2) {
      throw InvalidInputException.at(
          origin.size() != 2 ? "origin" : "spacing",
          "origin needs two numbers, and spacing one or two");
    }
    return options.surface(
        new GridData(
            HeightGrid.wrapping(
                IntStream.range(0, read.rows())
                    .parallel()
                    .mapToObj(
                        row -> Arrays.stream(read.row(row)).map(conversion(options)).toArray())
                    .toArray(double[][]::new),
                new HeightGrid.Frame(
                    origin.get(0),
                    origin.get(1),
                    spacing.get(0),
                    spacing.get(spacing.size() - 1)))));
  }

  /** In decimals, so that 3 times 0.1 is 0.3. */
  private static DoubleUnaryOperator conversion(Options options) {
    BigDecimal scale = BigDecimal.valueOf(options.scale());
    BigDecimal offset = BigDecimal.valueOf(options.offset());
    return options.scale() == 1 && options.offset() == 0
        ? height -> height
        : height ->
            (height == (int) height ? BigDecimal.valueOf((int) height) : BigDecimal.valueOf(height))
                .multiply(scale)
                .add(offset)
                .doubleValue();
  }
}
