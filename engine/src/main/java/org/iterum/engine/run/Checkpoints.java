package org.iterum.engine.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.iterum.engine.input.Experiment;
import org.iterum.engine.plugins.Digests;
import org.iterum.output.files.Ledger;
import org.iterum.output.files.Outcome;
import org.iterum.output.files.OutputFolder;
import org.jspecify.annotations.Nullable;

/**
 * The finished analyses of the runs in a folder, by what each was made from. It serves many
 * threads.
 */
final class Checkpoints {
  /**
   * The revision of the methods. Raise it with every change that corrects a result or alters the
   * meaning of logged pieces, since the version may stay the same.
   */
  private static final int REVISION = 2;

  /**
   * One finished analysis.
   *
   * @param seed the seed, if the analysis asked for it
   * @param revision of the methods that computed it; 0 for entries from before it was recorded
   * @param stem what its files were to be named
   */
  record Entry(
      String key,
      @Nullable String seed,
      String version,
      int revision,
      String stem,
      Outcome outcome) {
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

  /**
   * The outcome of an earlier run, if its files are still as they were. One by today's methods goes
   * first: it replaces no older entry that differs from it in its use of the seed or of files.
   */
  Optional<Outcome> find(Experiment.Step step, String key, String stem) {
    return Stream.of("null", seed)
        .flatMap(
            each ->
                Stream.of(known.get(List.of(key, each, "")), known.get(List.of(key, each, stem))))
        .filter(Objects::nonNull)
        .sorted(Comparator.comparing(entry -> !warnings(entry).isEmpty()))
        .filter(entry -> folder.keep(entry.outcome().files()))
        .findFirst()
        .map(entry -> entry.outcome().with(step.id(), entry.outcome().files(), warnings(entry)));
  }

  private List<String> warnings(Entry entry) {
    if (entry.version().equals(version) && entry.revision() == REVISION) {
      return List.of();
    }
    String author =
        entry.revision() < REVISION
            ? "an earlier version ("
                + entry.version()
                + "), and some of its results have since been corrected"
            : "version " + entry.version();
    return List.of("this was computed by " + author + "; run without --resume to compute it again");
  }

  void add(String key, String stem, Outcome outcome, boolean usedSeed) throws IOException {
    ledger.append(new Entry(key, usedSeed ? seed : null, version, REVISION, stem, outcome));
  }

  /**
   * The folder for the pieces of an analysis that is under way. Their meaning may change with the
   * version and the revision.
   */
  Path pieces(String key, String stem) {
    return folder
        .state()
        .resolve("pieces")
        .resolve(
            Digests.of(key + " " + stem + " " + seed + " " + version + " " + REVISION)
                .substring(0, 32));
  }
}
