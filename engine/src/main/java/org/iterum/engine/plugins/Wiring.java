package org.iterum.engine.plugins;

import com.google.inject.Binder;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.name.Names;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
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

  static Registry registry(Plugins plugins) {
    // Generated classes would slow the start, and make JDK 25 print warnings.
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    try {
      return Guice.createInjector(new Wiring(plugins)::configure).getInstance(Registry.class);
    } catch (CreationException | ProvisionException e) {
      throw e.getCause() instanceof InvalidInputException clash
          ? clash
          : new InvalidInputException(
              "the extensions in "
                  + plugins.added().stream()
                      .map(plugin -> Registry.location(plugin.getClass()))
                      .distinct()
                      .toList()
                  + " cannot be built: "
                  + e.getMessage());
    }
  }

  private void configure(Binder binder) {
    binder.bind(Plugins.class).toInstance(plugins);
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
        .forEach(extension -> set.addBinding().to(extension).in(Singleton.class));
    Provider<Set<E>> all = binder.getProvider(inUse.withAnnotation(Names.named(ALL)));
    Provider<Set<E>> filtered = () -> precedence.inUse(all.get());
    binder.bind(inUse).toProvider(filtered);
    return set;
  }
}
