package org.iterum.core.expression;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.iterum.api.Internal;
import org.iterum.core.number.Budget;

/**
 * A compiled formula, evaluated in doubles on a block of points at a time. Immutable.
 *
 * <p>Each operation is one loop over the block, which the JIT compiler vectorizes where it can. A
 * block stays real until some value in it leaves the real line.
 */
@Internal
public final class BlockFunction implements Serializable {
  /** One step fills the register that has its number. */
  sealed interface Step extends Serializable {}

  record Load(int variable) implements Step {}

  record Fill(double re, double im) implements Step {}

  /** √(a² + b²) of two real registers, in one pass: the distance in the plane. */
  record Length(int first, int second) implements Step {}

  record Apply(Op op, int first, int second, boolean nonNegative) implements Step {}

  private final List<Step> steps;
  private final int result;

  BlockFunction(List<Step> steps, int result) {
    this.steps = steps;
    this.result = result;
  }

  /** Returns the nominal microseconds that one point takes; see {@link Budget}. */
  public double nominalCost() {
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
  }
}
