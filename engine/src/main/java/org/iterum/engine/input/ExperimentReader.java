package org.iterum.engine.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.iterum.api.Analysis;
import org.iterum.api.Extension;
import org.iterum.api.Ifs;
import org.iterum.api.InvalidInputException;
import org.iterum.api.IterumException;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Names;
import org.iterum.core.expression.Scalar;
import org.iterum.core.text.TextFiles;
import org.iterum.engine.plugins.PluginFinder;
import org.iterum.engine.plugins.Registry;

/** Reads an experiment and prepares every analysis at every point of its sweep. */
public final class ExperimentReader {
  private static final int MAX_BYTES = 2 << 20;
  private static final int MAX_STEPS = 500_000;
  private static final int MOST_ERRORS_SHOWN = 20;
  private static final List<String> KEYS =
      List.of("name", "seed", "parameters", "sweep", "systems", "analyses");

  private final Path file;
  private final Registry registry;
  private final YamlDocument document;
  private final Function<String, Path> files;
  private final Map<JsonNode, Scope.Built> built = new HashMap<>();
  private final Map<String, Ifs> given = new HashMap<>();
  private final List<String> errors = new ArrayList<>();

  private ExperimentReader(
      Path file, Registry registry, YamlDocument document, Function<String, Path> files) {
    this.file = file;
    this.files = files;
    this.registry = registry;
    this.document = document;
  }

  /**
   * Returns the experiment in a file.
   *
   * @param overrides values for parameters, as text
   * @throws InvalidInputException with a line for each mistake found
   */
  public static Experiment read(Path file, Map<String, String> overrides, Registry registry) {
    return read(file, overrides, registry, Map.of());
  }

  /** Returns an experiment that may also name some systems which were made in Java. */
  public static Experiment read(
      Path file, Map<String, String> overrides, Registry registry, Map<String, Ifs> given) {
    String text = TextFiles.read(file, MAX_BYTES);
    ExperimentReader reader =
        new ExperimentReader(file, registry, new YamlDocument(file, text), file::resolveSibling);
    reader.given.putAll(given);
    Optional<Experiment> experiment =
        reader.attempt(List.of(), "", () -> reader.experiment(text, overrides));
    List<String> errors = reader.errors;
    if (!errors.isEmpty()) {
      throw new InvalidInputException(
          errors.stream().limit(MOST_ERRORS_SHOWN).collect(Collectors.joining("\n"))
              + (errors.size() > MOST_ERRORS_SHOWN
                  ? "\nand " + (errors.size() - MOST_ERRORS_SHOWN) + " more"
                  : ""));
    }
    return experiment.orElseThrow();
  }

  /**
   * Returns the runs of an experiment that is known to be valid, each prepared when it is asked
   * for.
   *
   * @param files finds a data file by its name in the text
   */
  public static IntFunction<Experiment.Run> lazily(
      Path file,
      String text,
      Map<String, String> overrides,
      Function<String, Path> files,
      Registry registry) {
    ExperimentReader reader =
        new ExperimentReader(file, registry, new YamlDocument(file, text), files);
    ObjectNode root = YamlKeys.of(reader.document.root(), "a mapping");
    Sweep sweep = new Sweep(root.path("parameters"), root.path("sweep"), overrides);
    return index -> {
      synchronized (reader) {
        Experiment.Run run = reader.run(sweep, index, root.path("systems"), root.path("analyses"));
        if (!reader.errors.isEmpty()) {
          throw new InvalidInputException("on a worker: " + reader.errors.get(0));
        }
        return run;
      }
    };
  }

  /** Loads Jackson on another core, while the command line and the plugins are being read. */
  public static void warmUp() {
    record Sample(int number) {}
    Thread loader =
        new Thread(
            () ->
                OptionBinder.bind(
                    new YamlDocument(Path.of(""), "number: 1").root(),
                    Sample.class,
                    new Scope(Registry.EMPTY, Path::of, Map.of(), Map.of())));
    loader.setDaemon(true);
    loader.start();
  }

  /** Notes the error of an action at a path, so that reading can go on and find the others. */
  private <T> Optional<T> attempt(List<String> path, String label, Supplier<T> action) {
    try {
      return Optional.of(action.get());
    } catch (NoClassDefFoundError e) {
      return attempt(
          path,
          label,
          () -> {
            throw new InvalidInputException(PluginFinder.missing(e));
          });
    } catch (OutOfMemoryError e) {
      return attempt(
          path,
          label,
          () -> {
            throw new LimitExceededException(
                "out of memory while reading this; allow more with Java's -Xmx (for the command"
                    + " line, ITERUM_OPTS=-Xmx8g)");
          });
    } catch (IterumException e) {
      InvalidInputException error =
          e instanceof InvalidInputException invalid
              ? invalid
              : new InvalidInputException(String.valueOf(e.getMessage()));
      for (int i = path.size() - 1; i >= 0; i--) {
        error = error.under(path.get(i));
      }
      if (!Scope.BROKEN.equals(e.getMessage())) {
        errors.add(document.locate(error) + (label.isEmpty() ? "" : " (where " + label + ")"));
      }
      return Optional.empty();
    }
  }

