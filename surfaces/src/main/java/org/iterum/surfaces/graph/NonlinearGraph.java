package org.iterum.surfaces.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Names;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Block;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Exact;
import org.iterum.core.number.IndeterminateException;
import org.iterum.core.sampling.ChaosGame;
import org.iterum.core.sampling.Sampleable;
import org.iterum.core.sampling.Sampler;
import org.iterum.core.value.Value;
import org.iterum.surfaces.mesh.Topology;

/**
 * A surface over the standard triangle whose Ψᵢ(x, y, z) are formulas. That they contract in z is
 * proved by interval arithmetic; that neighbours agree is checked at points. Immutable.
 */
public final class NonlinearGraph extends SimplexGraph {
  private static final List<String> NAMES = List.of("x", "y", "z");
  private static final int MOST_BOXES = 4000;

  /** The usual budget gives two million samples. */
  private static final double SAMPLES_PER_MICROSECOND = 1.0 / 150;

  private static final int[] CHECKED = {0, 3, 7, 10, 15, 20, 23, 27, 30};

  private final List<Expression> formulas;
  private final CompiledMaps compiled;
  private final Map<Expression, Double> contractions = new HashMap<>();
  private double bound;

  /** The heights along each side of the whole, at the checked thirtieths. */
  private final double[][] rim = new double[3][];

