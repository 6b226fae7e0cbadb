/** Integrals over attractors. */
module org.iterum.expectations {
  requires transitive org.iterum.core;
  requires commons.math3;

  exports org.iterum.expectations;
  exports org.iterum.expectations.codespace;

  opens org.iterum.expectations.plugin;

  provides org.iterum.api.Plugin with
      org.iterum.expectations.plugin.ExpectationsPlugin;
}
