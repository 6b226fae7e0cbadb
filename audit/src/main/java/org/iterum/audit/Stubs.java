package org.iterum.audit;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.AnnotationDefaultAttribute;
import javassist.bytecode.AttributeInfo;
import javassist.bytecode.ClassFile;
import javassist.bytecode.ConstantAttribute;
import javassist.bytecode.ExceptionsAttribute;
import javassist.bytecode.FieldInfo;
import javassist.bytecode.InnerClassesAttribute;
import javassist.bytecode.MethodInfo;
import javassist.bytecode.SignatureAttribute;

/**
 * Writes a {@link PublicApi} as a jar of classes without code. A supertype that is not offered
 * gives way to its own supertypes. The same build always gives the same bytes.
 */
final class Stubs {
  /** The attribute of a class that {@link PublicApi#isExtensible}. */
  static final String EXTENSIBLE = "org.iterum.Extensible";

  private static final Set<String> KEPT_ATTRIBUTES =
      Set.of(
          SignatureAttribute.tag,
          ConstantAttribute.tag,
          ExceptionsAttribute.tag,
          InnerClassesAttribute.tag);

  /** Every object has these, so a class may drop its own. */
  private static final Set<String> OBJECT_METHODS =
      Set.of("equals[class java.lang.Object]", "hashCode[]", "toString[]");

  /** The compiler writes these. An enum's own toString is kept, since it spells the constants. */
  private static final Set<String> ENUM_METHODS =
      Set.of("values[]", "valueOf[class java.lang.String]");

  /** Any fixed date would do. */
  private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

  private final PublicApi api;
  private final boolean addsInherited;

  private Stubs(PublicApi api, boolean addsInherited) {
    this.api = api;
    this.addsInherited = addsInherited;
  }

  /** What a release promises: the members that its types declare. */
  static byte[] promisedBy(PublicApi api) throws IOException {
    return new Stubs(api, false).jar();
  }

  /** What a build provides, which includes members that have moved up to a hidden supertype. */
  static byte[] providedBy(PublicApi api) throws IOException {
    return new Stubs(api, true).jar();
  }

