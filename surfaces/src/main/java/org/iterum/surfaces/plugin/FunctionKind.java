package org.iterum.surfaces.plugin;

import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.expression.Scalar;
import org.iterum.core.points.PointCloud;
import org.iterum.surfaces.graph.Interpolation;
import org.jspecify.annotations.Nullable;

/** {@code kind: fractal-function}. */
public final class FunctionKind extends Described<FunctionKind.Options>
    implements IfsKind<FunctionKind.Options> {
  /** The options. */
  public record Options(
      @Option("The points [x, y], in any order and with any spacing.")
          @Nullable List<List<Scalar>> points,
      @Option(DataPoints.FILE) @Nullable Path file,
      @Option(DataPoints.COLUMNS) @Nullable List<String> columns,
      @Option(ScalingOptions.SCALINGS) @Nullable List<Scalar> scalings,
      @Option(ScalingOptions.DIMENSION) @Nullable Scalar dimension,
      @Option(ScalingOptions.FIT) @Nullable Ifs fit,
      @Option(ScalingOptions.WEIGHTS) @Nullable List<Scalar> weights)
      implements ScalingOptions {}

  /** Creates the kind. */
  public FunctionKind() {
    super("fractal-function", "A continuous, self-affine function through points.", Options.class);
  }

  @Override
  public Ifs create(Options options) {
    DataPoints data = DataPoints.of(2, options.points(), options.file(), options.columns());
    PointCloud cloud = data.cloud();
    List<List<Scalar>> points =
        options.points() != null
            ? options.points()
            : new AbstractList<>() {
              @Override
              public List<Scalar> get(int index) {
                return List.of(
                    Scalar.of(cloud.coordinate(index, 0)), Scalar.of(cloud.coordinate(index, 1)));
              }

              @Override
              public int size() {
                return cloud.size();
              }
            };
    return options.graph(
        InvalidInputException.within(
            options.points() != null ? "points" : "file",
            () -> Interpolation.through(points, data.names())),
        options.weights());
  }
}
