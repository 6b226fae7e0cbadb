package org.iterum.measures.plugin;

import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.Option;
import org.iterum.core.expression.Scalar;
import org.iterum.measures.LineMeasure;

/** {@code kind: bernoulli}. */
public final class BernoulliKind extends Described<BernoulliKind.Options>
    implements IfsKind<BernoulliKind.Options> {
  /** The options. */
  public record Options(
      @Option("The ratio r of the maps r*x and r*x + 1 - r. They overlap above 1/2.") Scalar ratio,
      @Option(value = "The weight of the first map.", byDefault = "1/2") Scalar weight) {}

  /** Creates the kind. */
  public BernoulliKind() {
    super("bernoulli", "A Bernoulli convolution on [0, 1].", Options.class);
  }

  @Override
  public Ifs create(Options options) {
    return LineMeasure.bernoulli(options.ratio(), options.weight());
  }
}