  /**
   * Takes a formula for each cell, or one for all.
   *
   * @throws InvalidInputException if one does not contract, or the surface would tear
   */
  public NonlinearGraph(Partition partition, List<Expression> psi, List<Scalar> weights) {
    super(partition, weights);
    if (psi.size() != 1 && psi.size() != partition.size()) {
      throw InvalidInputException.at(
          "psi",
          "there are "
              + psi.size()
              + " formulas for "
              + partition.size()
              + " cells; give one for each, or one for all");
    }
    psi.stream()
        .flatMap(formula -> formula.variables().stream())
        .filter(name -> !NAMES.contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw Names.unknown("name", name, NAMES).under("psi");
            });
    formulas =
        psi.size() == 1 ? Collections.nCopies(partition.size(), psi.get(0)) : List.copyOf(psi);
    formulas.stream().distinct().forEach(NonlinearGraph::requireRealAndContinuous);
    findBounds();
    compiled =
        new CompiledMaps(partition, formulas, weights, Collections.max(contractions.values()));
    for (int side = 0; side < 3; side++) {
      int k = side;
      rim[side] =
          Arrays.stream(CHECKED)
              .mapToDouble(
                  step ->
                      detail(onSide(k, step), 44, Budget.ofSeconds(Budget.CASUAL_SECONDS))
                          .value()
                          .doubleValue())
              .toArray();
    }
    requireClosed();
  }

  /** The real part is what counts, so a formula is only tried at some inner points. */
  private static void requireRealAndContinuous(Expression formula) {
    BlockFunction.Evaluator evaluator = formula.compile(NAMES::indexOf).evaluator(1);
    if (Pattern.compile("floor|ceil|sign|step").matcher(formula.toString()).find()
        || IntStream.range(0, 100)
            .filter(k -> k % 10 + k / 10 < 9)
            .anyMatch(
                k -> {
                  Block value =
                      evaluator.evaluate(
                          new double[][] {{(k % 10 + 0.5) / 10}, {(k - k % 10 + 5) / 100.0}, {0}});
                  return value.isComplex() && value.im()[0] != 0;
                })) {
      throw InvalidInputException.at(
          "psi",
          Names.quote(formula.toString())
              + " must be real all over the triangle, and must not jump");
    }
  }

  /** Finds B with |Ψᵢ(x, y, 0)| + sᵢB ≤ B, where sᵢ bounds the slope for |z| ≤ B. */
  private void findBounds() {
    Map<Expression, Double> offsets =
        formulas.stream()
            .distinct()
            .collect(
                Collectors.toMap(
                    formula -> formula, formula -> largest(formula, 0, Double.MAX_VALUE)));
    double needed = Collections.max(offsets.values());
    for (int round = 0; round < 40 && (round == 0 || needed > bound); round++) {
      bound = 1.05 * needed;
      for (Expression formula : formulas.stream().distinct().toList()) {
        double slope =
            needed < 1e100 ? largest(formula.derivative("z"), bound, 1) : Double.POSITIVE_INFINITY;
        if (!(slope < 1 - 1e-6)) {
          throw InvalidInputException.at(
              "psi",
              "the formula of cell "
                  + (formulas.indexOf(formula) + 1)
                  + (needed < 1e100
                      ? String.format(
                          Locale.ROOT,
                          " could not be shown to have a slope in z below 1 in modulus, for |z| up"
                              + " to %.3g; scale it down",
                          bound)
                      : " could not be bounded by interval arithmetic; avoid poles, and fractional"
                          + " powers other than sqrt at 0"));
        }
        contractions.put(formula, slope);
        needed = Math.max(needed, offsets.getOrDefault(formula, 0.0) / (1 - slope));
      }
    }
    if (needed > bound) {
      throw InvalidInputException.at(
          "psi", "no range of heights was found that the formulas keep; make them contract more");
    }
  }

  /**
   * A bound on a formula over the triangle and |z| ≤ reach, from boxes of which the worst is cut.
   */
  private static double largest(Expression formula, double reach, double goal) {
    record Box(List<Ball> sides, int depth, double value) {}
    BiFunction<List<Ball>, Integer, Box> box =
        (sides, depth) -> {
          try {
            ComplexBall value =
                formula.enclose(
                    IntStream.range(0, 3)
                        .boxed()
                        .collect(Collectors.toMap(NAMES::get, k -> ComplexBall.of(sides.get(k)))),
                    64);
            return new Box(
                sides, depth, value.re().magnitude().upper().doubleValue() * (1 + 1e-12));
          } catch (IndeterminateException | LimitExceededException e) {
            return new Box(sides, depth, Double.POSITIVE_INFINITY);
          }
        };
    int[] axes =
        formula.variables().stream()
            .mapToInt(NAMES::indexOf)
            .filter(axis -> axis < 2 || reach > 0)
            .toArray();
    Queue<Box> boxes = new PriorityQueue<>(Comparator.comparingDouble(each -> -each.value()));
    boxes.add(
        box.apply(
            List.of(
                Ball.hull(Ball.ZERO, Ball.ONE),
                Ball.hull(Ball.ZERO, Ball.ONE),
                Ball.ZERO.widen(Ball.of(reach))),
            0));
    for (int cut = 0;
        axes.length > 0 && cut < (boxes.element().value() < goal ? MOST_BOXES / 20 : MOST_BOXES);
        cut++) {
      Box worst = boxes.remove();
      int axis = axes[worst.depth() % axes.length];
      Ball whole = worst.sides().get(axis).withPrecision(64);
      for (Ball end : List.of(whole.lower(), whole.upper())) {
        List<Ball> sides = new ArrayList<>(worst.sides());
        sides.set(axis, Ball.hull(end, whole.midpoint()));
        if (sides.get(0).lower().doubleValue() + sides.get(1).lower().doubleValue() <= 1 + 1e-9) {
          boxes.add(box.apply(sides, worst.depth() + 1));
        }
      }
    }
    return boxes.element().value();
  }

  private static List<Scalar> onSide(int side, int step) {
    Scalar t = Scalar.of(Exact.of(step, 30));
    return side == 0
        ? List.of(t, Scalar.ZERO)
        : side == 1
            ? List.of(Scalar.ONE.subtract(t), t)
            : List.of(Scalar.ZERO, Scalar.ONE.subtract(t));
  }

  private void requireClosed() {
    Topology topology = partition().topology();
    Vertical vertical = vertical();
    IntToDoubleFunction[] copies = new IntToDoubleFunction[2];
    for (int edge = 0; edge < topology.edgeCount(); edge++) {
      int[] sides = {topology.side(edge), topology.twin(topology.side(edge))};
      Arrays.setAll(
          copies,
          which ->
              k -> {
                List<Scalar> point = onSide(sides[which] % 3, CHECKED[k]);
                return vertical.apply(
                    sides[which] / 3,
                    point.get(0).doubleValue(),
                    point.get(1).doubleValue(),
                    rim[sides[which] % 3][k]);
              });
      for (int k = 0; sides[1] >= 0 && k < CHECKED.length; k++) {
        double gap =
            Math.abs(
                copies[0].applyAsDouble(k)
                    - copies[1].applyAsDouble(
                        topology.from(sides[0]) == topology.from(sides[1])
                            ? k
                            : CHECKED.length - 1 - k));
        if (!(gap <= 1e-10 * bound)) {
          throw InvalidInputException.at(
              "psi",
              String.format(
                  Locale.ROOT,
                  "the surface would tear by %.3g along the edge from %s to %s, between cells %d"
                      + " and %d; formulas that are 0 wherever z and one of x, y, 1 - x - y are 0"
                      + " always fit",
                  gap,
                  partition().name(topology.from(sides[0])),
                  partition().name(topology.to(sides[0])),
                  sides[0] / 3 + 1,
                  sides[1] / 3 + 1));
        }
      }
    }
  }

  @Override
  public List<String> warnings() {
    return List.of(
        "that the cells join without tearing was checked at "
            + CHECKED.length
            + " points of each edge, and is not proved");
  }

  @Override
  public Optional<List<Scalar>> scalings() {
    return Optional.empty();
  }

  @Override
  @Internal
  public double contraction(int cell) {
    return contractions.getOrDefault(formulas.get(cell), 1.0);
  }

  @Override
  @Internal
  public boolean isLipschitz() {
    return formulas.stream()
        .distinct()
        .flatMap(formula -> Stream.of(formula.derivative("x"), formula.derivative("y")))
        .allMatch(slope -> Double.isFinite(largest(slope, bound, Double.MAX_VALUE)));
  }

  @Override
  @Internal
  public double bound() {
    return bound;
  }

  @Override
  @Internal
  public Vertical vertical() {
    return compiled.vertical();
  }

  @Override
  Value apply(int cell, List<Value> point, Value detail, int bits) {
    Ball z = detail.toBall(bits);
    Ball image =
        formulas
            .get(cell)
            .enclose(
                Map.of(
                    "x",
                    ComplexBall.of(point.get(0).toBall(bits)),
                    "y",
                    ComplexBall.of(point.get(1).toBall(bits)),
                    "z",
                    ComplexBall.of(z.midpoint())),
                bits)
            .re();
    return Value.of(image.widen(z.radius().multiply(Ball.of(contraction(cell)))));
  }

  @Override
  double atEnd(double u, double v) {
    return (1 - u - v) * rim[0][0] + u * rim[1][0] + v * rim[2][0];
  }

  @Override
  double plane(double u, double v) {
    return 0;
  }

  @Override
  @Internal
  public boolean hasFlatRim() {
    return Arrays.stream(rim)
        .flatMapToDouble(Arrays::stream)
        .allMatch(height -> Math.abs(height) <= 1e-10 * bound);
  }

  @Override
  public boolean isFlat() {
    return bound == 0;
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
  public Height height(List<Scalar> point, int bits, Budget budget) {
    return detail(point, bits, budget);
  }

  @Override
  public DoubleBinaryOperator heights() {
    return details(3e-16);
  }

  @Override
  public Value area(int bits) {
    return Value.of(Exact.of(1, 2), bits);
  }

  @Override
  @Internal
  public Means means(int bits, Budget budget, Context context) {
    return forms ->
        sampled(forms, (long) Math.max(1e4, budget.left() * SAMPLES_PER_MICROSECOND), context);
  }

  private Value sampled(List<List<Scalar>> forms, long samples, Context context) {
    Sampler byArea =
        new CompiledMaps(
            partition(), formulas, partition().shares(), Collections.max(contractions.values()));
    Quantity mean =
        ChaosGame.mean(
            new Sampleable() {
              @Override
              public int dimension() {
                return 3;
              }

              @Override
              public Sampler sampler() {
                return byArea;
              }
            },
            product(forms),
            Accuracy.byDefault(),
            OptionalLong.of(samples),
            context);
    return Value.of(mean.doubleValue(), mean.doubleError(), Guarantee.CONFIDENCE);
  }

  @Override
  public Sampler sampler() {
    return compiled;
  }
}
