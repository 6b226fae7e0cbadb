package org.iterum.surfaces.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Context;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.core.affine.Affine;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.affine.moments.Moments;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Polynomial;
import org.iterum.core.pressure.Pressure;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.value.TrackedReal;
import org.jspecify.annotations.Nullable;

/**
 * A fractal interpolation function or surface with affine maps: the detail satisfies g(Φᵢp) =
 * sᵢ·g(p) + qᵢ(p), where qᵢ interpolates it at the corners of cell i. Immutable.
 */
public final class AffineGraph extends SimplexGraph implements Affine {
  private static final int MOST_EXACT_CELLS = 4096;

  /** The bits that each factor of a moment may lose, apart from an offset. */
  private static final int BITS_PER_FACTOR = 32;

  /** Heights are below 1e100, and so have fewer bits than this before the point. */
  private static final int PLANE_BITS = 400;

  private final Interpolation data;
  private final List<Scalar> scalings;
  private final Optional<Fit> fit;

  /** For each cell: q's constant, its rise along u and v, and the scaling. */
  private final double[][] lifts;

  private final double[] plane;
  private final double[] contractions;
  private final double bound;
  private @Nullable AffineIfs system;

  AffineGraph(Interpolation data, List<Scalar> scalings, List<Scalar> weights, Optional<Fit> fit) {
    super(data.partition(), weights);
    this.data = data;
    this.scalings = scalings;
    this.fit = fit;
    IdentityHashMap<Scalar, Interval> known = new IdentityHashMap<>();
    IdentityHashMap<Scalar, Double> nearest = new IdentityHashMap<>();
    lifts = new double[scalings.size()][];
    contractions = new double[scalings.size()];
    for (int cell = 0; cell < lifts.length; cell++) {
      Scalar scaling = scalings.get(cell);
      lifts[cell] = Arrays.copyOf(Vectors.doubles(data.lift(cell)), 4);
      lifts[cell][3] = nearest.computeIfAbsent(scaling, Scalar::doubleValue);
      contractions[cell] = known.computeIfAbsent(scaling, Scalar::toInterval).magnitude();
    }
    plane = Arrays.copyOf(Vectors.doubles(data.plane()), 3);
    bound = bound(data, contractions);
  }

  /** The detail stays within any B for which |qᵢ| + |sᵢ|·B ≤ B at the corners of every cell. */
  private static double bound(Interpolation data, double[] contractions) {
    List<Interval> details = data.details().stream().map(Scalar::toInterval).toList();
    double bound = 0;
    for (int cell = 0; cell < contractions.length; cell++) {
      Interval room = Interval.ONE.subtract(Interval.of(contractions[cell]));
      for (int vertex : data.partition().corners(cell).toArray()) {
        bound = Math.max(bound, details.get(vertex).divide(room).magnitude());
      }
    }
    return bound;
  }

  /** Returns this graph with another p-balanced measure than that of length or area. */
  public AffineGraph withWeights(List<Scalar> weights) {
    return new AffineGraph(data, scalings, weights, fit);
  }

  /** Returns the heights of a surface along the x axis (0) or the y axis (1). */
  public AffineGraph section(int axis) {
    InvalidInputException.requireRange("axis", axis, 0, 1);
    if (dimension() != 3) {
      throw InvalidInputException.at("of", "only a surface has sections");
    }
    return new Seams(data, scalings).section(axis);
  }

  /** Returns the row of Ψᵢ for the detail: its constant, and its factors of u and v. */
  @Internal
  public List<Scalar> lift(int cell) {
    return data.lift(cell);
  }

  @Override
  public synchronized AffineIfs affine() {
    system = system != null ? system : system(this::map);
    return system;
  }

  @Override
  @Internal
  public Optional<AffineIfs> base() {
    return Optional.of(system(this::baseMap));
  }

  private AffineIfs system(IntFunction<AffineMap> map) {
    return AffineIfs.of(IntStream.range(0, lifts.length).mapToObj(map).toList(), weights());
  }

  private AffineMap baseMap(int cell) {
    AffineMap unit = partition().maps().get(cell);
    if (dimension() == 3) {
      return unit;
    }
    Scalar start = data.start().add(data.length().multiply(unit.offset().get(0)));
    Scalar ratio = unit.matrix().get(0).get(0);
    return AffineMap.scaling(ratio, List.of(start.subtract(ratio.multiply(data.start()))));
  }

