package org.iterum.surfaces.complex;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.Block;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.expression.Expression;
import org.iterum.core.number.Interval;
import org.iterum.surfaces.graph.FormulaRange;
import org.iterum.surfaces.mesh.Topology;

/**
 * Joins charts into a {@link Shape}: each cell is two singular simplices, and nodes that fall
 * together are one vertex. A cell with a side that shrinks to a point, as at a pole, is one.
 */
public final class Atlas {
  private static final double NEAR = 1e-9;
  private static final int MOST_CELLS = 250_000;

  /**
   * A face, by the parameters of its corners.
   *
   * @param second where corner 0 is met from the side of corner 2; it differs only at a pole
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Face(int chart, double[][] corners, double[] second) implements Serializable {
    double parameter(int axis, double a, double b) {
      double start =
          a + b == 0 ? corners[0][axis] : (a * corners[0][axis] + b * second[axis]) / (a + b);
      return (1 - a - b) * start + a * corners[1][axis] + b * corners[2][axis];
    }
  }

  private record Mapping(List<List<BlockFunction>> charts, List<Face> faces, boolean areLipschitz)
      implements Shape.Faces {
    @Override
    public Carrier.Placer open() {
      List<Function<double[], double[]>> maps = charts.stream().map(Atlas::evaluator).toList();
      return (index, local, point) -> {
        Face face = faces.get(index);
        double[] at = {
          face.parameter(0, local[0], local[1]), face.parameter(1, local[0], local[1])
        };
        System.arraycopy(maps.get(face.chart()).apply(at), 0, point, 0, 3);
      };
    }
  }

  private final List<double[]> vertices = new ArrayList<>();
  private final Map<List<Long>, Integer> places = new HashMap<>();
  private final IntStream.Builder corners = IntStream.builder();
  private final List<Face> faces = new ArrayList<>();
  private double tolerance;

  private Atlas() {}

  /**
   * Returns the shape that charts cover.
   *
   * @throws InvalidInputException if two charts take different paths between the same vertices
   */
  public static Shape of(List<Chart> charts) {
    long cells =
        charts.stream().mapToLong(each -> (long) each.cells().get(0) * each.cells().get(1)).sum();
    InvalidInputException.requireRange("cells", cells, 1, MOST_CELLS);
    List<List<BlockFunction>> compiled = new ArrayList<>();
    List<List<double[]>> images = new ArrayList<>();
    Atlas atlas = new Atlas();
    for (Chart chart : charts) {
      List<BlockFunction> formulas =
          chart.point().stream().map(formula -> formula.compile("uv"::indexOf)).toList();
      compiled.add(formulas);
      images.add(nodes(chart).stream().map(evaluator(formulas)).toList());
      for (double[] point : images.get(images.size() - 1)) {
        double size =
            MathArrays.distance(point, images.get(0).get(0)) + 1e-5 * MathArrays.safeNorm(point);
        atlas.tolerance = Math.max(atlas.tolerance, NEAR * size);
      }
    }
    for (int k = 0; k < charts.size(); k++) {
      atlas.add(k, charts.get(k), images.get(k));
    }
    Mapping mapping =
        new Mapping(
            compiled, List.copyOf(atlas.faces), charts.stream().allMatch(Atlas::isLipschitz));
    int[] joined = atlas.corners.build().toArray();
    atlas.requireAgreement(Topology.of(atlas.vertices.size(), joined, atlas::name), mapping.open());
    return new Shape(atlas.vertices.toArray(double[][]::new), joined, mapping, atlas::name);
  }

  private static boolean isLipschitz(Chart chart) {
    List<String> names = List.of("u", "v");
    Interval[] box =
        Stream.of(chart.u(), chart.v())
            .map(ends -> Interval.of(ends.get(0)).hull(Interval.of(ends.get(1))))
            .toArray(Interval[]::new);
    Function<Expression, FormulaRange> range = formula -> FormulaRange.onBox(formula, names, box);
    return chart.point().stream().map(range).allMatch(FormulaRange::isContinuous)
        && chart.point().stream()
            .flatMap(formula -> names.stream().map(formula::derivative))
            .map(range)
            .allMatch(FormulaRange::isBounded);
  }

