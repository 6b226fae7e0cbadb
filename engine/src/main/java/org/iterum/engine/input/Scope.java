package org.iterum.engine.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iterum.api.Analysis;
import org.iterum.api.Computation;
import org.iterum.api.Distance;
import org.iterum.api.Extension;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Metric;
import org.iterum.api.Names;
import org.iterum.api.Result;
import org.iterum.core.affine.PresetName;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Invocation;
import org.iterum.core.expression.Scalar;
import org.iterum.engine.plugins.Digests;
import org.iterum.engine.plugins.Registry;
import org.jspecify.annotations.Nullable;

/** What names mean at one point of the sweep. */
final class Scope {
  /** Stands for a named system whose own error has been reported. */
  static final String BROKEN = "the system is broken";

  /** The scope in which this thread is building or preparing something. */
  private static final ThreadLocal<@Nullable Scope> CURRENT = new ThreadLocal<>();

  private final Registry registry;
  private final Function<String, Path> files;
  private final Map<String, Scalar> parameters;
  private final Map<JsonNode, Built> built;
  private final Map<String, Optional<Built>> systems = new LinkedHashMap<>();
  private Inputs inputs = new Inputs();

  /** A system, with what it was made from. */
  record Built(Ifs system, Inputs inputs) {}

  /**
   * A system in {@code built} serves every point of a sweep at which its parameters are the same.
   */
  Scope(
      Registry registry,
      Function<String, Path> files,
      Map<String, Scalar> parameters,
      Map<JsonNode, Built> built) {
    this.registry = registry;
    this.files = files;
    this.parameters = parameters;
    this.built = built;
  }

  /**
   * The scope of a call from Java. If an extension calls while it is being prepared, what the call
   * uses counts among its inputs, and files are found as its own are.
   */
  static Scope forCall(Registry registry, Function<String, Path> files) {
    Scope caller = CURRENT.get();
    Scope scope =
        new Scope(registry, caller == null ? files : caller.files, Map.of(), new HashMap<>());
    if (caller != null) {
      scope.inputs = caller.inputs;
    }
    return scope;
  }

