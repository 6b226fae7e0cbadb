package org.iterum.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.iterum.api.Internal;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Records a small release as a real one is recorded, changes it, and checks it as the build is. */
class CompatibilityTest {
  /** Each change is made to a copy of this, in a package of its own. */
  private static final String RELEASE =
      """
      public class Library {
        public interface Named { String name(); }
        public interface Marked {}
        public interface Sized extends Marked { int size(); }
        public interface Wired { @Internal int wire(); }
        public @interface Note { int rank() default 1; }
        public enum Side { LEFT, RIGHT }
        public record Pair(int first) {}
        public abstract static class Base { protected int depth() { return 0; } }
        public static class Shape extends Base implements Marked, Cloneable {
          public static final int MOST = 8;
          public static final String LABEL = "shape";
          public int area() { return 0; }
          public java.util.List<String> tags() { return null; }
          public void label(java.util.Set<String> labels) {}
          public void attach(Part part) {}
          public java.util.List<Part> parts() { return null; }
          @Internal public void tune() {}
          public String toString() { return ""; }
        }
        public static class Tile implements Plumbing {}
        public static class Spare {}
        @Internal public interface Plumbing extends Marked {}
        @Internal public static class Part { public int id; }
      }
      """;

  /** A replacement in the release's text, and the break that it is; empty for none. */
  record Change(String name, String before, String after, String expected) {
    String packageName() {
      return "org.iterum.sample." + name.replaceAll("\\W", "");
    }

    @Override
    public String toString() {
      return name;
    }
  }

  @TempDir private static Path folder;
  private static byte[] recorded;
  private static List<String> breaks;

  static Stream<Change> breaking() {
    return """
    dropped interface | implements Marked, | implements | INTERFACE_REMOVED
    dropped JDK interface | , Cloneable | | INTERFACE_REMOVED
    dropped superinterface | Sized extends Marked | Sized | INTERFACE_REMOVED
    dropped superclass | extends Base | | SUPERCLASS_REMOVED
    supertype lost with an internal one | Plumbing extends Marked | Plumbing | INTERFACE_REMOVED
    final class | static class Shape | static final class Shape | CLASS_NOW_NOT_EXTENDABLE
    final method | public int area | public final int area | METHOD_NOW_FINAL
    changed number | MOST = 8 | MOST = 9 | CONSTANT_CHANGED from 8 to 9
    changed text | "shape" | "form" | CONSTANT_CHANGED
    abstract method in an interface | name(); | name(); int age(); | METHOD_ADDED_TO_INTERFACE
    new superinterface | public interface Named { | public interface Aged { int age(); } public interface Named extends Aged { | METHOD_ABSTRACT_ADDED
    abstract method in a class | Base { | Base { public abstract int area(); | ABSTRACT_ADDED
    internal abstract method | name(); | name(); @Internal int age(); | NOT_EXTENDABLE
    inherited abstract method | Named { | Named extends Runnable { | ABSTRACT_ADDED
    sealed | interface Named { | sealed interface Named { record N(String name) implements Named {} | NOT_EXTENDABLE
    removed method | public int area() { return 0; } | | METHOD_REMOVED
    removed protected method | protected int depth | int depth | METHOD_REMOVED
    removed class | public static class Spare {} | | CLASS_REMOVED
    removed enum constant | LEFT, | | FIELD_REMOVED
    removed default | default 1 | | METHOD_NOW_ABSTRACT
    new component | int first | int first, int second | CONSTRUCTOR_REMOVED
    changed type argument | List<String> | List<Integer> | GENERICS_CHANGED
    changed type argument of a parameter | Set<String> | Set<Integer> | GENERICS_CHANGED
    new checked exception | int area() | int area() throws Exception | THROWS_CHECKED
    method made internal | public int area | @Internal public int area | METHOD_REMOVED
    class made internal | public static class Spare | @Internal public static class Spare | CLASS_REMOVED
    """
        .lines()
        .map(CompatibilityTest::change);
  }

  static Stream<Change> harmless() {
    return """
    nothing | Library | Library |
    new members | Tile implements Plumbing { | Tile implements Plumbing { public int a; public void b() {} |
    new type | Library { | Library { public interface Fresh { int age(); } |
    new superinterface with a body | public interface Named { | public interface Aged { int age(); } public interface Named extends Aged { default int age() { return 0; } |
    new supertype | class Spare | class Spare extends Base implements Marked |
    new default method | name(); | name(); default int age() { return 0; } |
    new enum constant with a body | LEFT, | LEFT, MIDDLE {}, |
    new element with a default | default 1; | default 1; int age() default 0; |
    new default for a method | int size(); | default int size() { return 0; } |
    removed internal method | @Internal public void tune() {} | |
    removed method with an internal type | public void attach(Part part) {} | |
    removed method with an internal type argument | public java.util.List<Part> parts() { return null; } | |
    changed internal type | public int id; | |
    changed internal abstract method | int wire() | long rewire() |
    dropped internal supertype | Tile implements Plumbing | Tile implements Marked |
    removed toString | public String toString() { return ""; } | |
    method moved to a hidden superclass | Base { protected int depth() { return 0; } } | Base extends Root {} static class Root { protected int depth() { return 0; } } |
    """
        .lines()
        .map(CompatibilityTest::change);
  }

  private static Change change(String line) {
    List<String> parts = Stream.of(line.split("\\|", -1)).map(String::strip).toList();
    assertThat(RELEASE).containsOnlyOnce(parts.get(1));
    return new Change(parts.get(0), parts.get(1), parts.get(2), parts.get(3));
  }

  private static PublicApi compile(String name, Function<Change, String> source)
      throws IOException, URISyntaxException, ClassNotFoundException {
    Path api = Path.of(Internal.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path classes = Files.createDirectory(folder.resolve(name));
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-cp", api.toString(), "-d", classes.toString()));
    for (Change change : Stream.concat(breaking(), harmless()).toList()) {
      Path file = Files.createTempDirectory(folder, "source").resolve("Library.java");
      String head = "package " + change.packageName() + "; import org.iterum.api.Internal;\n";
      arguments.add(Files.writeString(file, head + source.apply(change)).toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    return new PublicApi(List.of(classes, api));
  }

  @BeforeAll
  static void recordAndChange() throws IOException, URISyntaxException, ClassNotFoundException {
    Path jar = folder.resolve("released-api.jar");
    try (PublicApi release = compile("release", change -> RELEASE);
        PublicApi build =
            compile("build", change -> RELEASE.replace(change.before(), change.after()))) {
      RecordRelease.record(release, jar);
      recorded = Files.readAllBytes(jar);
      breaks = Compatibility.breaks(recorded, build);
      RecordRelease.record(build, jar);
    }
  }

  private static Stream<String> breaksOf(Change change) {
    return breaks.stream().filter(line -> line.startsWith(change.packageName() + "."));
  }

  @ParameterizedTest
  @MethodSource("breaking")
  void aBreakIsFound(Change change) {
    assertThat(breaksOf(change)).anyMatch(line -> line.contains(change.expected()));
  }

  @ParameterizedTest
  @MethodSource("harmless")
  void additionsAndInternalChangesPass(Change change) {
    assertThat(breaksOf(change)).isEmpty();
  }

  @Test
  void aBuildThatBreaksTheReleaseIsNotRecorded() {
    assertThat(folder.resolve("released-api.jar")).hasBinaryContent(recorded);
  }
}
