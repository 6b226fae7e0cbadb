package org.iterum.engine.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.iterum.api.Context;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Task;
import org.iterum.engine.input.Experiment;
import org.iterum.engine.input.ExperimentReader;
import org.iterum.engine.input.PluginLoader;
import org.iterum.engine.plugins.PluginFinder;
import org.iterum.output.files.OutputFolder;

/**
 * Analyses of a sweep, with all that another machine needs to run them: the experiment's text and
 * its data files. There, it is read again, one point at a time.
 */
final class Shipment implements Task<Product> {
  private static final long MOST_DATA = 1L << 30;

  /** The experiments of this process, and the last one that it was sent. */
  private static final Map<UUID, IntFunction<Experiment.Run>> READ = new ConcurrentHashMap<>();

  private final UUID id = UUID.randomUUID();
  private final String file;
  private final String text;
  private final Map<String, String> overrides;
  private final Map<String, byte[]> data = new HashMap<>();
  private final List<String> addedPlugins;
  private final long seed;
  private final int stepsPerRun;
  private final List<String> stems;
  private final int[] steps;

  /** Takes the numbers of some steps, counted through all runs. */
  Shipment(Experiment experiment, int[] steps, long seed) {
    file = String.valueOf(experiment.file().getFileName());
    text = experiment.text();
    overrides = new LinkedHashMap<>(experiment.overrides());
    addedPlugins = experiment.addedPlugins();
    this.seed = seed;
    this.steps = steps.clone();
    stems = Recorder.stems(experiment);
    stepsPerRun = experiment.stepsPerRun();
    Map<String, Path> files = new HashMap<>();
    experiment.runs().forEach(run -> files.putAll(run.files()));
    long size = 0;
    for (Map.Entry<String, Path> each : files.entrySet()) {
      try {
        size += Files.size(each.getValue());
        if (size > MOST_DATA) {
          throw new LimitExceededException("the data files for a cluster may have 1 GiB in all");
        }
        data.put(each.getKey(), Files.readAllBytes(each.getValue()));
      } catch (IOException e) {
        throw new InvalidInputException(
            each.getValue() + " cannot be read again: " + OutputFolder.reason(e));
      }
    }
    READ.put(id, experiment.runs()::get);
  }

  void release() {
    READ.remove(id);
  }

  @Override
  public Product run(int index) {
    int run = steps[index] / stepsPerRun;
    Experiment.Step step =
        READ.computeIfAbsent(id, unused -> unpack())
            .apply(run)
            .steps()
            .get(steps[index] % stepsPerRun);
    return Product.of(
        step,
        stems.get(steps[index] % stepsPerRun) + "-" + run,
        Ending.of(step, Context.defaults().withThreads(1).withSeed(seed)),
        Optional.empty());
  }

  /** A file keeps its own name, which messages may show. */
  private IntFunction<Experiment.Run> unpack() {
    Runner.claimProcess();
    Map<String, Path> places = new HashMap<>();
    try {
      for (Map.Entry<String, byte[]> each : data.entrySet()) {
        Path folder = Files.createTempDirectory("iterum-data");
        Path place =
            Files.write(
                folder.resolve(each.getKey().replaceAll(".*[/\\\\:]", "")), each.getValue());
        Stream.of(folder, place).forEach(path -> path.toFile().deleteOnExit());
        places.put(each.getKey(), place);
      }
    } catch (IOException e) {
      throw new LimitExceededException(
          "a worker cannot store the data files: " + OutputFolder.reason(e));
    }
    return ExperimentReader.lazily(
        Path.of(file),
        text,
        overrides,
        name -> places.getOrDefault(name, Path.of(name)),
        PluginLoader.load(PluginFinder.onClassPath(addedPlugins)));
  }
}
