package org.iterum.expectations.plugin;

import java.math.BigInteger;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Result;
import org.iterum.core.number.Exact;
import org.iterum.expectations.StringCantorSet;

/** {@code type: closed-forms}. */
public final class ClosedFormsAnalysis
    extends DescribedAnalysis<StringCantorSet, ClosedFormsAnalysis.Options> {
  /** There are no options. */
  public record Options() {}

  /** Creates the analysis. */
  public ClosedFormsAnalysis() {
    super(
        "closed-forms",
        "B(2), Delta(2) and the number of maps of a string-generated Cantor set, by formula.",
        StringCantorSet.class,
        Options.class);
  }

  @Override
  public Computation prepare(StringCantorSet system, Options options) {
    return context ->
        Result.builder()
            .method("formula")
            .value("b", system.meanSquareNorm().toQuantity(Accuracy.byDefault()))
            .value("delta", system.meanSquareSeparation().toQuantity(Accuracy.byDefault()))
            .value(
                "maps",
                Exact.of(system.mapCount(), BigInteger.ONE).toQuantity(Accuracy.byDefault()))
            .build();
  }
}
