package org.iterum.core.expression;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.iterum.api.Internal;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;

/**
 * A compiled formula, evaluated in doubles on a block of points at a time. Immutable.
 *
 * <p>Each operation is one loop over the block, which the JIT compiler vectorizes where it can. A
 * block stays real until some value in it leaves the real line.
 */
public final class BlockFunction implements Serializable {
  /** One step fills the register that has its number. */
  sealed interface Step extends Serializable {}

  record Load(int variable) implements Step {}

  record Fill(double re, double im, Interval reRange, Interval imRange) implements Step {}

  /** √(a² + b²) of two real registers, in one pass: the distance in the plane. */
  record Length(int first, int second) implements Step {}

  record Apply(Op op, int first, int second, boolean nonNegative) implements Step {}

  record Invoke(OpaqueFunction function, int variables) implements Step {}

  /** Code is taken to cost as much as a formula with one elementary function. */
  private static final double OPAQUE_COST = 0.02;

  /** The nominal microseconds of one operation on intervals, apart from its functions. */
  private static final double ENCLOSING_OVERHEAD = 0.025;

  /** An interval has two ends at which functions are evaluated. */
  private static final int ENDS = 2;

  private final List<Step> steps;
  private final int result;

  BlockFunction(List<Step> steps, int result) {
    this.steps = steps;
    this.result = result;
  }

  /** Returns a function that is given as code. Its enclosures are observed, and not proved. */
  @Internal
  public static BlockFunction of(OpaqueFunction function, int variables) {
    return new BlockFunction(List.of(new Invoke(function, variables)), 0);
  }

  /** Returns the nominal microseconds that one point takes; see {@link Budget}. */
  public double nominalCost() {
    if (steps.get(result) instanceof Invoke) {
      return OPAQUE_COST;
    }
    boolean complex = steps.stream().anyMatch(step -> step instanceof Fill fill && fill.im() != 0);
    return (complex ? 3 : 1)
        * steps.stream()
            .mapToDouble(
                step ->
                    step instanceof Apply apply && !RealLoops.vectorizes(apply.op())
                        ? 0.015
                        : 0.0003)
            .sum();
  }

  /** Returns the nominal microseconds that {@link #enclose} takes. */
  @Internal
  public double enclosingCost() {
    return ENCLOSING_OVERHEAD * steps.size() + ENDS * nominalCost();
  }

  /**
   * Returns what interval arithmetic proves about the formula on a box. On a box of one unit in the
   * last place about a point, the width bounds the rounding of the point and of the evaluation.
   *
   * @param box an interval for each variable
   */
  @Internal
  public Enclosure enclose(Interval... box) {
    Enclosure[] values = new Enclosure[steps.size()];
    for (int i = 0; i < values.length; i++) {
      Step step = steps.get(i);
      if (step instanceof Load load) {
        values[i] = Enclosure.real(box[load.variable()], Enclosure.Regularity.ANALYTIC);
      } else if (step instanceof Fill fill) {
        values[i] = new Enclosure(fill.reRange(), fill.imRange(), Enclosure.Regularity.ANALYTIC);
      } else if (step instanceof Invoke call) {
        values[i] = Enclosure.real(call.function().seenOn(box), Enclosure.Regularity.CONTINUOUS);
      } else if (step instanceof Length length) {
        values[i] = IntervalOps.length(asComplex(length, values));
      } else if (step instanceof Apply apply) {
        values[i] =
            apply.op() == Op.MULTIPLY && apply.first() == apply.second()
                ? square(apply.first(), values)
                : IntervalOps.apply(apply.op(), values[apply.first()], values[apply.second()]);
      }
    }
    return values[result];
  }

  private static Enclosure asComplex(Length length, Enclosure[] values) {
    Enclosure a = values[length.first()];
    Enclosure b = values[length.second()];
    return new Enclosure(a.re(), b.re(), a.regularity().worse(b.regularity()));
  }

  /** The square of a distance or of a root has no kink. */
  private Enclosure square(int register, Enclosure[] values) {
    Step step = steps.get(register);
    if (step instanceof Length length) {
      return IntervalOps.norm(asComplex(length, values));
    }
    if (step instanceof Apply inner && (inner.op() == Op.ABS || inner.op() == Op.SQRT)) {
      return inner.op() == Op.ABS ? IntervalOps.norm(values[inner.first()]) : values[inner.first()];
    }
    return IntervalOps.square(values[register]);
  }

  /** Returns an evaluator for blocks of exactly {@code size} points. It serves one thread. */
  public Evaluator evaluator(int size) {
    return new Evaluator(this, size);
  }

  /** The working memory of a {@link BlockFunction}. */
  public static final class Evaluator {
    private final Step[] steps;
    private final Block[] registers;
    private final Block result;

    private Evaluator(BlockFunction function, int size) {
      steps = function.steps.toArray(Step[]::new);
      registers = new Block[steps.length];
      Arrays.setAll(
          registers,
          i ->
              steps[i] instanceof Fill fill
                  ? Block.filled(size, fill.re(), fill.im())
                  : Block.filled(size, 0, 0));
      result = registers[function.result];
    }

    /**
     * Evaluates the formula. The answer is valid until the next call or a change to the input, and
     * is infinite or NaN where the formula has no finite value.
     *
     * @param variables an array for each variable, with an entry for each point
     */
    public Block evaluate(double[][] variables) {
      for (int i = 0; i < steps.length; i++) {
        if (steps[i] instanceof Load load) {
          registers[i].wrap(variables[load.variable()]);
        } else if (steps[i] instanceof Invoke call) {
          invoke(call, variables, registers[i].re());
        } else if (steps[i] instanceof Length length) {
          RealLoops.length(
              registers[length.first()].re(), registers[length.second()].re(), registers[i].re());
        } else if (steps[i] instanceof Apply apply) {
          Block a = registers[apply.first()];
          Block b = registers[apply.second()];
          if (a.isComplex() || b.isComplex() || !RealLoops.staysReal(apply, a.re(), b.re())) {
            ComplexLoops.apply(apply.op(), a, b, registers[i]);
          } else {
            RealLoops.apply(apply.op(), a.re(), b.re(), registers[i].re());
            registers[i].setComplex(false);
          }
        }
      }
      return result;
    }

    private static void invoke(Invoke call, double[][] variables, double[] values) {
      for (int entry = 0; entry < values.length; entry++) {
        double[] point = new double[call.variables()];
        for (int i = 0; i < point.length; i++) {
          point[i] = variables[i][entry];
        }
        values[entry] = call.function().at(point);
      }
    }
  }
}
