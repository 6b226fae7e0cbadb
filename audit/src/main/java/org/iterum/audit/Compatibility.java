package org.iterum.audit;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiField;
import japicmp.model.JApiMethod;
import japicmp.model.JApiParameter;
import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javassist.CtClass;
import javassist.CtField;

/**
 * Finds the changes that break a program's source or its compiled classes. japicmp finds most. Two
 * that it passes over are added: a constant's value, which compilers copy into programs, and a type
 * that programs can no longer extend because it is sealed or has an internal abstract method.
 */
final class Compatibility {
  /** japicmp reports these for a new supertype's method even if the type itself gives it a body. */
  private static final Set<JApiCompatibilityChangeType> NEW_DUTIES =
      Set.of(
          JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE,
          JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE);

  private final List<String> breaks = new ArrayList<>();

  /** Whether subtypes of the type in hand have no more to implement than they had. */
  private boolean asksNoMore;

  private Compatibility() {}

  /**
   * Returns a line for each break, which starts with the name of its type.
   *
   * @param released the jar that {@link Stubs#promisedBy} made of the release
   */
  static List<String> breaks(byte[] released, PublicApi build) throws IOException {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setNoAnnotations(true);
    Compatibility found = new Compatibility();
    new JarArchiveComparator(options)
            .compare(
                new JApiCmpArchive(released, "released", "released"),
                new JApiCmpArchive(Stubs.providedBy(build), "built", "built"))
            .stream()
            .filter(type -> type.getOldClass().isPresent())
            .forEach(type -> found.check(type, build));
    return found.breaks.stream().distinct().sorted().toList();
  }

  private void check(JApiClass type, PublicApi build) {
    String name = type.getFullyQualifiedName();
    asksNoMore =
        build.types().stream()
            .filter(now -> now.getName().equals(name))
            .anyMatch(now -> asksNoMore(type.getOldClass().orElseThrow(), now, build));
    note(name, type);
    if (type.getNewClass().isEmpty()) {
      return;
    }
    if (isExtensible(type.getOldClass()) && !isExtensible(type.getNewClass())) {
      breaks.add(name + ": CLASS_NOW_NOT_EXTENDABLE");
    }
    note(name, type.getSuperclass());
    type.getInterfaces().forEach(each -> note(name + " as " + each.getFullyQualifiedName(), each));
    type.getGenericTemplates().forEach(each -> note(name, each));
    type.getConstructors().forEach(each -> check(name, each));
    type.getMethods().forEach(each -> check(name + "." + each.getName(), each));
    type.getFields().forEach(each -> check(name + "." + each.getName(), each));
  }

  private void check(String name, JApiBehavior behavior) {
    String signature =
        behavior.getParameters().stream()
            .map(JApiParameter::getType)
            .collect(Collectors.joining(", ", name + "(", ")"));
    note(signature, behavior);
    behavior.getParameters().forEach(each -> note(signature, each));
    behavior.getGenericTemplates().forEach(each -> note(signature, each));
    if (behavior instanceof JApiMethod method) {
      note(signature, method.getReturnType());
    }
  }

  private void check(String name, JApiField field) {
    note(name, field);
    Object before = field.getOldFieldOptional().map(CtField::getConstantValue).orElse(null);
    Object now = field.getNewFieldOptional().map(CtField::getConstantValue).orElse(null);
    if (before != null && field.getNewFieldOptional().isPresent() && !Objects.equals(before, now)) {
      breaks.add(name + ": CONSTANT_CHANGED from " + before + " to " + now);
    }
  }

  /** Reflection lists only the most specific of the methods that override each other. */
  private static boolean asksNoMore(CtClass before, Class<?> now, PublicApi build) {
    Set<String> duties =
        Stream.of(before.getMethods())
            .filter(method -> Modifier.isAbstract(method.getModifiers()))
            .map(method -> method.getName() + method.getSignature())
            .collect(Collectors.toSet());
    return Stream.of(now.getMethods())
        .filter(method -> Modifier.isAbstract(method.getModifiers()) && build.offers(method))
        .allMatch(
            method ->
                duties.contains(
                    method.getName()
                        + MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                            .toMethodDescriptorString()));
  }

  private static boolean isExtensible(Optional<CtClass> type) {
    return type.map(stub -> stub.getAttribute(Stubs.EXTENSIBLE)).isPresent();
  }

  private void note(String name, JApiCompatibility element) {
    element.getCompatibilityChanges().stream()
        .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
        // A body for an abstract method harms neither its callers nor those who implement it.
        .filter(
            change -> change.getType() != JApiCompatibilityChangeType.METHOD_ABSTRACT_NOW_DEFAULT)
        .filter(change -> !(asksNoMore && NEW_DUTIES.contains(change.getType())))
        .forEach(change -> breaks.add(name + ": " + change.getType()));
  }
}
