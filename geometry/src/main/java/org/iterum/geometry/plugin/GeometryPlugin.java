package org.iterum.geometry.plugin;

import java.util.List;
import org.iterum.api.Analysis;
import org.iterum.api.IfsKind;
import org.iterum.api.Metric;
import org.iterum.api.Plugin;

/** Curves, dimensions of sets, the Hausdorff metric, collages, Julia sets and Fractint files. */
public final class GeometryPlugin implements Plugin {
  @Override
  public List<Class<? extends IfsKind<?>>> kinds() {
    return List.of(
        GeneratorKind.class,
        IterateKind.class,
        ImageKind.class,
        JuliaKind.class,
        MandelbrotKind.class,
        FractintKind.class);
  }

  @Override
  public List<Class<? extends Metric<?, ?>>> metrics() {
    return List.of(HausdorffMetric.class);
  }

  @Override
  public List<Class<? extends Analysis<?, ?>>> analyses() {
    return List.of(
        PolylineAnalysis.class,
        CurvePointAnalysis.class,
        LengthAnalysis.class,
        EnclosedAreaAnalysis.class,
        SeparationAnalysis.class,
        BoxCountingAnalysis.class,
        CollageAnalysis.class,
        MapsAnalysis.class,
        EntriesAnalysis.class,
        EscapeRenderAnalysis.class,
        JuliaRenderAnalysis.class);
  }
}
