package org.iterum.expectations.plugin;

import java.math.BigDecimal;
import org.iterum.api.Accuracy;
import org.iterum.api.Analysis;
import org.iterum.api.Computation;
import org.iterum.api.Described;
import org.iterum.api.Option;
import org.iterum.api.Result;
import org.iterum.expectations.StringCantorSet;
import org.jspecify.annotations.Nullable;

/** {@code type: dimension}, for string-generated Cantor sets. */
public final class StringCantorDimension extends Described<StringCantorDimension.Options>
    implements Analysis<StringCantorSet, StringCantorDimension.Options> {
  /** The notions, which all agree for these sets. */
  public enum Notion {
    HAUSDORFF,
    BOX,
    SIMILARITY
  }

  /** The options. */
  public record Options(
      @Option(value = "Which dimension; for these sets they are equal.", byDefault = "hausdorff")
          Notion notion,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance) {}

  /** Creates the analysis. */
  public StringCantorDimension() {
    super("dimension", "The fractal dimension of a string-generated Cantor set.", Options.class);
  }

  @Override
  public Class<StringCantorSet> capability() {
    return StringCantorSet.class;
  }

  @Override
  public Computation prepare(StringCantorSet system, Options options) {
    Accuracy accuracy = Accuracy.of(options.digits(), options.tolerance());
    return context ->
        Result.of(system.fractalDimension().toQuantity(accuracy).withMethod("formula"));
  }
}
