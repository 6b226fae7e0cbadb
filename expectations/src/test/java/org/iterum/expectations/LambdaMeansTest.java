package org.iterum.expectations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Executor;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.api.Task;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Presets;
import org.iterum.core.number.Budget;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Integrand;
import org.iterum.expectations.cubature.Cubature;
import org.iterum.expectations.cubature.IntegrandSurvey;
import org.junit.jupiter.api.Test;

class LambdaMeansTest {
  private static final Expectations INTERVAL = Expectations.over(Presets.unitCube(1));
  private static final Expectations FEW =
      INTERVAL.using(Strategy.of(Method.AUTO).withSamples(50_000));

  /** A function with its mean on the unit interval. */
  private record Known(PointFunction function, double mean) {
    boolean isIn(Quantity found) {
      return Math.abs(found.doubleValue() - mean) <= found.doubleError() + 2 * Math.ulp(mean);
    }
  }

  /** A step, a kink, a root, a logarithm and a pole, at a random place. */
  private static List<Known> rough(SplittableRandom random) {
    double a = random.nextDouble(0.001, 0.999);
    double s = random.nextDouble(0.05, 0.9);
    return List.of(
        new Known(p -> p[0] < a ? Math.exp(p[0]) : 0, Math.expm1(a)),
        new Known(p -> Math.abs(p[0] - a), (a * a + (1 - a) * (1 - a)) / 2),
        new Known(
            p -> Math.log(Math.abs(p[0] - a)), a * Math.log(a) + (1 - a) * Math.log1p(-a) - 1),
        power(a, s),
        power(a, -s),
        power(0, -s));
  }

  private static Known power(double a, double s) {
    return new Known(
        p -> Math.pow(Math.abs(p[0] - a), s),
        (Math.pow(a, 1 + s) + Math.pow(1 - a, 1 + s)) / (1 + s));
  }

  private static void assertHolds(Quantity found, String truth, double most) {
    assertThat(found.contains(Truth.decimal(truth))).as("%s holds %s", found, truth).isTrue();
    assertThat(found.doubleError()).isLessThan(most);
  }

  @Test
  void aLambdaIsSampledAndSaysSo() {
    Expectations fern = Expectations.over(Presets.barnsleyFern());
    Quantity mean = fern.mean(p -> p[0] * p[1]).evaluate();
    assertHolds(mean, fern.mean("x*y", Accuracy.byDefault()).valueText(), 0.03);
    assertThat(mean.guarantee()).isEqualTo(Guarantee.CONFIDENCE);
    assertThat(mean.isComplete()).isTrue();
    assertThat(mean.warnings()).singleElement().asString().contains("only at the samples");
    assertHolds(FEW.mean((p, q) -> Math.abs(p[0] - q[0])).evaluate(), "1/3", 0.01);
  }

  @Test
  void intervalsHoldRoughMeansAndNarrowPeaks() {
    SplittableRandom random = new SplittableRandom(1);
    int rounds = Integer.getInteger("rounds", 20);
    int misses = 0;
    int finite = 0;
    for (int round = 0; round < rounds; round++) {
      double a = random.nextDouble(0.1, 0.8);
      double width = Math.pow(10, random.nextDouble(-9, -1));
      List<Known> cases = new ArrayList<>(rough(random));
      cases.add(new Known(p -> p[0] > a && p[0] < a + width ? 1 : 0, width));
      cases.add(new Known(p -> p[0] + (p[0] > a && p[0] < a + width ? 30 : 0), 0.5 + 30 * width));
      for (Known known : cases) {
        Quantity mean =
            FEW.mean(known.function())
                .evaluate(Accuracy.byDefault(), Context.defaults().withSeed(random.nextLong()));
        misses += known.isIn(mean) ? 0 : 1;
        finite += mean.hasFiniteError() ? 1 : 0;
      }
    }
    assertThat(finite).isGreaterThan(5 * rounds);
    assertThat(misses).isLessThanOrEqualTo(1 + finite / 100);
  }

