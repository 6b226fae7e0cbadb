package org.iterum.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a program sees of the libraries on the module path. */
class ModulePathTest {
  /** The name of a class in a class file, with its package. */
  private static final Pattern REFERENCE =
      Pattern.compile("((?:org|java|javax|com|ch|jakarta)(?:/[a-z][a-z0-9]*)+)/[A-Z][\\w$]*");

  private static Modules modules;
  private static Map<Class<?>, Path> classes;

  @BeforeAll
  static void loadTheModules(@TempDir Path folder) throws IOException {
    modules = new Modules(folder);
    classes = modules.classes();
    assertThat(classes.keySet()).filteredOn(ModulePathTest::isPromised).hasSizeGreaterThan(100);
  }

  private static boolean isMarked(AnnotatedElement element) {
    return Arrays.stream(element.getAnnotations())
        .anyMatch(mark -> mark.annotationType().getName().equals("org.iterum.api.Internal"));
  }

  private static boolean isInternal(Class<?> type) {
    return isMarked(type)
        || (!type.isPrimitive() && isMarked(type.getPackage()))
        || (type.getEnclosingClass() != null && isInternal(type.getEnclosingClass()));
  }

  private static boolean isPublic(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static boolean isExported(Class<?> type) {
    // Module.isExported would count a package that is only open to reflection.
    return isPublic(type)
        && (!classes.containsKey(type)
            || type.getModule().getDescriptor().exports().stream()
                .anyMatch(export -> export.source().equals(type.getPackageName())));
  }

  private static boolean isPromised(Class<?> type) {
    return isExported(type) && !isInternal(type);
  }

  /** Whether a program that requires a module thereby reads another. */
  private static boolean brings(Module module, Module other) {
    return module == other
        || other == Object.class.getModule()
        || module.getDescriptor().requires().stream()
            .filter(
                each -> each.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE))
            .flatMap(each -> modules.layer().findModule(each.name()).stream())
            .anyMatch(next -> brings(next, other));
  }

  /** Returns the classes in a type. The bounds of a variable count where it is declared. */
  private static Stream<Class<?>> named(Type type) {
    if (type instanceof Class<?> plain) {
      return plain.isArray() ? named(plain.getComponentType()) : Stream.of(plain);
    } else if (type instanceof ParameterizedType generic) {
      return Stream.concat(named(generic.getRawType()), named(generic.getActualTypeArguments()));
    } else if (type instanceof WildcardType any) {
      return Stream.concat(named(any.getUpperBounds()), named(any.getLowerBounds()));
    }
    return type instanceof GenericArrayType array
        ? named(array.getGenericComponentType())
        : Stream.empty();
  }

  private static Stream<Class<?>> named(Type[]... types) {
    return Stream.of(types).flatMap(Stream::of).flatMap(ModulePathTest::named);
  }

  private static Type[] bounds(TypeVariable<?>[] variables) {
    return Stream.of(variables).flatMap(each -> Stream.of(each.getBounds())).toArray(Type[]::new);
  }

  private static Stream<Class<?>> signature(Member member) {
    if (member instanceof Field field) {
      return named(field.getGenericType());
    }
    Executable code = (Executable) member;
    return named(
        new Type[] {member instanceof Method method ? method.getGenericReturnType() : null},
        code.getGenericParameterTypes(),
        code.getGenericExceptionTypes(),
        bounds(code.getTypeParameters()));
  }

  private static Stream<Member> members(Class<?> type) {
    return Stream.<Member[]>of(
            type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
        .flatMap(Stream::of)
        .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic());
  }

  @Test
  void noSignatureNamesAHiddenType() {
    Set<String> faults = new TreeSet<>();
    for (Class<?> type : classes.keySet().stream().filter(ModulePathTest::isExported).toList()) {
      members(type)
          .forEach(
              member -> {
                boolean isPromise = isPromised(type) && !isMarked((AnnotatedElement) member);
                signature(member)
                    .filter(used -> isHidden(used, type, isPromise))
                    .forEach(
                        used -> faults.add(type.getName() + "#" + member.getName() + ": " + used));
              });
      if (isPromised(type)) {
        named(
                new Type[] {type.getGenericSuperclass()},
                type.getGenericInterfaces(),
                bounds(type.getTypeParameters()))
            .filter(used -> isHidden(used, type, true))
            .forEach(used -> faults.add(type.getName() + " extends " + used));
      }
    }
    assertThat(faults).as("export the type, or narrow the member or mark it @Internal").isEmpty();
  }

