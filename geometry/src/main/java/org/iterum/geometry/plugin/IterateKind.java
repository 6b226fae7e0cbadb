package org.iterum.geometry.plugin;

import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.affine.StagedAffine;
import org.iterum.geometry.set.Iterates;

/** {@code kind: iterate}. */
public final class IterateKind extends Described<IterateKind.Options>
    implements IfsKind<IterateKind.Options> {
  /** The options. */
  public record Options(
      @Option("An affine system.") Ifs of,
      @Option("The starting set: points, an image, or a system such as unit-square.") Ifs start,
      @Option(value = "How often the operator is applied.", byDefault = "1") int level) {}

  /** Creates the kind. */
  public IterateKind() {
    super(
        "iterate",
        "A starting set after some steps of a system's Hutchinson operator.",
        Options.class);
  }

  @Override
  public Ifs create(Options options) {
    if (!(options.of() instanceof StagedAffine system)) {
      throw InvalidInputException.at("of", "this must be " + StagedAffine.ONE_LIST.words());
    }
    return Iterates.of(
        InvalidInputException.within("of", system::oneList), options.start(), options.level());
  }
}
