package org.example.flakes;

import java.util.List;
import java.util.stream.IntStream;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;

/** A kind. It builds an affine system, so the built-in analyses apply to it. */
public final class Flake extends Described<Flake.Options> implements IfsKind<Flake.Options> {
  /** The keys of the kind. */
  public record Options(
      @Option("The number of corners.") int sides,
      @Option(value = "The size of each copy.", byDefault = "1/3") Scalar ratio) {}

  public Flake() {
    super("flake", "Copies of itself at the corners of a regular polygon.", Options.class);
  }

  @Override
  public Ifs create(Options options) {
    InvalidInputException.requireRange("sides", options.sides(), 3, 100);
    Scalar reach = Scalar.ONE.subtract(options.ratio());
    return AffineIfs.of(
        IntStream.range(0, options.sides())
            .mapToObj(corner -> "(2*pi*" + corner + "/" + options.sides() + ")")
            .map(
                angle ->
                    List.of(
                        Scalar.parse("sin" + angle).multiply(reach),
                        Scalar.parse("cos" + angle).multiply(reach)))
            .map(offset -> AffineMap.scaling(options.ratio(), offset))
            .toList());
  }
}
