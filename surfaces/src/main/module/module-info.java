/** Fractal interpolation functions and surfaces. */
module org.iterum.surfaces {
  requires transitive org.iterum.core;
  requires commons.math3;
  requires java.desktop;
  requires TinfourCore;

  exports org.iterum.surfaces;
  exports org.iterum.surfaces.complex;
  exports org.iterum.surfaces.graph;
  exports org.iterum.surfaces.input;
  exports org.iterum.surfaces.mesh;
  exports org.iterum.surfaces.picture;

  opens org.iterum.surfaces.plugin;

  provides org.iterum.api.Plugin with
      org.iterum.surfaces.plugin.SurfacesPlugin;
}
