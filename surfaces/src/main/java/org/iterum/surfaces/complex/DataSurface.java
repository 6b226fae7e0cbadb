package org.iterum.surfaces.complex;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.api.HeightGrid;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.core.affine.Vectors;
import org.iterum.core.cells.CellTree;
import org.iterum.core.cells.Divisible;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.Sampler;
import org.iterum.core.value.TrackedReal;
import org.iterum.surfaces.complex.HeightData.Patch;
import org.iterum.surfaces.graph.AffineGraph;
import org.iterum.surfaces.graph.CellFinder;
import org.iterum.surfaces.graph.Fit;
import org.iterum.surfaces.graph.Graph;
import org.iterum.surfaces.graph.Height;
import org.iterum.surfaces.graph.Partition;
import org.iterum.surfaces.graph.SimplexGraph;
import org.iterum.surfaces.mesh.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * A continuous surface through measured heights. Each triangle carries the construction with N = 2
 * and one scaling s, in which the middle of an edge is lifted by s times that edge's bend.
 * Immutable.
 */
public final class DataSurface implements Graph, Divisible {
  /** The highest degree of a moment. */
  @Internal public static final int MAX_DEGREE = 10;

  /** Beyond the goal and the size of the heights, for the roundings on the way to a bend. */
  private static final int GUARD_BITS = 128;

  private final HeightData data;
  private final Scalar scaling;
  private final Bumps bumps;
  private final Optional<Fit> fit;
  private final Bounds bounds;

  /** The datum, in doubles. */
  private final double[] origin;

  /** Whether some bend is larger than its rounding. */
  private final boolean hasBends;

  private volatile @Nullable TrackedReal area;

  DataSurface(HeightData data, Scalar scaling, Optional<Fit> fit) {
    this.data = data;
    this.scaling = scaling;
    this.fit = fit;
    bumps = Bumps.onSides(scaling);
    bounds = data.bounds();
    origin = Vectors.doubles(data.datum());
    Patch patch = new Patch();
    hasBends =
        IntStream.range(0, data.faces())
            .anyMatch(
                face -> {
                  data.fill(face, patch);
                  return Math.abs(patch.bends[0]) > patch.bendErrors[0]
                      || Math.abs(patch.bends[1]) > patch.bendErrors[1]
                      || Math.abs(patch.bends[2]) > patch.bendErrors[2];
                });
  }

  /** Returns the data. */
  public HeightData data() {
    return data;
  }

  /** Returns the heights after some halvings of a grid's cells, if the data are a grid. */
  public Optional<HeightGrid> refined(int level, Context context) {
    return data instanceof GridData grid
        ? Optional.of(grid.refined(scaling(), level, context))
        : Optional.empty();
  }

  double scaling() {
    return scaling.doubleValue();
  }

  Bumps bumps() {
    return bumps;
  }