  private AffineMap map(int cell) {
    Scalar s = scalings.get(cell);
    List<Scalar> form =
        Vectors.minus(
            Interpolation.form(partition().corners(cell), data::height),
            data.plane().stream().map(s::multiply).toList());
    List<Scalar> slopes = form.stream().skip(1).map(rise -> rise.divide(data.length())).toList();
    Scalar offset = form.get(0).subtract(slopes.get(0).multiply(data.start()));
    AffineMap base = baseMap(cell);
    List<List<Scalar>> rows = base.matrix().stream().map(row -> with(row, Scalar.ZERO)).toList();
    return AffineMap.of(with(rows, with(slopes, s)), with(base.offset(), offset));
  }

  private static <T> List<T> with(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }

  private List<Scalar> inUnits(List<Scalar> point) {
    return point.stream().map(x -> x.subtract(data.start()).divide(data.length())).toList();
  }

  @Override
  public Bounds bounds() {
    return new Bounds(data.start().doubleValue(), 0, data.length().doubleValue(), dimension() - 2);
  }

  @Override
  public boolean covers(List<Scalar> point) {
    return isInSimplex(inUnits(point));
  }

  @Override
  @Internal
  public Height height(List<Scalar> point, int bits, Budget budget) {
    Height detail = detail(inUnits(point), bits, budget);
    TrackedReal onPlane = TrackedReal.of(data.plane(inUnits(point)), bits + PLANE_BITS);
    return new Height(detail.value().add(onPlane), 0, detail.cells());
  }

  @Override
  public DoubleBinaryOperator heights() {
    Bounds box = bounds();
    DoubleBinaryOperator details = details(rounding(box));
    return (x, y) ->
        plane((x - box.x()) / box.width(), y)
            + details.applyAsDouble((x - box.x()) / box.width(), y);
  }

  private static double rounding(Bounds box) {
    return 3e-16 * (1 + Math.abs(box.x()) / box.width());
  }

  /**
   * The heights as series in the scalings, for one thread; cells have a scaling each, or one for
   * all.
   */
  Fit.Expander expansions(boolean isFree) {
    Bounds box = bounds();
    CellFinder.Descent descent = partition().descent();
    Vertical vertical = vertical();
    return (x, y) -> {
      double u = (x - box.x()) / box.width();
      descent.follow(u, y, rounding(box));
      double[] terms =
          IntStream.range(0, Math.min(descent.length, Fit.Series.LONGEST))
              .mapToDouble(k -> descent.apply(k, vertical, 0))
              .toArray();
      terms[0] += plane(u, y);
      return new Fit.Series(
          terms, isFree ? Arrays.copyOf(descent.cells, terms.length) : new int[terms.length]);
    };
  }

  @Override
  @Internal
  public TrackedReal area(int bits) {
    return TrackedReal.of(dimension() == 2 ? data.length() : Scalar.of(Exact.of(1, 2)), bits);
  }

  @Override
  @Internal
  public Means means(int bits, Budget budget, Context context) {
    AffineIfs byArea =
        weights().equals(partition().shares())
            ? affine()
            : withWeights(partition().shares()).affine();
    Budget share = budget.share(0.01);
    Optional<Moments<Exact>> exact =
        byArea.isExact() && lifts.length <= MOST_EXACT_CELLS
            ? Optional.of(Moments.exact(byArea, share))
            : Optional.empty();
    Map<Integer, Moments<ComplexBall>> inBalls = new HashMap<>();
    return forms -> {
      Integrand product = product(forms);
      Expression formula = product.expression();
      if (exact.isPresent() && formula.hasExactConstants()) {
        try {
          Polynomial<Exact> terms =
              formula.toPolynomial(product::index, x -> x.exact().orElseThrow(), share);
          return TrackedReal.of(exact.get().expectation(terms), bits);
        } catch (LimitExceededException e) {
          // The closed form is too long, and digits will do.
        }
      }
      int precision = bits + BITS_PER_FACTOR * Math.max(4, forms.size()) + 4 * offsetBits();
      Moments<ComplexBall> moments =
          inBalls.computeIfAbsent(precision, unused -> Moments.inBalls(byArea, precision, budget));
      Polynomial<ComplexBall> terms =
          formula.toPolynomial(product::index, x -> x.toBall(precision), budget);
      return TrackedReal.of(moments.expectation(terms).re());
    };
  }