  private static Function<double[], double[]> evaluator(List<BlockFunction> formulas) {
    List<BlockFunction.Evaluator> evaluators =
        formulas.stream().map(formula -> formula.evaluator(1)).toList();
    return parameters -> {
      double[] point = new double[3];
      for (int axis = 0; axis < 3; axis++) {
        Block value =
            evaluators.get(axis).evaluate(new double[][] {{parameters[0]}, {parameters[1]}});
        point[axis] = value.re()[0];
        if (!(Math.abs(point[axis]) < 1e50)
            || (value.isComplex() && Math.abs(value.im()[0]) > 1e-7)) {
          throw new InvalidInputException(
              "a chart is not real and finite at u = " + parameters[0] + ", v = " + parameters[1]);
        }
      }
      return point;
    };
  }

  private static List<double[]> nodes(Chart chart) {
    int across = chart.cells().get(0);
    int up = chart.cells().get(1);
    List<double[]> nodes = new ArrayList<>();
    for (int j = 0; j <= up; j++) {
      for (int i = 0; i <= across; i++) {
        double u = chart.u().get(0) + (chart.u().get(1) - chart.u().get(0)) * i / across;
        double v = chart.v().get(0) + (chart.v().get(1) - chart.v().get(0)) * j / up;
        nodes.add(new double[] {u, v});
      }
    }
    return nodes;
  }

  private void add(int number, Chart chart, List<double[]> images) {
    List<double[]> nodes = nodes(chart);
    int[] vertexOf = images.stream().mapToInt(this::vertexAt).toArray();
    int width = chart.cells().get(0) + 1;
    for (int first = 0; first + width < nodes.size(); first++) {
      int[] around = {first, first + 1, first + width + 1, first + width};
      if ((first + 1) % width != 0) {
        int pole =
            IntStream.range(0, 4)
                .filter(k -> vertexOf[around[k]] == vertexOf[around[(k + 3) % 4]])
                .findFirst()
                .orElse(-1);
        for (int[] face :
            pole < 0
                ? new int[][] {{0, 1, 3, 0}, {2, 3, 1, 2}}
                : new int[][] {{pole, (pole + 1) % 4, (pole + 2) % 4, (pole + 3) % 4}}) {
          int[] ends = Arrays.stream(face, 0, 3).map(k -> vertexOf[around[k]]).toArray();
          if (Shape.isDegenerate(
              vertices.get(ends[0]), vertices.get(ends[1]), vertices.get(ends[2]))) {
            throw InvalidInputException.at(
                    Integer.toString(number),
                    "the cell in column %s, row %s is degenerate; use more cells"
                        .formatted(first % width + 1, first / width + 1))
                .under("charts");
          }
          Arrays.stream(ends).forEach(corners);
          double[][] parameters = new double[3][];
          Arrays.setAll(parameters, k -> nodes.get(around[face[k]]));
          faces.add(new Face(number, parameters, nodes.get(around[face[3]])));
        }
      }
    }
  }

  /** A vertex is listed in every box that its neighbourhood meets. */
  private int vertexAt(double[] point) {
    Integer known = places.get(box(point, -1));
    if (known != null) {
      return known;
    }
    IntStream.range(0, 8)
        .forEach(corner -> places.putIfAbsent(box(point, corner), vertices.size()));
    vertices.add(point);
    return vertices.size() - 1;
  }

  private List<Long> box(double[] point, int corner) {
    return IntStream.range(0, 3)
        .mapToObj(
            axis ->
                Math.round(
                    point[axis] / tolerance / 4
                        + (corner < 0 ? 0 : ((corner >> axis) & 1) - 0.5) / 2))
        .toList();
  }

  private String name(int vertex) {
    return Arrays.stream(vertices.get(vertex))
        .mapToObj(x -> String.format(Locale.ROOT, "%.4g", Math.abs(x) < tolerance ? 0 : x))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private void requireAgreement(Topology topology, Carrier.Placer placer) {
    for (int side : topology.seams()) {
      for (double share : new double[] {0.3, 0.5}) {
        double[] other =
            on(placer, topology.twin(side), topology.isReversed(side) ? 1 - share : share);
        if (MathArrays.distance(on(placer, side, share), other) > 100 * tolerance) {
          throw InvalidInputException.at(
              "charts",
              "the surface would tear along "
                  + topology.edgeName(side, this::name)
                  + ", which two cells run through differently; make the charts agree there, or use"
                  + " more cells");
        }
      }
    }
  }

  private static double[] on(Carrier.Placer placer, int side, double share) {
    double[] point = new double[3];
    placer.place(
        side / 3, new double[][] {{share, 0}, {1 - share, share}, {0, 1 - share}}[side % 3], point);
    return point;
  }
}
