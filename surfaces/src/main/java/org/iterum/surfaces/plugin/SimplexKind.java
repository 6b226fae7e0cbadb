package org.iterum.surfaces.plugin;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Exact;
import org.iterum.surfaces.graph.Interpolation;
import org.iterum.surfaces.graph.NonlinearGraph;
import org.iterum.surfaces.graph.Partition;
import org.jspecify.annotations.Nullable;

/** {@code kind: simplex-surface}. */
public final class SimplexKind extends Described<SimplexKind.Options>
    implements IfsKind<SimplexKind.Options> {
  /** The options. */
  public record Options(
      @Option("N, up to 64: each side is cut into N parts, and the triangle into N^2 cells.")
          @Nullable Integer subdivisions,
      @Option("Entries [i, j, z] for the height z at (i/N, j/N). Other heights are 0.")
          @Nullable List<List<Scalar>> heights,
      @Option(
              "In place of subdivisions: the vertices [x, y, z] of any triangulation; with psi, [x,"
                  + " y].")
          @Nullable List<List<Scalar>> vertices,
      @Option(
              "Its cells, each by the vertices, from 1, to which it takes (0, 0), (1, 0) and (0,"
                  + " 1).")
          @Nullable List<List<Integer>> triangles,
      @Option(ScalingOptions.SCALINGS) @Nullable List<Scalar> scalings,
      @Option(ScalingOptions.DIMENSION) @Nullable Scalar dimension,
      @Option(ScalingOptions.FIT) @Nullable Ifs fit,
      @Option(
              "In place of heights and scalings: the new height as a formula in x, y, z, for each"
                  + " cell or for all.")
          @Nullable List<Expression> psi,
      @Option(ScalingOptions.WEIGHTS) @Nullable List<Scalar> weights)
      implements ScalingOptions {}

  /** Creates the kind. */
  public SimplexKind() {
    super(
        "simplex-surface",
        "Massopust's fractal surface over the triangle (0, 0), (1, 0), (0, 1).",
        Options.class);
  }

  @Override
  public Ifs create(Options options) {
    Partition partition = partition(options);
    if (options.psi() != null) {
      if (Stream.of(options.heights(), options.scalings(), options.dimension(), options.fit())
          .anyMatch(Objects::nonNull)) {
        throw InvalidInputException.at(
            "psi", "psi sets the heights and scalings by itself; remove those");
      }
      return new NonlinearGraph(
          partition,
          options.psi(),
          Objects.requireNonNullElse(options.weights(), partition.shares()));
    }
    List<Scalar> heights =
        options.vertices() != null
            ? options.vertices().stream().map(vertex -> vertex.get(2)).toList()
            : heights(partition, Objects.requireNonNullElse(options.heights(), List.of()));
    return options.graph(Interpolation.of(partition, heights), options.weights());
  }

  private static Partition partition(Options options) {
    List<List<Scalar>> vertices = options.vertices();
    if (options.subdivisions() != null && vertices == null && options.triangles() == null) {
      return Partition.regular(options.subdivisions());
    }
    if (vertices == null
        || options.triangles() == null
        || options.subdivisions() != null
        || options.heights() != null) {
      throw new InvalidInputException(
          "give either subdivisions with heights, or vertices with triangles");
    }
    int size = options.psi() == null ? 3 : 2;
    for (int k = 0; k < vertices.size(); k++) {
      if (vertices.get(k).size() != size) {
        throw InvalidInputException.at(
                Integer.toString(k), "vertex " + (k + 1) + " needs " + size + " numbers")
            .under("vertices");
      }
    }
    return Partition.triangulated(
        vertices.stream().map(vertex -> vertex.subList(0, 2)).toList(),
        options.triangles().stream()
            .map(triangle -> triangle.stream().map(vertex -> vertex - 1).toList())
            .toList());
  }

  private static List<Scalar> heights(Partition partition, List<List<Scalar>> entries) {
    Map<Integer, Scalar> given = new HashMap<>();
    for (int k = 0; k < entries.size(); k++) {
      List<Scalar> entry = entries.get(k);
      int[] node =
          entry.stream()
              .limit(2)
              .mapToInt(index -> index.exact().flatMap(Exact::toInt).orElse(-1))
              .toArray();
      if (entry.size() != 3
          || Math.min(node[0], node[1]) < 0
          || (long) node[0] + node[1] > partition.factor()) {
        throw InvalidInputException.at(
                Integer.toString(k),
                "entry "
                    + (k + 1)
                    + " must be [i, j, z], with whole numbers i and j from 0 whose sum is at most "
                    + partition.factor())
            .under("heights");
      }
      if (given.put(partition.vertexAt(node[0], node[1]), entry.get(2)) != null) {
        throw InvalidInputException.at(
                Integer.toString(k),
                "entry %s repeats the node %s; keep one height"
                    .formatted(k + 1, Arrays.toString(node)))
            .under("heights");
      }
    }
    return IntStream.range(0, partition.vertices().size())
        .mapToObj(vertex -> given.getOrDefault(vertex, Scalar.ZERO))
        .toList();
  }
}
