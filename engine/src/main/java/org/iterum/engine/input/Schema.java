package org.iterum.engine.input;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iterum.api.Configurable;
import org.iterum.api.Distance;
import org.iterum.api.Extension;
import org.iterum.api.Ifs;
import org.iterum.core.expression.Scalar;
import org.iterum.engine.plugins.Registry;

/** The JSON Schema (draft 7) of experiment files, from the options records. */
public final class Schema {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  private Schema() {}

  /** Returns the schema's text. It knows keys only in their usual spelling. */
  public static String of(Registry registry) {
    ObjectNode root =
        JSON.objectNode()
            .put("$schema", "http://json-schema.org/draft-07/schema#")
            .put("title", "Iterum experiment")
            .put("type", "object")
            .put("additionalProperties", false);
    root.putArray("required").add("analyses");
    ObjectNode keys = root.putObject("properties");
    keys.set("name", of(String.class).put("description", "A title for the report."));
    keys.set("seed", of(Scalar.class).put("description", "The seed of all random streams."));
    keys.set(
        "parameters",
        mapping(of(Scalar.class)).put("description", "Numbers that any formula may use."));
    ObjectNode range = JSON.objectNode().put("type", "object").put("additionalProperties", false);
    List.of("from", "to", "step")
        .forEach(
            key -> {
              range.withObjectProperty("properties").set(key, of(Scalar.class));
              range.withArrayProperty("required").add(key);
            });
    keys.set(
        "sweep",
        mapping(anyOf(Stream.of(listOf(of(Scalar.class)), range)))
            .put(
                "description",
                "The values of parameters, as lists or ranges. Several keys form a grid."));
    keys.set("systems", mapping(of(Ifs.class)).put("description", "Systems by name."));
    keys.putObject("analyses")
        .put("type", "array")
        .put("minItems", 1)
        .set("items", reference("analysis"));
    ObjectNode definitions = root.putObject("definitions");
    definitions.set(
        "system",
        anyOf(
            Stream.of(
                names(registry.presets().keySet()),
                of(String.class),
                choice("kind", registry.kinds(), List.of()))));
    definitions.set(
        "metric",
        anyOf(
            Stream.of(
                names(registry.metrics().stream().map(Extension::name).toList()),
                choice("name", registry.metrics(), List.of()))));
    ObjectNode analysis = choice("type", registry.analyses(), List.of("id", "system"));
    analysis.withArrayProperty("required").add("system");
    analysis
        .withObjectProperty("properties")
        .<ObjectNode>set("system", of(Ifs.class))
        .set("id", of(String.class).put("description", "The name of its results and files."));
    definitions.set("analysis", analysis);
    return root.toPrettyString();
  }

  /** A mapping in which one key names the extension whose options the others are. */
  private static ObjectNode choice(
      String key, List<? extends Configurable<?>> extensions, List<String> common) {
    Map<String, List<Configurable<?>>> byName =
        extensions.stream()
            .collect(
                Collectors.groupingBy(
                    Extension::name, TreeMap::new, Collectors.<Configurable<?>>toList()));
    ObjectNode schema = JSON.objectNode().put("type", "object");
    schema.putArray("required").add(key);
    schema.putObject("properties").set(key, names(byName.keySet()));
    ArrayNode cases = schema.putArray("allOf");
    byName.forEach(
        (name, alike) -> {
          ObjectNode each = cases.addObject();
          each.putObject("if")
              .<ObjectNode>set("required", JSON.arrayNode().add(key))
              .putObject("properties")
              .putObject(key)
              .put("const", name);
          each.set(
              "then",
              anyOf(
                  alike.stream()
                      .map(
                          extension -> {
                            ObjectNode options = options(extension.options());
                            options
                                .withObjectProperty("properties")
                                .putObject(key)
                                .put("description", extension.summary());
                            common.forEach(options.withObjectProperty("properties")::putObject);
                            return options;
                          })));
        });
    return schema;
  }

  private static ObjectNode options(Class<?> record) {
    ObjectNode schema = JSON.objectNode().put("type", "object").put("additionalProperties", false);
    ObjectNode keys = schema.putObject("properties");
    for (OptionSpec option : OptionSpec.of(record)) {
      ObjectNode value = of(option.type());
      keys.set(
          option.key(),
          (value.has("$ref") ? anyOf(Stream.of(value)) : value)
              .put("description", option.description() + " (" + option.requirement() + ")"));
      if (option.isRequired()) {
        schema.withArrayProperty("required").add(option.key());
      }
    }
    return schema;
  }

  private static ObjectNode of(Type type) {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      return generic.getRawType() == Map.class
          ? mapping(of(arguments[1]))
          : listOf(of(arguments[0]));
    }
    Class<?> raw = (Class<?>) type;
    if (raw == Ifs.class || raw == Distance.class) {
      return reference(raw == Ifs.class ? "system" : "metric");
    }
    if (raw.isEnum() || raw.isRecord()) {
      return raw.isEnum() ? names(OptionSpec.choices(raw).keySet()) : options(raw);
    }
    if (ValueReaders.isUnion(raw)) {
      return anyOf(
          Arrays.stream(raw.getPermittedSubclasses())
              .map(form -> of(form.isEnum() ? form : OptionSpec.of(form).get(0).type())));
    }
    // A number may be a formula, and text may look like a number.
    return raw == boolean.class || raw == Boolean.class
        ? JSON.objectNode().put("type", "boolean")
        : JSON.objectNode().set("type", JSON.arrayNode().add("number").add("string"));
  }

  private static ObjectNode listOf(ObjectNode entry) {
    return anyOf(Stream.of(JSON.objectNode().put("type", "array").set("items", entry), entry));
  }

  private static ObjectNode mapping(ObjectNode value) {
    return JSON.objectNode().put("type", "object").set("additionalProperties", value);
  }

  private static ObjectNode anyOf(Stream<ObjectNode> forms) {
    return JSON.objectNode().set("anyOf", JSON.arrayNode().addAll(forms.toList()));
  }

  private static ObjectNode names(Collection<String> names) {
    ObjectNode schema = JSON.objectNode();
    names.forEach(schema.putArray("enum")::add);
    return schema;
  }

  private static ObjectNode reference(String name) {
    return JSON.objectNode().put("$ref", "#/definitions/" + name);
  }
}
