/** Runs analyses by name, and experiments. */
module org.iterum.engine {
  requires transitive org.iterum.core;
  requires transitive org.iterum.output;
  requires com.fasterxml.jackson.databind;
  requires com.fasterxml.jackson.dataformat.yaml;
  requires com.google.common;
  requires com.google.guice;
  requires jakarta.inject;
  requires java.logging;
  // An option is optional if it is marked Nullable, which is read at run time.
  requires org.jspecify;
  requires org.yaml.snakeyaml;

  exports org.iterum.engine;

  opens org.iterum.engine.plugins to
      com.google.guice;
  opens org.iterum.engine.run to
      com.fasterxml.jackson.databind;

  uses org.iterum.api.Plugin;
}
