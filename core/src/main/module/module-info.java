/** Numbers, expressions, affine systems, point clouds and sampling. */
module org.iterum.core {
  requires transitive org.iterum.api;
  requires ch.randelshofer.fastdoubleparser;
  requires commons.math3;
  requires java.desktop;

  exports org.iterum.core.affine;
  exports org.iterum.core.expression;
  exports org.iterum.core.number;
  exports org.iterum.core.points;
  exports org.iterum.core.render;
  exports org.iterum.core.sampling;
  exports org.iterum.core.image to
      org.iterum.expectations,
      org.iterum.measures,
      org.iterum.random,
      org.iterum.surfaces,
      org.iterum.geometry;
  exports org.iterum.core.moments to
      org.iterum.expectations,
      org.iterum.measures,
      org.iterum.random,
      org.iterum.surfaces,
      org.iterum.geometry;
  exports org.iterum.core.plugin to
      org.iterum.expectations,
      org.iterum.measures,
      org.iterum.random,
      org.iterum.surfaces,
      org.iterum.geometry;
  exports org.iterum.core.text to
      org.iterum.expectations,
      org.iterum.measures,
      org.iterum.random,
      org.iterum.surfaces,
      org.iterum.geometry;
  exports org.iterum.core.value to
      org.iterum.expectations,
      org.iterum.measures,
      org.iterum.random,
      org.iterum.surfaces,
      org.iterum.geometry;

  provides org.iterum.api.Plugin with
      org.iterum.core.plugin.CorePlugin;
}
