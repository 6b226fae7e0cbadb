package org.iterum.engine.plugins;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.net.URI;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iterum.api.Analyses;
import org.iterum.api.Analysis;
import org.iterum.api.Capability;
import org.iterum.api.Executor;
import org.iterum.api.Extension;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Metric;
import org.iterum.api.Names;
import org.iterum.api.Restriction;
import org.jspecify.annotations.Nullable;

/** All extensions, by name. */
public final class Registry {
  /** No extensions. */
  public static final Registry EMPTY =
      new Registry(
          new Plugins(List.of(), List.of(), List.of()), Set.of(), Set.of(), Set.of(), Set.of());

  private final Plugins plugins;
  private final Precedence precedence;
  private final List<String> notices = new ArrayList<>();
  private final List<IfsKind<?>> kinds;
  private final List<Metric<?, ?>> metrics;
  private final List<Analysis<?, ?>> analyses;
  private final List<Executor> executors;
  private final Map<String, Supplier<Ifs>> presets = new TreeMap<>();
  private final Map<String, Extension> owners = new HashMap<>();
  private final Map<ClassLoader, String> editions = new ConcurrentHashMap<>();

  @Inject
  Registry(
      Plugins plugins,
      @Named(Wiring.ALL) Set<IfsKind<?>> kinds,
      @Named(Wiring.ALL) Set<Metric<?, ?>> metrics,
      @Named(Wiring.ALL) Set<Analysis<?, ?>> analyses,
      @Named(Wiring.ALL) Set<Executor> executors) {
    this.plugins = plugins;
    notices.addAll(plugins.notices());
    precedence = new Precedence(plugins);
    this.analyses = sorted("analysis", analyses, analysis -> analysis.capability().getName());
    this.kinds = sorted("kind", kinds, kind -> "");
    this.metrics = sorted("metric", metrics, metric -> "");
    this.executors = sorted("executor", executors, executor -> "");
    // A kind that is replaced keeps its presets.
    kinds.stream().filter(kind -> !isForeign(kind)).forEach(this::addPresets);
    this.kinds.stream().filter(this::isForeign).forEach(this::addPresets);
  }

  /**
   * Builds the extensions of these plugins.
   *
   * @param analyses makes what they are given to call each other, from the registry to be
   */
  public static Registry of(Plugins plugins, Function<Supplier<Registry>, Analyses> analyses) {
    return Wiring.registry(plugins, analyses);
  }

  /**
   * Returns the extensions in use by name, a third party's first.
   *
   * @param variant tells apart those that may share a name
   */
  private <E extends Extension> List<E> sorted(
      String noun, Set<E> all, Function<E, String> variant) {
    for (E extension : all) {
      if (Stream.of(extension.name(), extension.summary())
          .anyMatch(text -> text == null || text.isBlank())) {
        throw new InvalidInputException(
            origin(extension) + " has no name or no summary; correct or remove the plugin");
      }
    }
    SortedMap<String, E> byIdentity = new TreeMap<>();
    for (E extension : precedence.inUse(all)) {
      String name = extension.name();
      String identity = name + (isForeign(extension) ? " 1 " : " 2 ") + variant.apply(extension);
      requireFree(name, byIdentity.put(identity.toLowerCase(Locale.ROOT), extension), extension);
      if (all.stream().anyMatch(other -> precedence.isOutranked(other, List.of(extension)))) {
        notice(noun, name, extension);
      }
    }
    return List.copyOf(byIdentity.values());
  }

  /** The built-in kinds must come first. */
  private void addPresets(IfsKind<?> kind) {
    kind.presets()
        .forEach(
            (name, preset) -> {
              String key = name.toLowerCase(Locale.ROOT).replace('_', '-');
              Extension rival = owners.put(key, kind);
              if (rival != null && !isForeign(rival) && isForeign(kind)) {
                notice("preset", name, kind);
              } else {
                requireFree(name, rival, kind);
              }
              presets.put(key, preset);
            });
  }

  private void notice(String noun, String name, Extension winner) {
    notices.add(
        "the "
            + noun
            + " '"
            + name
            + "' of "
            + origin(winner)
            + " is used in place of the built-in one"
            + (noun.equals("analysis") ? ", wherever it takes the system and the options" : ""));
  }

  /**
   * Returns a line for each name at which a plugin wins against Iterum, and each jar that is no
   * plugin.
   */
  public List<String> notices() {
    return Collections.unmodifiableList(notices);
  }

  /** Returns the plugins that the extensions came from. */
  public Plugins plugins() {
    return plugins;
  }

  private static void requireFree(String name, @Nullable Extension rival, Extension extension) {
    if (rival != null) {
      throw new InvalidInputException(
          "the name '"
              + name
              + "' is taken by both "
              + origin(rival)
              + " and "
              + origin(extension)
              + "; remove one of the plugins");
    }
  }

  /**
   * Returns text that changes with the jars of third parties, and is empty for the program's own
   * extensions.
   */
  public String edition(Extension extension) {
    if (!(extension.getClass().getClassLoader() instanceof URLClassLoader loader)
        || loader.equals(Registry.class.getClassLoader())) {
      return "";
    }
    // Any of the jars may be its library, but an executor changes no result.
    return editions.computeIfAbsent(
        loader,
        unused ->
            Arrays.stream(loader.getURLs())
                .map(url -> Path.of(URI.create(url.toString())))
                .filter(
                    jar ->
                        !holds(jar, executors)
                            || holds(jar, kinds)
                            || holds(jar, metrics)
                            || holds(jar, analyses))
                .map(Digests::of)
                .sorted()
                .collect(Collectors.joining()));
  }

