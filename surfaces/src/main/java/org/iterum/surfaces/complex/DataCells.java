package org.iterum.surfaces.complex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Guarantee;
import org.iterum.core.cells.Box;
import org.iterum.core.cells.CellTree;
import org.iterum.core.cells.Part;
import org.iterum.core.cells.Spot;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;
import org.iterum.core.points.SpatialOrder;
import org.iterum.surfaces.complex.HeightData.Patch;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a {@link DataSurface}, all proved.
 *
 * <p>Over a triangle, the surface is the plane through its corners plus a multiple cₖ of each
 * side's bump. Halving lifts the middle of side k by cₖ, and leaves four such triangles with the
 * multiples ±s·cₖ. One halving moves no point by more than max |cₖ|, so all together by at most
 * that over 1 − |s|. A bump has the mean 1/4, since its sign flips in two cells of the four.
 *
 * <p>Above the faces are groups of neighbours, so that a search need not look at each. Making them
 * takes microseconds for each face; like reading the data, that is not charged to a budget.
 */
final class DataCells implements CellTree {
  /** A group of up to this many faces is cut into them, in their order; a larger one in halves. */
  private static final int MOST_LISTED = 32;

  /** The nominal microseconds of a part and its box. */
  private static final double PART_COST = 1;

  /**
   * The corners of each quarter: 0 to 2 are those of the whole, and 3 + k is the middle of side k.
   */
  private static final int[][] QUARTERS = {{0, 3, 5}, {4, 5, 3}, {3, 1, 4}, {5, 4, 2}};

  /** A box that is at most this many times as large as its rounding has no smaller parts. */
  private static final int ROUNDINGS = 4;

  private final HeightData data;
  private final Scalar exactScaling;
  private final Interval scaling;

  /** Holds 1/(1 − |s|). */
  private final Interval reach;

  /** The datum, in the coordinates of this tree. */
  private final List<Interval> datum;

  /** The faces in the order of their groups, and the whole; both are set when first needed. */
  private int[] faces = {};

  private @Nullable Group root;

  DataCells(HeightData data, Scalar scaling, List<Scalar> datum) {
    this.data = data;
    exactScaling = scaling;
    this.scaling = scaling.toInterval();
    reach = Interval.ONE.divide(Scalar.ONE.subtract(scaling.abs()).toInterval());
    this.datum = datum.stream().map(Scalar::toInterval).toList();
  }

  @Override
  public synchronized Part root() {
    if (root == null) {
      faces = IntStream.range(0, data.faces()).toArray();
      double[] middles = new double[2 * faces.length];
      for (int face : faces) {
        Patch patch = data.patch(face);
        middles[2 * face] = Patch.at(patch.x, 1.0 / 3, 1.0 / 3);
        middles[2 * face + 1] = Patch.at(patch.y, 1.0 / 3, 1.0 / 3);
      }
      root = group(new SpatialOrder(2, middles, faces), 0, faces.length);
    }
    return new Grouped(root, root.area());
  }

  @Override
  public Guarantee placeGuarantee() {
    return Guarantee.BOUND;
  }

  @Override
  public Guarantee massGuarantee() {
    return Guarantee.BOUND;
  }

  @Override
  public Centred centred() {
    return new Centred(
        new DataCells(data, exactScaling, Collections.nCopies(3, Scalar.ZERO)),
        data.datum(),
        Scalar.ONE);
  }

  /** A range of the faces, with twice their area. */
  private record Group(int from, int to, List<Group> halves, Box box, Interval area) {}

  private Group group(SpatialOrder order, int from, int to) {
    Budget.checkInterrupt();
    if (to - from > MOST_LISTED) {
      int middle = (from + to) >>> 1;
      order.split(from, to, middle);
      Group first = group(order, from, middle);
      Group second = group(order, middle, to);
      Box box = first.box().hull(second.box());
      return new Group(from, to, List.of(first, second), box, first.area().add(second.area()));
    }
    Arrays.sort(faces, from, to);
    List<Patch> patches = Arrays.stream(faces, from, to).mapToObj(data::patch).toList();
    Stream<Box> boxes = patches.stream().map(patch -> triangle(patch, Interval.ONE).box());
    Interval area = patches.stream().map(DataCells::area).reduce(Interval.ZERO, Interval::add);
    return new Group(from, to, List.of(), boxes.reduce(Box::hull).orElseThrow(), area);
  }

  private static Interval area(Patch patch) {
    return edge(patch.x, 1)
        .multiply(edge(patch.y, 2))
        .subtract(edge(patch.x, 2).multiply(edge(patch.y, 1)))
        .abs();
  }

  private static Interval edge(double[] corners, int end) {
    return corner(corners, end).subtract(corner(corners, 0));
  }