  @Test
  void cubatureHoldsRoughMeans() {
    Expectations rules = INTERVAL.using(Strategy.of(Method.CUBATURE).withBudget(0.5));
    SplittableRandom random = new SplittableRandom(2);
    for (int round = 0; round < Integer.getInteger("cubatures", 2); round++) {
      for (Known known : rough(random)) {
        Budget budget = Budget.ofSeconds(0.1);
        Integrand code = Integrand.of(known.function()::at, 1, 1);
        Quantity mean =
            Cubature.mean(
                IntegrandSurvey.of(Presets.unitCube(1), code, budget).orElseThrow(),
                Accuracy.digits(random.nextInt(2, 13)),
                OptionalDouble.empty(),
                budget,
                Context.defaults());

        assertThat(known.isIn(mean)).as("%s holds %s", mean, known.mean()).isTrue();
      }
    }
    assertHolds(
        rules.mean(p -> Math.exp(-1e10 * (p[0] - 0.3) * (p[0] - 0.3))).evaluate(),
        "sqrt(pi)/1e5",
        1e-12);
    assertHolds(rules.mean(p -> 1 / Math.sqrt(p[0])).evaluate(), "2", 1e-11);
    assertThat(rules.mean(p -> 1 / p[0]).evaluate().hasFiniteError()).isFalse();
    assertThatThrownBy(() -> rules.mean(p -> Math.sqrt(p[0] - 0.5)).evaluate())
        .isInstanceOf(NoResultException.class);
    Quantity pairs = rules.mean((p, q) -> Math.exp(p[0] * q[0]) * p[0]).evaluate();
    assertHolds(pairs, "e - 2", 1e-12);
    assertThat(pairs.warnings()).singleElement().asString().contains("no peak between");
  }

  @Test
  void whatSamplesCannotBoundHasNoErrorBar() {
    assertThat(FEW.mean(p -> 1 / p[0]).evaluate().hasFiniteError()).isFalse();
    assertThat(FEW.mean(p -> p[0] < 1e-12 ? 1 : 0).evaluate().isComplete()).isFalse();
    assertThat(
            INTERVAL
                .using(Strategy.of(Method.SYSTEMATIC).withDepth(5))
                .mean(p -> p[0] < 1e-3 ? 1 : 0)
                .evaluate()
                .hasFiniteError())
        .isFalse();
    assertThatThrownBy(() -> INTERVAL.using(Strategy.of(Method.EXACT)).mean(p -> p[0]))
        .isInstanceOf(InvalidInputException.class);
  }

  @Test
  void theRoundingOfAFarSetIsCounted() {
    AffineIfs far =
        AffineIfs.of(List.of(AffineMap.parse("1/3, 2e15/3"), AffineMap.parse("1/3, (2e15 + 2)/3")));
    assertHolds(
        Expectations.over(far)
            .using(Strategy.of(Method.AUTO).withSamples(50_000))
            .mean(p -> (p[0] - 1e15) * (p[0] - 1e15))
            .evaluate(),
        "3/8",
        10);
  }

  @Test
  void aLambdaMayFailOrChangeItsArgument() {
    assertThatThrownBy(() -> FEW.mean(p -> Math.sqrt(p[0] - 0.5)).evaluate())
        .isInstanceOf(NoResultException.class)
        .hasMessageContaining("no finite value");
    assertThatThrownBy(() -> FEW.mean(p -> p[1]).evaluate())
        .isInstanceOf(ArrayIndexOutOfBoundsException.class);
    Quantity changing =
        FEW.mean(
                p -> {
                  p[0] *= 3;
                  return p[0];
                })
            .evaluate();
    assertThat(changing).isEqualTo(FEW.mean(p -> 3 * p[0]).evaluate());
  }

  @Test
  void pointsAreSummed() {
    Expectations few =
        Expectations.over(PointCloud.ofRows(new double[][] {{0, 0}, {1, 2}, {2, 1}}));
    assertHolds(few.mean(p -> p[0] * p[1]).evaluate(), "4/3", 1e-13);
    assertHolds(few.mean((p, q) -> p[0] * q[1]).evaluate(), "1", 1e-13);
  }

  @Test
  void aLambdaTravelsToAnExecutor() {
    Executor copying =
        new Executor() {
          @Override
          public String name() {
            return "copying";
          }

          @Override
          public String summary() {
            return "Runs a copy of each task.";
          }

          @Override
          @SuppressWarnings({"unchecked", "BanSerializableRead"})
          public <T extends Serializable> void execute(
              int count, Task<T> task, int threads, Consumer<? super T> merge) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
              out.writeObject(task);
              out.flush();
              Task<T> copy =
                  (Task<T>)
                      new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))
                          .readObject();
              IntStream.range(0, count).mapToObj(copy::run).forEach(merge);
            } catch (IOException | ClassNotFoundException e) {
              throw new AssertionError(e);
            }
          }
        };
    for (Integral integral : List.of(FEW.mean(p -> p[0]), FEW.mean((p, q) -> p[0] * q[0]))) {
      assertThat(integral.evaluate(Accuracy.byDefault(), Context.defaults().withExecutor(copying)))
          .isEqualTo(integral.evaluate());
    }
  }
}
