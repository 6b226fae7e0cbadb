package org.iterum.surfaces.plugin;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.expression.Scalar;
import org.iterum.surfaces.complex.GridData;
import org.iterum.surfaces.complex.GridReadings;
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
      @Option("The rows, written in place of a file.") @Nullable List<List<Scalar>> heights,
      @Option(
              "The distance between nodes, or that along x and along y. Left out, it is the ESRI"
                  + " header's, or 1.")
          @Nullable List<Scalar> spacing,
      @Option("The x and y of the lower left node. Left out, they are the ESRI header's, or 0.")
          @Nullable List<Scalar> origin,
      @Option(value = "A factor of the heights or grey levels.", byDefault = "1") Scalar scale,
      @Option(value = "What is then added to them.", byDefault = "0") Scalar offset,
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
    List<List<Scalar>> heights = Objects.requireNonNullElse(options.heights(), List.of());
    if ((file == null) == (options.heights() == null)) {
      throw new InvalidInputException("give either a file, or heights");
    }
    List<List<Double>> rounded =
        heights.stream()
            .map(row -> real("heights", row).stream().map(Scalar::doubleValue).toList())
            .toList();
    GridReadings read =
        GridReadings.of(
            file != null
                ? InvalidInputException.within("file", () -> Grids.read(file, options.noData()))
                : InvalidInputException.within(
                    "heights", () -> Grids.ofRows(rounded, options.noData())));
    List<Scalar> spacing =
        real("spacing", Objects.requireNonNullElse(options.spacing(), read.spacing()));
    List<Scalar> origin =
        real("origin", Objects.requireNonNullElse(options.origin(), read.origin()));
    if (spacing.isEmpty() || spacing.size() > 2 || origin.size() != 2) {
      throw InvalidInputException.at(
          origin.size() != 2 ? "origin" : "spacing",
          "origin needs two numbers, and spacing one or two");
    }
    return options.surface(
        new GridData(
            new GridReadings(
                read.rounded(),
                heights,
                real("scale", List.of(options.scale())).get(0),
                real("offset", List.of(options.offset())).get(0),
                origin,
                List.of(spacing.get(0), spacing.get(spacing.size() - 1)))));
  }

  private static List<Scalar> real(String key, List<Scalar> numbers) {
    if (numbers.stream().anyMatch(x -> !x.isReal() || !Double.isFinite(x.doubleValue()))) {
      throw InvalidInputException.at(key, key + " must be real, and below 1e308");
    }
    return numbers;
  }
}
