package org.iterum.core.plugin;

import java.util.List;
import org.iterum.api.Analysis;
import org.iterum.api.IfsKind;
import org.iterum.api.Internal;
import org.iterum.api.Plugin;

/** Affine systems and point clouds, pictures and distances. */
@Internal
public final class CorePlugin implements Plugin {
  @Override
  public List<Class<? extends IfsKind<?>>> kinds() {
    return List.of(AffineKind.class, PresetKind.class, PointsKind.class);
  }

  @Override
  public List<Class<? extends Analysis<?, ?>>> analyses() {
    return List.of(
        DimensionAnalysis.class,
        SpectrumAnalysis.class,
        RenderAnalysis.class,
        SampleAnalysis.class,
        DistanceAnalysis.class);
  }
}
