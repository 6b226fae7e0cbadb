package org.iterum.geometry.plugin;

import java.util.Map;
import java.util.Objects;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.geometry.julia.ComplexPolynomial;
import org.iterum.geometry.julia.JuliaSet;
import org.jspecify.annotations.Nullable;

/** {@code kind: julia}. */
public final class JuliaKind extends Described<JuliaKind.Options>
    implements IfsKind<JuliaKind.Options> {
  /** The options. */
  public record Options(
      @Option("The complex number c of z^2 + c.") @Nullable Scalar c,
      @Option("In place of c: a polynomial in z, of degree 2 to 32.")
          @Nullable Expression polynomial) {}

  /** Creates the kind. */
  public JuliaKind() {
    super("julia", "The Julia set of a complex polynomial.", Options.class);
  }

  @Override
  public Ifs create(Options options) {
    Scalar c = options.c();
    if ((c == null) == (options.polynomial() == null)) {
      throw new InvalidInputException("give either c or polynomial");
    }
    return new JuliaSet(
        InvalidInputException.within(
            c != null ? "c" : "polynomial",
            () ->
                ComplexPolynomial.of(
                    c != null
                        ? Expression.parse("z^2 + c").with(Map.of("c", c))
                        : Objects.requireNonNull(options.polynomial()))));
  }
}
