package org.iterum.random.plugin;

import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.random.RandomFractal;
import org.iterum.random.law.ScalingLaw;

/** {@code kind: mean-measure}. */
public final class MeanMeasureKind extends Described<MeanMeasureKind.Options>
    implements IfsKind<MeanMeasureKind.Options> {
  /** The options. */
  public record Options(@Option("A random system.") Ifs of) {}

  /** Creates the kind. */
  public MeanMeasureKind() {
    super("mean-measure", "The mean of a random measure, as an ordinary system.", Options.class);
  }

  @Override
  public Ifs create(Options options) {
    return InvalidInputException.within(
        "of", () -> RandomFractal.of(ScalingLaw.from(options.of())).meanMeasure());
  }
}
