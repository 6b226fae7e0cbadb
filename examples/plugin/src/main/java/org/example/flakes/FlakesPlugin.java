package org.example.flakes;

import java.util.List;
import org.iterum.api.Analysis;
import org.iterum.api.IfsKind;
import org.iterum.api.Metric;
import org.iterum.api.Plugin;

/** The entry point, which META-INF/services/org.iterum.api.Plugin names. */
public final class FlakesPlugin implements Plugin {
  @Override
  public List<Class<? extends IfsKind<?>>> kinds() {
    return List.of(Flake.class, Radicals.class);
  }

  @Override
  public List<Class<? extends Metric<?, ?>>> metrics() {
    return List.of(MeanGap.class);
  }

  @Override
  public List<Class<? extends Analysis<?, ?>>> analyses() {
    return List.of(Fourier.class, Variance.class);
  }
}
