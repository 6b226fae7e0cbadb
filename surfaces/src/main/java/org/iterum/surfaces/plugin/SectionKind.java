package org.iterum.surfaces.plugin;

import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.surfaces.graph.AffineGraph;

/** {@code kind: surface-section}. */
public final class SectionKind extends Described<SectionKind.Options>
    implements IfsKind<SectionKind.Options> {
  /** The axes. */
  public enum Axis {
    X,
    Y
  }

  /** The options. */
  public record Options(
      @Option("A simplex-surface with affine maps.") Ifs of,
      @Option(value = "The axis along which it is cut.", byDefault = "x") Axis axis) {}

  /** Creates the kind. */
  public SectionKind() {
    super(
        "surface-section",
        "The heights of a simplex-surface along an axis, as a fractal function.",
        Options.class);
  }

  @Override
  public Ifs create(Options options) {
    if (!(options.of() instanceof AffineGraph graph)) {
      throw InvalidInputException.at(
          "of",
          "this must be a simplex-surface with affine maps; for other surfaces, use type: profile");
    }
    return graph.section(options.axis() == Axis.X ? 0 : 1);
  }
}
