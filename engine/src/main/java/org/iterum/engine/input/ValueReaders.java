package org.iterum.engine.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.iterum.api.Distance;
import org.iterum.api.Ifs;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.iterum.core.affine.PresetName;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Invocation;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Exact;

/** How each type that an option may have is read from the tree. */
final class ValueReaders {
  /** Reads one value. */
  @FunctionalInterface
  interface ValueReader {
    Object read(JsonNode node, Scope scope);
  }

  private record Entry(String name, ValueReader reader) {}

  private static final String NUMBER = "number";
  private static final Map<Class<?>, Entry> BY_TYPE = byType();

  private ValueReaders() {}

  private static Map<Class<?>, Entry> byType() {
    Map<Class<?>, Entry> all = new HashMap<>();
    all.put(String.class, new Entry("text", (node, scope) -> YamlKeys.text(node, "text")));
    all.put(Scalar.class, new Entry(NUMBER, (node, scope) -> scope.number(node)));
    all.put(Expression.class, new Entry("formula", (node, scope) -> scope.formula(node)));
    all.put(Invocation.class, new Entry("name(numbers)", (node, scope) -> scope.invocation(node)));
    all.put(BigDecimal.class, new Entry(NUMBER, (node, scope) -> decimal(scope.number(node))));
    all.put(Double.class, new Entry(NUMBER, (node, scope) -> finite(scope.number(node))));
    all.put(
        Long.class, new Entry("integer", (node, scope) -> integer(scope.number(node), Long.SIZE)));
    all.put(
        Integer.class,
        new Entry("integer", (node, scope) -> (int) integer(scope.number(node), Integer.SIZE)));
    all.put(Boolean.class, new Entry("true, false", (node, scope) -> truth(node)));
    all.put(Path.class, new Entry("file", (node, scope) -> scope.file(node)));
    all.put(PresetName.class, new Entry("text", (node, scope) -> scope.preset(node)));
    all.put(Ifs.class, new Entry("system", (node, scope) -> scope.system(node)));
    all.put(Distance.class, new Entry("metric", (node, scope) -> scope.metric(node)));
    Map.of(
            double.class,
            Double.class,
            long.class,
            Long.class,
            int.class,
            Integer.class,
            boolean.class,
            Boolean.class)
        .forEach((primitive, boxed) -> all.put(primitive, all.get(boxed)));
    return all;
  }

  static Optional<String> nameOf(Class<?> type) {
    return Optional.ofNullable(BY_TYPE.get(type)).map(Entry::name);
  }

  /** A sealed interface of enums and one-component records is a choice among their forms. */
  static boolean isUnion(Class<?> type) {
    return type.isInterface() && type.isSealed();
  }

  static Optional<ValueReader> of(Class<?> type) {
    if (type.isEnum()) {
      return Optional.of(
          (node, scope) ->
              constant(type, node)
                  .orElseThrow(
                      () ->
                          Names.unknown(
                              "choice",
                              YamlKeys.text(node, "one of " + OptionSpec.typeName(type)),
                              OptionSpec.choices(type).keySet())));
    }
    return isUnion(type)
        ? Optional.of((node, scope) -> union(type, node, scope))
        : Optional.ofNullable(BY_TYPE.get(type)).map(Entry::reader);
  }

  private static Optional<Object> constant(Class<?> type, JsonNode node) {
    return OptionSpec.choices(type).entrySet().stream()
        .filter(
            choice ->
                YamlKeys.normalized(choice.getKey()).equals(YamlKeys.normalized(node.asText())))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private static Object union(Class<?> type, JsonNode node, Scope scope) {
    List<Class<?>> forms = List.of(type.getPermittedSubclasses());
    Optional<Object> named =
        forms.stream()
            .filter(Class::isEnum)
            .flatMap(form -> constant(form, node).stream())
            .findFirst();
    if (named.isPresent()) {
      return named.get();
    }
    Class<?> form =
        forms.stream()
            .filter(
                each ->
                    each.isRecord()
                        && (each.getRecordComponents()[0].getType() == List.class)
                            == node.isArray())
            .findFirst()
            .orElseThrow(() -> YamlKeys.mismatch(node, OptionSpec.typeName(type)));
    try {
      return scope.bind(
          JsonNodeFactory.instance.objectNode().set(OptionSpec.of(form).get(0).key(), node), form);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(String.valueOf(e.getMessage()));
    }
  }

  static long integer(Scalar value, int bits) {
    BigInteger whole =
        value
            .exact()
            .flatMap(Exact::toInteger)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "expected an integer, but found " + Names.quote(value.toString())));
    if (whole.bitLength() >= bits) {
      throw new InvalidInputException(Names.quote(value.toString()) + " is too large here");
    }
    return whole.longValue();
  }

  private static Scalar real(Scalar value) {
    if (!value.isReal()) {
      throw new InvalidInputException(
          "expected a real number, but found " + Names.quote(value.toString()));
    }
    return value;
  }

  private static double finite(Scalar value) {
    if (!Double.isFinite(real(value).doubleValue())) {
      throw new InvalidInputException(Names.quote(value.toString()) + " is too large here");
    }
    return value.doubleValue();
  }

  private static BigDecimal decimal(Scalar value) {
    return real(value)
        .exact()
        .flatMap(Exact::toDecimal)
        .orElseGet(
            () ->
                value
                    .toBall(256)
                    .re()
                    .toBigDecimal()
                    .round(new MathContext(34, RoundingMode.DOWN)));
  }

  private static boolean truth(JsonNode node) {
    return switch (YamlKeys.normalized(node.asText())) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw YamlKeys.mismatch(node, "true or false");
    };
  }
}
