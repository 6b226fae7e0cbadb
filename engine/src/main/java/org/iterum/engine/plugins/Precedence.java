package org.iterum.engine.plugins;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iterum.api.Analysis;
import org.iterum.api.Context;
import org.iterum.api.Extension;

/**
 * Which of the extensions with one name is used. A third party's goes before Iterum's own, so that
 * a release which adds a name breaks no plugin.
 */
final class Precedence {
  private final Set<Class<?>> builtIn;

  Precedence(Plugins plugins) {
    builtIn =
        Stream.<Class<?>>concat(
                plugins.builtIn().stream().flatMap(Plugins::extensionsOf),
                Stream.of(Context.defaults().executor().getClass()))
            .collect(Collectors.toSet());
  }

  boolean isForeign(Extension extension) {
    return !builtIn.contains(extension.getClass());
  }

  /** Whether an extension is built in, and a third party's among the others has its name. */
  boolean isOutranked(Extension extension, Collection<? extends Extension> others) {
    return !isForeign(extension)
        && others.stream()
            .anyMatch(other -> isForeign(other) && extension.name().equalsIgnoreCase(other.name()));
  }

  /** Leaves out what is replaced. An analysis never is, since it may serve other systems. */
  <E extends Extension> Set<E> inUse(Set<E> all) {
    Set<E> kept = new LinkedHashSet<>(all);
    kept.removeIf(each -> !(each instanceof Analysis<?, ?>) && isOutranked(each, all));
    return Collections.unmodifiableSet(kept);
  }

  /**
   * Of analyses that all take a system, returns the one to run, or else those that tie. The most
   * specific of the third parties' wins. If they have no such one, the most specific of all does.
   *
   * <p>Options never choose among Iterum's own. But a third party cannot know the keys that its
   * name has elsewhere, so where it has a rival, those that understand the options go first.
   */
  List<Analysis<?, ?>> best(List<Analysis<?, ?>> all, Predicate<Analysis<?, ?>> understands) {
    boolean isContested = all.size() > 1 && all.stream().anyMatch(this::isForeign);
    List<Analysis<?, ?>> able =
        isContested && all.stream().anyMatch(understands)
            ? all.stream().filter(understands).toList()
            : all;
    return Optional.of(mostSpecific(able.stream().filter(this::isForeign).toList()))
        .filter(foreign -> foreign.size() == 1)
        .orElseGet(() -> mostSpecific(able));
  }

  private static List<Analysis<?, ?>> mostSpecific(List<Analysis<?, ?>> able) {
    return able.stream()
        .filter(
            analysis ->
                able.stream()
                    .noneMatch(
                        other ->
                            other.capability() != analysis.capability()
                                && analysis.capability().isAssignableFrom(other.capability())))
        .toList();
  }
}
