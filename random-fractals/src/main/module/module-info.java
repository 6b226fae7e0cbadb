/** Random scaling laws and optimal transport. */
module org.iterum.random {
  requires transitive org.iterum.core;
  requires commons.math3;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.sampling;

  exports org.iterum.random;
  exports org.iterum.random.law;
  exports org.iterum.random.transport;
  exports org.iterum.random.tree;
  exports org.iterum.random.variable;

  opens org.iterum.random.plugin;

  provides org.iterum.api.Plugin with
      org.iterum.random.plugin.RandomPlugin;
}