  Carrier carrier() {
    return new OverData(data, origin, scaling());
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record OverData(HeightData data, double[] origin, double scaling) implements Carrier {
    @Override
    public int faces() {
      return data.faces();
    }

    @Override
    public double area(int face) {
      return Math.abs(data.patch(face).area());
    }

    @Override
    public Placer open() {
      Patch patch = new Patch();
      return (face, local, point) -> {
        data.fill(face, patch);
        point[0] = origin[0] + Patch.at(patch.x, local[0], local[1]);
        point[1] = origin[1] + Patch.at(patch.y, local[0], local[1]);
        double bend =
            patch.bends[0] * local[2] + patch.bends[1] * local[3] + patch.bends[2] * local[4];
        point[2] = Patch.at(patch.z, local[0], local[1]) + scaling * bend + origin[2];
      };
    }
  }

  /**
   * Fills the patch that holds a point from the datum, and gives u, v and their rounding; or NaN.
   */
  private double[] locate(double x, double y, Patch patch) {
    double[] best = {Double.NaN, Double.NaN, 0};
    double deepest = Double.NEGATIVE_INFINITY;
    int found = 0;
    for (int face : data.near(x, y)) {
      data.fill(face, patch);
      double twice = 2 * patch.area();
      double dx = x - patch.x[0];
      double dy = y - patch.y[0];
      double u = (dx * (patch.y[2] - patch.y[0]) - dy * (patch.x[2] - patch.x[0])) / twice;
      double v = (dy * (patch.x[1] - patch.x[0]) - dx * (patch.y[1] - patch.y[0])) / twice;
      double terms =
          (Math.abs(bounds.x()) + bounds.width()) * spread(patch.y)
              + (Math.abs(bounds.y()) + bounds.depth()) * spread(patch.x);
      double rounding = Math.min(1e-4, 4e-16 * terms / Math.abs(twice));
      double depth = Math.min(Math.min(u, v), 1 - u - v);
      if (depth > deepest && depth >= -2 * rounding) {
        best = new double[] {u, v, rounding};
        deepest = depth;
        found = face;
      }
    }
    data.fill(found, patch);
    return best;
  }

  static double spread(double[] corners) {
    return Math.abs(corners[1] - corners[0]) + Math.abs(corners[2] - corners[0]);
  }

  /**
   * The heights as series in the scaling, for one thread. The bumps share their cells, and so one
   * descent.
   */
  Fit.Expander expansions() {
    Patch patch = new Patch();
    CellFinder.Descent descent = bumps.first().partition().descent();
    List<SimplexGraph.Vertical> lifts = bumps.graphs().stream().map(AffineGraph::vertical).toList();
    return (x, y) -> {
      double[] place = locate(x - origin[0], y - origin[1], patch);
      if (Double.isNaN(place[0])) {
        return new Fit.Series(new double[] {Double.NaN}, new int[1]);
      }
      descent.follow(place[0], place[1], place[2]);
      double[] terms = new double[descent.length() + 1];
      terms[0] = origin[2] + Patch.at(patch.z, place[0], place[1]);
      for (int side = 0; side < 3; side++) {
        double bend = patch.bends[side];
        for (int k = 0; k < descent.length(); k++) {
          terms[k + 1] += bend * descent.apply(k, lifts.get(side), 0);
          bend = Bumps.flips(side, descent.cell(k)) ? -bend : bend;
        }
      }
      return new Fit.Series(terms, new int[terms.length]);
    };
  }

  @Override
  public DoubleBinaryOperator heights() {
    Fit.Expander series = expansions();
    double[] scalings = {scaling()};
    return (x, y) -> series.at(x, y).at(scalings);
  }

  private record Place(int face, List<Scalar> local) {}

  private Optional<Place> locate(List<Scalar> point) {
    double x = point.get(0).subtract(data.datum().get(0)).doubleValue();
    double y = point.get(1).subtract(data.datum().get(1)).doubleValue();
    for (int face : data.near(x, y)) {
      List<List<Scalar>> corners =
          data.corners(face).stream().map(each -> each.subList(0, 2)).toList();
      List<List<Scalar>> edges = Vectors.edges(corners);
      Scalar whole = Vectors.determinant(edges);
      if (whole.signum() != 0) {
        List<Scalar> step = Vectors.minus(point, corners.get(0));
        List<Scalar> local =
            List.of(
                Vectors.determinant(List.of(step, edges.get(1))).divide(whole),
                Vectors.determinant(List.of(edges.get(0), step)).divide(whole));
        if (bumps.first().covers(local)) {
          return Optional.of(new Place(face, local));
        }
      }
    }
    return Optional.empty();
  }

  @Override
  public boolean covers(List<Scalar> point) {
    return locate(point).isPresent();
  }

  @Override
  @Internal
  public Height height(List<Scalar> point, int bits, Budget budget) {
    Place place =
        locate(point)
            .orElseThrow(() -> InvalidInputException.at("at", "the point is outside the data"));
    List<Scalar> corners = Vectors.transpose(data.corners(place.face())).get(2);
    int relative = bits + Math.max(0, Math.getExponent(data.extent(2)) + 4);
    int precision = relative + Math.max(0, Math.getExponent(origin[2])) + GUARD_BITS;
    TrackedReal height =
        TrackedReal.of(Vectors.dot(Partition.barycentric(place.local()), corners), precision);
    List<Height> details = new ArrayList<>();
    for (int side = 0; side < 3; side++) {
      Budget share = budget.share(1.0 / (3 - side));
      details.add(bumps.graphs().get(side).detail(place.local(), relative, share));
      TrackedReal lift =
          data.bend(place.face(), side, precision).multiply(TrackedReal.of(scaling, precision));
      height = height.add(lift.multiply(details.get(side).value()));
    }
    return new Height(height, place.face(), details.get(0).cells());
  }

  @Override
  @Internal
  public TrackedReal area(int bits) {
    return area(
        new PatchMoments(this, Budget.ofSeconds(Budget.DEFAULT_SECONDS), Context.defaults()));
  }

  private TrackedReal area(PatchMoments moments) {
    TrackedReal known = area;
    known = known != null ? known : moments.integral(List.of());
    area = known;
    return known;
  }

  @Override
  @Internal
  public Means means(int bits, Budget budget, Context context) {
    PatchMoments moments = new PatchMoments(this, budget, context);
    TrackedReal whole = area(moments);
    if (whole.sign() <= 0) {
      throw new LimitExceededException("the region is too thin for moments in double precision");
    }
    return forms -> {
      List<List<Scalar>> local = forms.stream().map(this::fromDatum).toList();
      if (local.size() != 1) {
        return moments.integral(local).divide(whole);
      }
      // The constant of a single form need not be rounded.
      List<Scalar> linear = new ArrayList<>(local.get(0));
      Scalar constant = linear.set(0, Scalar.ZERO);
      return TrackedReal.of(constant, bits).add(moments.integral(List.of(linear)).divide(whole));
    };
  }

  /** An affine form, for coordinates that are measured from the datum. */
  private List<Scalar> fromDatum(List<Scalar> form) {
    List<Scalar> moved = new ArrayList<>(form);
    for (int axis = 0; axis < 3; axis++) {
      moved.set(0, moved.get(0).add(form.get(axis + 1).multiply(data.datum().get(axis))));
    }
    return moved;
  }

  @Override
  public Sheet mesh(int level, Context context) {
    return data.mesh(this, level, context);
  }

  @Override
  public Bounds bounds() {
    return bounds;
  }

  @Override
  @Internal
  public SimplexGraph pattern() {
    return bumps.first();
  }

  @Override
  public Optional<List<Scalar>> scalings() {
    return Optional.of(bumps.scalings());
  }

  @Override
  public boolean isFlat() {
    return scaling.signum() == 0 || (!hasBends && data.isFlat());
  }

  @Override
  public int patches() {
    return data.faces();
  }

  @Override
  @Internal
  public Optional<Fit> fit() {
    return fit;
  }

  @Override
  public int dimension() {
    return 3;
  }

  @Override
  public List<String> warnings() {
    return hasBends
        ? fit.map(Fit::warnings).orElse(List.of())
        : List.of(
            "no inner point of the data stands out from its neighbours by more than rounding, so"
                + " the surface looks piecewise flat whatever the scaling");
  }

  @Override
  public CellTree cellTree(Budget budget) {
    return new DataCells(data, scaling, data.datum());
  }

  @Override
  public boolean isGraph() {
    return true;
  }

  @Override
  public Sampler sampler() {
    return new FaceSampler(carrier(), bumps);
  }
}