  private byte[] jar() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream jar = new ZipOutputStream(bytes)) {
      for (Class<?> type : api.types()) {
        ZipEntry entry = new ZipEntry(fileName(type));
        entry.setTimeLocal(DATE);
        jar.putNextEntry(entry);
        stub(type).write(new DataOutputStream(jar));
      }
    }
    return bytes.toByteArray();
  }

  private static String fileName(Class<?> type) {
    return type.getName().replace('.', '/') + ".class";
  }

  private static ClassFile read(Class<?> type) throws IOException {
    try (InputStream stream =
        Objects.requireNonNull(type.getResourceAsStream("/" + fileName(type)))) {
      return new ClassFile(new DataInputStream(stream));
    }
  }

  private ClassFile stub(Class<?> type) throws IOException {
    ClassFile whole = read(type);
    List<Class<?>> parents = parents(type).flatMap(this::shown).distinct().toList();
    ClassFile stub =
        new ClassFile(
            type.isInterface(),
            type.getName(),
            parents.stream()
                .filter(parent -> !parent.isInterface())
                .findFirst()
                .orElse(Object.class)
                .getName());
    stub.setMajorVersion(ClassFile.JAVA_11);
    // Whether an enum is final tells only whether its constants have bodies.
    stub.setAccessFlags(
        type.isEnum()
            ? (whole.getAccessFlags() | AccessFlag.FINAL) & ~AccessFlag.ABSTRACT
            : whole.getAccessFlags());
    stub.setInterfaces(
        parents.stream().filter(Class::isInterface).map(Class::getName).toArray(String[]::new));
    kept(whole.getAttributes(), stub).forEach(stub::addAttribute);
    if (api.isExtensible(type)) {
      stub.addAttribute(new AttributeInfo(stub.getConstPool(), EXTENSIBLE, new byte[0]));
    }
    Set<String> seen = new HashSet<>(type.isEnum() ? ENUM_METHODS : OBJECT_METHODS);
    for (Class<?> source : addsInherited ? withHiddenAncestors(type).toList() : List.of(type)) {
      copyMembers(source, offeredMembers(source, type, seen), stub);
    }
    return stub;
  }

  private static Stream<Class<?>> parents(Class<?> type) {
    return Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()));
  }

  private Stream<Class<?>> shown(Class<?> type) {
    return api.hides(type) ? parents(type).flatMap(this::shown) : Stream.of(type);
  }

  private Stream<Class<?>> withHiddenAncestors(Class<?> type) {
    return Stream.concat(
        Stream.of(type), parents(type).filter(api::hides).flatMap(this::withHiddenAncestors));
  }

  /**
   * The names and descriptors of what a type gets from a source, which is itself or an ancestor.
   *
   * @param seen the members of nearer sources, which override these
   */
  private Set<String> offeredMembers(Class<?> source, Class<?> type, Set<String> seen) {
    Set<String> members = new HashSet<>();
    for (Field field : source.getDeclaredFields()) {
      if (seen.add(field.getName()) && api.offers(field)) {
        members.add(field.getName() + field.getType().descriptorString());
      }
    }
    for (Constructor<?> constructor : source.getDeclaredConstructors()) {
      if (source == type && api.offers(constructor)) {
        members.add(MethodInfo.nameInit + descriptor(void.class, constructor.getParameterTypes()));
      }
    }
    for (Method method : source.getDeclaredMethods()) {
      boolean isPassedOn =
          Modifier.isAbstract(method.getModifiers())
              ? Modifier.isAbstract(type.getModifiers())
              : !(source.isInterface() && Modifier.isStatic(method.getModifiers()));
      if ((source == type || isPassedOn)
          && !method.isSynthetic()
          && seen.add(method.getName() + Arrays.toString(method.getParameterTypes()))
          && api.offers(method)) {
        members.add(
            method.getName() + descriptor(method.getReturnType(), method.getParameterTypes()));
      }
    }
    return members;
  }

  private static String descriptor(Class<?> result, Class<?>[] parameters) {
    return MethodType.methodType(result, parameters).toMethodDescriptorString();
  }

  private static void copyMembers(Class<?> source, Set<String> members, ClassFile stub)
      throws IOException {
    ClassFile whole = read(source);
    for (FieldInfo field : whole.getFields()) {
      if (members.contains(field.getName() + field.getDescriptor())) {
        FieldInfo copy = new FieldInfo(stub.getConstPool(), field.getName(), field.getDescriptor());
        copy.setAccessFlags(field.getAccessFlags());
        kept(field.getAttributes(), stub).forEach(copy::addAttribute);
        stub.addField2(copy);
      }
    }
    for (MethodInfo method : whole.getMethods()) {
      if (members.contains(method.getName() + method.getDescriptor())) {
        MethodInfo copy =
            new MethodInfo(stub.getConstPool(), method.getName(), method.getDescriptor());
        // To its users, an annotation's element with a default is like a default method.
        boolean hasDefault = method.getAttribute(AnnotationDefaultAttribute.tag) != null;
        copy.setAccessFlags(method.getAccessFlags() & ~(hasDefault ? AccessFlag.ABSTRACT : 0));
        kept(method.getAttributes(), stub).forEach(copy::addAttribute);
        stub.addMethod2(copy);
      }
    }
  }

  private static List<AttributeInfo> kept(List<AttributeInfo> attributes, ClassFile stub) {
    List<AttributeInfo> copies = new ArrayList<>();
    for (AttributeInfo attribute : attributes) {
      if (KEPT_ATTRIBUTES.contains(attribute.getName())) {
        copies.add(attribute.copy(stub.getConstPool(), null));
      }
    }
    return copies;
  }
}
