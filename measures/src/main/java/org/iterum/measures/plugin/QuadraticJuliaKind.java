package org.iterum.measures.plugin;

import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.Option;
import org.iterum.core.expression.Scalar;
import org.iterum.measures.NonlinearFamilies;

/** {@code kind: quadratic-julia}. */
public final class QuadraticJuliaKind extends Described<QuadraticJuliaKind.Options>
    implements IfsKind<QuadraticJuliaKind.Options> {
  /** The options. */
  public record Options(
      @Option("The parameter, at least 2.") Scalar a,
      @Option(value = "The conformal measure, or the balanced one.", byDefault = "hausdorff")
          WeightRule weights) {}

  /** Creates the kind. */
  public QuadraticJuliaKind() {
    super("quadratic-julia", "The real Julia set of z^2 - a.", Options.class);
  }

  @Override
  public Ifs create(Options options) {
    return NonlinearFamilies.quadraticJulia(options.a(), options.weights() == WeightRule.HAUSDORFF);
  }
}
