package org.iterum.geometry.separation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.expression.Scalar;

/** Points of an attractor in closed form, and the shapes around them that may be open sets. */
final class Candidates {
  private static final int MOST_POINTS = 3000;
  private static final int ROUNDS = 4;

  private final List<AffineMap> maps;
  private final int dimension;
  private final List<List<Scalar>> fixed;
  private final List<List<Scalar>> points;

  Candidates(AffineIfs system) {
    maps = system.maps();
    dimension = system.dimension();
    fixed = maps.stream().map(Vectors::fixedPoint).toList();
    List<List<Scalar>> known =
        maps.size() > 8
            ? fixed
            : maps.stream()
                .flatMap(
                    outer -> maps.stream().map(inner -> Vectors.fixedPoint(outer.after(inner))))
                .distinct()
                .toList();
    for (int round = 0;
        round < ROUNDS
            && known.size() * maps.size() * maps.size()
                <= (system.isExact() ? MOST_POINTS : MOST_POINTS / 10);
        round++) {
      List<List<Scalar>> before = known;
      known =
          Stream.concat(
                  before.stream(), maps.stream().flatMap(map -> before.stream().map(map::apply)))
              .distinct()
              .toList();
    }
    points = known;
  }

  List<List<Scalar>> points() {
    return points;
  }

  /**
   * The box of those points, and their hull in the plane or else the simplex of the fixed points.
   */
  List<OpenSet> shapes() {
    List<OpenSet> shapes = new ArrayList<>();
    List<Scalar> low = extreme(-1);
    List<Scalar> high = extreme(1);
    Scalar thickness = Scalar.sum(Vectors.minus(high, low));
    if (thickness.signum() > 0) {
      List<Scalar> margins =
          Vectors.minus(high, low).stream()
              .map(side -> side.signum() == 0 ? thickness : Scalar.ZERO)
              .toList();
      shapes.add(
          OpenSet.box(
              Vectors.minus(low, margins),
              Vectors.minus(high, margins.stream().map(Scalar::negate).toList())));
    }
    List<List<Scalar>> corners = dimension == 2 ? Polygons.hull(points) : fixed;
    if (dimension == 2
        ? corners.size() >= 3 && corners.size() <= 24
        : corners.size() == dimension + 1
            && Vectors.determinant(
                        corners.stream()
                            .skip(1)
                            .map(corner -> Vectors.minus(corner, fixed.get(0)))
                            .toList())
                    .signum()
                != 0) {
      shapes.add(
          OpenSet.convex(
              "the convex hull of " + corners.stream().map(Candidates::text).toList(),
              Convex.of(corners)));
    }
    return shapes;
  }

  private List<Scalar> extreme(int sign) {
    return IntStream.range(0, dimension)
        .mapToObj(
            axis ->
                points.stream()
                    .map(point -> point.get(axis))
                    .max((a, b) -> sign * a.subtract(b).signum())
                    .orElseThrow())
        .toList();
  }

  /** A point that two pieces share. */
  Optional<String> contact() {
    record Image(int map, List<Scalar> source, double place) {}
    List<Image> images = new ArrayList<>();
    List<double[]> rough = points.stream().map(Vectors::doubles).toList();
    double[] direction = new SplittableRandom(0).doubles(dimension, 0.5, 1).toArray();
    for (int map = 0; map < maps.size(); map++) {
      DoubleMap inDoubles = maps.get(map).toDoubles();
      for (int k = 0; k < points.size(); k++) {
        images.add(
            new Image(
                map,
                points.get(k),
                MathArrays.linearCombination(inDoubles.apply(rough.get(k)), direction)));
      }
    }
    images.sort(Comparator.comparingDouble(Image::place));
    double near =
        1e-13 * (Math.abs(images.get(0).place()) + Math.abs(images.get(images.size() - 1).place()));
    for (int k = 1; k < images.size(); k++) {
      Image one = images.get(k - 1);
      Image other = images.get(k);
      if (one.map() != other.map() && other.place() - one.place() <= near) {
        List<Scalar> point = maps.get(one.map()).apply(one.source());
        if (Vectors.isZero(Vectors.minus(point, maps.get(other.map()).apply(other.source())))) {
          return Optional.of(
              "pieces "
                  + (Math.min(one.map(), other.map()) + 1)
                  + " and "
                  + (Math.max(one.map(), other.map()) + 1)
                  + " share "
                  + text(point));
        }
      }
    }
    return Optional.empty();
  }

  private static String text(List<Scalar> point) {
    return point.toString().length() < 80
        ? point.toString()
        : Arrays.toString(Vectors.doubles(point));
  }
}
