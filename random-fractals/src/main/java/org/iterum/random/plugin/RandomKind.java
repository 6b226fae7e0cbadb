package org.iterum.random.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Invocation;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Exact;
import org.iterum.random.law.Formulas;
import org.iterum.random.law.RandomMap;
import org.iterum.random.law.ScalingLaw;
import org.iterum.random.variable.Distribution;
import org.iterum.random.variable.Variables;
import org.jspecify.annotations.Nullable;

/** {@code kind: random}. */
public final class RandomKind extends Described<RandomKind.Options>
    implements IfsKind<RandomKind.Options> {
  static final String VARIABLES =
      "Random variables by name, drawn afresh at each node: uniform(low, high), normal(mean,"
          + " deviation), lognormal(mean, deviation), beta(a, b), gamma(shape, scale),"
          + " bernoulli(p), discrete(value: probability, ...), and the vectors dirichlet(a1, ...)"
          + " and permutation(v1, ...), whose parts are NAME1, NAME2, ...";
  static final String NORMALIZE = "Divide the weights of each draw by their sum.";

  /** One map. */
  public record MapOptions(
      @Option("The matrix by rows, or one formula for that multiple of the identity.")
          List<List<Expression>> matrix,
      @Option("The translation. Its length is the dimension.") List<Expression> offset,
      @Option("The weight. Left out of all maps, the weights are equal.")
          @Nullable Expression weight) {}

  /** One alternative. */
  public record ChoiceOptions(
      @Option("The probability of this law. Left out of all, they are equal.")
          @Nullable Scalar probability,
      @Option("Variables of this law alone.") @Nullable Map<String, Invocation> variables,
      @Option("Its maps. With an empty list, the node dies.") @Nullable List<MapOptions> maps,
      @Option("A random or affine system, in place of maps.") @Nullable Ifs system) {}

  /** The options. */
  public record Options(
      @Option(VARIABLES) @Nullable Map<String, Invocation> variables,
      @Option("The maps, each taking x to matrix*x + offset. On average their weights sum to 1.")
          @Nullable List<MapOptions> maps,
      @Option("Whole laws, in place of maps; each node takes one of them.")
          @Nullable List<ChoiceOptions> laws,
      @Option(value = NORMALIZE, byDefault = "false") boolean normalize) {}

  /** Creates the kind. */
  public RandomKind() {
    super(
        "random", "Affine maps and weights that are formulas in random variables.", Options.class);
  }

  @Override
  public Ifs create(Options options) {
    Variables variables = with(Variables.NONE, options.variables());
    List<ChoiceOptions> laws = options.laws();
    if (options.maps() != null && laws == null) {
      return ScalingLaw.choosing(formulas(variables, options.maps(), options.normalize()).surely());
    }
    if (laws == null || laws.isEmpty() || options.maps() != null) {
      throw new InvalidInputException("give either maps, or laws to choose from");
    }
    List<ScalingLaw.Choice> choices = new ArrayList<>();
    for (int i = 0; i < laws.size(); i++) {
      ChoiceOptions law = laws.get(i);
      try {
        if ((law.probability() == null) != (laws.get(0).probability() == null)) {
          throw new InvalidInputException(
              "some laws have a probability and some have none; give one to all or to none");
        }
        Scalar probability =
            Objects.requireNonNullElse(law.probability(), Scalar.of(Exact.of(1, laws.size())));
        for (ScalingLaw.Choice own : choices(law, variables, options.normalize())) {
          choices.add(
              new ScalingLaw.Choice(probability.multiply(own.probability()), own.formulas()));
        }
      } catch (InvalidInputException e) {
        throw e.under(Integer.toString(i)).under("laws");
      }
    }
    return InvalidInputException.within("laws", () -> ScalingLaw.choosing(choices));
  }

  private static List<ScalingLaw.Choice> choices(
      ChoiceOptions law, Variables shared, boolean normalize) {
    if (law.maps() != null && law.system() == null) {
      return formulas(with(shared, law.variables()), law.maps(), normalize).surely();
    }
    if (law.system() == null || law.maps() != null || law.variables() != null) {
      throw new InvalidInputException("give either maps, with their variables, or a system");
    }
    List<ScalingLaw.Choice> own = ScalingLaw.from(law.system()).choices();
    return !normalize
        ? own
        : own.stream()
            .map(each -> new ScalingLaw.Choice(each.probability(), each.formulas().normalized()))
            .toList();
  }

  static Variables with(Variables known, @Nullable Map<String, Invocation> more) {
    Variables variables = known;
    for (Map.Entry<String, Invocation> entry :
        Objects.requireNonNullElse(more, Map.<String, Invocation>of()).entrySet()) {
      try {
        String name = entry.getKey();
        Invocation call = entry.getValue();
        if (call == null) {
          throw InvalidInputException.at(
              name, "a distribution is missing; give one, as in \"uniform(0, 1)\"");
        }
        variables =
            variables.with(name, InvalidInputException.within(name, () -> Distribution.of(call)));
      } catch (InvalidInputException e) {
        throw e.under("variables");
      }
    }
    return variables;
  }

  private static Formulas formulas(Variables variables, List<MapOptions> given, boolean normalize) {
    List<RandomMap> maps = new ArrayList<>();
    for (MapOptions map : given) {
      try {
        if ((map.weight() == null) != (given.get(0).weight() == null)) {
          throw new InvalidInputException(
              "some maps have a weight and some have none; give one to all or to none");
        }
        Expression equal = Expression.of(Scalar.of(Exact.of(1, given.size())));
        Expression weight = Objects.requireNonNullElse(map.weight(), equal);
        maps.add(new RandomMap(weight, map.matrix(), map.offset()));
      } catch (InvalidInputException e) {
        throw e.under(Integer.toString(maps.size())).under("maps");
      }
    }
    Formulas formulas = Formulas.of(variables, maps);
    return normalize ? formulas.normalized() : formulas;
  }
}
