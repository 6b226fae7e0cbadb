package org.iterum.random.variable;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.iterum.api.Internal;
import org.iterum.core.expression.Block;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;

/** Formulas in random variables, compiled to be drawn a block at a time. Immutable. */
@Internal
public final class Program implements Serializable {
  private final List<Distribution.Source> sources;

  /** For each source, the row of its first component; then the number of rows. */
  private final int[] rows;

  private final double[] constants;
  private final Map<Integer, BlockFunction> functions = new TreeMap<>();

  /** Compiles formulas. Every variable is drawn, so that any formulas see the same values. */
  public Program(Variables variables, List<Expression> formulas) {
    this(variables, IntStream.range(0, variables.size()).boxed().toList(), formulas);
  }

  Program(Variables variables, List<Integer> drawn, List<Expression> formulas) {
    sources = drawn.stream().map(variable -> variables.law(variable).source()).toList();
    rows = new int[drawn.size() + 1];
    int[] firstRow = new int[variables.size()];
    for (int i = 0; i < drawn.size(); i++) {
      firstRow[drawn.get(i)] = rows[i];
      rows[i + 1] = rows[i] + Math.max(1, variables.law(drawn.get(i)).components());
    }
    ToIntFunction<String> row =
        name -> firstRow[variables.slot(name).variable()] + variables.slot(name).component();
    constants = new double[formulas.size()];
    for (int k = 0; k < constants.length; k++) {
      Expression formula = formulas.get(k);
      if (formula.variables().isEmpty()) {
        Scalar value = formula.evaluate(Map.of());
        constants[k] = value.isReal() ? value.doubleValue() : Double.NaN;
      } else {
        functions.put(k, formula.compile(row));
      }
    }
  }

  /** Returns the nominal microseconds of a draw. */
  public double nominalCost() {
    return 0.02 * rows[sources.size()]
        + functions.values().stream().mapToDouble(BlockFunction::nominalCost).sum();
  }

  /** Returns working memory for blocks of draws from a stream. */
  public Run open(int lanes, UniformRandomProvider random) {
    return new Run(this, lanes, random);
  }

  /** The real part of a block, with NaN where it is not real. */
  static double[] real(Block block) {
    return !block.isComplex()
        ? block.re()
        : IntStream.range(0, block.re().length)
            .mapToDouble(lane -> block.im()[lane] == 0 ? block.re()[lane] : Double.NaN)
            .toArray();
  }

  /** The working memory of a {@link Program}. It serves one thread. */
  public static final class Run {
    private final List<Supplier<double[]>> sources;
    private final double[][] variables;
    private final double[][] values;
    private final int[] places;
    private final BlockFunction.Evaluator[] evaluators;

    private Run(Program program, int lanes, UniformRandomProvider random) {
      sources = program.sources.stream().map(source -> source.open(random)).toList();
      variables = new double[program.rows[sources.size()]][lanes];
      Map<Double, double[]> filled = new HashMap<>();
      Function<Double, double[]> row = x -> DoubleStream.generate(() -> x).limit(lanes).toArray();
      values = new double[program.constants.length][];
      Arrays.setAll(values, k -> filled.computeIfAbsent(program.constants[k], row));
      places = program.functions.keySet().stream().mapToInt(Integer::intValue).toArray();
      evaluators =
          program.functions.values().stream()
              .map(function -> function.evaluator(lanes))
              .toArray(BlockFunction.Evaluator[]::new);
    }

    /** Draws the variables of one lane. */
    public void draw(int lane) {
      int row = 0;
      for (int i = 0; i < sources.size(); i++) {
        for (double value : sources.get(i).get()) {
          variables[row++][lane] = value;
        }
      }
    }

    /** Returns each formula in all lanes, valid until the next draw; NaN where it is not real. */
    public double[][] evaluate() {
      for (int k = 0; k < places.length; k++) {
        values[places[k]] = real(evaluators[k].evaluate(variables));
      }
      return values;
    }
  }
}
