package org.iterum.surfaces.plugin;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.api.Restriction;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.core.expression.Scalar;
import org.iterum.surfaces.graph.Surface;

/** {@code type: scalings}. */
public final class ScalingsAnalysis extends SurfaceAnalysis<Surface, ScalingsAnalysis.Options> {
  /** There are no options. */
  public record Options() {}

  /** Creates the analysis. */
  public ScalingsAnalysis() {
    super(
        "scalings",
        "The scalings that were chosen or fitted, and the residual of a fit.",
        Surface.class,
        Options.class);
  }

  @Override
  public Optional<Restriction<Surface>> restriction() {
    return Optional.of(
        new Restriction<>(
            "a fractal function or surface with affine maps",
            surface -> surface.scalings().isPresent()));
  }

  @Override
  public Computation prepare(Surface surface, Options options) {
    List<Scalar> scalings = surface.scalings().orElseThrow();
    return context -> {
      Result.Builder result = Result.builder();
      if (scalings.stream().distinct().count() == 1) {
        result.value(
            surface.fit().isPresent()
                ? rounded(scalings.get(0).doubleValue(), 1e-4)
                : scalings.get(0).toQuantity(Accuracy.byDefault()));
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
                          rounded(
                              fit.residual(), 1e-4 * fit.residual() + 1e-9 * fit.linearResidual()))
                      .value(
                          "largest-residual",
                          rounded(
                              fit.largest(), 1e-3 * fit.largest() + 1e-9 * fit.linearResidual()))
                      .value(
                          "linear-residual",
                          rounded(fit.linearResidual(), 1e-9 * fit.linearResidual()))
                      .value("points", Quantity.exact(fit.points())));
      return result.build();
    };
  }

  private static Quantity rounded(double value, double error) {
    return Quantity.of(value, error, Guarantee.ESTIMATE);
  }
}
