package org.iterum.measures.plugin;

import java.util.List;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.Option;
import org.iterum.measures.NonlinearFamilies;

/** {@code kind: continued-fraction}. */
public final class ContinuedFractionKind extends Described<ContinuedFractionKind.Options>
    implements IfsKind<ContinuedFractionKind.Options> {
  /** The options. */
  public record Options(
      @Option("The allowed partial quotients.") List<Integer> digits,
      @Option(value = "The conformal measure, or equal weights.", byDefault = "hausdorff")
          WeightRule weights) {}

  /** Creates the kind. */
  public ContinuedFractionKind() {
    super(
        "continued-fraction",
        "The numbers whose continued fractions use only some digits.",
        Options.class);
  }

  @Override
  public Ifs create(Options options) {
    return NonlinearFamilies.continuedFraction(
        options.digits(), options.weights() == WeightRule.HAUSDORFF);
  }
}
