package org.iterum.engine.plugins;

import java.util.List;
import java.util.stream.Stream;
import org.iterum.api.Plugin;

/**
 * The plugins of one process.
 *
 * @param builtIn those of Iterum's own modules
 * @param added those of third parties
 */
public record Plugins(List<Plugin> builtIn, List<Plugin> added) {
  /** Returns the class names of the added ones, by which a worker knows them. */
  public List<String> addedNames() {
    return added.stream().map(plugin -> plugin.getClass().getName()).toList();
  }

  Stream<Plugin> all() {
    return Stream.concat(builtIn.stream(), added.stream());
  }

  /** The classes of a plugin's extensions. */
  static Stream<Class<?>> extensionsOf(Plugin plugin) {
    return Stream.of(plugin.kinds(), plugin.metrics(), plugin.analyses(), plugin.executors())
        .flatMap(List::stream);
  }
}
