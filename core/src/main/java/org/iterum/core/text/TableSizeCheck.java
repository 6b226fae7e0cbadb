package org.iterum.core.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;

/** Refuses a file with too many rows or numbers, without holding it in memory. */
@Internal
public final class TableSizeCheck {
  /** Room for titles and headers. */
  private static final int SLACK = 10_000;

  private long rows;
  private long words;
  private long fields;

  private TableSizeCheck() {}

  /** Checks the lines that hold digits. A file just past the limit is left to its reader. */
  public static void requireRows(Path file, long most) {
    if (of(file, most).rows > most + SLACK) {
      throw new InvalidInputException(
          file + ": there are more rows than the limit of " + most + "; thin the data out");
    }
  }

  /** Checks the numbers. Commas are taken to separate them only if nothing else does. */
  public static void requireNumbers(Path file, long most) {
    TableSizeCheck census = of(file, most);
    if ((census.words > 1.5 * census.rows ? census.words : census.fields) > most + SLACK) {
      throw new InvalidInputException(
          file
              + ": there are more numbers than the limit of "
              + most
              + "; crop the data or thin them out");
    }
  }

  private static TableSizeCheck of(Path file, long most) {
    TableSizeCheck census = new TableSizeCheck();
    try {
      if (Files.isRegularFile(file)
          && Files.size(file) > 2 * most
          && Files.size(file) <= NumberTable.MAX_BYTES) {
        try (InputStream stream = Files.newInputStream(file)) {
          census.count(stream);
        }
      }
    } catch (IOException e) {
      // The reader meets this too, and reports it.
    }
    return census;
  }

  /**
   * A row, word or field counts at its first digit. Bytes will do in every encoding that is read.
   */
  private void count(InputStream stream) throws IOException {
    int newRow = 1;
    int newWord = 1;
    int newField = 1;
    byte[] buffer = new byte[1 << 16];
    for (int length = stream.read(buffer); length >= 0; length = stream.read(buffer)) {
      for (int k = 0; k < length; k++) {
        byte c = buffer[k];
        if (c >= '0' && c <= '9') {
          rows += newRow;
          words += newWord;
          fields += newField;
          newRow = 0;
          newWord = 0;
          newField = 0;
        } else if (c == '\n' || c == '\r' || c == ' ' || c == '\t' || c == ';' || c == '|'
            || c == ',') {
          newRow |= c == '\n' || c == '\r' ? 1 : 0;
          newWord |= c == ',' ? 0 : 1;
          newField = 1;
        }
      }
    }
  }
}