  private static boolean isHidden(Class<?> used, Class<?> user, boolean isPromise) {
    return isPromise
        ? !isPromised(used) || !brings(user.getModule(), used.getModule())
        : !isExported(used);
  }

  /** Any exception may escape, so each can be caught by its name or is private to one class. */
  @Test
  void noExceptionIsHidden() {
    assertThat(classes.keySet())
        .filteredOn(Throwable.class::isAssignableFrom)
        .isNotEmpty()
        .allMatch(type -> isPromised(type) || Modifier.isPrivate(type.getModifiers()));
  }

  @Test
  void builtInsHaveNoPrivileges() {
    for (Module module : modules.own()) {
      assertThat(module.getDescriptor().exports()).noneMatch(ModuleDescriptor.Exports::isQualified);
      assertThat(module.getDescriptor().opens().stream().flatMap(each -> each.targets().stream()))
          .noneMatch(target -> target.startsWith("org.iterum"));
    }
  }

  @Test
  void pluginsAreOpenToTheEngine() {
    for (Module module : modules.own()) {
      assertThat(
              module.getDescriptor().provides().stream().flatMap(each -> each.providers().stream()))
          .allMatch(plugin -> module.isOpen(plugin.substring(0, plugin.lastIndexOf('.'))));
    }
  }

  @Test
  void noBuiltInExtensionIsPromised() {
    assertThat(classes.keySet())
        .filteredOn(type -> type.getPackageName().endsWith(".plugin") && isPromised(type))
        .allMatch(Class::isInterface);
  }

  @Test
  void whatIsNotMarkedInternalIsExported() {
    assertThat(classes.keySet())
        .filteredOn(type -> isPublic(type) && !isInternal(type) && !isExported(type))
        .isEmpty();
  }

  @Test
  void coreFindsThePresetsOfOtherModules() throws ReflectiveOperationException {
    ClassLoader loader = modules.layer().findLoader("org.iterum.core");
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    // The services files on the tests' class path belong to other copies of these modules.
    Thread.currentThread()
        .setContextClassLoader(
            new ClassLoader(loader) {
              @Override
              public Enumeration<URL> getResources(String name) {
                return Collections.emptyEnumeration();
              }
            });
    try {
      Object island =
          loader
              .loadClass("org.iterum.core.affine.Presets")
              .getMethod("named", String.class, Class.class)
              .invoke(null, "koch-island", loader.loadClass("org.iterum.api.Ifs"));
      assertThat(island.getClass().getModule().getName()).isEqualTo("org.iterum.geometry");
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
  }

  @Test
  void everyClassMayReachWhatItUses() throws IOException {
    Map<String, Module> owners = new HashMap<>();
    for (ModuleLayer layer : List.of(ModuleLayer.boot(), modules.layer())) {
      layer.modules().forEach(each -> each.getPackages().forEach(name -> owners.put(name, each)));
    }
    Set<String> faults = new TreeSet<>();
    for (Map.Entry<Class<?>, Path> type : classes.entrySet()) {
      Module user = type.getKey().getModule();
      REFERENCE
          .matcher(Files.readString(type.getValue(), StandardCharsets.ISO_8859_1))
          .results()
          .filter(match -> ClassLoader.getSystemResource(match.group() + ".class") != null)
          .map(match -> match.group(1).replace('/', '.'))
          .filter(
              name ->
                  !owners.containsKey(name)
                      || !user.canRead(owners.get(name))
                      || !owners.get(name).isExported(name, user))
          .forEach(
              name -> faults.add(user.getName() + " uses " + name + " of " + owners.get(name)));
    }
    assertThat(faults).as("add requires or exports").isEmpty();
  }
}
