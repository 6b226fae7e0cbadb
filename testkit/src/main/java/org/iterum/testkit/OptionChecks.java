package org.iterum.testkit;

import static org.iterum.testkit.Checks.require;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.iterum.api.Configurable;
import org.iterum.api.Distance;
import org.iterum.api.Ifs;
import org.iterum.api.IterumException;
import org.iterum.api.Option;
import org.iterum.core.affine.PresetName;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Invocation;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Exact;
import org.junit.jupiter.api.DynamicTest;

/** The contract of what users see of an extension: its name, its summary and its options. */
final class OptionChecks {
  /** Nearly every method reaches this goal at once, and by fewer steps than it usually takes. */
  private static final int ROUGH_DIGITS = 2;

  private static final Set<Class<?>> TEXTS =
      Set.of(String.class, Path.class, PresetName.class, Ifs.class, Distance.class);
  private static final Set<Class<?>> INTEGERS =
      Set.of(int.class, Integer.class, long.class, Long.class);
  private static final Set<Class<?>> REALS = Set.of(double.class, Double.class, BigDecimal.class);

  private final Set<Class<?>> seen = new HashSet<>();

  private OptionChecks() {}

  static Stream<DynamicTest> all(Configurable<?> extension) {
    return Stream.of(
        dynamicTest("the name and the summary fit a list", () -> description(extension)),
        dynamicTest(
            "the options are documented and can be read",
            () -> new OptionChecks().record(extension.options())));
  }

  private static void description(Configurable<?> extension) {
    require(
        extension.name().matches("[a-z][a-z0-9]*(-[a-z0-9]+)*"),
        "the name '%s' must be in lower case, with hyphens between words",
        extension.name());
    require(
        !extension.summary().isBlank() && extension.summary().lines().count() == 1,
        "the summary of '%s' must be one line of text",
        extension.name());
  }

  private void record(Class<?> record) {
    if (!seen.add(record)) {
      return;
    }
    for (RecordComponent component : record.getRecordComponents()) {
      String name = record.getSimpleName() + "." + component.getName();
      Option option = component.getAnnotation(Option.class);
      if (option == null || option.value().isBlank()) {
        throw new AssertionError(name + " needs an @Option that says what it means");
      }
      Predicate<String> reads = reader(component.getGenericType(), name);
      require(
          option.byDefault().isEmpty() || succeeds(reads, option.byDefault()),
          "the default '%s' of %s is not a value of its type",
          option.byDefault(),
          name);
    }
  }

  private static boolean succeeds(Predicate<String> reads, String text) {
    try {
      return reads.test(text);
    } catch (IterumException unreadable) {
      return false;
    }
  }

  /** Checks a type, and returns the test of a text that stands for a value of it. */
  private Predicate<String> reader(Type type, String name) {
    if (type instanceof ParameterizedType generic
        && (generic.getRawType() == List.class || generic.getRawType() == Map.class)) {
      Type[] arguments = generic.getActualTypeArguments();
      return reader(arguments[arguments.length - 1], name);
    }
    Class<?> raw = type instanceof Class<?> plain ? plain : Void.class;
    if (raw.isRecord() && !TEXTS.contains(raw)) {
      record(raw);
      return text -> false;
    }
    if (raw.isInterface() && raw.isSealed()) {
      List<Predicate<String>> forms =
          Arrays.stream(raw.getPermittedSubclasses()).map(form -> choice(form, name)).toList();
      return text -> forms.stream().anyMatch(form -> succeeds(form, text));
    }
    return plainReader(raw)
        .orElseThrow(
            () ->
                new AssertionError(
                    "%s has the type %s, which no experiment can give; see docs/plugins.md"
                        .formatted(name, type.getTypeName())));
  }

  private Predicate<String> choice(Class<?> form, String name) {
    require(
        form.isEnum() || (form.isRecord() && form.getRecordComponents().length == 1),
        "%s is a choice of forms, so %s must be an enum or a record of one component",
        name,
        form.getSimpleName());
    return reader(form.isEnum() ? form : form.getRecordComponents()[0].getGenericType(), name);
  }

  private static Optional<Predicate<String>> plainReader(Class<?> type) {
    if (type.isEnum() || type == boolean.class || type == Boolean.class) {
      List<?> words =
          type.isEnum()
              ? List.of(type.getEnumConstants())
              : List.of(true, false, "yes", "no", "on", "off");
      return Optional.of(
          text -> words.stream().anyMatch(word -> plain(word.toString()).equals(plain(text))));
    }
    if (INTEGERS.contains(type)) {
      return Optional.of(text -> Scalar.parse(text).exact().flatMap(Exact::toInteger).isPresent());
    }
    if (REALS.contains(type) || type == Scalar.class) {
      return Optional.of(text -> Scalar.parse(text).isReal() || type == Scalar.class);
    }
    if (type == Expression.class) {
      return Optional.of(text -> !Expression.parse(text).toString().isEmpty());
    }
    if (type == Invocation.class) {
      return Optional.of(text -> !Invocation.parse(text).name().isEmpty());
    }
    return TEXTS.contains(type) ? Optional.of(text -> true) : Optional.empty();
  }

  private static String plain(String word) {
    return word.toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the options with a rough goal, if they have {@code digits} or {@code tolerance}. */
  @SuppressWarnings("unchecked") // The constructor is that of the options' own class.
  static <O extends Record> Optional<O> withRoughGoal(O options) {
    RecordComponent[] components = options.getClass().getRecordComponents();
    Object[] values = new Object[components.length];
    boolean hasGoal = false;
    try {
      for (int k = 0; k < components.length; k++) {
        String key = components[k].getName() + " " + components[k].getType().getSimpleName();
        if (key.matches("digits (int|Integer)|tolerance BigDecimal")) {
          // Only one of the two may be given.
          if (!hasGoal || components[k].getType().isPrimitive()) {
            values[k] =
                key.startsWith("digits") ? ROUGH_DIGITS : BigDecimal.valueOf(1, ROUGH_DIGITS);
          }
          hasGoal = true;
        } else {
          var accessor = components[k].getAccessor();
          accessor.setAccessible(true);
          values[k] = accessor.invoke(options);
        }
      }
      Constructor<?> canonical =
          options
              .getClass()
              .getDeclaredConstructor(
                  Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
      canonical.setAccessible(true);
      return hasGoal ? Optional.of((O) canonical.newInstance(values)) : Optional.empty();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the options cannot be copied with another goal", e);
    }
  }
}
