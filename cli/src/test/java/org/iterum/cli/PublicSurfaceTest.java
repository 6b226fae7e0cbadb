package org.iterum.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iterum.api.Internal;
import org.junit.jupiter.api.Test;

/** Keeps the list of what programs may rely on, so that every change to it is deliberate. */
class PublicSurfaceTest {
  private static final Pattern NAME = Pattern.compile("org\\.iterum\\.[\\w.$]+");
  private static final List<Class<?>> TYPES =
      new ClassFileImporter()
              .withImportOption(new ImportOption.DoNotIncludeTests())
              .importPackages("org.iterum")
              .stream()
              .filter(type -> !type.getPackageName().startsWith("org.iterum.cli"))
              .<Class<?>>map(JavaClass::reflect)
              .filter(PublicSurfaceTest::isOffered)
              .sorted(Comparator.comparing(Class::getName))
              .toList();
  private static final Set<String> NAMES =
      TYPES.stream().map(Class::getName).collect(Collectors.toSet());

  private static boolean isOffered(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && !type.isAnnotationPresent(Internal.class)
        && !type.getPackage().isAnnotationPresent(Internal.class)
        && (type.getEnclosingClass() == null || isOffered(type.getEnclosingClass()));
  }

  private static <M extends Member & AnnotatedElement> Stream<String> signatures(
      M[] members, Function<M, String> signature) {
    return Arrays.stream(members)
        .filter(member -> (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
        .filter(member -> !member.isSynthetic() && !member.isAnnotationPresent(Internal.class))
        .filter(
            member ->
                !member
                    .getName()
                    .matches(
                        member.getDeclaringClass().isEnum()
                            ? "values|valueOf"
                            : "equals|hashCode|toString"))
        .map(
            member ->
                signature.apply(member).replace(member.getDeclaringClass().getName() + ".", ""))
        .filter(
            text ->
                NAME.matcher(text)
                    .results()
                    .allMatch(name -> NAMES.contains(name.group().replaceFirst("\\.+$", ""))))
        .map(
            text ->
                "  "
                    + text.replaceAll(
                        "\\b(public|final|synchronized) |\\b([a-z]+\\.)+(?=[A-Z])", ""))
        .sorted();
  }

  @Test
  void theListIsCurrent() throws IOException {
    List<String> lines =
        TYPES.stream()
            .flatMap(
                type ->
                    Stream.of(
                            Stream.of(type.getName()),
                            signatures(type.getDeclaredFields(), Field::toGenericString),
                            signatures(
                                type.getDeclaredConstructors(), Constructor::toGenericString),
                            signatures(type.getDeclaredMethods(), Method::toGenericString))
                        .flatMap(part -> part))
            .toList();
    Path list = Path.of("..", "config", "public-api.txt");
    if (Boolean.getBoolean("update-docs")) {
      Files.write(list, lines);
    }
    assertThat(lines)
        .as("mark new members @Internal, or run mvn verify -Dupdate-docs; no released line may go")
        .isEqualTo(Files.readAllLines(list));
  }

  @Test
  void modulesExportThePackagesThatHoldIt() throws IOException {
    try (Stream<Path> modules = Files.list(Path.of(".."))) {
      Set<String> exported = new TreeSet<>();
      for (Path file :
          modules
              .map(module -> module.resolve("src/main/module/module-info.java"))
              .filter(Files::exists)
              .toList()) {
        Pattern.compile("exports ([\\w.]+);")
            .matcher(Files.readString(file))
            .results()
            .forEach(match -> exported.add(match.group(1)));
      }
      assertThat(exported)
          .isEqualTo(TYPES.stream().map(Class::getPackageName).collect(Collectors.toSet()));
    }
  }
}