  /** The bits that cancel in each factor of a central moment, for data that are far from zero. */
  private int offsetBits() {
    Bounds box = bounds();
    double height = Math.abs(plane[0]) + Math.abs(plane[1]) + Math.abs(plane[2]);
    return Math.max(0, Math.getExponent(box.x()) - Math.getExponent(box.width()))
        + (bound == 0 ? 0 : Math.max(0, Math.getExponent(height) - Math.getExponent(bound)));
  }

  /** Level by level: each cell gets a scaled copy of the level before. */
  @Override
  @Internal
  public double[][] lattice(int level, Context context) {
    if (!partition().isRegular()) {
      return super.lattice(level, context);
    }
    double[][] rows = {{0, 0}, {0}};
    for (int k = 0; k < level; k++) {
      double[][] coarse = rows;
      rows =
          Rows.compute(
              (coarse.length - 1) * partition().factor() + 1, context, b -> refinedRow(coarse, b));
    }
    return rows;
  }

  private double[] refinedRow(double[][] coarse, int row) {
    int parts = partition().factor();
    int side = coarse.length - 1;
    int j = Math.min(row / side, parts - 1);
    int b = row - j * side;
    double[] fine = new double[parts * side - row + 1];
    for (int i = 0; i < 2 * (parts - j) - 1; i++) {
      double[] lift = lifts[j * (2 * parts - j) + i];
      boolean isUpright = i % 2 == 0;
      double[] source = coarse[isUpright ? b : side - b];
      double constant = lift[0] + lift[2] * (isUpright ? b : side - b) / side;
      double rise = lift[1] / side;
      int first = (i + 1) / 2 * side;
      int direction = isUpright ? 1 : -1;
      for (int a = 0; a < source.length; a++) {
        fine[first + direction * a] = lift[3] * source[a] + constant + rise * a;
      }
    }
    return fine;
  }

  @Override
  public Optional<List<Scalar>> scalings() {
    return Optional.of(scalings);
  }

  @Override
  @Internal
  public Optional<Fit> fit() {
    return fit;
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(fit.map(Fit::warnings).orElse(List.of()));
    OptionalInt wide =
        IntStream.range(0, dimension() == 3 ? lifts.length : 0)
            .filter(cell -> partition().maps().get(cell).toDoubles().norm() > 1 - 1e-9)
            .findFirst();
    if (wide.isPresent() && !affine().isBounded()) {
      warnings.add(
          String.format(
              "cell %s does not shrink the triangle. The surface is bounded, but analyses of affine"
                  + " systems cannot tell; cut that cell in two",
              wide.getAsInt() + 1));
    }
    return List.copyOf(warnings);
  }

  @Override
  public boolean isFlat() {
    return data.details().stream().allMatch(Scalar.ZERO::equals);
  }

  @Override
  @Internal
  public boolean hasFlatRim() {
    return new Seams(data, scalings).hasFlatRim();
  }

  @Override
  double contraction(int cell) {
    return contractions[cell];
  }

  @Override
  double bound() {
    return bound;
  }

  @Override
  @Internal
  public Vertical vertical() {
    return new Vertical() {
      @Override
      public double apply(int cell, double u, double v, double detail) {
        double[] lift = lifts[cell];
        return lift[0] + lift[1] * u + lift[2] * v + lift[3] * detail;
      }

      @Override
      public double slope(int cell, double u, double v, double detail) {
        return lifts[cell][3];
      }
    };
  }

  @Override
  TrackedReal apply(int cell, List<TrackedReal> point, TrackedReal detail, int bits) {
    List<Scalar> lift = data.lift(cell);
    return TrackedReal.sum(
            IntStream.range(0, point.size())
                .mapToObj(k -> TrackedReal.of(lift.get(k + 1), bits).multiply(point.get(k))))
        .add(TrackedReal.of(lift.get(0), bits))
        .add(TrackedReal.of(scalings.get(cell), bits).multiply(detail));
  }

  @Override
  double atEnd(double u, double v) {
    return 0;
  }

  @Override
  double plane(double u, double v) {
    return plane[0] + plane[1] * u + plane[2] * v;
  }

  /** A graph has formulas of its own for the set; its measure is that of any affine system. */
  @Override
  public Pressure pressure() {
    return GraphSmoothness.pressure(this).or(affine().pressure());
  }
}
