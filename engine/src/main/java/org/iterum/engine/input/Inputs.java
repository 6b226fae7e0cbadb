package org.iterum.engine.input;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Function;
import org.iterum.api.Extension;
import org.iterum.core.expression.Scalar;
import org.iterum.engine.plugins.Digests;

/** All that a system or an analysis was made from, apart from the seed. */
public final class Inputs {
  private final SortedSet<String> facts = new TreeSet<>();
  private final Set<Extension> extensions = new HashSet<>();
  private final Map<String, Scalar> parameters = new TreeMap<>();
  private final Map<String, Path> files = new TreeMap<>();
  private final Map<Path, List<Long>> stamps = new TreeMap<>();

  void add(String fact) {
    facts.add(fact);
  }

  /** Notes an extension, with the text that changes with its code. */
  void add(Extension extension, String edition) {
    extensions.add(extension);
    facts.add(edition);
  }

  void add(String name, Scalar value) {
    parameters.put(name, value);
  }

  /** The file is about to be read. */
  void add(String name, Path file) {
    files.put(name, file);
    stamps.putIfAbsent(file, stamp(file));
  }

  private static List<Long> stamp(Path file) {
    return List.of(file.toFile().lastModified(), file.toFile().length());
  }

  void addAll(Inputs other) {
    facts.addAll(other.facts);
    extensions.addAll(other.extensions);
    parameters.putAll(other.parameters);
    files.putAll(other.files);
    other.stamps.forEach(stamps::putIfAbsent);
  }

  /** Whether the parameters that were used have the same values now. */
  boolean holdFor(Map<String, Scalar> values) {
    return values.entrySet().containsAll(parameters.entrySet());
  }

  /** Returns the analysis, and the kinds and metrics that its options name. */
  public Set<Extension> extensions() {
    return Collections.unmodifiableSet(extensions);
  }

  /** Returns the data files, by their names in the experiment. */
  public Map<String, Path> files() {
    return Collections.unmodifiableMap(files);
  }

  /** Returns a name that changes with any of the inputs, given the digest of each file. */
  public String key(Function<Path, String> contents) {
    return Digests.of(
        facts
            + "\n"
            + parameters
            + "\n"
            + files.entrySet().stream()
                .map(
                    file ->
                        file.getKey()
                            + "="
                            + asRead(file.getValue(), contents.apply(file.getValue())))
                .toList());
  }

  /**
   * What a file held is not known if it was saved again after it was read, and then no later run
   * may match.
   */
  private String asRead(Path file, String digest) {
    return stamp(file).equals(stamps.get(file)) ? digest : UUID.randomUUID().toString();
  }
}
