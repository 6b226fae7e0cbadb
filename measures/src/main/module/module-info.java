/** Self-similar and self-replicating measures on the line. */
module org.iterum.measures {
  requires transitive org.iterum.core;
  requires commons.math3;

  exports org.iterum.measures;
  exports org.iterum.measures.density;
  exports org.iterum.measures.hausdorff;
  exports org.iterum.measures.ramp;
  exports org.iterum.measures.system;
  exports org.iterum.measures.transfer;

  opens org.iterum.measures.plugin;

  provides org.iterum.api.Plugin with
      org.iterum.measures.plugin.MeasuresPlugin;
}
