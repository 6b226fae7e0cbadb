package org.iterum.engine;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.iterum.api.Analyses;
import org.iterum.api.Context;
import org.iterum.api.Ifs;
import org.iterum.api.InvalidInputException;
import org.iterum.api.IterumException;
import org.iterum.api.Plugin;
import org.iterum.api.Result;
import org.iterum.engine.input.Experiment;
import org.iterum.engine.input.ExperimentReader;
import org.iterum.engine.input.NamedAnalyses;
import org.iterum.engine.input.PluginLoader;
import org.iterum.engine.plugins.PluginFinder;
import org.iterum.engine.plugins.Plugins;
import org.iterum.engine.plugins.Registry;
import org.iterum.engine.run.Runner;

/**
 * Runs analyses by name, and experiments, with the results in memory. It writes and prints nothing.
 * Immutable, and it serves many threads.
 */
public final class Iterum {
  private final NamedAnalyses analyses;
  private final OptionalLong seed;
  private final int threads;

  private Iterum(NamedAnalyses analyses, OptionalLong seed, int threads) {
    this.analyses = analyses;
    this.seed = seed;
    this.threads = threads;
  }

  /**
   * Finds Iterum's modules and other plugins on the class path or module path.
   *
   * @throws InvalidInputException if a plugin is broken, or two of them clash
   */
  public static Iterum create() {
    return new Iterum(
        load(PluginFinder.find(List.of()), Map.of()),
        OptionalLong.empty(),
        Runtime.getRuntime().availableProcessors());
  }

  private static NamedAnalyses load(Plugins plugins, Map<String, Ifs> systems) {
    Registry registry = PluginLoader.load(plugins);
    return new NamedAnalyses(() -> registry, Path::of, systems, false);
  }

  private Registry registry() {
    return analyses.registry().get();
  }

  private Iterum adding(Plugins more) {
    return new Iterum(load(registry().plugins().and(more), analyses.systems()), seed, threads);
  }

  /** Returns this with one more plugin, which needs no services file. */
  public Iterum withPlugin(Plugin plugin) {
    return adding(new Plugins(List.of(), List.of(plugin), List.of()));
  }

  /** Returns this with the jars in a folder, as {@code --plugins} loads them. */
  public Iterum withPluginFolder(Path folder) {
    return adding(PluginFinder.find(List.of(folder)));
  }

  /** Returns this with a seed, in place of 0 or an experiment's own. */
  public Iterum withSeed(long value) {
    return new Iterum(analyses, OptionalLong.of(value), threads);
  }

  /** Returns this with a number of threads, in place of one for each core. */
  public Iterum withThreads(int count) {
    Iterum changed = new Iterum(analyses, seed, count);
    changed.context(0);
    return changed;
  }

  /**
   * Returns this with a name for a system, which options, other systems and experiments may use.
   */
  public Iterum withSystem(String name, Ifs system) {
    return new Iterum(analyses.withSystem(name, system), seed, threads);
  }

  private Context context(long usualSeed) {
    return Context.defaults().withThreads(threads).withSeed(seed.orElse(usualSeed));
  }

  /** Returns what the command line would print as notices about these plugins. */
  public List<String> notices() {
    return registry().notices();
  }

  /** Returns the analyses, to check a request without running it, or to run it in any context. */
  public Analyses analyses() {
    return analyses;
  }

  /**
   * Returns the system that some YAML names, such as {@code koch-island} or <code>
   * {kind: bernoulli, ratio: 1/2}</code>. Files are relative to the working directory.
   */
  public Ifs system(String text) {
    return analyses.system(text);
  }

  /** Runs an analysis with its default options. */
  public Result analyse(String type, Ifs system) {
    return analyse(type, system, "");
  }

  /**
   * Runs an analysis.
   *
   * @param options its keys in YAML, such as <code>{q: 2, digits: 20}</code>
   * @throws IterumException if the request is wrong, or there is no result
   */
  public Result analyse(String type, Ifs system, String options) {
    return analyses.prepare(type, system, options).run(context(0));
  }

  /** Runs an experiment as it is written. */
  public Results run(Path experiment) {
    return run(experiment, Map.of());
  }

  /**
   * Runs an experiment. An analysis that fails does not stop the others, and throws when its result
   * is asked for.
   *
   * @param parameters formulas in place of the file's, as {@code --set} gives them
   * @throws InvalidInputException with a line for each mistake in the file, before anything runs
   * @throws java.util.concurrent.CancellationException if this thread is interrupted
   */
  public Results run(Path experiment, Map<String, String> parameters) {
    Experiment read =
        ExperimentReader.read(
            experiment, new LinkedHashMap<>(parameters), registry(), analyses.systems());
    Context context = context(read.seed());
    return new Results(read, context.seed(), Runner.inMemory(read, context, threads));
  }
}
