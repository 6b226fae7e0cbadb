package org.iterum.surfaces.plugin;

import java.nio.file.Path;
import java.util.List;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.expression.Scalar;
import org.iterum.surfaces.input.ObjFiles;
import org.jspecify.annotations.Nullable;

/** {@code kind: mesh-surface}. */
public final class MeshKind extends Described<MeshKind.Options>
    implements IfsKind<MeshKind.Options> {
  /** The options. */
  public record Options(
      @Option("A Wavefront OBJ file.") Path file,
      @Option(ScalingOptions.SCALING) @Nullable List<Scalar> scalings,
      @Option(ScalingOptions.DIMENSION) @Nullable Scalar dimension,
      @Option(ReliefOptions.SURFACE) @Nullable Ifs surface,
      @Option(value = ReliefOptions.AMPLITUDE, byDefault = "0.1") double amplitude,
      @Option(value = ReliefOptions.VARIANT, byDefault = "0") long variant)
      implements ReliefOptions {}

  /** Creates the kind. */
  public MeshKind() {
    super("mesh-surface", "A triangle mesh, roughened along its normals.", Options.class);
  }

  @Override
  public Ifs create(Options options) {
    return options.on(InvalidInputException.within("file", () -> ObjFiles.read(options.file())));
  }
}
