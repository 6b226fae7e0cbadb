package org.iterum.expectations.plugin;

import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Option;
import org.iterum.api.Result;
import org.iterum.core.number.Exact;
import org.iterum.expectations.codespace.CodeSpace;

/** {@code type: code-distance}. */
public final class CodeDistanceAnalysis extends CodeSpaceAnalysis<CodeDistanceAnalysis.Options> {
  /** The options. */
  public record Options(@Option(ADDRESS) String from, @Option("The other address.") String to) {}

  /** Creates the analysis. */
  public CodeDistanceAnalysis() {
    super("code-distance", "The distance between two addresses in code space.", Options.class);
  }

  @Override
  Computation study(CodeSpace space, Options options) {
    Exact distance =
        space.distance(address("from", options.from(), space), address("to", options.to(), space));
    return context -> Result.of(distance.toQuantity(Accuracy.byDefault()).withMethod("formula"));
  }
}
