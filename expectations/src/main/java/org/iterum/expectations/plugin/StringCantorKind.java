package org.iterum.expectations.plugin;

import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.Option;
import org.iterum.expectations.StringCantorSet;

/** {@code kind: string-cantor}. */
public final class StringCantorKind extends Described<StringCantorKind.Options>
    implements IfsKind<StringCantorKind.Options> {
  /** The options. */
  public record Options(
      @Option("The dimension n of the unit cube, from 1 to 8.") int dimension,
      @Option(
              "The periodic string: digit k is the most coordinates whose k-th ternary digit may be"
                  + " 1.")
          String string) {}

  /** Creates the kind. */
  public StringCantorKind() {
    super("string-cantor", "A string-generated Cantor set in the unit cube.", Options.class);
  }

  @Override
  public Ifs create(Options options) {
    return StringCantorSet.of(options.dimension(), options.string());
  }
}