  <T> T asCurrent(Supplier<T> action) {
    Scope outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return action.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** Adds names for systems that were made in Java. */
  Scope with(Map<String, Ifs> given) {
    given.forEach(
        (name, system) -> systems.put(name, Optional.of(new Built(system, new Inputs()))));
    return this;
  }

  /** Starts to note what an analysis is made from. */
  Inputs trace(JsonNode analysis) {
    inputs = new Inputs();
    inputs.add(Digests.of(analysis.toString()));
    return inputs;
  }

  <O> O bind(JsonNode node, Class<O> type) {
    return OptionBinder.bind(node, type, this);
  }

  Analysis<?, ?> choose(String type, Ifs system, JsonNode options, boolean onlyBuiltIn) {
    return registry.analysis(type, system, onlyBuiltIn, each -> fits(options, each.options()));
  }

  private boolean fits(JsonNode node, Class<?> type) {
    try {
      bind(node.deepCopy(), type);
      return true;
    } catch (InvalidInputException e) {
      return false;
    }
  }

  Scalar number(JsonNode node) {
    return parse(YamlKeys.text(node, "a number")).evaluate(parameters);
  }

  Expression formula(JsonNode node) {
    return parse(YamlKeys.text(node, "a formula")).with(parameters);
  }

  Invocation invocation(JsonNode node) {
    return Invocation.parse(
        YamlKeys.text(node, "a name with numbers, as in \"uniform(0, 1)\""),
        text -> parse(text).evaluate(parameters));
  }

  private Expression parse(String text) {
    Expression expression = Expression.parse(text);
    expression
        .variables()
        .forEach(
            name ->
                Optional.ofNullable(parameters.get(name))
                    .ifPresent(value -> inputs.add(name, value)));
    return expression;
  }

  Path file(JsonNode node) {
    try {
      String name = YamlKeys.text(node, "a file name");
      Path file = files.apply(name);
      inputs.add(name, file);
      return file;
    } catch (InvalidPathException e) {
      throw new InvalidInputException("this is not a file name: " + e.getReason());
    }
  }

  /** Builds a named system, and returns what it is made from. */
  Inputs define(String name, JsonNode node) {
    if (systems.containsKey(name)) {
      throw new InvalidInputException("the program also gives a system of this name; rename one");
    }
    try {
      Inputs own = trace(node);
      own.add(name + " is " + Digests.of(node.toString()));
      systems.put(name, Optional.of(new Built(system(node), own)));
      return own;
    } finally {
      systems.putIfAbsent(name, Optional.empty());
    }
  }

  private Ifs use(Built system) {
    inputs.addAll(system.inputs());
    return system.system();
  }

  private Built build(JsonNode node) {
    Inputs outer = inputs;
    inputs = new Inputs();
    try {
      ObjectNode mapping = YamlKeys.of(node, "a system's name, or a mapping with a kind");
      String name =
          YamlKeys.take(
              mapping,
              "kind",
              "add one of: "
                  + registry.kinds().stream()
                      .map(Extension::name)
                      .collect(Collectors.joining(", ")));
      return new Built(
          create(InvalidInputException.within("kind", () -> registry.kind(name)), mapping), inputs);
    } finally {
      inputs = outer;
    }
  }

  Ifs system(JsonNode node) {
    if (!node.isTextual()) {
      Built known = built.get(node);
      Built system = known != null && known.inputs().holdFor(parameters) ? known : build(node);
      built.put(node, system);
      return use(system);
    }
    String name = node.textValue().strip();
    if (systems.containsKey(name)) {
      return use(systems.get(name).orElseThrow(() -> new InvalidInputException(BROKEN)));
    }
    return preset(name, systems.keySet());
  }

  PresetName preset(JsonNode node) {
    Ifs system = preset(YamlKeys.text(node, "a preset's name"), Set.of());
    return () -> system;
  }

  private Ifs preset(String name, Set<String> others) {
    Supplier<Ifs> preset = registry.presets().get(YamlKeys.normalized(name));
    if (preset == null) {
      throw Names.unknown(
          others.isEmpty() ? "preset" : "system",
          name,
          Stream.concat(others.stream(), registry.presets().keySet().stream()).toList());
    }
    inputs.add(registry.edition(registry.owner(YamlKeys.normalized(name))));
    return preset.get();
  }

  private <O extends Record> Ifs create(IfsKind<O> kind, JsonNode options) {
    inputs.add(kind, registry.edition(kind));
    return kind.create(bind(options, kind.options()));
  }

  Distance metric(JsonNode node) {
    ObjectNode mapping =
        node.isTextual()
            ? JsonNodeFactory.instance.objectNode().set("name", node)
            : YamlKeys.of(node, "a metric's name, or a mapping with a name");
    return configure(
        registry.metric(YamlKeys.take(mapping, "name", "name a metric, such as hausdorff")),
        mapping);
  }

  private <S extends Ifs, O extends Record> Distance configure(Metric<S, O> metric, JsonNode node) {
    inputs.add(metric, registry.edition(metric));
    O options = bind(node, metric.options());
    return (from, to, accuracy) -> {
      if (!metric.capability().isInstance(from) || !metric.capability().isInstance(to)) {
        throw InvalidInputException.at(
            "metric",
            metric.name() + " needs both systems to be " + Registry.inWords(metric.capability()));
      }
      return metric.prepare(
          metric.capability().cast(from), metric.capability().cast(to), options, accuracy);
    };
  }

  <S extends Ifs, O extends Record> Computation prepare(
      Analysis<S, O> analysis, Ifs system, JsonNode options) {
    inputs.add(analysis, registry.edition(analysis));
    Computation work =
        analysis.prepare(analysis.capability().cast(system), bind(options, analysis.options()));
    List<String> warnings = system.warnings();
    return warnings.isEmpty() ? work : context -> warned(work.run(context), warnings);
  }

  /** A result is to be read with the warnings of its system. */
  private static Result warned(Result result, List<String> warnings) {
    Result.Builder copy = Result.builder();
    warnings.forEach(copy::warning);
    result.warnings().forEach(copy::warning);
    result.method().ifPresent(copy::method);
    result.shortfall().ifPresent(copy::incomplete);
    result.values().forEach(copy::value);
    result.pictures().forEach(copy::picture);
    result.tables().forEach(copy::table);
    result.plots().forEach(copy::plot);
    result.exports().forEach(export -> copy.export(export.getKey(), export.getValue()));
    result.views().forEach(copy::view);
    return copy.build();
  }
}
