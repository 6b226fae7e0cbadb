package org.iterum.geometry.plugin;

import java.util.Objects;
import org.iterum.api.Computation;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.Scalar;
import org.iterum.core.render.Picture;
import org.iterum.geometry.julia.EscapePicture;
import org.iterum.geometry.julia.EscapeSet;
import org.jspecify.annotations.Nullable;

/** The options of a picture by escape time. */
interface ViewOptions {
  String CENTER = "The complex number in the middle. Left out, the whole set is shown.";
  String SIZE = "The width of the view in the plane.";
  String ITERATIONS = "The most steps of an orbit.";

  @Nullable Scalar center();

  @Nullable Double size();

  int width();

  @Nullable Integer height();

  int iterations();

  /** Checks the options, and returns the drawing. */
  default Computation byEscapeTime(EscapeSet set) {
    InvalidInputException.requireRange("width", width(), 16, Picture.MAX_SIDE);
    InvalidInputException.requireRange("iterations", iterations(), 1, 10_000_000);
    EscapeSet.Window whole = set.window();
    double aspect = Math.max(0.4, Math.min(1.6, whole.height() / whole.width()));
    int fitting = (int) Math.max(16, Math.min(Picture.MAX_SIDE, width() * aspect));
    int height = Objects.requireNonNullElse(height(), fitting);
    InvalidInputException.requireRange("height", height, 16, Picture.MAX_SIDE);
    Scalar center = center();
    double x = center == null ? whole.x() : center.doubleValue();
    double y = center == null ? whole.y() : center.toBall(128).im().doubleValue();
    double size =
        Objects.requireNonNullElse(
            size(), Math.max(whole.width(), whole.height() * width() / height));
    if (!(size > 1e-15 * width() * Math.max(0.5, Math.hypot(x, y)) && size < 1e6)) {
      throw InvalidInputException.at(
          "size",
          "size is "
              + size
              + ", but must be below 1e6, and so large that doubles tell the pixels apart: about"
              + " 1e-12");
    }
    EscapeSet.Window window = new EscapeSet.Window(x, y, size, size * height / width());
    return new EscapePicture(set, window, width(), height, iterations())::draw;
  }
}
