package org.iterum.core.plugin;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Exact;
import org.iterum.core.points.PointCloud;
import org.iterum.core.points.PointFiles;
import org.jspecify.annotations.Nullable;

/** {@code kind: points}. */
@Internal
public final class PointsKind extends Described<PointsKind.Options>
    implements IfsKind<PointsKind.Options> {
  /** The options. */
  public record Options(
      @Option("The points, written in place. On the line each may be one number.")
          @Nullable List<List<Scalar>> points,
      @Option("The masses of those points, kept as given. Left out, they are equal and sum to 1.")
          @Nullable List<Scalar> weights,
      @Option("A CSV file with a row for each point, in place of points.") @Nullable Path file,
      @Option(
              "The file's coordinates, by name or by number from 1. Left out, they are x, y, z or"
                  + " x1, x2, ..., or all columns if there is no header.")
          @Nullable List<String> columns,
      @Option(
              "The file's column of masses. Left out, it is one named weight or mass, if there is"
                  + " one.")
          @Nullable String weightColumn) {}

  /** Creates the kind. */
  public PointsKind() {
    super("points", "Points with masses, written in place or read from a CSV file.", Options.class);
  }

  @Override
  public Ifs create(Options options) {
    List<List<Scalar>> points = options.points();
    List<Scalar> weights = options.weights();
    if (options.file() != null && points == null && weights == null) {
      return PointFiles.read(
          options.file(),
          Objects.requireNonNullElse(options.columns(), List.of()),
          Optional.ofNullable(options.weightColumn()));
    }
    if (points == null
        || options.file() != null
        || options.columns() != null
        || options.weightColumn() != null) {
      throw new InvalidInputException(
          "give either points, with their weights, or a file, with its columns and weight-column");
    }
    if (weights != null && weights.size() != points.size()) {
      throw InvalidInputException.at(
          "weights",
          "there are "
              + weights.size()
              + " weights for "
              + points.size()
              + " points; give one for each");
    }
    return PointCloud.of(
        IntStream.range(0, points.size())
            .mapToObj(
                i ->
                    new PointCloud.Atom(
                        points.get(i),
                        weights == null ? Scalar.of(Exact.of(1, points.size())) : weights.get(i)))
            .toList());
  }
}
