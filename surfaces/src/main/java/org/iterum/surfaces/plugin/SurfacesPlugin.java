package org.iterum.surfaces.plugin;

import java.util.List;
import org.iterum.api.Analysis;
import org.iterum.api.IfsKind;
import org.iterum.api.Plugin;

/** Fractal interpolation functions and surfaces. */
public final class SurfacesPlugin implements Plugin {
  @Override
  public List<Class<? extends IfsKind<?>>> kinds() {
    return List.of(
        FunctionKind.class,
        SimplexKind.class,
        SectionKind.class,
        GridKind.class,
        ScatteredKind.class,
        MeshKind.class,
        ChartKind.class);
  }

  @Override
  public List<Class<? extends Analysis<?, ?>>> analyses() {
    return List.of(
        HeightAnalysis.class,
        GraphMomentAnalysis.class,
        RoughnessAnalysis.class,
        HolderAnalysis.class,
        ScalingsAnalysis.class,
        SurfaceRenderAnalysis.class,
        HeightMapAnalysis.class,
        ProfileAnalysis.class,
        MeshAnalysis.class,
        GridAnalysis.class);
  }
}
