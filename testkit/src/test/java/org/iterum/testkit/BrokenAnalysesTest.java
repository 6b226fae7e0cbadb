package org.iterum.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import org.iterum.api.Accuracy;
import org.iterum.api.Analysis;
import org.iterum.api.Computation;
import org.iterum.api.Context;
import org.iterum.api.Described;
import org.iterum.api.Guarantee;
import org.iterum.api.Ifs;
import org.iterum.api.Option;
import org.iterum.api.Quantity;
import org.iterum.api.Raster;
import org.iterum.api.Result;
import org.iterum.core.affine.Presets;
import org.iterum.core.expression.Scalar;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class BrokenAnalysesTest {
  private record Goal(
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance) {}

  /** An analysis whose answer should be 1/3. */
  private static final class Third extends Described<Goal> implements Analysis<Ifs, Goal> {
    private final BiFunction<Double, Context, Result> work;

    Third(BiFunction<Double, Context, Result> work) {
      super("third", "One third.", Goal.class);
      this.work = work;
    }

    @Override
    public Class<Ifs> capability() {
      return Ifs.class;
    }

    @Override
    public Computation prepare(Ifs system, Goal goal) {
      double error = Accuracy.of(goal.digits(), goal.tolerance()).goal().doubleValue();
      return context -> work.apply(error, context);
    }
  }

  private static Map<String, String> failures(BiFunction<Double, Context, Result> work) {
    return Failures.of(
        new AnalysisContract<Ifs, Goal>() {
          @Override
          public Analysis<Ifs, Goal> analysis() {
            return new Third(work);
          }

          @Override
          public List<Example<Ifs, Goal>> examples() {
            Goal fine = new Goal(null, new BigDecimal("1e-9"));
            return List.of(example(Presets.cantor(), fine).gives("value", "1/3"));
          }
        }.analysisKeepsItsContract());
  }

  private static Result near(double shift, double error, Guarantee guarantee) {
    return Result.of(Quantity.of(1.0 / 3 + shift, error, guarantee));
  }

  @Test
  void aSoundAnalysisPasses() {
    assertThat(failures((goal, context) -> near(goal / 2, goal, Guarantee.BOUND))).isEmpty();
  }

  @Test
  void anErrorBarMustHoldTheTruthAndBeFinite() {
    assertThat(failures((goal, context) -> near(1.5 * goal, goal, Guarantee.BOUND)))
        .containsKey("value is 1/3");
    assertThat(failures((goal, context) -> near(0, Double.POSITIVE_INFINITY, Guarantee.BOUND)))
        .containsOnlyKeys("value is 1/3");
  }

  @Test
  void goalsMustAgree() {
    assertThat(failures((goal, context) -> near(goal / 2, 1e-9, Guarantee.ESTIMATE)))
        .containsOnlyKeys("error bars agree between goals");
  }

  @Test
  void seedsMustAgree() {
    assertThat(failures((goal, context) -> near(context.seed() - 1.0, goal, Guarantee.CONFIDENCE)))
        .containsOnlyKeys("confidence intervals of two seeds agree");
  }

  @Test
  void aPictureMustNotDependOnEarlierRuns() {
    AtomicInteger runs = new AtomicInteger();
    assertThat(
            failures(
                (goal, context) ->
                    Result.builder()
                        .value(Quantity.of(1.0 / 3, goal, Guarantee.BOUND))
                        .picture("dot", Raster.of(1, 1, new int[] {runs.incrementAndGet()}))
                        .build()))
        .extractingByKey("the seed alone decides the result")
        .asString()
        .contains("the picture 'dot' changed");
  }

  @Test
  void tasksMustBeSerializableAndShareNothing() {
    assertThat(
            failures(
                (goal, context) -> {
                  SplittableRandom shared = new SplittableRandom(context.seed());
                  context.execute("drawing", 4, index -> shared.nextDouble(), value -> {});
                  return near(0, goal, Guarantee.BOUND);
                }))
        .extractingByKey("the seed alone decides the result")
        .asString()
        .contains("SplittableRandom");
    assertThat(
            failures(
                (goal, context) -> {
                  AtomicInteger done = new AtomicInteger();
                  context.execute("counting", 4, index -> done.incrementAndGet(), value -> {});
                  return near(done.get() * goal / 8, goal, Guarantee.BOUND);
                }))
        .containsOnlyKeys("the seed alone decides the result");
  }

  private record Undocumented(int depth) {}

  private record Unreadable(@Option("Heights.") List<float[]> heights) {}

  private record Fractional(@Option(value = "Levels.", byDefault = "1/2") int depth) {}

  private record Unparsed(@Option(value = "A ratio.", byDefault = "1/") Scalar ratio) {}

  private record Nested(@Option("Parts.") List<Undocumented> parts) {}

  private static <O extends Record> String problem(String name, Class<O> options) {
    return Failures.of(Contracts.ofExtension(new Described<O>(name, "Text.", options) {}))
        .values()
        .toString();
  }

  @Test
  void optionsMustBeDocumentedAndReadable() {
    assertThat(problem("MyKind", Goal.class)).contains("lower case");
    assertThat(problem("a", Undocumented.class)).contains("Undocumented.depth needs an @Option");
    assertThat(problem("a", Nested.class)).contains("Undocumented.depth needs an @Option");
    assertThat(problem("a", Unreadable.class)).contains("float[]");
    assertThat(problem("a", Fractional.class)).contains("the default '1/2'");
    assertThat(problem("a", Unparsed.class)).contains("the default '1/'");
  }
}
