package org.iterum.measures.plugin;

import java.util.List;
import org.iterum.api.Analysis;
import org.iterum.api.IfsKind;
import org.iterum.api.Metric;
import org.iterum.api.Plugin;

/** Measures on the line. */
public final class MeasuresPlugin implements Plugin {
  @Override
  public List<Class<? extends IfsKind<?>>> kinds() {
    return List.of(
        IntervalKind.class,
        BernoulliKind.class,
        QuadraticJuliaKind.class,
        ContinuedFractionKind.class);
  }

  @Override
  public List<Class<? extends Metric<?, ?>>> metrics() {
    return List.of(RampMetric.Maximum.class, RampMetric.Average.class, RampMetric.Lp.class);
  }

  @Override
  public List<Class<? extends Analysis<?, ?>>> analyses() {
    return List.of(
        RampAnalysis.class,
        QuantileAnalysis.class,
        HistogramAnalysis.class,
        PartitionAnalysis.class,
        EigenvalueAnalysis.class,
        UniquenessAnalysis.class,
        DensityAnalysis.class,
        DensityCurveAnalysis.class,
        DensityDiagramAnalysis.class,
        SectionAnalysis.class,
        RearrangementAnalysis.class,
        MeanDensityAnalysis.class,
        ExtremeDensitiesAnalysis.class,
        AverageDensityAnalysis.class,
        HausdorffMeasureAnalysis.class);
  }
}
