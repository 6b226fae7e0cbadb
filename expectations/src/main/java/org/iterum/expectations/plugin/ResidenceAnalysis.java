package org.iterum.expectations.plugin;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.Sampleable;
import org.iterum.expectations.codespace.Residence;
import org.jspecify.annotations.Nullable;

/** {@code type: residence}. */
public final class ResidenceAnalysis
    extends DescribedAnalysis<Sampleable, ResidenceAnalysis.Options> {
  /** A box. */
  public record BoxOptions(
      @Option("The lowest corner.") List<Scalar> from,
      @Option("The highest corner.") List<Scalar> to) {}

  /** A ball. */
  public record BallOptions(
      @Option("The centre.") List<Scalar> center, @Option("The radius.") Scalar radius) {}

  /** The options. */
  public record Options(
      @Option("A closed box with sides along the axes.") @Nullable BoxOptions box,
      @Option("A closed ball, in place of the box.") @Nullable BallOptions ball,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(Option.BUDGET) @Nullable Double budget) {}

  /** Creates the analysis. */
  public ResidenceAnalysis() {
    super("residence", "The measure of a box or a ball.", Sampleable.class, Options.class);
  }

  @Override
  public Computation prepare(Sampleable system, Options options) {
    Residence region = region(options.box(), options.ball());
    if (region.dimension() != system.dimension()) {
      throw InvalidInputException.at(
          options.box() != null ? "box" : "ball",
          "the region has dimension "
              + region.dimension()
              + ", but the system has dimension "
              + system.dimension());
    }
    Accuracy accuracy = Accuracy.of(options.digits(), options.tolerance());
    double usual = accuracy.isRequired() ? Budget.NUMERICAL_SECONDS : Budget.CASUAL_SECONDS;
    double seconds = Budget.checked(Objects.requireNonNullElse(options.budget(), usual));
    return context ->
        Result.of(region.measure(system, accuracy, Budget.ofSeconds(seconds), context));
  }

  private static Residence region(@Nullable BoxOptions box, @Nullable BallOptions ball) {
    if (box != null && ball == null) {
      return InvalidInputException.within("box", () -> Residence.inBox(box.from(), box.to()));
    }
    if (ball != null && box == null) {
      return InvalidInputException.within(
          "ball", () -> Residence.inBall(ball.center(), ball.radius()));
    }
    throw new InvalidInputException(
        "give either box: {from: ..., to: ...} or ball: {center: ..., radius: ...}");
  }
}