  /** Returns whether an extension is a third party's. */
  public boolean isForeign(Extension extension) {
    return precedence.isForeign(extension);
  }

  /** Returns whether an analysis is built in, and serves only what a plugin's leaves to it. */
  public boolean isOutranked(Analysis<?, ?> analysis) {
    return precedence.isOutranked(analysis, analyses);
  }

  /** Returns the kind that has one of the {@link #presets}. */
  public Extension owner(String preset) {
    return Objects.requireNonNull(owners.get(preset));
  }

  /** A class that was compiled in memory has no file. */
  static Optional<Path> location(Class<?> type) {
    return Optional.ofNullable(type.getProtectionDomain().getCodeSource())
        .map(CodeSource::getLocation)
        .filter(url -> url.getProtocol().equals("file"))
        .map(url -> Path.of(URI.create(url.toString())));
  }

  private static boolean holds(Path jar, List<? extends Extension> extensions) {
    return extensions.stream()
        .anyMatch(extension -> location(extension.getClass()).equals(Optional.of(jar)));
  }

  /** Returns an extension's class and jar. */
  public static String origin(Extension extension) {
    return extension.getClass().getName()
        + location(extension.getClass()).map(jar -> " (" + jar + ")").orElse("");
  }

  /** Returns the kinds, by name. */
  public List<IfsKind<?>> kinds() {
    return kinds;
  }

  /** Returns the presets of all kinds, by name. */
  public Map<String, Supplier<Ifs>> presets() {
    return Collections.unmodifiableMap(presets);
  }

  /** Returns the metrics, by name. */
  public List<Metric<?, ?>> metrics() {
    return metrics;
  }

  /** Returns the analyses, by name. */
  public List<Analysis<?, ?>> analyses() {
    return analyses;
  }

  /** Returns the executors, by name. */
  public List<Executor> executors() {
    return executors;
  }

  /** Returns the kind with a name. */
  public IfsKind<?> kind(String name) {
    return named("kind", name, kinds).get(0);
  }

  /** Returns the metric with a name. */
  public Metric<?, ?> metric(String name) {
    return named("metric", name, metrics).get(0);
  }

  /** Returns the executor with a name. */
  public Executor executor(String name) {
    if (name.equalsIgnoreCase("spark")
        && executors.stream().noneMatch(executor -> executor.name().equalsIgnoreCase(name))) {
      throw new InvalidInputException(
          "the executor 'spark' is not installed; put iterum-spark.jar in the plugins folder and"
              + " set SPARK_HOME, as docs/large-studies.md says");
    }
    return executors.stream()
        .filter(executor -> executor.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                Names.unknown(
                    "executor",
                    name,
                    Stream.concat(executors.stream().map(Extension::name), Stream.of("spark"))
                        .distinct()
                        .toList()));
  }

  /**
   * Returns, of the analyses with a name, the one that {@link Precedence} picks among those that
   * take the system.
   *
   * @param onlyBuiltIn whether to pass over those of third parties
   * @param understands whether an analysis takes the options
   */
  public Analysis<?, ?> analysis(
      String name, Ifs system, boolean onlyBuiltIn, Predicate<Analysis<?, ?>> understands) {
    List<Analysis<?, ?>> offered =
        analyses.stream().filter(analysis -> !(onlyBuiltIn && isForeign(analysis))).toList();
    List<Analysis<?, ?>> candidates = named("analysis", name, offered);
    List<Analysis<?, ?>> best =
        precedence.best(
            candidates.stream().filter(analysis -> need(analysis, system).isEmpty()).toList(),
            understands);
    if (best.isEmpty()) {
      throw new InvalidInputException(
          name
              + " does not apply to this system: it needs "
              + candidates.stream()
                  .flatMap(analysis -> need(analysis, system).stream())
                  .distinct()
                  .collect(Collectors.joining(" or "))
              + ". These do apply: "
              + offered.stream()
                  .filter(analysis -> need(analysis, system).isEmpty())
                  .map(Extension::name)
                  .distinct()
                  .collect(Collectors.joining(", ")));
    }
    if (best.size() > 1) {
      throw new InvalidInputException(
          name
              + " is ambiguous for this system: "
              + best.stream().map(Registry::origin).collect(Collectors.joining(" and "))
              + " fit equally well");
    }
    return best.get(0);
  }

  private static <E extends Extension> List<E> named(String what, String name, List<E> extensions) {
    List<E> found =
        extensions.stream().filter(extension -> extension.name().equalsIgnoreCase(name)).toList();
    if (found.isEmpty()) {
      throw Names.unknown(what, name, extensions.stream().map(Extension::name).distinct().toList());
    }
    return found;
  }

  /** Returns what a system that has a capability is. */
  public static String inWords(Class<?> capability) {
    return Optional.ofNullable(capability.getAnnotation(Capability.class))
        .map(Capability::value)
        .orElse("the capability " + capability.getSimpleName());
  }

  /** Returns what a system that an analysis takes is. */
  public static String inWords(Analysis<?, ?> analysis) {
    return analysis.restriction().map(Restriction::words).orElse(inWords(analysis.capability()));
  }

  private static <S extends Ifs> Optional<String> need(Analysis<S, ?> analysis, Ifs system) {
    boolean fits =
        analysis.capability().isInstance(system)
            && analysis.restriction().stream()
                .allMatch(narrow -> narrow.test().test(analysis.capability().cast(system)));
    return fits ? Optional.empty() : Optional.of(inWords(analysis));
  }
}
