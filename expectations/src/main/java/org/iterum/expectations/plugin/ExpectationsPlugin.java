package org.iterum.expectations.plugin;

import java.util.List;
import org.iterum.api.Analysis;
import org.iterum.api.IfsKind;
import org.iterum.api.Plugin;

/** Integrals over attractors, string-generated Cantor sets, and code space. */
public final class ExpectationsPlugin implements Plugin {
  @Override
  public List<Class<? extends IfsKind<?>>> kinds() {
    return List.of(StringCantorKind.class);
  }

  @Override
  public List<Class<? extends Analysis<?, ?>>> analyses() {
    return List.of(
        ExpectationAnalysis.class,
        MomentAnalysis.class,
        BoxIntegralAnalysis.class,
        PolesAnalysis.class,
        CompareAnalysis.class,
        ClosedFormsAnalysis.class,
        PointAnalysis.class,
        AddressesAnalysis.class,
        CodeDistanceAnalysis.class,
        ResidenceAnalysis.class);
  }
}
