package org.iterum.expectations.plugin;

import java.util.List;
import org.iterum.api.Analysis;
import org.iterum.api.Plugin;

/** Integrals over attractors. */
public final class ExpectationsPlugin implements Plugin {
  @Override
  public List<Class<? extends Analysis<?, ?>>> analyses() {
    return List.of(ExpectationAnalysis.class, BoxIntegralAnalysis.class);
  }
}
