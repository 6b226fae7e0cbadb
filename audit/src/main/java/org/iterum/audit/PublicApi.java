package org.iterum.audit;

import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a build offers to programs: its public types with their public and protected members, apart
 * from whatever is marked {@code @Internal} and members whose signature names a type that is not
 * offered.
 */
final class PublicApi implements AutoCloseable {
  private static final String PREFIX = "org.iterum.";
  private static final Pattern OWN_TYPE = Pattern.compile("org\\.iterum(\\.[\\w$]+)+");

  /** The classes of the modules that are libraries. */
  private static final Pattern LIBRARY_CLASS =
      Pattern.compile("org/iterum/(?!cli/|spark/|benchmarks/|audit/)[\\w/$]+\\.class");

  private final URLClassLoader loader;
  private final SortedMap<String, Class<?>> types = new TreeMap<>();

  /** Reads a build from the jars and folders that hold it and its libraries. */
  PublicApi(List<Path> classPath) throws IOException, ClassNotFoundException {
    List<URL> urls = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (Path entry : classPath) {
      urls.add(entry.toUri().toURL());
      if (Files.isDirectory(entry)) {
        names.addAll(classesUnder(entry));
      } else if (Files.exists(entry)) {
        try (FileSystem jar = FileSystems.newFileSystem(entry)) {
          names.addAll(classesUnder(jar.getPath("/")));
        }
      }
    }
    loader = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    for (String name : names) {
      Class<?> type = Class.forName(name, false, loader);
      if (isOpenToPrograms(type)) {
        types.put(name, type);
      }
    }
  }

  private static List<String> classesUnder(Path root) throws IOException {
    Path top = root.resolve("org/iterum");
    try (Stream<Path> files = Files.isDirectory(top) ? Files.walk(top) : Stream.empty()) {
      return files
          .map(file -> root.relativize(file).toString().replace('\\', '/'))
          .filter(LIBRARY_CLASS.asMatchPredicate())
          .map(file -> file.replaceFirst("\\.class$", "").replace('/', '.'))
          .toList();
    }
  }

  private static boolean isOpenToPrograms(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && !isInternal(type)
        && !isInternal(type.getPackage())
        && (type.getEnclosingClass() == null || isOpenToPrograms(type.getEnclosingClass()));
  }

  /** The annotation is known by its name, since each build has its own. */
  private static boolean isInternal(AnnotatedElement element) {
    return Arrays.stream(element.getAnnotations())
        .anyMatch(mark -> mark.annotationType().getName().equals(PREFIX + "api.Internal"));
  }

  /** The types that are offered, by name. */
  List<Class<?>> types() {
    return List.copyOf(types.values());
  }

  /** Whether a type is Iterum's and is not offered. */
  boolean hides(Class<?> type) {
    return type.getName().startsWith(PREFIX) && !types.containsKey(type.getName());
  }

  /** Whether programs may use a member, if a type that is offered declares or inherits it. */
  <M extends Member & AnnotatedElement> boolean offers(M member) {
    String signature =
        member instanceof Field field
            ? field.toGenericString()
            : ((Executable) member).toGenericString();
    String ownName = member.getDeclaringClass().getName() + "." + member.getName();
    return (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
        && !member.isSynthetic()
        && !isInternal(member)
        && OWN_TYPE
            .matcher(signature.replace(ownName, ""))
            .results()
            .allMatch(name -> types.containsKey(name.group()));
  }

  /** Whether a program can write a subtype with no more than what is offered. */
  boolean isExtensible(Class<?> type) {
    return !type.isSealed()
        && !Modifier.isFinal(type.getModifiers())
        && (type.isInterface()
            || Arrays.stream(type.getDeclaredConstructors()).anyMatch(this::offers))
        && Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
            .filter(method -> Modifier.isAbstract(method.getModifiers()))
            .allMatch(this::offers);
  }

  @Override
  public void close() throws IOException {
    loader.close();
  }
}
