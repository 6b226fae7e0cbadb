package org.iterum.output.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.iterum.core.expression.Scalar;

/**
 * What results.json and the report say about the origin of their outcomes.
 *
 * @param title the name, or else the file's
 * @param text the experiment's YAML
 * @param overrides the parameters that were given other values
 * @param swept the names of the swept parameters
 * @param points of the sweep; one if there is none
 */
public record Study(
    String title,
    Optional<String> name,
    String text,
    long seed,
    Map<String, String> overrides,
    List<String> swept,
    List<Setting> points) {

  /** All parameters at one point of a sweep, and the swept ones as text. */
  public record Setting(Map<String, Scalar> parameters, String label) {}

  /** Returns the version of Iterum that the build recorded. */
  public static String version() {
    try (InputStream stream =
        Objects.requireNonNull(Study.class.getResourceAsStream("version.txt"))) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
