package org.iterum.surfaces;

import java.util.ArrayList;
import java.util.List;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.core.expression.Scalar;
import org.iterum.surfaces.graph.Fit;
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
      List<List<String>> rows = new ArrayList<>();
      scalings.forEach(
          each -> rows.add(List.of(Integer.toString(rows.size() + 1), each.toString())));
      result.table("scalings", new Table(List.of("cell", "scaling"), rows));
    }
    if (surface.fit().isPresent()) {
      Fit fit = surface.fit().get();
      result
          .method("least-squares")
          .value("residual", residual(fit.residual(), SETTLED, fit.errors().usual()))
          .value(
              "largest-residual", residual(fit.largest(), LARGEST_SETTLED, fit.errors().largest()))
          .value("linear-residual", residual(fit.linearResidual(), SUMMED, fit.errors().linear()))
          .value("points", Quantity.exact(fit.points()));
    }
    return result.build();
  }

  private static Quantity residual(double value, double share, double rounding) {
    return estimate(value, share * value + rounding);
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
