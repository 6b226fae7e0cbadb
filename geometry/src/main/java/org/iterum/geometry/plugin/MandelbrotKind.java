package org.iterum.geometry.plugin;

import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.Option;
import org.iterum.geometry.julia.MandelbrotSet;

/** {@code kind: mandelbrot}. */
public final class MandelbrotKind extends Described<MandelbrotKind.Options>
    implements IfsKind<MandelbrotKind.Options> {
  /** The options. */
  public record Options(@Option(value = "The d of z^d + c.", byDefault = "2") int degree) {}

  /** Creates the kind. */
  public MandelbrotKind() {
    super("mandelbrot", "The Mandelbrot set, for render.", Options.class);
  }

  @Override
  public Ifs create(Options options) {
    return new MandelbrotSet(options.degree());
  }
}
