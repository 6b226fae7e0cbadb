package org.iterum.engine.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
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
import org.iterum.core.affine.PresetName;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Invocation;
import org.iterum.core.expression.Scalar;
import org.iterum.engine.plugins.Digests;
import org.iterum.engine.plugins.Registry;

/** What names mean at one point of the sweep. */
final class Scope {
  /** Stands for a named system whose own error has been reported. */
  static final String BROKEN = "the system is broken";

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

  /** Starts to note what an analysis is made from. */
  Inputs trace(JsonNode analysis) {
    inputs = new Inputs();
    inputs.add(Digests.of(analysis.toString()));
    return inputs;
  }

  <O> O bind(JsonNode node, Class<O> type) {
    return OptionBinder.bind(node, type, this);
  }

  boolean fits(JsonNode node, Class<?> type) {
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
        registry.metric(YamlKeys.take(mapping, "name", "name a metric that 'iterum list' shows")),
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
    return analysis.prepare(analysis.capability().cast(system), bind(options, analysis.options()));
  }
}
