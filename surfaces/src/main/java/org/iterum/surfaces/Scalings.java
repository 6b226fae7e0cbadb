package org.iterum.surfaces;

import java.util.List;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.core.expression.Scalar;
import org.iterum.surfaces.graph.Surface;

/** The vertical scalings of a fractal function or surface. */
public final class Scalings {
  /** How near a fit comes to its minimum; the largest residual is not stationary there. */
  private static final double SETTLED = 1e-4;

  private static final double LARGEST_SETTLED = 1e-3;

  /** More than the relative rounding of a sum of squares over all points. */
  private static final double SUMMED = 1e-9;

  private Scalings() {}

  /**
   * Returns the one scaling as the main value, or several as a table. Fitted ones come with the
   * values residual, largest-residual, linear-residual and points.
   *
   * @throws InvalidInputException if the maps are not affine
   */
  public static Result of(Surface surface) {
    List<Scalar> scalings =
        surface
            .scalings()
            .orElseThrow(() -> new InvalidInputException("only affine maps have scalings"));
    Result.Builder result = Result.builder();
    if (scalings.stream().distinct().count() == 1) {
      result.value(
          surface
              .fit()
              .map(fit -> scaling(scalings.get(0).doubleValue(), fit.errors().scaling()))
              .orElseGet(() -> scalings.get(0).toQuantity(Accuracy.byDefault())));
    } else {
      result.table(
          "scalings",
          new Table(
              List.of("cell", "scaling"),
              IntStream.range(0, scalings.size())
                  .mapToObj(
                      cell -> List.of(Integer.toString(cell + 1), scalings.get(cell).toString()))
                  .toList()));
    }
    surface
        .fit()
        .ifPresent(
            fit ->
                result
                    .method("least-squares")
                    .value(
                        "residual",
                        estimate(fit.residual(), SETTLED * fit.residual() + fit.errors().usual()))
                    .value(
                        "largest-residual",
                        estimate(
                            fit.largest(),
                            LARGEST_SETTLED * fit.largest() + fit.errors().largest()))
                    .value(
                        "linear-residual",
                        estimate(
                            fit.linearResidual(),
                            SUMMED * fit.linearResidual() + fit.errors().linear()))
                    .value("points", Quantity.exact(fit.points())));
    return result.build();
  }

  private static Quantity scaling(double value, double error) {
    return Accuracy.byDefault()
        .judge(estimate(value, SETTLED + error), "the data vary too little for double precision");
  }

  private static Quantity estimate(double value, double error) {
    return Quantity.of(
        value, Double.isNaN(error) ? Double.POSITIVE_INFINITY : error, Guarantee.ESTIMATE);
  }
}
