package org.iterum.random.plugin;

import java.util.List;
import java.util.Map;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Invocation;
import org.iterum.core.expression.Scalar;
import org.iterum.random.law.Cascade;
import org.iterum.random.law.Formulas;
import org.iterum.random.variable.Distribution;
import org.iterum.random.variable.Variables;
import org.jspecify.annotations.Nullable;

/** {@code kind: cascade}. */
public final class CascadeKind extends Described<CascadeKind.Options>
    implements IfsKind<CascadeKind.Options> {
  static final String DIMENSION = "The dimension of the unit cube, from 1 to 3.";
  static final String BASE = "The parts into which each side is cut; there may be 4096 cells.";

  /** The options. */
  public record Options(
      @Option(value = DIMENSION, byDefault = "2") int dimension,
      @Option(value = BASE, byDefault = "2") int base,
      @Option(
              "A number, or a formula in the variables, for each cell; x runs fastest, from the"
                  + " origin.")
          @Nullable List<Expression> weights,
      @Option(
              value =
                  "Deal the weights, which must be numbers, in a fresh random order at each node.",
              byDefault = "false")
          boolean permute,
      @Option("Random variables for the weights, as for kind: random.")
          @Nullable Map<String, Invocation> variables,
      @Option(
              "In place of weights: a distribution from which each cell draws its own, scaled so"
                  + " that they sum to 1 on average.")
          @Nullable Invocation weight,
      @Option(value = RandomKind.NORMALIZE, byDefault = "false") boolean normalize) {}

  /** Creates the kind. */
  public CascadeKind() {
    super(
        "cascade",
        "A multiplicative cascade on the unit cube, with fixed, permuted or random weights.",
        Options.class);
  }

  @Override
  public Ifs create(Options options) {
    Cascade cascade = new Cascade(options.dimension(), options.base());
    List<Expression> weights = options.weights();
    Invocation weight = options.weight();
    Formulas formulas;
    if (weight != null && weights == null && options.variables() == null) {
      formulas =
          cascade.independent(
              InvalidInputException.within("weight", () -> Distribution.of(weight)));
    } else if (weights == null || weight != null) {
      throw new InvalidInputException(
          "give either weights, one for each cell, or weight, one distribution for all");
    } else if (options.permute()) {
      return cascade.permuted(numbers(weights, options.normalize()));
    } else {
      formulas = cascade.weighted(RandomKind.with(Variables.NONE, options.variables()), weights);
    }
    return cascade.law(options.normalize() ? formulas.normalized() : formulas);
  }

  private static List<Scalar> numbers(List<Expression> weights, boolean normalize) {
    if (weights.stream().anyMatch(weight -> !weight.variables().isEmpty())) {
      throw InvalidInputException.at(
          "permute", "only numbers can be permuted; use a permutation(...) variable in formulas");
    }
    List<Scalar> numbers = weights.stream().map(weight -> weight.evaluate(Map.of())).toList();
    Scalar total = Scalar.sum(numbers);
    return normalize && total.signum() > 0
        ? numbers.stream().map(number -> number.divide(total)).toList()
        : numbers;
  }
}
