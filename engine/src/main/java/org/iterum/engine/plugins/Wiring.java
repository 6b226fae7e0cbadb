package org.iterum.engine.plugins;

import com.google.inject.Binder;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import com.google.inject.TypeLiteral;
import com.google.inject.binder.LinkedBindingBuilder;
import com.google.inject.binder.ScopedBindingBuilder;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.name.Names;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.iterum.api.Analyses;
import org.iterum.api.Analysis;
import org.iterum.api.Context;
import org.iterum.api.Executor;
import org.iterum.api.Extension;
import org.iterum.api.IfsKind;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Metric;
import org.iterum.api.Plugin;

/** Builds the extensions with Guice. One that asks for a set of others gets those in use. */
final class Wiring {
  /** Names the sets that hold the replaced extensions too. */
  static final String ALL = "all";

  private final Plugins plugins;
  private final Precedence precedence;

  private Wiring(Plugins plugins) {
    this.plugins = plugins;
    precedence = new Precedence(plugins);
  }

  static Registry registry(Plugins plugins, Function<Supplier<Registry>, Analyses> analyses) {
    com.google.inject.Module calls =
        binder ->
            binder
                .bind(Analyses.class)
                .toInstance(analyses.apply(binder.getProvider(Registry.class)::get));
    try {
      return Guice.createInjector(new Wiring(plugins)::configure, calls)
          .getInstance(Registry.class);
    } catch (CreationException | ProvisionException e) {
      throw e.getCause() instanceof InvalidInputException clash
          ? clash
          : new InvalidInputException(
              "the extensions in "
                  + plugins.added().stream()
                      .map(
                          plugin ->
                              Registry.location(plugin.getClass())
                                  .map(String::valueOf)
                                  .orElse(plugin.getClass().getName()))
                      .distinct()
                      .toList()
                  + " cannot be built: "
                  + e.getMessage());
    }
  }

  private void configure(Binder binder) {
    binder.bind(Plugins.class).toInstance(plugins);
    binder.bind(Registry.class).in(Singleton.class);
    bind(binder, new TypeLiteral<IfsKind<?>>() {}, new Key<Set<IfsKind<?>>>() {}, Plugin::kinds);
    bind(
        binder,
        new TypeLiteral<Metric<?, ?>>() {},
        new Key<Set<Metric<?, ?>>>() {},
        Plugin::metrics);
    bind(
        binder,
        new TypeLiteral<Analysis<?, ?>>() {},
        new Key<Set<Analysis<?, ?>>>() {},
        Plugin::analyses);
    bind(binder, TypeLiteral.get(Executor.class), new Key<Set<Executor>>() {}, Plugin::executors)
        .addBinding()
        .toInstance(Context.defaults().executor());
  }

  private <E extends Extension> Multibinder<E> bind(
      Binder binder,
      TypeLiteral<E> type,
      Key<Set<E>> inUse,
      Function<Plugin, List<Class<? extends E>>> listed) {
    Multibinder<E> set = Multibinder.newSetBinder(binder, type, Names.named(ALL));
    plugins
        .all()
        .flatMap(plugin -> listed.apply(plugin).stream())
        .distinct()
        .forEach(extension -> build(set.addBinding(), extension).in(Singleton.class));
    Provider<Set<E>> all = binder.getProvider(inUse.withAnnotation(Names.named(ALL)));
    Provider<Set<E>> filtered = () -> precedence.inUse(all.get());
    binder.bind(inUse).toProvider(filtered);
    return set;
  }

  /** The only public constructor needs no mark, so that a plugin needs no library for it. */
  private static <E, S extends E> ScopedBindingBuilder build(
      LinkedBindingBuilder<E> binding, Class<S> type) {
    Constructor<?>[] open = type.getConstructors();
    boolean isPlain =
        open.length == 1
            && Arrays.stream(type.getDeclaredConstructors())
                .noneMatch(
                    each ->
                        each.getParameterCount() == 0
                            || each.isAnnotationPresent(Inject.class)
                            || each.isAnnotationPresent(com.google.inject.Inject.class));
    @SuppressWarnings("unchecked") // A constructor of S.
    Constructor<S> only = isPlain ? (Constructor<S>) open[0] : null;
    return only != null ? binding.toConstructor(only) : binding.to(type);
  }
}
