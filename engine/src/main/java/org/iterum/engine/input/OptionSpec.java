package org.iterum.engine.input;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.iterum.api.Option;
import org.jspecify.annotations.Nullable;

/** One component of an options record, as users see it. */
public record OptionSpec(
    String key, Type type, String description, Optional<String> defaultText, boolean isRequired) {
  private static final ClassValue<List<OptionSpec>> BY_RECORD =
      new ClassValue<>() {
        @Override
        protected List<OptionSpec> computeValue(Class<?> record) {
          return Arrays.stream(record.getRecordComponents()).map(OptionSpec::of).toList();
        }
      };

  /** Returns the options of a record, in order. */
  public static List<OptionSpec> of(Class<?> record) {
    return BY_RECORD.get(record);
  }

  private static OptionSpec of(RecordComponent component) {
    Optional<Option> option = Optional.ofNullable(component.getAnnotation(Option.class));
    Optional<String> defaultText = option.map(Option::byDefault).filter(text -> !text.isEmpty());
    return new OptionSpec(
        new PropertyNamingStrategies.KebabCaseStrategy().translate(component.getName()),
        component.getGenericType(),
        option.map(Option::value).orElse(""),
        defaultText,
        defaultText.isEmpty() && !component.getAnnotatedType().isAnnotationPresent(Nullable.class));
  }

  /** Returns "required", "optional" or the default. */
  public String requirement() {
    return defaultText.map(text -> "default " + text).orElse(isRequired ? "required" : "optional");
  }

  /** Returns the record that this option, or each of its entries, is. */
  public Optional<Class<?>> nestedRecord() {
    Type inner = type;
    while (inner instanceof ParameterizedType list) {
      inner = list.getActualTypeArguments()[0];
    }
    return inner instanceof Class<?> record && record.isRecord()
        ? Optional.of(record)
        : Optional.empty();
  }

  /** Returns the type in words. */
  public String typeName() {
    return typeName(type);
  }

  static String typeName(Type type) {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      return (generic.getRawType() == Map.class ? "mapping to " : "list of ")
          + typeName(arguments[arguments.length - 1]);
    }
    Class<?> raw = (Class<?>) type;
    if (raw.isEnum()) {
      return String.join(", ", choices(raw).keySet());
    }
    if (ValueReaders.isUnion(raw)) {
      return Arrays.stream(raw.getPermittedSubclasses())
          .map(choice -> typeName(choice.isEnum() ? choice : of(choice).get(0).type()))
          .collect(Collectors.joining(" or "));
    }
    return ValueReaders.nameOf(raw).orElse("mapping");
  }

  /** Returns the constants of an enum by their own {@code toString}, or else in lower case. */
  static Map<String, Object> choices(Class<?> type) {
    Map<String, Object> byName = new LinkedHashMap<>();
    boolean spelledOut =
        Arrays.stream(type.getEnumConstants())
            .anyMatch(constant -> !constant.toString().equals(((Enum<?>) constant).name()));
    for (Object constant : type.getEnumConstants()) {
      byName.put(
          spelledOut ? constant.toString() : YamlKeys.normalized(constant.toString()), constant);
    }
    return byName;
  }
}
