package org.iterum.output.files;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.iterum.api.InvalidInputException;

/**
 * A file that only grows, by a line for each entry: the CRC-32C of the rest of the line, the
 * version of the format, and JSON. A line that is torn or damaged is passed over. It serves many
 * threads.
 *
 * @param <T> the record of an entry
 */
public final class Ledger<T> {
  private static final String FORMAT = "1";
  private static final ObjectMapper MAPPER =
      new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private final Path file;
  private final Class<T> type;

  /** Takes a file, which need not exist. */
  public Ledger(Path file, Class<T> type) {
    this.file = file;
    this.type = type;
  }

  private static String checksum(String text) {
    CRC32C sum = new CRC32C();
    sum.update(text.getBytes(StandardCharsets.UTF_8));
    return HexFormat.of().toHexDigits((int) sum.getValue());
  }

  /**
   * Returns the sound entries, oldest first.
   *
   * @throws InvalidInputException if a later version wrote one
   */
  public synchronized List<T> read() throws IOException {
    List<T> entries = new ArrayList<>();
    if (Files.exists(file)) {
      try (BufferedReader lines =
          new BufferedReader(
              new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          String[] parts = line.split(" ", 3);
          if (parts.length == 3
              && parts[0].equals(checksum(line.substring(parts[0].length() + 1)))) {
            if (!parts[1].equals(FORMAT)) {
              throw new InvalidInputException(
                  file
                      + " has format "
                      + parts[1]
                      + ", but this version of Iterum reads "
                      + FORMAT
                      + "; upgrade, or "
                      + OutputFolder.ELSEWHERE);
            }
            entries.add(MAPPER.readValue(parts[2], type));
          }
        }
      }
    }
    return entries;
  }

  /** A line starts with its line feed, so that a torn one before it does no harm. */
  private static String line(Object entry) throws JsonProcessingException {
    // Through bytes, so that text which UTF-8 cannot hold is changed before it is summed.
    String text =
        FORMAT + " " + new String(MAPPER.writeValueAsBytes(entry), StandardCharsets.UTF_8);
    return "\n" + checksum(text) + " " + text;
  }

  /** Adds an entry. */
  public synchronized void append(T entry) throws IOException {
    Files.writeString(file, line(entry), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  /** Replaces all entries at once. */
  public synchronized void rewrite(Collection<T> entries, Path scratch) throws IOException {
    Draft.of(
            "",
            "",
            stream -> {
              for (T entry : entries) {
                MeshFiles.text(line(entry), stream);
              }
            },
            Optional.of(scratch))
        .moveTo(file);
  }
}
