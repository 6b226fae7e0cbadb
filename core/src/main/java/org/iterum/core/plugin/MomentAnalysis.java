package org.iterum.core.plugin;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Result;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.affine.moments.PolynomialMean;
import org.iterum.core.expression.Expression;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Polynomial;
import org.iterum.core.sampling.Integrand;
import org.jspecify.annotations.Nullable;

/** {@code type: moment} of an affine system, which needs no other module. */
@Internal
public final class MomentAnalysis extends DescribedAnalysis<StagedAffine, MomentAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option("The power of each coordinate.") List<Integer> powers,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(Option.BUDGET) @Nullable Double budget) {
    /** Returns the product of the powers of so many coordinates. */
    public Expression monomial(int dimension) {
      if (powers.size() != dimension) {
        throw InvalidInputException.at(
            "powers",
            "powers has "
                + powers.size()
                + " entries, but the system has dimension "
                + dimension
                + "; give one for each coordinate");
      }
      powers.forEach(
          power -> InvalidInputException.requireRange("powers", power, 0, Polynomial.MAX_DEGREE));
      if (powers.stream().mapToInt(power -> power).sum() > Polynomial.MAX_DEGREE) {
        throw InvalidInputException.at(
            "powers", "the powers may sum to at most " + Polynomial.MAX_DEGREE);
      }
      return Expression.parse(
          IntStream.range(0, dimension)
              .mapToObj(axis -> "x" + (axis + 1) + "^" + powers.get(axis))
              .collect(Collectors.joining("*")));
    }
  }

  /** Creates the analysis. */
  public MomentAnalysis() {
    super(
        "moment",
        "The mean of a product of powers of the coordinates, exactly.",
        StagedAffine.class,
        Options.class);
  }

  @Override
  public Computation prepare(StagedAffine system, Options options) {
    Integrand monomial = Integrand.of(options.monomial(system.dimension()), system.dimension());
    Accuracy accuracy = Accuracy.of(options.digits(), options.tolerance());
    double seconds =
        Budget.checked(Objects.requireNonNullElse(options.budget(), Budget.DEFAULT_SECONDS));
    return context ->
        Result.of(PolynomialMean.of(system, monomial, accuracy, Budget.ofSeconds(seconds)));
  }
}
