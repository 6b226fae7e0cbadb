/** Curves, dimensions of sets, Hausdorff distances and Julia sets. */
module org.iterum.geometry {
  requires transitive org.iterum.core;
  requires commons.math3;
  requires java.desktop;

  exports org.iterum.geometry.counting;
  exports org.iterum.geometry.curve;
  exports org.iterum.geometry.fractint;
  exports org.iterum.geometry.julia;
  exports org.iterum.geometry.separation;
  exports org.iterum.geometry.set;

  opens org.iterum.geometry.plugin;

  provides org.iterum.api.Plugin with
      org.iterum.geometry.plugin.GeometryPlugin;
}
