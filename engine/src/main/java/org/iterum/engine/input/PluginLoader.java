package org.iterum.engine.input;

import com.fasterxml.jackson.databind.node.TextNode;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.iterum.api.Configurable;
import org.iterum.api.InvalidInputException;
import org.iterum.api.IterumException;
import org.iterum.engine.plugins.Plugins;
import org.iterum.engine.plugins.Registry;

/**
 * Builds the extensions, and finds mistakes in the options records of third parties at once, so
 * that no experiment is blamed.
 */
public final class PluginLoader {
  private final Set<Class<?>> seen = new HashSet<>();

  private PluginLoader() {}

  /** Returns the extensions, or throws an {@link InvalidInputException} that names the jar. */
  public static Registry load(Plugins plugins) {
    Registry registry = Registry.of(plugins, NamedAnalyses::forExtensions);
    Stream.of(registry.kinds(), registry.metrics(), registry.analyses())
        .<Configurable<?>>flatMap(List::stream)
        .filter(registry::isForeign)
        .forEach(
            extension -> {
              try {
                new PluginLoader()
                    .check(
                        Objects.requireNonNull(extension.options(), "options() gives null"),
                        registry);
              } catch (RuntimeException | LinkageError e) {
                throw new InvalidInputException(
                    Registry.origin(extension)
                        + ": "
                        + (e instanceof IterumException ? e.getMessage() : e)
                        + "; correct or remove the plugin");
              }
            });
    return registry;
  }

  private void check(Class<?> record, Registry registry) {
    if (!seen.add(record)) {
      return;
    }
    for (OptionSpec option : OptionSpec.of(record)) {
      String name = "the option '" + option.key() + "' ";
      Type type = option.type();
      while (type instanceof ParameterizedType list && list.getRawType() == List.class) {
        type = list.getActualTypeArguments()[0];
      }
      if (type instanceof ParameterizedType map && map.getRawType() == Map.class) {
        continue;
      }
      if (!(type instanceof Class<?> raw)
          || !(raw.isRecord() || ValueReaders.of(raw).isPresent())) {
        throw new InvalidInputException(
            name
                + "has the type "
                + option.type().getTypeName()
                + ", which docs/plugins.md does not list");
      }
      if (raw.isRecord()) {
        check(raw, registry);
      }
      try {
        option
            .defaultText()
            .ifPresent(
                text ->
                    ValueReaders.of(raw)
                        .orElseThrow(() -> new InvalidInputException("a mapping can have none"))
                        .read(
                            new TextNode(text),
                            new Scope(registry, Path::of, Map.of(), new HashMap<>())));
      } catch (InvalidInputException e) {
        throw new InvalidInputException(name + "has a wrong default (" + e.getMessage() + ")");
      }
    }
  }
}