  private static Interval corner(double[] corners, int k) {
    double size =
        Math.max(Math.abs(corners[0]), Math.max(Math.abs(corners[1]), Math.abs(corners[2])));
    return Interval.around(corners[k], HeightData.ROUNDING * size + HeightData.UNDERFLOW);
  }

  private Triangle triangle(Patch patch, Interval mass) {
    double[][] axes = {patch.x, patch.y, patch.z};
    Interval[][] corners = new Interval[3][3];
    Interval[] lifts = new Interval[3];
    for (int k = 0; k < 3; k++) {
      for (int axis = 0; axis < 3; axis++) {
        corners[k][axis] = corner(axes[axis], k).add(datum.get(axis));
      }
      lifts[k] = Interval.around(patch.bends[k], patch.bendErrors[k]).multiply(scaling);
    }
    return new Triangle(corners, lifts, mass);
  }

  /** Groups of one size are cut alike, so that is their state. */
  private final class Grouped implements Part {
    private final Group group;
    private final Interval wholeArea;

    Grouped(Group group, Interval wholeArea) {
      this.group = group;
      this.wholeArea = wholeArea;
    }

    private Interval share(Interval area) {
      return area.divide(wholeArea).intersect(new Interval(0, 1));
    }

    private Part face(int rank) {
      Patch patch = data.patch(faces[rank]);
      return triangle(patch, share(area(patch)));
    }

    @Override
    public Interval mass() {
      return share(group.area());
    }

    @Override
    public Box box() {
      return group.box();
    }

    @Override
    public List<Part> parts() {
      return group.halves().isEmpty()
          ? IntStream.range(group.from(), group.to()).mapToObj(this::face).toList()
          : group.halves().stream().<Part>map(half -> new Grouped(half, wholeArea)).toList();
    }

    @Override
    public double cost() {
      return PART_COST;
    }

    @Override
    public int state() {
      return (group.to() - group.from()) % faces.length;
    }

    @Override
    public Spot witness() {
      return face((group.from() + group.to()) >>> 1).witness();
    }
  }

  /** The surface over a face, or over a part of one that halvings have left. */
  private final class Triangle implements Part {
    /** Three points of the surface. */
    private final Interval[][] corners;

    /** The multiple of each side's bump. */
    private final Interval[] lifts;

    private final Interval mass;
    private final Box box;

    Triangle(Interval[][] corners, Interval[] lifts, Interval mass) {
      this.corners = corners;
      this.lifts = lifts;
      this.mass = mass;
      Interval[] sides = new Interval[3];
      Arrays.setAll(sides, axis -> corners[0][axis].hull(corners[1][axis]).hull(corners[2][axis]));
      double lift = lifts[0].hull(lifts[1]).hull(lifts[2]).magnitude();
      sides[2] = sides[2].widen(Rounding.productUp(lift, reach.upper()));
      box = Box.of(sides);
    }

    @Override
    public Interval mass() {
      return mass;
    }

    @Override
    public Box box() {
      return box;
    }

    @Override
    public List<Part> parts() {
      if (box.size() <= ROUNDINGS * Box.of(corners[0]).size()) {
        return List.of();
      }
      Interval[][] points = Arrays.copyOf(corners, 6);
      Interval[] scaled = new Interval[3];
      for (int side = 0; side < 3; side++) {
        Interval[] middle = new Interval[3];
        for (int axis = 0; axis < 3; axis++) {
          middle[axis] = corners[side][axis].add(corners[(side + 1) % 3][axis]).multiply(0.5);
        }
        middle[2] = middle[2].add(lifts[side]);
        points[3 + side] = middle;
        scaled[side] = lifts[side].multiply(scaling);
      }
      Interval quarter = mass.multiply(0.25);
      List<Part> parts = new ArrayList<>();
      for (int cell = 0; cell < QUARTERS.length; cell++) {
        Interval[][] inner = new Interval[3][];
        Interval[] signed = new Interval[3];
        for (int k = 0; k < 3; k++) {
          inner[k] = points[QUARTERS[cell][k]];
          signed[k] = Bumps.flips(k, cell) ? scaled[k].negate() : scaled[k];
        }
        parts.add(new Triangle(inner, signed, quarter));
      }
      return parts;
    }

    @Override
    public double cost() {
      return PART_COST;
    }

    @Override
    public int state() {
      return 1;
    }

    @Override
    public Spot witness() {
      return Box.of(corners[0]).spot();
    }

    @Override
    public Spot mean() {
      Interval[] mean = new Interval[3];
      Arrays.setAll(
          mean,
          axis ->
              corners[0][axis].add(corners[1][axis]).add(corners[2][axis]).divide(Interval.of(3)));
      mean[2] = mean[2].add(lifts[0].add(lifts[1]).add(lifts[2]).multiply(0.25));
      return Box.of(mean).spot();
    }
  }
}
