package org.iterum.random.plugin;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.Integrand;
import org.iterum.random.RandomFractal;
import org.iterum.random.Theorems;
import org.iterum.random.law.ScalingLaw;
import org.iterum.random.variable.Effort;
import org.jspecify.annotations.Nullable;

/** {@code type: contraction}. */
public final class ContractionAnalysis extends LawAnalysis<ContractionAnalysis.Options> {
  static final String P = "The exponent of the metric.";
  static final String START =
      "The point of the starting mass. Left out, it is the origin, or the middle of a cascade's"
          + " cube.";

  /** The options. */
  public record Options(
      @Option(value = P, byDefault = "1") Scalar p,
      @Option(
              value = "The distance from the limit for which depth is reported.",
              byDefault = "0.001")
          double target,
      @Option(START) @Nullable List<Scalar> start,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(value = LawOptions.SAMPLES, byDefault = "100000") int samples,
      @Option(Option.BUDGET) @Nullable Double budget)
      implements LawOptions {}

  /** Creates the analysis. */
  public ContractionAnalysis() {
    super(
        "contraction",
        "The constant lambda_p, the rate, the largest admissible p, and which theorems apply.",
        Options.class);
  }

  @Override
  Computation study(ScalingLaw law, Options options) {
    Theorems.requireExponent(options.p());
    List<Scalar> start = Objects.requireNonNullElse(options.start(), law.origin());
    Integrand.requirePoint("start", start, law.dimension());
    if (options.target() <= 0) {
      throw InvalidInputException.at(
          "target", "target is " + options.target() + ", but must be positive");
    }
    Accuracy accuracy = options.accuracy();
    InvalidInputException.requireRange("samples", options.samples(), 2, Effort.MAX_SAMPLES);
    double seconds =
        Budget.checked(Objects.requireNonNullElse(options.budget(), Budget.NUMERICAL_SECONDS));
    return context ->
        RandomFractal.of(
                law, accuracy, options.samples(), context.seed(), Budget.ofSeconds(seconds))
            .theorems(options.p(), start)
            .report(options.target());
  }
}
