package org.iterum.engine.input;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.iterum.api.Analyses;
import org.iterum.api.Computation;
import org.iterum.api.Ifs;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.engine.plugins.Registry;

/**
 * Prepares single analyses for programs and for extensions.
 *
 * @param files finds a data file, unless an experiment is being read
 * @param systems those that were made in Java
 */
public record NamedAnalyses(
    Supplier<Registry> registry,
    Function<String, Path> files,
    Map<String, Ifs> systems,
    boolean onlyBuiltIn)
    implements Analyses {

  /** Far more levels than a finite construction has, and far fewer than overflow the stack. */
  private static final int MOST_NESTED = 16;

  /** The calls that are under way. Threads that a computation starts go on counting. */
  private static final ThreadLocal<Integer> DEPTH =
      new InheritableThreadLocal<>() {
        @Override
        protected Integer initialValue() {
          return 0;
        }
      };

  /** What extensions are given. A file that is first named in a run would be in no checkpoint. */
  static Analyses forExtensions(Supplier<Registry> registry) {
    Function<String, Path> refuse =
        name -> {
          throw new InvalidInputException(
              "a running computation cannot name a file; name it while the analysis is prepared");
        };
    return new NamedAnalyses(registry, refuse, Map.of(), false);
  }

  @Override
  public Computation prepare(String type, Ifs system, String options) {
    Computation work =
        read(
            type,
            options.isBlank() ? "{}" : options,
            (scope, node) -> {
              JsonNode keys = YamlKeys.of(node, "a mapping of options, such as {digits: 20}");
              return scope.prepare(scope.choose(type, system, keys, onlyBuiltIn), system, keys);
            });
    return context -> nested(type, () -> work.run(context));
  }

  @Override
  public Ifs system(String text) {
    return read("system", text, Scope::system);
  }

  @Override
  public NamedAnalyses withSystem(String name, Ifs system) {
    Map<String, Ifs> more = new HashMap<>(systems);
    more.put(name, system);
    return new NamedAnalyses(registry, files, Map.copyOf(more), onlyBuiltIn);
  }

  @Override
  public Analyses builtIn() {
    return new NamedAnalyses(registry, files, systems, true);
  }

  /** An error loses its path, whose keys are not those of the caller's experiment. */
  private <T> T read(String subject, String text, BiFunction<Scope, JsonNode, T> action) {
    Scope scope = Scope.forCall(registry.get(), files).with(systems);
    try {
      JsonNode node = new YamlDocument(Path.of("text"), text).root();
      return nested(subject, () -> scope.asCurrent(() -> action.apply(scope, node)));
    } catch (InvalidInputException e) {
      String message = YamlDocument.withKeys(e);
      throw new InvalidInputException(
          message.startsWith(subject + " does not") ? message : subject + ": " + message);
    }
  }

  private static <T> T nested(String subject, Supplier<T> action) {
    int depth = DEPTH.get();
    if (depth >= MOST_NESTED) {
      throw new LimitExceededException(
          subject
              + " is called from within "
              + MOST_NESTED
              + " other calls; an analysis that means the built-in one of its own name must use"
              + " Analyses.builtIn()");
    }
    DEPTH.set(depth + 1);
    try {
      return action.get();
    } finally {
      DEPTH.set(depth);
    }
  }
}
