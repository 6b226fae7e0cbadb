package org.iterum.cli;

/**
 * Makes the Vector API available to the chaos game.
 *
 * <p>The usual way, {@code --add-modules jdk.incubator.vector}, prints a warning at every start and
 * gives up the archived module graph. This uses the JDK's own late loader instead, which the jar's
 * manifest opens. If that fails, the plain kernel gives the same results more slowly.
 */
final class VectorModule {
  private VectorModule() {}

  /** Returns whether the module is now loaded. */
  static boolean load() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
      return true;
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }
}
