package org.iterum.cli.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.iterum.cli.input.Experiment;
import org.iterum.cli.output.Ledger;
import org.iterum.cli.output.Outcome;
import org.iterum.cli.output.OutputFolder;
import org.iterum.cli.plugins.Digests;
import org.jspecify.annotations.Nullable;

/**
 * The finished analyses of the runs in a folder, by what each was made from. It serves many
 * threads.
 */
final class Checkpoints {
  /**
   * One finished analysis.
   *
   * @param seed the seed, if the analysis asked for it
   * @param stem what its files were to be named
   */
  record Entry(String key, @Nullable String seed, String version, String stem, Outcome outcome) {
    List<String> identity() {
      return List.of(key, String.valueOf(seed), outcome.files().isEmpty() ? "" : stem);
    }
  }

  private final OutputFolder folder;
  private final Ledger<Entry> ledger;
  private final Map<List<String>, Entry> known = new LinkedHashMap<>();
  private final Map<Path, String> digests = new ConcurrentHashMap<>();
  private final String seed;
  private final String version;

  Checkpoints(OutputFolder folder, long seed, String version) {
    this.folder = folder;
    this.seed = Long.toString(seed);
    this.version = version;
    ledger = new Ledger<>(folder.state().resolve("checkpoints"), Entry.class);
  }

  /** Reads what earlier runs finished, and drops the entries that later ones replace. */
  void load() throws IOException {
    List<Entry> all = ledger.read();
    all.forEach(entry -> known.put(entry.identity(), entry));
    if (all.size() > 2 * known.size()) {
      ledger.rewrite(known.values(), folder.scratch());
    }
  }

  String key(Experiment.Step step) {
    return step.inputs().key(file -> digests.computeIfAbsent(file, Digests::of));
  }

  /** The outcome of an earlier run, if its files are still as they were. */
  Optional<Outcome> find(Experiment.Step step, String key, String stem) {
    return Stream.of("null", seed)
        .flatMap(
            each ->
                Stream.of(known.get(List.of(key, each, "")), known.get(List.of(key, each, stem))))
        .filter(Objects::nonNull)
        .filter(entry -> folder.keep(entry.outcome().files()))
        .findFirst()
        .map(
            entry ->
                entry
                    .outcome()
                    .with(
                        step.id(),
                        entry.outcome().files(),
                        entry.version().equals(version)
                            ? List.of()
                            : List.of(
                                "this was computed by version "
                                    + entry.version()
                                    + "; run without --resume to compute it again")));
  }

  void add(String key, String stem, Outcome outcome, boolean usedSeed) throws IOException {
    ledger.append(new Entry(key, usedSeed ? seed : null, version, stem, outcome));
  }

  /**
   * The folder for the pieces of an analysis that is under way. Their meaning may change with the
   * version.
   */
  Path pieces(String key, String stem) {
    return folder
        .state()
        .resolve("pieces")
        .resolve(Digests.of(key + " " + stem + " " + seed + " " + version).substring(0, 32));
  }
}
