package org.iterum.surfaces.graph;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Quantity;
import org.iterum.core.cells.CellTree;
import org.iterum.core.cells.Divisible;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Interval;
import org.iterum.core.sampling.ChaosGame;
import org.iterum.core.sampling.Sampleable;
import org.iterum.core.sampling.Sampler;
import org.iterum.core.value.TrackedReal;

/**
 * A surface over the standard triangle whose Ψᵢ(x, y, z) are formulas. That they are continuous and
 * contract in z is proved by interval arithmetic; a warning says if it is not proved that
 * neighbours agree. Immutable.
 */
public final class NonlinearGraph extends SimplexGraph implements Divisible {
  /** The usual budget gives each mean two million samples. */
  private static final double SAMPLES_PER_MICROSECOND = 1.0 / 150;

  private static final long FEWEST_SAMPLES = 10_000;

  /** A part of the region whose share is above this over the samples is seen 99 times in 100. */
  private static final double UNSEEN = 5;

  /** What the rounding of a point adds to one step of an orbit, as a share of the heights. */
  private static final double STEP_ROUNDING = 0x1p-50;

  private final List<Expression> formulas;
  private final FormulaBounds proved;
  private final CompiledMaps compiled;
  private final double[] corners;

  /** The heights at the corners, if the boundary is proved flat and the surface continuous. */
  private final Optional<List<Scalar>> rim;

  /**
   * Takes a formula for each cell, or one for all.
   *
   * @throws InvalidInputException if one does not contract, or the surface would tear
   */
  public NonlinearGraph(Partition partition, List<Expression> psi, List<Scalar> weights) {
    super(partition, weights);
    formulas = partition.forCells("psi", "formulas", psi);
    FormulaRange.requireNames("psi", psi, FormulaRange.NAMES);
    proved = new FormulaBounds(formulas);
    compiled = new CompiledMaps(partition, formulas, weights, steepest());
    FormulaSeams seams = new FormulaSeams(this, formulas);
    corners = seams.corners();
    rim = seams.isProvedFlat() ? Optional.of(seams.exactCorners()) : Optional.empty();
    if (rim.isEmpty()) {
      seams.requireNoTear(proved.heights().width());
    }
  }

  private double steepest() {
    return IntStream.range(0, formulas.size()).mapToDouble(this::contraction).max().orElseThrow();
  }

  @Override
  public List<String> warnings() {
    return rim.isPresent()
        ? List.of()
        : List.of(
            "no tear between the cells was found, but that they join is not proved; a point on an"
                + " edge has the height of one of its cells");
  }

  @Override
  public Optional<List<Scalar>> scalings() {
    return Optional.empty();
  }

  @Override
  double contraction(int cell) {
    return proved.slope(cell).magnitude();
  }

  @Override
  Interval slope(int cell) {
    return proved.slope(cell).abs();
  }

  @Override
  double[] roughening() {
    return rim.isPresent()
        ? SteepPairs.roughening(this, compiled, rim.get(), proved.lipschitz())
        : new double[formulas.size()];
  }

  @Override
  boolean isLipschitz() {
    return Double.isFinite(proved.lipschitz());
  }

  @Override
  boolean isContinuous() {
    return rim.isPresent();
  }

  @Override
  double bound() {
    return proved.bound();
  }

  @Override
  @Internal
  public Vertical vertical() {
    return compiled.vertical();
  }

  /** The slope is bounded only within the bound, where the true detail is too. */
  @Override
  TrackedReal apply(int cell, List<TrackedReal> point, TrackedReal detail, int bits) {
    Ball z = detail.toBall(bits);
    Ball middle =
        z.midpoint().abs().subtract(Ball.of(bound())).certainSign() < 0
            ? z.midpoint()
            : Ball.of(Math.copySign(bound(), z.doubleValue()));
    ComplexBall x = ComplexBall.of(point.get(0).toBall(bits));
    ComplexBall y = ComplexBall.of(point.get(1).toBall(bits));
    Ball image =
        formulas.get(cell).enclose(Map.of("x", x, "y", y, "z", ComplexBall.of(middle)), bits).re();
    return TrackedReal.of(image.widen(z.subtract(middle).multiply(Ball.of(contraction(cell)))));
  }

  @Override
  double atEnd(double u, double v) {
    return (1 - u - v) * corners[0] + u * corners[1] + v * corners[2];
  }

  @Override
  double plane(double u, double v) {
    return 0;
  }

  @Override
  @Internal
  public boolean hasFlatRim() {
    return rim.isPresent();
  }

  @Override
  public boolean isFlat() {
    return bound() == 0;
  }

  @Override
  public Bounds bounds() {
    return new Bounds(0, 0, 1, 1);
  }

  @Override
  public boolean covers(List<Scalar> point) {
    return isInSimplex(point);
  }

  @Override
  @Internal
  public Height height(List<Scalar> point, int bits, Budget budget) {
    return detail(point, bits, budget);
  }

  @Override
  public DoubleBinaryOperator heights() {
    return details(3e-16);
  }

  @Override
  @Internal
  public double formulaRounding() {
    return (STEP_ROUNDING * bound() + compiled.rounding(proved.heights())) / (1 - steepest());
  }

  @Override
  @Internal
  public TrackedReal area(int bits) {
    return TrackedReal.of(Exact.of(1, 2), bits);
  }

  /** Only what depends on the height is sampled. */
  @Override
  @Internal
  public Means means(int bits, Budget budget, Context context) {
    Means flat =
        Interpolation.of(Partition.regular(2), Collections.nCopies(6, Scalar.ZERO))
            .scaled(List.of(Scalar.ZERO))
            .means(bits, budget, context);
    long samples = (long) Math.max(FEWEST_SAMPLES, budget.left() * SAMPLES_PER_MICROSECOND);
    CompiledMaps byArea = new CompiledMaps(partition(), formulas, partition().shares(), steepest());
    return forms -> {
      if (isFlat() || forms.stream().allMatch(form -> form.get(3).isZero())) {
        return flat.of(forms);
      }
      budget.spend(byArea.cost(samples));
      Quantity mean =
          ChaosGame.mean(
              new Sampled(3, byArea),
              product(forms),
              Accuracy.byDefault(),
              OptionalLong.of(samples),
              context);
      return TrackedReal.of(mean.doubleValue(), mean.doubleError(), Guarantee.CONFIDENCE)
          .widen(unsampled(forms, samples), Guarantee.CONFIDENCE);
    };
  }

  private record Sampled(int dimension, Sampler sampler) implements Sampleable {}

  /** What the samples' spread does not show: a peak that none has met, and their own rounding. */
  private double unsampled(List<List<Scalar>> forms, long samples) {
    List<Interval> box =
        List.of(Interval.ONE, new Interval(0, 1), new Interval(0, 1), proved.heights());
    double drift = formulaRounding();
    Interval product = Interval.ONE;
    double error = 0;
    for (List<Scalar> form : forms) {
      Interval range =
          IntStream.range(0, box.size())
              .mapToObj(k -> form.get(k).toInterval().multiply(box.get(k)))
              .reduce(Interval.ZERO, Interval::add);
      double moved = drift * form.get(3).toInterval().magnitude();
      error = error * (range.magnitude() + moved) + product.magnitude() * moved;
      product = product.multiply(range);
    }
    return error + product.width() * UNSEEN / (double) samples;
  }

  @Override
  public CellTree cellTree(Budget budget) {
    return new FormulaCells(this, compiled, proved, budget);
  }

  @Override
  public boolean isGraph() {
    return true;
  }

  @Override
  public Sampler sampler() {
    return compiled;
  }
}
