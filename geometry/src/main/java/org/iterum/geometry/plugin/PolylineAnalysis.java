package org.iterum.geometry.plugin;

import java.util.Objects;
import org.iterum.api.Computation;
import org.iterum.api.Export;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.render.Picture;
import org.iterum.geometry.curve.GeneratorCurve;
import org.iterum.geometry.curve.Polyline;
import org.jspecify.annotations.Nullable;

/** {@code type: polyline}. */
public final class PolylineAnalysis extends CurveAnalysis<PolylineAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option("The level. Left out, there are up to 20000 segments.") @Nullable Integer level,
      @Option(value = "The width in pixels.", byDefault = "1000") int width,
      @Option(value = "Also write the vertices as CSV.", byDefault = "false") boolean vertices) {}

  /** Creates the analysis. */
  public PolylineAnalysis() {
    super("polyline", "One level of a generator curve, as SVG and PNG.", Options.class);
  }

  @Override
  Computation study(GeneratorCurve curve, Options options) {
    int level = Objects.requireNonNullElse(options.level(), curve.levelFor(20_000));
    InvalidInputException.requireRange("level", level, 0, curve.levelFor(Polyline.MAX_SEGMENTS));
    InvalidInputException.requireRange("width", options.width(), 16, Picture.MAX_SIDE);
    return context -> {
      Polyline line = Polyline.of(curve, level);
      Result.Builder result =
          Result.builder()
              .value("level", Quantity.exact(level))
              .value("segments", Quantity.exact(line.size()))
              .picture("curve", line.draw(options.width()))
              .export("curve", new Export.OfText(line.toSvg(options.width()), "svg"));
      return (options.vertices() ? result.table("curve", line.toTable()) : result).build();
    };
  }
}
