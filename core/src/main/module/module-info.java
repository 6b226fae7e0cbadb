/** Numbers, expressions, affine systems, point clouds and sampling. */
module org.iterum.core {
  requires transitive org.iterum.api;
  requires ch.randelshofer.fastdoubleparser;
  requires commons.math3;
  requires java.desktop;

  exports org.iterum.core.affine;
  exports org.iterum.core.cells;
  exports org.iterum.core.expression;
  exports org.iterum.core.number;
  exports org.iterum.core.points;
  exports org.iterum.core.pressure;
  exports org.iterum.core.pressure.collocation;
  exports org.iterum.core.render;
  exports org.iterum.core.sampling;
  exports org.iterum.core.image;
  exports org.iterum.core.affine.moments;
  exports org.iterum.core.affine.separation;
  exports org.iterum.core.plugin;
  exports org.iterum.core.text;
  exports org.iterum.core.value;

  opens org.iterum.core.plugin;

  uses org.iterum.api.Plugin;

  provides org.iterum.api.Plugin with
      org.iterum.core.plugin.CorePlugin;
}
