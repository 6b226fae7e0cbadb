package org.iterum.surfaces.plugin;

import java.nio.file.Path;
import java.util.List;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.expression.Scalar;
import org.iterum.core.text.TableSizeCheck;
import org.iterum.surfaces.complex.ScatteredData;
import org.jspecify.annotations.Nullable;

/** {@code kind: scattered-surface}. */
public final class ScatteredKind extends Described<ScatteredKind.Options>
    implements IfsKind<ScatteredKind.Options> {
  /** The options. */
  public record Options(
      @Option("The points [x, y, z].") @Nullable List<List<Scalar>> points,
      @Option(DataPoints.FILE) @Nullable Path file,
      @Option(DataPoints.COLUMNS) @Nullable List<String> columns,
      @Option(value = "The height that marks a gap, which is refused.", byDefault = "-9999")
          double noData,
      @Option(ScalingOptions.SCALING) @Nullable List<Scalar> scalings,
      @Option(ScalingOptions.DIMENSION) @Nullable Scalar dimension,
      @Option(ScalingOptions.FIT) @Nullable Ifs fit)
      implements ScalingOptions {}

  /** Creates the kind. */
  public ScatteredKind() {
    super(
        "scattered-surface",
        "A continuous fractal surface through heights at any points, over their convex hull.",
        Options.class);
  }

  @Override
  public Ifs create(Options options) {
    if (options.file() != null) {
      TableSizeCheck.requireRows(options.file(), ScatteredData.MAX_POINTS);
    }
    DataPoints data = DataPoints.of(3, options.points(), options.file(), options.columns());
    for (int point = 0; point < data.cloud().size(); point++) {
      if (data.cloud().coordinate(point, 2) == options.noData()) {
        throw new InvalidInputException(
            data.names().apply(point)
                + " has the height that marks no data; remove it, or change no-data");
      }
    }
    return options.surface(
        InvalidInputException.within(
            options.points() != null ? "points" : "file",
            () -> new ScatteredData(data.cloud(), data.names())));
  }
}
