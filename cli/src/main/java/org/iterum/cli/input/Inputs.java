package org.iterum.cli.input;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.iterum.cli.plugins.Digests;
import org.iterum.core.expression.Scalar;

/** All that a system or an analysis was made from, apart from the seed. */
public final class Inputs {
  private final SortedSet<String> facts = new TreeSet<>();
  private final Map<String, Scalar> parameters = new TreeMap<>();
  private final Map<String, Path> files = new TreeMap<>();

  void add(String fact) {
    facts.add(fact);
  }

  void add(String name, Scalar value) {
    parameters.put(name, value);
  }

  void add(String name, Path file) {
    files.put(name, file);
  }

  void addAll(Inputs other) {
    facts.addAll(other.facts);
    parameters.putAll(other.parameters);
    files.putAll(other.files);
  }

  /** Whether the parameters that were used have the same values now. */
  boolean holdFor(Map<String, Scalar> values) {
    return values.entrySet().containsAll(parameters.entrySet());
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
                .map(file -> file.getKey() + "=" + contents.apply(file.getValue()))
                .toList());
  }
}
