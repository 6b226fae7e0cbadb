package org.iterum.random.plugin;

import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.Option;
import org.iterum.core.expression.Scalar;
import org.iterum.random.law.Cascade;

/** {@code kind: percolation}. */
public final class PercolationKind extends Described<PercolationKind.Options>
    implements IfsKind<PercolationKind.Options> {
  /** The options. */
  public record Options(
      @Option(value = CascadeKind.DIMENSION, byDefault = "2") int dimension,
      @Option(value = CascadeKind.BASE, byDefault = "2") int base,
      @Option("The probability that a cell survives.") Scalar probability) {}

  /** Creates the kind. */
  public PercolationKind() {
    super(
        "percolation",
        "Fractal percolation on the unit cube, with equal mass in each surviving cell.",
        Options.class);
  }

  @Override
  public Ifs create(Options options) {
    return new Cascade(options.dimension(), options.base()).percolation(options.probability());
  }
}
