package org.iterum.cli.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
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
import org.iterum.cli.plugins.Registry;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Invocation;
import org.iterum.core.expression.Scalar;

/** What names mean at one point of the sweep. */
final class Scope {
  /** Stands for a named system whose own error has been reported. */
  static final String BROKEN = "the system is broken";

  private final Registry registry;
  private final Path file;
  private final Map<String, Scalar> parameters;
  private final Map<String, Optional<Ifs>> systems = new LinkedHashMap<>();
  private boolean usedParameters;

  Scope(Registry registry, Path file, Map<String, Scalar> parameters) {
    this.registry = registry;
    this.file = file;
    this.parameters = parameters;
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
    return parse(Keys.text(node, "a number")).evaluate(parameters);
  }

  Expression formula(JsonNode node) {
    return parse(Keys.text(node, "a formula")).with(parameters);
  }

  Invocation invocation(JsonNode node) {
    return Invocation.parse(
        Keys.text(node, "a name with numbers, as in \"uniform(0, 1)\""),
        text -> parse(text).evaluate(parameters));
  }

  private Expression parse(String text) {
    Expression expression = Expression.parse(text);
    usedParameters |= !Collections.disjoint(expression.variables(), parameters.keySet());
    return expression;
  }

  Path file(JsonNode node) {
    try {
      return file.resolveSibling(Keys.text(node, "a file name"));
    } catch (InvalidPathException e) {
      throw new InvalidInputException("this is not a file name: " + e.getReason());
    }
  }

  /**
   * Builds a named system. One that no parameter shapes is kept in {@code constant}, so that a
   * sweep builds it, and reads its files, once.
   */
  Ifs define(String name, JsonNode node, Map<String, Ifs> constant) {
    try {
      usedParameters = false;
      Ifs system = constant.containsKey(name) ? constant.get(name) : system(node);
      if (!usedParameters) {
        constant.put(name, system);
      }
      systems.put(name, Optional.of(system));
      return system;
    } finally {
      systems.putIfAbsent(name, Optional.empty());
    }
  }

  Ifs system(JsonNode node) {
    if (!node.isTextual()) {
      ObjectNode mapping = Keys.of(node, "a system's name, or a mapping with a kind");
      String name =
          Keys.take(
              mapping,
              "kind",
              "add one of: "
                  + registry.kinds().stream()
                      .map(Extension::name)
                      .collect(Collectors.joining(", ")));
      return create(InvalidInputException.within("kind", () -> registry.kind(name)), mapping);
    }
    String name = node.textValue().strip();
    if (systems.containsKey(name)) {
      usedParameters = true;
      return systems.get(name).orElseThrow(() -> new InvalidInputException(BROKEN));
    }
    Map<String, Supplier<Ifs>> presets = registry.presets();
    Supplier<Ifs> preset = presets.get(Keys.normalized(name));
    if (preset == null) {
      throw Names.unknown(
          "system",
          name,
          Stream.concat(systems.keySet().stream(), presets.keySet().stream()).toList());
    }
    return preset.get();
  }

  private <O extends Record> Ifs create(IfsKind<O> kind, JsonNode options) {
    return kind.create(bind(options, kind.options()));
  }

  Distance metric(JsonNode node) {
    ObjectNode mapping =
        node.isTextual()
            ? JsonNodeFactory.instance.objectNode().set("name", node)
            : Keys.of(node, "a metric's name, or a mapping with a name");
    return configure(
        registry.metric(Keys.take(mapping, "name", "name a metric that 'iterum list' shows")),
        mapping);
  }

  private <S extends Ifs, O extends Record> Distance configure(Metric<S, O> metric, JsonNode node) {
    O options = bind(node, metric.options());
    return (from, to, accuracy) -> {
      if (!metric.capability().isInstance(from) || !metric.capability().isInstance(to)) {
        throw InvalidInputException.at(
            "metric",
            metric.name()
                + " needs the capability "
                + metric.capability().getSimpleName()
                + " of both systems");
      }
      return metric.prepare(
          metric.capability().cast(from), metric.capability().cast(to), options, accuracy);
    };
  }

  <S extends Ifs, O extends Record> Computation prepare(
      Analysis<S, O> analysis, Ifs system, JsonNode options) {
    return analysis.prepare(analysis.capability().cast(system), bind(options, analysis.options()));
  }
}
