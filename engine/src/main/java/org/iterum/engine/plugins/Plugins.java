package org.iterum.engine.plugins;

import java.util.List;
import java.util.stream.Stream;
import org.iterum.api.Plugin;

/**
 * The plugins of one process.
 *
 * @param builtIn those of Iterum's own modules
 * @param added those of third parties
 * @param notices about the jars that they were looked for in
 */
public record Plugins(List<Plugin> builtIn, List<Plugin> added, List<String> notices) {
  /** Returns these with the added ones of others. A class that two of them list is built once. */
  public Plugins and(Plugins more) {
    return new Plugins(
        builtIn,
        Stream.concat(added.stream(), more.added.stream()).toList(),
        Stream.concat(notices.stream(), more.notices.stream()).toList());
  }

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
