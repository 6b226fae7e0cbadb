package org.iterum.geometry.separation;

import java.util.List;
import java.util.Optional;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.separation.OpenShape;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;

/** A box or a polygon, whose interior is tried as the V of the open set condition. Immutable. */
public final class OpenSet {
  /** The highest dimension in which shapes are checked. */
  public static final int MAX_DIMENSION = OpenShape.MAX_DIMENSION;

  private final OpenShape shape;

  private OpenSet(OpenShape shape) {
    this.shape = shape;
  }

  /** Returns the box between two corners. */
  public static OpenSet box(List<Scalar> low, List<Scalar> high) {
    return new OpenSet(OpenShape.box(low, high));
  }

  /** Returns a simple polygon, convex or not. */
  public static OpenSet polygon(List<List<Scalar>> given) {
    return new OpenSet(OpenShape.polygon(given));
  }

  static List<OpenShape> shapes(List<OpenSet> sets) {
    return sets.stream().map(set -> set.shape).toList();
  }

  /** Returns the dimension of the space. */
  public int dimension() {
    return shape.dimension();
  }

  /** Returns why the images of the interior are not disjoint subsets of it, if they are not. */
  public Optional<String> failure(List<AffineMap> maps) {
    return shape.check(maps, Budget.ofSeconds(Budget.DEFAULT_SECONDS)).failure();
  }

  @Override
  public String toString() {
    return shape.toString();
  }
}
