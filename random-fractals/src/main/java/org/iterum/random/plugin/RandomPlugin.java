package org.iterum.random.plugin;

import java.util.List;
import org.iterum.api.Analysis;
import org.iterum.api.IfsKind;
import org.iterum.api.Metric;
import org.iterum.api.Plugin;

/** Random scaling laws, their analyses, and the ℓp metrics. */
public final class RandomPlugin implements Plugin {
  @Override
  public List<Class<? extends IfsKind<?>>> kinds() {
    return List.of(
        RandomKind.class,
        CascadeKind.class,
        PercolationKind.class,
        RealisationKind.class,
        MeanMeasureKind.class);
  }

  @Override
  public List<Class<? extends Metric<?, ?>>> metrics() {
    return List.of(MinimalLpMetric.class, CompoundLpMetric.class, DistributionLpMetric.class);
  }

  @Override
  public List<Class<? extends Analysis<?, ?>>> analyses() {
    return List.of(
        ContractionAnalysis.class,
        MassAnalysis.class,
        ConvergenceAnalysis.class,
        RandomExpectationAnalysis.class,
        RandomMomentAnalysis.class,
        RealisationAnalysis.class,
        RandomRenderAnalysis.class);
  }
}
