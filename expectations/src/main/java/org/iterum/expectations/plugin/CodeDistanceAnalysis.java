package org.iterum.expectations.plugin;

import org.iterum.api.Accuracy;
import org.iterum.api.Analysis;
import org.iterum.api.Computation;
import org.iterum.api.Described;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Result;
import org.iterum.core.affine.Affine;
import org.iterum.core.number.Exact;
import org.iterum.expectations.codespace.Address;
import org.iterum.expectations.codespace.CodeSpace;

/** {@code type: code-distance}. */
public final class CodeDistanceAnalysis extends Described<CodeDistanceAnalysis.Options>
    implements Analysis<Affine, CodeDistanceAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(PointAnalysis.ADDRESS) String from, @Option("The other address.") String to) {}

  /** Creates the analysis. */
  public CodeDistanceAnalysis() {
    super("code-distance", "The distance between two addresses in code space.", Options.class);
  }

  @Override
  public Class<Affine> capability() {
    return Affine.class;
  }

  @Override
  public Computation prepare(Affine system, Options options) {
    CodeSpace space = CodeSpace.of(system.affine());
    Exact distance =
        space.distance(
            InvalidInputException.within("from", () -> Address.parse(options.from(), space.maps())),
            InvalidInputException.within("to", () -> Address.parse(options.to(), space.maps())));
    return context -> Result.of(distance.toQuantity(Accuracy.byDefault()).withMethod("formula"));
  }
}
