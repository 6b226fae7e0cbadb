package org.iterum.core.affine.separation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;

/** Points of an attractor in closed form, and the shapes around them that may be open sets. */
final class Candidates {
  /** Images are taken up to about this many exact points, or a tenth as many formulas. */
  private static final int MOST_POINTS = 3000;

  /** How often the maps are applied to the fixed points. */
  private static final int ROUNDS = 4;

  /** A hull with more corners stands for one with infinitely many, which its images leave. */
  private static final int MOST_CORNERS = 24;

  /** Up to this many maps, the fixed points of pairs are taken too. */
  private static final int MOST_PAIRED = 8;

  /** Contacts are sought among at most this many images of points. */
  private static final long MOST_IMAGES = 1_000_000;

  private final List<AffineMap> maps;
  private final int dimension;
  private final List<List<Scalar>> fixed;
  private final List<List<Scalar>> points;
  private final Budget budget;

  Candidates(List<AffineMap> maps, Budget budget) {
    this.maps = maps;
    dimension = maps.get(0).dimension();
    double cost = Vectors.costOf(maps);
    int most = maps.stream().allMatch(AffineMap::isExact) ? MOST_POINTS : MOST_POINTS / 10;
    budget.record(dimension * cost * (maps.size() > MOST_PAIRED ? 1 : maps.size()));
    fixed = maps.stream().map(Vectors::fixedPoint).toList();
    List<List<Scalar>> known =
        maps.size() > MOST_PAIRED
            ? fixed
            : maps.stream()
                .flatMap(
                    outer -> maps.stream().map(inner -> Vectors.fixedPoint(outer.after(inner))))
                .distinct()
                .toList();
    for (int round = 0;
        round < ROUNDS
            && (long) known.size() * maps.size() * maps.size() <= most
            && known.size() * cost < budget.left();
        round++) {
      List<List<Scalar>> before = known;
      budget.record(before.size() * cost);
      known =
          Stream.concat(
                  before.stream(), maps.stream().flatMap(map -> before.stream().map(map::apply)))
              .distinct()
              .toList();
    }
    points = known;
    this.budget = budget;
  }

  /** Takes points that are known to lie in the set that the maps are applied to, for contacts. */
  Candidates(List<AffineMap> maps, List<List<Scalar>> known, Budget budget) {
    this.maps = maps;
    this.budget = budget;
    dimension = maps.get(0).dimension();
    fixed = List.of();
    points = known.stream().limit(MOST_IMAGES / maps.size()).toList();
  }

  List<List<Scalar>> points() {
    return points;
  }

  /**
   * The box of those points, and their hull in the plane or else the simplex of the fixed points.
   */
  List<OpenShape> shapes() {
    List<OpenShape> shapes = new ArrayList<>();
    List<Scalar> low = extreme(-1);
    List<Scalar> high = extreme(1);
    Scalar thickness = Scalar.sum(Vectors.minus(high, low));
    if (thickness.signum() > 0) {
      List<Scalar> margins =
          Vectors.minus(high, low).stream()
              .map(side -> side.signum() == 0 ? thickness : Scalar.ZERO)
              .toList();
      shapes.add(
          OpenShape.box(Vectors.minus(low, margins), Vectors.minus(high, Vectors.negate(margins))));
    }
    Optional<Convex> hull = dimension == 2 ? Convex.hull(points, MOST_CORNERS) : simplex();
    if (hull.isPresent()) {
      List<String> corners = hull.get().vertices().stream().map(Candidates::text).toList();
      shapes.add(OpenShape.convex("the convex hull of " + corners, hull.get()));
    }
    return shapes;
  }

  private Optional<Convex> simplex() {
    List<List<Scalar>> edges = Vectors.edges(fixed);
    return edges.size() == dimension && Vectors.determinant(edges).signum() != 0
        ? Optional.of(Convex.of(fixed))
        : Optional.empty();
  }

  private List<Scalar> extreme(int sign) {
    Comparator<Scalar> order = sign > 0 ? Vectors.ORDER : Vectors.ORDER.reversed();
    return Vectors.transpose(points).stream().map(axis -> Collections.max(axis, order)).toList();
  }

  /** Whether the images of an interval between two of the points cover it, on the line. */
  boolean fillAnInterval() {
    Scalar low = extreme(-1).get(0);
    Scalar high = extreme(1).get(0);
    List<List<Scalar>> images = new ArrayList<>();
    for (AffineMap map : maps) {
      Stream<Scalar> ends = Stream.of(low, high).map(end -> map.apply(List.of(end)).get(0));
      images.add(ends.sorted(Vectors.ORDER).toList());
    }
    images.sort(Comparator.comparing(image -> image.get(0), Vectors.ORDER));
    Scalar reached = low;
    for (List<Scalar> image : images) {
      if (Vectors.ORDER.compare(image.get(0), reached) <= 0
          && Vectors.ORDER.compare(image.get(1), reached) > 0) {
        reached = image.get(1);
      }
    }
    return Vectors.ORDER.compare(reached, high) >= 0 && Vectors.ORDER.compare(high, low) > 0;
  }

  /** A point that two pieces share. */
  Optional<String> contact() {
    return contacts(1).stream().findFirst();
  }

  /** Whether shared points link all pieces, which makes the attractor connected (Hata). */
  boolean areConnected() {
    return contacts(maps.size() - 1).size() == maps.size() - 1;
  }

  /**
   * Shared points, each between pieces that those before do not link. Doubles only propose them.
   */
  private List<String> contacts(int most) {
    if (points.isEmpty() || (long) maps.size() * points.size() > MOST_IMAGES) {
      return List.of();
    }
    budget.record(0.5 * maps.size() * points.size());
    record Image(int map, List<Scalar> source, double place) {}
    List<Image> images = new ArrayList<>();
    List<double[]> rough = points.stream().map(Vectors::doubles).toList();
    double[] direction = new SplittableRandom(0).doubles(dimension, 0.5, 1).toArray();
    for (int map = 0; map < maps.size(); map++) {
      DoubleMap inDoubles = maps.get(map).toDoubles();
      for (int k = 0; k < points.size(); k++) {
        double place = MathArrays.linearCombination(inDoubles.apply(rough.get(k)), direction);
        images.add(new Image(map, points.get(k), place));
      }
    }
    images.sort(Comparator.comparingDouble(Image::place));
    double near =
        1e-13 * (Math.abs(images.get(0).place()) + Math.abs(images.get(images.size() - 1).place()));
    List<String> found = new ArrayList<>();
    int[] groups = IntStream.range(0, maps.size()).toArray();
    for (int k = 1; k < images.size() && found.size() < most && budget.left() > 0; k++) {
      Image one = images.get(k - 1);
      Image other = images.get(k);
      int kept = groups[one.map()];
      int joined = groups[other.map()];
      if (kept != joined && other.place() - one.place() <= near) {
        budget.record(2 * Vectors.costOf(List.of(maps.get(one.map()))));
        List<Scalar> point = maps.get(one.map()).apply(one.source());
        if (Vectors.coincide(point, maps.get(other.map()).apply(other.source()))) {
          Arrays.setAll(groups, map -> groups[map] == joined ? kept : groups[map]);
          int first = Math.min(one.map(), other.map()) + 1;
          int second = Math.max(one.map(), other.map()) + 1;
          found.add("pieces " + first + " and " + second + " share " + text(point));
        }
      }
    }
    return found;
  }

  private static String text(List<Scalar> point) {
    return point.toString().length() < 80
        ? point.toString()
        : Arrays.toString(Vectors.doubles(point));
  }
}
