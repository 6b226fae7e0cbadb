package org.iterum.core.affine.separation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.jspecify.annotations.Nullable;

/** A box or a polygon, whose interior is tried as the V of the open set condition. Immutable. */
@Internal
public final class OpenShape {
  /** The help of the option {@code polygon}. */
  public static final String POLYGON =
      "For affine maps, the vertices of a polygon to try as the open set. A curve on several"
          + " segments is taken on the one from (0, 0) to (1, 0).";

  /** The help of the option {@code box}. */
  public static final String BOX =
      "For affine maps, the lower and the upper corner of a box to try as the open set.";

  /** The highest dimension in which shapes are checked. */
  public static final int MAX_DIMENSION = 4;

  private static final int MOST_VERTICES = 64;

  private final String name;
  private final Convex hull;

  /** Convex parts of the shape, and of the rest of its hull. */
  private final List<Convex> parts;

  private final List<Convex> pockets;

  private OpenShape(String name, Convex hull, List<Convex> parts, List<Convex> pockets) {
    this.name = name;
    this.hull = hull;
    this.parts = parts;
    this.pockets = pockets;
  }

  static OpenShape convex(String name, Convex shape) {
    return new OpenShape(name, shape, List.of(shape), List.of());
  }

  /** Returns the box between two corners. */
  public static OpenShape box(List<Scalar> low, List<Scalar> high) {
    Optional<Convex> box =
        low.size() == high.size() && !low.isEmpty() && low.size() <= MAX_DIMENSION
            ? Convex.box(low, high)
            : Optional.empty();
    if (box.isEmpty()) {
      throw new InvalidInputException(
          "a box is its lower and its upper corner, in up to "
              + MAX_DIMENSION
              + " dimensions, with the upper greater in each");
    }
    return convex("the box from " + low + " to " + high, box.get());
  }

  /** Returns a simple polygon, convex or not. */
  public static OpenShape polygon(List<List<Scalar>> given) {
    if (given.size() > MOST_VERTICES
        || given.stream()
            .anyMatch(vertex -> vertex.size() != 2 || !vertex.stream().allMatch(Scalar::isReal))) {
      throw new InvalidInputException("a polygon is up to " + MOST_VERTICES + " points [x, y]");
    }
    List<List<Scalar>> ring = Polygons.simple(given);
    List<List<Scalar>> hull = Polygons.hull(ring);
    String name = "the polygon " + ring;
    if (hull.size() == ring.size()) {
      return convex(name, Convex.of(hull));
    }
    return new OpenShape(
        name,
        Convex.of(hull),
        Polygons.triangles(ring),
        Polygons.pockets(ring, hull).stream()
            .flatMap(pocket -> Polygons.triangles(pocket).stream())
            .toList());
  }

  /** Returns the set that the options {@code polygon} and {@code box} propose, if any. */
  public static List<OpenShape> proposed(
      @Nullable List<List<Scalar>> polygon, @Nullable List<List<Scalar>> box, int dimension) {
    if ((polygon != null && box != null) || (box != null && box.size() != 2)) {
      throw InvalidInputException.at("box", "give either a polygon, or a box as its two corners");
    }
    List<OpenShape> sets =
        polygon != null
            ? List.of(InvalidInputException.within("polygon", () -> polygon(polygon)))
            : box != null
                ? List.of(InvalidInputException.within("box", () -> box(box.get(0), box.get(1))))
                : List.of();
    if (sets.stream().anyMatch(set -> set.dimension() != dimension)) {
      throw InvalidInputException.at(
          polygon != null ? "polygon" : "box",
          "the set must have the system's dimension, " + dimension);
    }
    return sets;
  }

  /** Returns the dimension of the space. */
  public int dimension() {
    return hull.vertices().get(0).size();
  }

  /**
   * The outcome of a check.
   *
   * @param isDecided false if the budget ran out, or if parts in four dimensions may overlap
   * @param failure why the set was not accepted
   */
  public record Verdict(boolean isDecided, Optional<String> failure) {
    /** Returns whether the set is proved to be an open set. */
    public boolean holds() {
      return failure.isEmpty();
    }
  }

  /** Checks whether the images of the interior are disjoint subsets of it. */
  public Verdict check(List<AffineMap> maps, Budget budget) {
    List<List<Convex>> images = new ArrayList<>();
    for (AffineMap map : maps) {
      int number = images.size() + 1;
      if (budget.left() < 0) {
        return new Verdict(false, Optional.of(budget.exhausted()));
      }
      if (Vectors.determinant(map.matrix()).signum() == 0) {
        return new Verdict(true, Optional.of("map " + number + " is singular"));
      }
      List<Convex> image = parts.stream().map(part -> part.image(map, budget)).toList();
      if (!image.stream()
          .allMatch(part -> hull.contains(part, false) && isApart(part, pockets, budget))) {
        return new Verdict(
            true, Optional.of("its image under map " + number + " is not inside it"));
      }
      for (int other = 0; other < images.size(); other++) {
        if (!images.get(other).stream().allMatch(part -> isApart(part, image, budget))) {
          boolean isSure = dimension() <= 3;
          String pair = "its images under maps " + (other + 1) + " and " + number;
          return new Verdict(isSure, Optional.of(pair + (isSure ? " overlap" : " may overlap")));
        }
      }
      images.add(image);
    }
    return new Verdict(true, Optional.empty());
  }

  /** Checks the maps of each stage, until it is not accepted. */
  public Verdict checkStages(List<List<AffineMap>> stages, Budget budget) {
    return stages.stream()
        .map(maps -> check(maps, budget))
        .filter(verdict -> !verdict.holds())
        .findFirst()
        .orElse(new Verdict(true, Optional.empty()));
  }

  private static boolean isApart(Convex part, List<Convex> others, Budget budget) {
    return others.stream().allMatch(other -> part.isApartFrom(other, budget));
  }

  boolean surrounds(List<Scalar> point) {
    return parts.stream().anyMatch(part -> part.contains(Convex.point(point), true));
  }

  @Override
  public String toString() {
    return name;
  }
}