  private Experiment experiment(String text, Map<String, String> overrides) {
    ObjectNode root = YamlKeys.of(document.root(), "a mapping with a list under 'analyses'");
    YamlKeys.requireKnown(root, KEYS);
    JsonNode analyses = root.path("analyses");
    if (!analyses.isArray() || analyses.isEmpty()) {
      throw InvalidInputException.at(
          "analyses",
          "expected a list of analyses, such as [{type: moment, system: cantor, powers: [2]}]");
    }
    JsonNode systems = root.path("systems");
    if (root.hasNonNull("systems") && !systems.isObject()) {
      throw YamlKeys.mismatch(systems, "a mapping from names to systems").under("systems");
    }
    Optional<String> name =
        root.hasNonNull("name")
            ? attempt(List.of("name"), "", () -> YamlKeys.text(root.get("name"), "text"))
            : Optional.empty();
    long seed =
        root.has("seed")
            ? attempt(
                    List.of("seed"),
                    "",
                    () ->
                        ValueReaders.integer(
                            Scalar.parse(YamlKeys.text(root.get("seed"), "an integer")), Long.SIZE))
                .orElse(0L)
            : 0;
    Sweep sweep = new Sweep(root.path("parameters"), root.path("sweep"), overrides);
    if ((long) sweep.size() * analyses.size() > MAX_STEPS) {
      throw InvalidInputException.at(
          "sweep", "the sweep's points times the analyses are more than the limit of " + MAX_STEPS);
    }
    List<Experiment.Run> runs = new ArrayList<>();
    do {
      runs.add(run(sweep, runs.size(), systems, analyses));
    } while (runs.size() < sweep.size() && errors.isEmpty());
    return new Experiment(
        file,
        text,
        name,
        seed,
        overrides,
        List.copyOf(sweep.sweptAt(0).keySet()),
        runs,
        registry.plugins().addedNames());
  }

  private Experiment.Run run(Sweep sweep, int index, JsonNode systems, JsonNode analyses) {
    String label =
        sweep.sweptAt(index).entrySet().stream()
            .map(entry -> entry.getKey() + " = " + entry.getValue())
            .collect(Collectors.joining(", "));
    Optional<Map<String, Scalar>> parameters =
        attempt(List.of(), label, () -> sweep.parametersAt(index));
    if (parameters.isEmpty()) {
      return new Experiment.Run(Map.of(), label, List.of(), Map.of());
    }
    Scope scope = new Scope(registry, files, parameters.get(), built).with(given);
    Map<String, Path> read = new HashMap<>();
    systems
        .properties()
        .forEach(
            system ->
                attempt(
                        List.of("systems", system.getKey()),
                        label,
                        () ->
                            scope.asCurrent(() -> scope.define(system.getKey(), system.getValue())))
                    .ifPresent(inputs -> read.putAll(inputs.files())));
    List<Experiment.Step> steps = new ArrayList<>();
    Map<String, Integer> linesOfIds = new HashMap<>();
    for (int i = 0; i < analyses.size(); i++) {
      List<String> path = List.of("analyses", Integer.toString(i));
      int position = i;
      attempt(
              path,
              label,
              () ->
                  scope.asCurrent(
                      () ->
                          step(
                              analyses.get(position),
                              position,
                              document.line(path),
                              scope,
                              linesOfIds)))
          .ifPresent(steps::add);
    }
    steps.forEach(step -> read.putAll(step.inputs().files()));
    return new Experiment.Run(parameters.get(), label, steps, Map.copyOf(read));
  }

  private Experiment.Step step(
      JsonNode node, int position, int line, Scope scope, Map<String, Integer> linesOfIds) {
    ObjectNode options = YamlKeys.of(node, "a mapping with type and system");
    String type =
        YamlKeys.take(
            options,
            "type",
            "add one of: "
                + registry.analyses().stream()
                    .map(Extension::name)
                    .distinct()
                    .collect(Collectors.joining(", ")));
    String id =
        options.has("id")
            ? YamlKeys.take(options, "id", "")
            : YamlKeys.normalized(type) + "-" + (position + 1);
    Integer earlier = linesOfIds.putIfAbsent(id, line);
    if (earlier != null) {
      throw InvalidInputException.at(
          "id",
          "the id " + Names.quote(id) + " is already used on line " + earlier + "; choose another");
    }
    Inputs inputs = scope.trace(options);
    inputs.add(YamlKeys.normalized(type));
    YamlKeys.requirePresent(
        options, "system", "give a preset, a name from systems, or a system written in place");
    JsonNode named = options.remove("system");
    Ifs system = InvalidInputException.within("system", () -> scope.system(named));
    Analysis<?, ?> analysis =
        InvalidInputException.within("type", () -> scope.choose(type, system, options, false));
    return new Experiment.Step(
        id,
        analysis.name(),
        line,
        scope.prepare(analysis, system, options),
        system.warnings(),
        inputs);
  }
}
