package org.iterum.testkit;

import java.util.Map;
import java.util.stream.Stream;
import org.iterum.api.Computation;
import org.iterum.api.Configurable;
import org.iterum.api.Context;
import org.iterum.api.Ifs;
import org.iterum.core.cells.Divisible;
import org.iterum.core.expression.Scalar;
import org.iterum.core.pressure.Thermodynamic;
import org.iterum.core.sampling.Sampleable;
import org.junit.jupiter.api.DynamicTest;

/** The contracts one by one, for a method that is marked {@code TestFactory}. */
public final class Contracts {
  private Contracts() {}

  /**
   * Returns the tests of a kind, metric or analysis as users see it: its name and summary, and
   * options that are documented, have types that can be read, and have defaults that parse.
   */
  public static Stream<DynamicTest> ofExtension(Configurable<?> extension) {
    return OptionChecks.all(extension);
  }

  /** Returns the tests of each capability that a system has. */
  public static Stream<DynamicTest> ofSystem(Ifs system) {
    return Stream.of(
            Stream.of(
                DynamicTest.dynamicTest(
                    "the system has a dimension",
                    () ->
                        Checks.require(
                            system.dimension() > 0,
                            "dimension() is %s, but must be positive",
                            system.dimension()))),
            system instanceof Sampleable able ? ofSampler(able) : Stream.<DynamicTest>empty(),
            system instanceof Divisible able ? ofCells(able) : Stream.<DynamicTest>empty(),
            system instanceof Thermodynamic able ? ofPressure(able) : Stream.<DynamicTest>empty())
        .flatMap(tests -> tests);
  }

  /**
   * Returns the tests of a system's samplers: points depend on the key alone, orbits have settled
   * and forget, and lanes and keys are independent. The covering sampler need only be determined by
   * its key.
   */
  public static Stream<DynamicTest> ofSampler(Sampleable system) {
    return new SamplerChecks(system).all();
  }

  /**
   * Returns the tests of a system's cells: masses add up, boxes shrink, and all that a part claims
   * agrees with the parts below it and with the sampler.
   */
  public static Stream<DynamicTest> ofCells(Divisible system) {
    return Stream.concat(new CellChecks(system).all(), new SampledCellChecks(system).all());
  }

  /**
   * Returns the tests of a system's pressure: its dimensions are in order, two goals agree, and
   * τ(q)/(q − 1) falls.
   */
  public static Stream<DynamicTest> ofPressure(Thermodynamic system) {
    return new PressureChecks(system).all();
  }

  /**
   * Returns the tests of prepared work: the seed alone decides the result, tasks can be sent to a
   * cluster, confidence intervals of two seeds agree, and error bars hold the known values.
   *
   * @param known true values by their names in the result
   */
  public static Stream<DynamicTest> ofComputation(
      Computation work, Context context, Map<String, Scalar> known) {
    return new ResultChecks(work, context).all(known);
  }

  /** Returns the test that two ways to one number, such as two goals, have error bars that meet. */
  public static DynamicTest ofAgreement(Computation first, Computation second, Context context) {
    return new ResultChecks(first, context).agreement(second);
  }
}
