package org.iterum.expectations.plugin;

import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.Option;
import org.iterum.expectations.StringCantorSet;

/** {@code kind: string-cantor}. */
public final class StringCantorKind implements IfsKind<StringCantorKind.Options> {
  /** The options. */
  public record Options(
      @Option("The dimension n of the unit cube, from 1 to 8.") int dimension,
      @Option(
              "The periodic string: digit k is the most coordinates whose k-th ternary digit may be"
                  + " 1.")
          String string) {}

  @Override
  public String name() {
    return "string-cantor";
  }

  @Override
  public String summary() {
    return "A string-generated Cantor set in the unit cube.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Ifs create(Options options) {
    return StringCantorSet.of(options.dimension(), options.string());
  }
}
