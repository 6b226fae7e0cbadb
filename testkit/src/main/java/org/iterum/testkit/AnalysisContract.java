package org.iterum.testkit;

import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.iterum.api.Analysis;
import org.iterum.api.Context;
import org.iterum.api.Ifs;
import org.iterum.core.expression.Scalar;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The tests of an analysis: {@link Contracts#ofExtension}, and {@link Contracts#ofComputation} for
 * each example. If the options have {@code digits} or {@code tolerance}, each example is also run
 * with a goal of two digits, for {@link Contracts#ofAgreement}.
 *
 * @param <S> the capability needed
 * @param <O> the options record
 */
public interface AnalysisContract<S extends Ifs, O extends Record> {
  /**
   * A request, and what is known of its answer.
   *
   * @param known true values by their names in the result
   * @param <S> the capability needed
   * @param <O> the options record
   */
  record Example<S extends Ifs, O extends Record>(S system, O options, Map<String, Scalar> known) {
    /** Returns this example with one more true value, such as {@code "log(2)/log(3)"}. */
    public Example<S, O> gives(String name, String formula) {
      Map<String, Scalar> more = new HashMap<>(known);
      more.put(name, Scalar.parse(formula));
      return new Example<>(system, options, Map.copyOf(more));
    }
  }

  /** Returns the analysis. */
  Analysis<S, O> analysis();

  /** Returns valid requests. Each is run about four times. */
  List<Example<S, O>> examples();

  /** Returns a request of whose answer nothing is known yet. */
  default Example<S, O> example(S system, O options) {
    return new Example<>(system, options, Map.of());
  }

  /** Returns the context to run in. The tests set its seed, threads and executor. */
  default Context context() {
    return Context.defaults();
  }

  /** Returns the tests. */
  @TestFactory
  default Stream<DynamicNode> analysisKeepsItsContract() {
    Checks.require(!examples().isEmpty(), "examples() must give at least one request");
    return Stream.concat(
        Contracts.ofExtension(analysis()),
        examples().stream().map(each -> dynamicContainer(each.options().toString(), tests(each))));
  }

  private Stream<DynamicTest> tests(Example<S, O> example) {
    Analysis<S, O> analysis = analysis();
    S system = example.system();
    analysis
        .restriction()
        .ifPresent(
            only ->
                Checks.require(
                    only.test().test(system),
                    "the analysis would never get this example's system, since it asks for %s",
                    only.words()));
    ResultChecks checks = new ResultChecks(analysis.prepare(system, example.options()), context());
    return Stream.concat(
        checks.all(example.known()),
        OptionChecks.withRoughGoal(example.options()).stream()
            .map(rough -> checks.agreement(analysis.prepare(system, rough))));
  }
}
